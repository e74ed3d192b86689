"""Counting a corpus into a character model, with interpolated Kneser-Ney smoothing.

The model is a tree of character strings, one level for each length. A string's key is the number of the
string without its last character, times the number of symbols, plus that character; its own number is its
place among the sorted keys of its level. So any order fits, over any script.
"""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from galley.arrays import Array

# The symbols that come before the alphabet: a chain's start, its end, and any character never seen.
START, END, STRANGE, FIRST_LETTER = 0, 1, 2, 3
UNIT = 1000  # logarithms are stored in thousandths


def code_points(text: str) -> Array:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")


def frame(letters: Array, lengths: Array) -> tuple[Array, Array]:
    """The symbols of chains laid end to end, each between START and END, and where each chain starts."""
    ends = np.cumsum(lengths + 2)
    starts = ends - lengths - 2
    symbols = np.full(len(letters) + 2 * len(lengths), STRANGE, np.intp)
    symbols[starts] = START
    symbols[ends - 1] = END
    symbols[symbols == STRANGE] = letters
    return symbols, starts


def train(chains: Iterable[str], order: int) -> dict[str, Array]:
    """The arrays of a model: its alphabet, and each level's keys, probabilities and back-off weights."""
    tally = Counter(chain for chain in chains if chain)
    if not tally:
        raise ValueError("there is nothing to train on")
    alphabet, letters = np.unique(code_points("".join(tally)), return_inverse=True)
    lengths = np.array([len(chain) for chain in tally])
    symbols, _ = frame(letters + FIRST_LETTER, lengths)
    weights = np.repeat(list(tally.values()), lengths + 2)
    size = len(alphabet) + FIRST_LETTER

    # For each level: its keys, and for each string its count, its suffix, and whether it opens a chain.
    keys = [np.arange(size)]
    counts = [np.bincount(symbols, weights, size) * (keys[0] != START)]
    suffixes, opens = [np.zeros(size, np.intp)], [keys[0] == START]
    nodes = symbols.copy()
    places = np.flatnonzero(symbols != START)
    for _ in range(order):
        level, first, numbers = np.unique(
            nodes[places - 1] * size + symbols[places], return_index=True, return_inverse=True
        )
        keys.append(level)
        counts.append(np.bincount(numbers, weights[places], len(level)))
        suffixes.append(nodes[places[first]])
        opens.append(opens[-1][level // size])
        nodes[places] = numbers
        places = _deeper(places, symbols)

    arrays = {"alphabet": alphabet}
    lower = np.full(1, 1 / (size - 1))
    for depth, level in enumerate(keys):
        count = counts[depth]
        if depth < order:  # a shorter string counts once for each character seen before it
            count = np.where(opens[depth], count, np.bincount(suffixes[depth + 1], minlength=len(level)))
        contexts, width = level // size, len(lower)
        discount = _discounts(count)
        total = np.bincount(contexts, count, width)
        spare = np.divide(np.bincount(contexts, discount, width), total, np.ones(width), where=total > 0)
        lower = (count - discount) / total[contexts] + spare[contexts] * lower[suffixes[depth]]
        arrays[f"logs {depth}"] = _logarithms(lower)
        if depth:
            arrays[f"spare {depth}"] = _logarithms(spare)
            kind = np.uint32 if (width + 2) * size < 1 << 32 else np.uint64
            arrays[f"keys {depth}"] = np.append(level.astype(kind), kind(np.iinfo(kind).max))
    return arrays


def _deeper(places: Array, symbols: Array) -> Array:
    """The places whose string can grow by one more character without leaving its chain."""
    reached = np.zeros(len(symbols), bool)
    reached[places] = True
    deeper: Array = places[reached[places - 1]]
    return deeper


def _discounts(counts: Array) -> Array:
    """What each count gives up: Chen and Goodman's estimates for one, two, and three or more."""
    having = [np.count_nonzero(counts == n) + 1 for n in range(5)]
    ratio = having[1] / (having[1] + 2 * having[2])
    steps = [min(max(n - (n + 1) * ratio * having[n + 1] / having[n], 0.1), n - 0.05) for n in (1, 2, 3)]
    return np.array([0, *steps])[np.minimum(counts, 3).astype(np.intp)]


def _logarithms(probabilities: Array) -> Array:
    """The logarithms, and a zero at the end for the string that was never seen."""
    return np.append(np.maximum(np.log(probabilities) * UNIT, -32000).round(), 0).astype(np.int16)
