"""More evidence, from a first weighing: how damaged the passage is, and what the neighbours mean.

A passage full of errors lowers the bar for one more, above all for one of the same kind.
"""

import numpy as np

from galley.arrays import Array
from galley.ranking.features import Evidence
from galley.ranking.network import Contest
from galley.ranking.readings import Fault
from galley.ranking.words import Sign

HOPELESS = -8.5  # log odds below which a reading gets no second look


def second_look(evidence: Evidence, contest: Contest, log_odds: Array, rows: Array) -> Array:
    """The further columns for some of the readings."""
    sheet, first, end = evidence.sheet, evidence.first, evidence.end
    probability, wrong = contest.settle(log_odds)
    passage, size = sheet.passage[first], len(sheet.passages)
    words = sheet.signs[passage[rows], Sign.WORD] + 30

    def elsewhere(kinds: Array, weights: Array) -> Array:
        """The weight of the readings of each one's kind in its passage, less those at its own place."""
        here = np.unique(np.column_stack([kinds, first]) @ [len(sheet.tokens), 1], return_inverse=True)[1]
        there = np.unique(kinds * size + passage, return_inverse=True)[1]
        others: Array = np.bincount(there, weights)[there[rows]] - np.bincount(here, weights)[here[rows]]
        return np.maximum(others, 0)

    alike = np.zeros(len(first), np.intp)
    scanned = evidence.scanned * probability
    rates = [
        elsewhere(alike, probability),
        elsewhere(evidence.fault, probability),
        elsewhere(alike, scanned),
        elsewhere(alike, (evidence.fault == Fault.LETTERS) * (probability - scanned)),
        elsewhere(
            alike, np.isin(evidence.fault, [Fault.RUN_TOGETHER, Fault.SPLIT, Fault.HYPHEN]) * probability
        ),
    ]
    left, right = sheet.stream[sheet.before[first[rows]] - 1], sheet.stream[sheet.before[end[rows]]]
    columns = [
        log_odds[rows].clip(-10, 12),
        np.log(probability[rows] + 1e-4),
        *(np.log(rate / words + 0.001) for rate in rates),
        np.log1p(elsewhere(evidence.slip, probability)),
        wrong[left],
        wrong[right],
        evidence.gain_among_mended(rows, np.flatnonzero(probability > 0.5)),
    ]
    return np.column_stack(columns).astype(np.float32)
