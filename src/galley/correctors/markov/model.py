"""A Markov model of characters: how likely each one is after the few before it.

>>> model = MarkovModel.train(["banana", "bandana", "cabana"], order=2)
>>> good, bad = model.log_probabilities(["cabanana", "cbnaaana"])
>>> bool(good > bad)
True
"""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Self

import numpy as np

from galley.arrays import Array, load_arrays, save_arrays
from galley.correctors.markov import training
from galley.correctors.markov.training import END, FIRST_LETTER, START, STRANGE, UNIT, code_points, frame
from galley.errors import GalleyError
from galley.places import DATA

ENGLISH = DATA / "markov.arrays"
ORDER = 5

_VERSION = 1
_DENSE = 1 << 22  # a level with fewer possible keys than this is looked up in a table, not searched
_LATIN_END = 0x250
_AHEAD = 2  # characters after a gap that help to choose what to try in it
_SAMPLE = 20_000  # chains enough to set the threshold by
_RARE = 0.001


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
        self._leading, self._trailing = lru_cache(256)(self._logs_after), lru_cache(256)(self._logs_before)

    @classmethod
    def train(cls, chains: Iterable[str], order: int = ORDER, threshold: float | None = None) -> Self:
        """A model in which a character depends on the `order` characters before it.

        By default the threshold leaves one in a thousand of the corpus's own characters below it.
        """
        if order < 1:
            raise ValueError("the order is at least 1")
        corpus = [chain for chain in chains if chain]
        model = cls(training.train(corpus, order) | {"threshold": np.zeros(1)})
        if threshold is None:
            symbols, _ = model._frame(corpus[:: len(corpus) // _SAMPLE + 1])
            threshold = float(np.exp(np.quantile(model._walk(symbols)[0][symbols != START], _RARE) / UNIT))
        model.threshold = threshold
        return model

    @classmethod
    def load(cls, path: Path) -> Self:
        """The model that `save` wrote."""
        arrays = load_arrays(path)
        try:
            if arrays["markov"].item() > _VERSION:
                raise GalleyError(f"{path}: was written by a newer Galley")
            model = cls(arrays)
            model._check()
        except (KeyError, ValueError, TypeError, OverflowError) as error:
            raise GalleyError(f"{path}: is damaged, or is not a Markov model") from error
        return model

    @classmethod
    @cache
    def english(cls) -> Self:
        """The shipped model of English words, in lower case."""
        return cls.load(ENGLISH)

    def save(self, path: Path) -> None:
        save_arrays(
            path, {**self._arrays, "threshold": np.array([self.threshold]), "markov": np.array([_VERSION])}
        )

    def probabilities(self, word: str) -> list[float]:
        """The probability of each character after those before it, and then of the word's end."""
        return self.profile(word)[0]

    def profile(self, word: str) -> tuple[list[float], list[bool]]:
        """The word's `probabilities`, and for each whether the corpus has that character in that context."""
        symbols = np.empty(len(word) + 2, np.intp)
        symbols[0], symbols[1:-1], symbols[-1] = START, self._encode(word), END
        logs, found = self._walk(symbols)
        # The first few characters have a shorter context: all that there is back to the start.
        seen = [flags.item(0) for flags in found[:-1]] + found[-1].tolist()
        return np.exp(logs[1:] / UNIT).tolist(), seen

    def log_probabilities(self, words: Sequence[str]) -> Array:
        """The natural logarithm of each word's probability, its end included."""
        if not len(words):
            return np.zeros(0)
        symbols, starts = self._frame(words)
        logs, _ = self._walk(symbols)
        logs[starts] = 0
        totals: Array = np.add.reduceat(logs, starts, dtype=np.int64) / UNIT
        return totals

    def can_read(self, word: str) -> bool:
        """Whether most of the word's characters are known, so that it is not in some other script."""
        return 2 * int(np.count_nonzero(self._encode(word) == STRANGE)) < len(word)

    def fillers(self, left: str, right: str, length: int, count: int) -> Sequence[str]:
        """About the likeliest strings of one or two characters to stand between the two parts of a chain."""
        if length == 1 and len(self.alphabet) <= count:
            return self.alphabet
        leading, trailing = self._leading(left[-self.order :]), self._trailing(right[:_AHEAD])
        if length == 1:
            return [self.alphabet[letter] for letter in _best(leading + trailing, count)]
        firsts, seconds, logs = self._pairs
        best = _best(leading.take(firsts) + logs + trailing.take(seconds), count)
        return [
            self.alphabet[a] + self.alphabet[b]
            for a, b in zip(firsts[best].tolist(), seconds[best].tolist(), strict=True)
        ]

    def _logs_after(self, left: str) -> Array:
        """The logarithm of each character after `left`, which opens its chain if it is under the order."""
        context = np.array([START, *self._encode(left)][-self.order :])
        logs = self._arrays["logs 0"][:-1].astype(np.int32)
        nodes = context
        for depth, level in enumerate(self._levels[: len(context)], 1):
            base = nodes.item(-1) * self._size
            start, end = level.keys.searchsorted(np.array([base, base + self._size], level.keys.dtype))
            logs += level.spare[nodes[-1]]
            logs[level.keys[start:end] - base] = level.logs[start:end]
            nodes = level.find(nodes[:-1] * self._size + context[depth:])
        return logs[FIRST_LETTER:]

    def _logs_before(self, right: str) -> Array:
        """The logarithm of `right` after each character. A short `right` ends its chain."""
        # No context reaches back over a strange symbol, so the rows stay apart.
        row = [STRANGE, STRANGE, *[*self._encode(right), END][:_AHEAD]]
        rows = np.tile(row, (len(self.alphabet), 1))
        rows[:, 1] = np.arange(FIRST_LETTER, self._size)
        logs: Array = (
            self._walk(rows.ravel(), _AHEAD)[0].reshape(rows.shape)[:, 2:].sum(axis=1, dtype=np.int32)
        )
        return logs

    @cached_property
    def _pairs(self) -> tuple[Array, Array, Array]:
        """The pairs of characters in the corpus: the first, the second, and its logarithm after the first."""
        level = self._levels[0]
        firsts, seconds = np.divmod(level.keys[:-1].astype(np.intp), self._size)
        inner = (firsts >= FIRST_LETTER) & (seconds >= FIRST_LETTER)
        return firsts[inner] - FIRST_LETTER, seconds[inner] - FIRST_LETTER, level.logs[:-1][inner]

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

    def _encode(self, text: str) -> Array:
        return self._symbols.take(code_points(text), mode="clip")

    def _frame(self, words: Sequence[str]) -> tuple[Array, Array]:
        return frame(self._encode("".join(words)), np.fromiter(map(len, words), np.intp, len(words)))

    def _walk(self, symbols: Array, reach: int | None = None) -> tuple[Array, list[Array]]:
        """Each symbol's logarithm, from the longest known string that ends in it; and each level's finds."""
        logs = self._arrays["logs 0"].take(symbols).astype(np.int32)
        nodes, found = symbols, []
        for depth, level in enumerate(self._levels[: reach or len(symbols) - 1], 1):
            contexts = nodes[:-1]
            nodes = level.find(contexts * self._size + symbols[depth:])
            found.append(nodes != level.unseen)
            logs[depth:] = np.where(
                found[-1], level.logs.take(nodes), logs[depth:] + level.spare.take(contexts)
            )
        return logs, found

    def _check(self) -> None:
        """Refuse arrays that do not fit together, so that a damaged file fails here and not in use."""
        width = len(self._arrays["logs 0"])
        sound = self.order > 0 and width == self._size + 1 and self.alphabet == "".join(sorted(self.alphabet))
        for level in self._levels:
            keys = level.keys
            sound = bool(
                sound
                and (len(level.spare), len(level.logs)) == (width, len(keys))
                and (keys[:-1] < keys[1:]).all()
                and keys[-1] == np.iinfo(keys.dtype).max
                and keys[:-1].max(initial=0) < width * self._size
            )
            width = len(keys)
        if not (sound and self.alphabet and 0 <= self.threshold <= 1):
            raise ValueError("the arrays do not fit together")


def _best(scores: Array, count: int) -> Array:
    """The places of the highest scores."""
    if len(scores) <= count:
        return np.arange(len(scores))
    # Partitioning the scores themselves is far quicker than partitioning their places.
    places = np.flatnonzero(scores >= np.partition(scores, -count)[-count])
    return places[(-scores[places]).argsort(kind="stable")[:count]]
