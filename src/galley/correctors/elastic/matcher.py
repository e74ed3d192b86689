"""The look-up of a word in a list, within one error or two.

Szanser matches two words line by line with exclusive-or, and shifts a spare line back on to the result.
Exclusive-or does not mind the order, so each word's lines are shifted on to one another once, beforehand.
Matching a whole section is then one operation, whatever the shifts, and leaves the disagreeing bits: one for
a letter missing or extra, two for a wrong letter, none for an interchange. The few words that pass get a last
check, which throws out those whose errors merely cancelled.

>>> ElasticMatcher(["they", "other", "then", "there", "tea"]).match("ther")
['they', 'other', 'then', 'there']
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Self

import numpy as np
from rapidfuzz.distance import OSA, DamerauLevenshtein
from rapidfuzz.process import extract

from galley.arrays import Array, load_arrays
from galley.correctors.elastic.lines import SZANSER
from galley.correctors.elastic.sections import Shelf, shelve, unshelve
from galley.places import DATA

ENGLISH = DATA / "elastic.arrays"

_FEW = 40


class ElasticMatcher:
    """Finds the words of a list that lie within one or two errors of a given word."""

    name = "elastic"

    def __init__(self, words: Iterable[str], sequence: str = SZANSER) -> None:
        """Index the words, which are compared just as they are written."""
        self._open(shelve(words, sequence))

    @classmethod
    @cache
    def english(cls) -> Self:
        """The shipped English words, in lower case, commonest first."""
        matcher = cls.__new__(cls)
        matcher._open(load_arrays(ENGLISH))
        return matcher

    def _open(self, arrays: Mapping[str, Array]) -> None:
        self._linearizer, self._shelves = unshelve(arrays)

    def words(self) -> list[str]:
        """The whole list, shortest words first."""
        return [_text(word) for shelf in self._shelves.values() for word in shelf.words.tolist()]

    def match(self, word: str, errors: int = 1) -> list[str]:
        """Every listed word within that many errors, nearest first, then in the list's order.

        An error is a letter missing, extra or wrong, or two adjacent letters interchanged.
        """
        if errors not in (1, 2):
            raise ValueError("the threshold is one error or two")
        lines = self._linearizer.lines(word)
        shifted, present = self._linearizer.overlay(lines)
        absent = ~present
        found = []
        for growth in range(-errors, errors + 1):
            if (shelf := self._shelves.get(len(word) + growth)) is None:
                continue
            # At most so many letters are put in and taken out, and each makes or saves one line at most.
            put, taken = errors + min(growth, 0), errors - max(growth, 0)
            start, end = shelf.sections(len(lines) - taken, len(lines) + put)
            bits = shelf.bits[start:end]
            disagreeing = np.bitwise_count(bits ^ shifted)
            rows = (disagreeing <= put + taken).nonzero()[0]
            if len(rows) > _FEW:
                rows = rows[_in_reach(word, errors, shelf.words[start:end].take(rows))]
            if len(rows):
                found += _confirm(word, errors, shelf, rows + start, OSA.distance)
            if put + taken == 3 and len(rows := rows[disagreeing.take(rows) == 1]):
                # The quick check cannot see a letter missing or extra between two interchanged ones.
                found += _confirm(word, errors, shelf, rows + start, DamerauLevenshtein.distance)
        found.sort()
        return list({match: None for _, _, match in found})

    def propose(self, garble: str, wide: bool) -> list[str]:
        """The other words within one error, or within two if `wide`."""
        matches = self.match(garble, 2 if wide else 1)
        return matches[1:] if matches and matches[0] == garble else matches


def _in_reach(word: str, errors: int, others: Array) -> Array:
    """Which of some equally long words have their letters about where this word has them."""
    encoding, size = ("latin-1", 1) if others.dtype.kind == "S" else ("utf-32-le", 4)
    letters = others.view(f"<u{size}").reshape(len(others), -1).T.copy()
    growth = len(letters) - len(word)
    slack = errors > abs(growth)
    margin = "\0" * (max(growth, 0) + slack)
    padded = (margin + word + margin).encode(encoding, "replace")
    shifts = np.ndarray(
        (abs(growth) + 2 * slack + 1, len(letters), 1), letters.dtype, padded, 0, (size, size, 0)
    )
    strays = np.add.reduce(np.logical_and.reduce(letters != shifts).view(np.uint8), dtype=np.uint8)
    return strays <= errors + min(growth, 0)


def _confirm(
    word: str, errors: int, shelf: Shelf, rows: Array, scorer: Callable[..., int]
) -> list[tuple[int, int, str]]:
    """The distance, rank and text of those rows that really are near the word."""
    near = extract(word, shelf.words.take(rows).tolist(), scorer=scorer, score_cutoff=errors, limit=None)
    ranks = shelf.ranks.take(rows).item
    return [(distance, ranks(index), _text(match)) for match, distance, index in near]


def _text(word: str | bytes) -> str:
    return word.decode("latin-1") if isinstance(word, bytes) else word
