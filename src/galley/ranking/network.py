"""From evidence to probabilities.

A small network gives each reading its log odds against leaving the text as it is. The readings that cover a
word then compete for it, with "leave it" among them at odds of one.
"""

from collections.abc import Mapping

import numpy as np

from galley.arrays import Array
from galley.ranking.sheet import Sheet
from galley.ranking.words import Kind

_BLOCK = 64
# The networks are too sure on texts that they have not seen, and a mend may leave a second fault beside it.
# These follow the calibration table of the accuracy benchmark.
_SLOPE, _SHIFT = 0.72, 0.8


def calibrated(probability: float) -> float:
    """The chance that a reading of this probability is exactly the right text."""
    probability = min(probability, 1.0)
    right, wrong = _SHIFT * probability**_SLOPE, (1 - probability) ** _SLOPE
    return min(probability, float(right / (right + wrong)))


class Network:
    """Full layers with rectifiers between, stored as `<name> weights <n>` and `<name> biases <n>`."""

    def __init__(self, arrays: Mapping[str, Array], name: str) -> None:
        depth = sum(key.startswith(f"{name} weights ") for key in arrays)
        self._layers = [(arrays[f"{name} weights {n}"], arrays[f"{name} biases {n}"]) for n in range(depth)]

    def __call__(self, rows: Array) -> Array:
        # Blocks of one size are summed in one order, so a row's odds do not depend on its company.
        values = np.zeros((-(-len(rows) // _BLOCK), _BLOCK, rows.shape[1]), np.float32)
        values.reshape(-1, rows.shape[1])[: len(rows)] = rows
        for weights, biases in self._layers[:-1]:
            values = np.maximum(values @ weights + biases, 0)
        weights, biases = self._layers[-1]
        odds: Array = (values @ weights + biases).reshape(-1)[: len(rows)].astype(np.float64)
        return odds


class Contest:
    """Which readings cover which words: `rows` and `tokens` list the pairs, each reading's together."""

    def __init__(self, sheet: Sheet, first: Array, end: Array) -> None:
        sizes = end - first
        rows = np.repeat(np.arange(len(first)), sizes)
        tokens = first[rows] + np.arange(len(rows)) - (np.cumsum(sizes) - sizes)[rows]
        is_word = sheet.kind[tokens] >= Kind.NUMBER
        self.rows, self.tokens, self._size = rows[is_word], tokens[is_word], len(sheet.tokens)

    def settle(self, log_odds: Array) -> tuple[Array, Array]:
        """Each reading's probability, and each token's probability of being wrong."""
        odds = np.exp(log_odds.clip(-40, 40))
        against = 1 + np.bincount(self.tokens, odds[self.rows], self._size)
        hardest = np.ones(len(odds))
        np.maximum.at(hardest, self.rows, against[self.tokens])
        return odds / hardest, 1 - 1 / against
