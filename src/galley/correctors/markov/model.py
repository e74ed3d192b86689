"""A Markov model of characters: how likely each one is after the few before it.

>>> model = MarkovModel.train(["banana", "bandana", "cabana"], order=2)
>>> good, bad = model.log_probabilities(["cabanana", "cbnaaana"])
>>> bool(good > bad)
True
"""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Self

import numpy as np

from galley.arrays import Array, load_arrays, save_arrays
from galley.correctors.markov import training
from galley.correctors.markov.training import FIRST_LETTER, START, STRANGE, UNIT, code_points, frame
from galley.errors import GalleyError
from galley.places import DATA

ENGLISH = DATA / "markov.arrays"

_VERSION = 1
_DENSE = 1 << 22  # a level with fewer possible keys than this is looked up in a table, not searched
_LATIN_END = 0x250


class _Level:
    """The strings of one length that the corpus holds."""

    def __init__(self, keys: Array, logs: Array, spare: Array, size: int) -> None:
        self.keys, self.logs, self.spare = keys, logs, spare
        self.unseen = len(keys) - 1
        self._possible = len(spare) * size

    @cached_property
    def _table(self) -> Array:
        table = np.full(self._possible, self.unseen, np.int32)
        table[self.keys[:-1]] = np.arange(self.unseen, dtype=np.int32)
        return table

    def find(self, keys: Array) -> Array:
        if self._possible < _DENSE:
            return self._table.take(keys).astype(np.intp)
        places = self.keys.searchsorted(keys.astype(self.keys.dtype))
        return np.where(self.keys.take(places) == keys, places, self.unseen)


class MarkovModel:
    """A smoothed model of chains of characters: words, or the phrases of a script with no spaces."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        """Use `train`, `load` or `english` to get one."""
        self._arrays = arrays
        self.alphabet = "".join(map(chr, arrays["alphabet"].tolist()))
        self.order = sum(name.startswith("keys ") for name in arrays)
        self.threshold = float(arrays["threshold"].item())
        self._size = len(self.alphabet) + FIRST_LETTER
        self._levels = [
            _Level(arrays[f"keys {depth}"], arrays[f"logs {depth}"], arrays[f"spare {depth}"], self._size)
            for depth in range(1, self.order + 1)
        ]

    @classmethod
    def train(cls, chains: Iterable[str], order: int = 2, threshold: float = 0.002) -> Self:
        """A model in which a character depends on the `order` characters before it."""
        return cls(training.train(chains, order) | {"threshold": np.array([threshold])})

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(load_arrays(path))

    @classmethod
    @cache
    def english(cls) -> Self:
        """The shipped model of English words, in lower case."""
        return cls.load(ENGLISH)

    def save(self, path: Path) -> None:
        save_arrays(path, {**self._arrays, "markov": np.array([_VERSION])})

    def probabilities(self, word: str) -> list[float]:
        """The probability of each character after those before it, and then of the word's end."""
        logs, _ = self._walk(self._frame([word])[0])
        return np.exp(logs[1:] / UNIT).tolist()

    def log_probabilities(self, words: Sequence[str]) -> Array:
        """The natural logarithm of each word's probability, its end included."""
        if not words:
            return np.zeros(0)
        symbols, starts = self._frame(words)
        logs, _ = self._walk(symbols)
        logs[starts] = 0
        totals: Array = np.add.reduceat(logs, starts) / UNIT
        return totals

    @cached_property
    def _symbols(self) -> Array:
        """The symbol of each code point. An accented letter that was never seen reads as its plain form."""
        points = self._arrays["alphabet"]
        table = np.full(max(int(points[-1]), _LATIN_END) + 2, STRANGE, np.intp)
        table[points] = range(FIRST_LETTER, self._size)
        for point in range(0xC0, _LATIN_END):
            if table[point] == STRANGE:
                table[point] = table[min(ord(unicodedata.normalize("NFD", chr(point))[0]), point)]
        return table

    def _frame(self, words: Sequence[str]) -> tuple[Array, Array]:
        letters = self._symbols.take(code_points("".join(words)), mode="clip")
        return frame(letters, np.fromiter(map(len, words), np.intp, len(words)))

    def _walk(self, symbols: Array) -> tuple[Array, Array]:
        """Each symbol's logarithm, from the longest string that ends with it and was seen."""
        logs = self._arrays["logs 0"].take(symbols).astype(np.int32)
        nodes = symbols
        for depth, level in enumerate(self._levels, 1):
            contexts = nodes[:-1]
            nodes = level.find(contexts * self._size + symbols[depth:])
            logs[depth:] += level.spare.take(contexts)
            np.putmask(logs[depth:], nodes != level.unseen, level.logs.take(nodes))
        return logs, nodes
