"""Szanser's general content: the words of the running text, which its writers are likely to use again."""

import functools
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from galley.arrays import Array

MOST_WORDS = 150_000  # past this the rarest are forgotten, so that memory stays flat
_PAIR_BITS = 23


class Tally(NamedTuple):
    """What one part of a batch adds to its general content."""

    words: Mapping[str, int]
    stems: Mapping[str, int]
    terms: Mapping[str, str]
    compounds: Mapping[str, int]
    pairs: Array  # as `pair_places` gives them
    signs: Array


class GeneralContent:
    """Counts over a batch: of words, of their stems, of neighbouring pairs, and of the signs of damage."""

    def __init__(self, signs: int) -> None:
        self.words: Counter[str] = Counter()
        self.stems: Counter[str] = Counter()
        self.terms: dict[str, str] = {}  # each word that the dictionary lacks, and how it was first written
        self.compounds: Counter[str] = Counter()  # "co-ordinate"
        self.signs = np.zeros(signs)
        self._pairs = np.zeros(1 << _PAIR_BITS, np.uint8)

    def add(self, tally: Tally) -> None:
        self.words.update(tally.words)
        self.stems.update(tally.stems)
        self.compounds.update(tally.compounds)
        for term, written in tally.terms.items():
            self.terms.setdefault(term, written)
        self.signs += tally.signs
        places, times = np.unique(tally.pairs, return_counts=True)
        self._pairs[places] = np.minimum(self._pairs[places] + times, 255)
        for counts in self.words, self.stems, self.compounds:
            if len(counts) > MOST_WORDS:
                for word, _ in counts.most_common()[MOST_WORDS // 2 :]:
                    del counts[word]
        if len(self.terms) > MOST_WORDS:
            self.terms = {term: written for term, written in self.terms.items() if term in self.words}

    @functools.cached_property
    def divided(self) -> dict[str, str]:
        """For each word that is written closed and in two parts, the most used of the latter forms."""
        forms = sorted(self.compounds, key=self.compounds.__getitem__)
        return {
            closed: form for form in forms if (closed := form.replace("-", "").replace(" ", "")) in self.words
        }

    def __getstate__(self) -> tuple[dict[str, object], Array, Array]:
        """Without the empty places of the pairs' table, which are nearly all in a short batch."""
        places = np.flatnonzero(self._pairs != 0).astype(np.uint32)
        return {**vars(self), "_pairs": None}, places, self._pairs[places]

    def __setstate__(self, state: tuple[dict[str, object], Array, Array]) -> None:
        vars(self).update(state[0])
        self._pairs = np.zeros(1 << _PAIR_BITS, np.uint8)
        self._pairs[state[1]] = state[2]

    def pairs(self, first: Array, second: Array) -> Array:
        counts: Array = self._pairs[pair_places(first, second)].astype(np.float32)
        return counts


def pair_places(first: Array, second: Array) -> Array:
    """Words are given by their hashes, and pairs share a table of fixed size: a count may be too high."""
    mixed: Array = (first.astype(np.uint64) << 32 | second.astype(np.uint64)) * np.uint64(0x9E3779B97F4A7C15)
    return mixed >> (64 - _PAIR_BITS)
