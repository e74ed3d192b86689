"""The degarbler's words: a tree of their beginnings, and for each trigram the list of words that hold it."""

import bisect
import functools
import math
import zlib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Self

import jellyfish
import numpy as np

from galley.arrays import Array, load_arrays, save_arrays
from galley.places import DATA

_LISTS = 1 << 15  # trigrams are hashed to this many lists
_SOUNDED = 8000


class Beginning:
    """Letters that some word begins with. Index it by further letters; the tree grows as it is walked."""

    __slots__ = ("_high", "_low", "_vocabulary", "branches", "cost", "letters")

    def __init__(self, vocabulary: "Vocabulary", letters: str, low: int, high: int) -> None:
        self._vocabulary, self.letters, self._low, self._high = vocabulary, letters, low, high
        # Minus the log of the probability, if the letters are a whole word.
        self.cost = vocabulary.costs.item(low) if low < high and vocabulary.words[low] == letters else None
        self.branches: dict[str, Beginning] | None = None

    def grow(self) -> dict[str, "Beginning"]:
        """Find the `branches`: each letter that some word goes on with."""
        words, size, branches = self._vocabulary.words, len(self.letters) + 1, {}
        low = self._low + (self.cost is not None)
        while low < self._high:
            letters = words[low][:size]
            high = bisect.bisect_left(words, letters + "\U0010ffff", low + 1, self._high)
            branches[letters[-1]] = Beginning(self._vocabulary, letters, low, high)
            low = high
        self.branches = branches
        return branches

    def __getitem__(self, more: str) -> "Beginning | None":
        node = self
        for letter in more:
            if (onward := (node.branches or node.grow()).get(letter)) is None:
                return None
            node = onward
        return node


class Vocabulary:
    """Words in lower case, with their frequencies or, given a plain list, as often as they are listed."""

    def __init__(self, words: Mapping[str, float] | Iterable[str]) -> None:
        counts: dict[str, float] = {}
        for word, count in words.items() if isinstance(words, Mapping) else ((word, 1) for word in words):
            if word.strip():
                counts[word.strip().lower()] = counts.get(word.strip().lower(), 0) + count
        total, ordered = sum(counts.values()), sorted(counts)
        self._open(ordered, np.array([math.log(total / counts[word]) for word in ordered], np.float16))

    @classmethod
    @functools.cache
    def english(cls) -> Self:
        """The commonest words of the shipped dictionary."""
        arrays = load_arrays(DATA / "degarbler.arrays")
        vocabulary = cls.__new__(cls)
        vocabulary._open(arrays["words"].tobytes().decode().split("\n"), arrays["costs"])
        vocabulary._lists = arrays["starts"], arrays["holders"], arrays["lengths"]
        return vocabulary

    def save(self, path: Path) -> None:
        words = np.frombuffer("\n".join(self.words).encode(), np.uint8)
        lists = dict(zip(("starts", "holders", "lengths"), self._lists, strict=True))
        save_arrays(path, {"words": words, "costs": self.costs, **lists})

    def _open(self, words: list[str], costs: Array) -> None:
        self.words, self.costs = words, costs
        self.root = Beginning(self, "", 0, len(words))

    @functools.cached_property
    def members(self) -> frozenset[str]:
        return frozenset(self.words)

    @functools.cached_property
    def by_sound(self) -> dict[str, list[str]]:
        """The commonest words under their Metaphone keys."""
        sounds: dict[str, list[str]] = {}
        for number in np.argsort(self.costs, kind="stable")[:_SOUNDED].tolist():
            sounds.setdefault(jellyfish.metaphone(self.words[number]), []).append(self.words[number])
        return sounds

    def cost(self, word: str) -> float | None:
        """Minus the log of the word's probability; None if it is no word."""
        place = bisect.bisect_left(self.words, word)
        return float(self.costs[place]) if self.words[place : place + 1] == [word] else None

    def sharing_trigrams(self, letters: str, most: int) -> list[str]:
        """The words on the lists of the letters' trigrams, those with the largest share in common first."""
        starts, holders, lengths = self._lists
        numbers = np.concatenate([holders[starts[n] : starts[n + 1]] for n in _trigrams(letters)])
        numbers.sort()
        # A word on two lists or more stands beside itself, once for each further list.
        numbers, further = np.unique(numbers[1:][numbers[1:] == numbers[:-1]], return_counts=True)
        share = (further + 1) / (lengths[numbers] + np.float32(len(letters)))
        return [self.words[number] for number in numbers[np.argsort(-share, kind="stable")[:most]].tolist()]

    @functools.cached_property
    def _lists(self) -> tuple[Array, Array, Array]:
        pairs = sorted(
            (trigram, number) for number, word in enumerate(self.words) for trigram in _trigrams(word)
        )
        trigrams, holders = np.array(pairs, np.int64).reshape(-1, 2).T
        return (
            np.searchsorted(trigrams, np.arange(_LISTS + 1)).astype(np.uint32),
            holders.astype(np.uint16 if len(self.words) <= 1 << 16 else np.uint32),
            np.array([min(len(word), 255) for word in self.words], np.uint8),
        )


def _trigrams(word: str) -> set[int]:
    """The word's ends count as letters, so that its first and last digrams have lists too."""
    framed = f" {word} ".encode(errors="replace")
    return {zlib.crc32(framed[i : i + 3]) % _LISTS for i in range(len(framed) - 2)}
