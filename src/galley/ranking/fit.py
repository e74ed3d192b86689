"""How well a phrase, written or proposed, suits its neighbours.

A word is its context number, syntactic class and hash. A phrase is five such triples: its first, second, last
but one and last words, then its length three times over.
"""

from collections.abc import Sequence

import numpy as np

from galley.arrays import Array
from galley.ranking.context import context
from galley.ranking.sheet import Sheet
from galley.ranking.words import Word
from galley.store.content import GeneralContent

_FIRST, _SECOND, _PENULT, _LAST, _LENGTH = range(5)


def _triples(sheet: Sheet) -> Array:
    return np.column_stack([sheet.number, sheet.syntax, sheet.hash])


def written_phrases(sheet: Sheet, first: Array, end: Array) -> Array:
    low, high = sheet.before[first], sheet.before[end]
    places = np.column_stack([low, np.minimum(low + 1, high - 1), np.maximum(high - 2, low), high - 1])
    lengths = (high - low).repeat(3).reshape(-1, 1, 3)
    return np.concatenate([_triples(sheet)[sheet.stream[places]], lengths], axis=1)


def proposed_phrases(phrases: Sequence[Sequence[Word]]) -> Array:
    sizes = np.array([len(phrase) for phrase in phrases], np.intp)
    triples = np.array([word.codes for phrase in phrases for word in phrase], np.int64).reshape(-1, 6)[:, 2:5]
    high = np.cumsum(sizes)
    low = high - sizes
    places = np.column_stack([low, np.minimum(low + 1, high - 1), np.maximum(high - 2, low), high - 1])
    return np.concatenate([triples[places], sizes.repeat(3).reshape(-1, 1, 3)], axis=1)


def neighbours(
    sheet: Sheet, first: Array, end: Array, mends: tuple[Array, Array, Array] | None = None
) -> Array:
    """The two words before each run of tokens and the two after; with `mends`, as those would leave them."""
    low, high = sheet.before[first], sheet.before[end]
    places = sheet.stream[np.column_stack([low - 2, low - 1, high, high + 1])]
    on_left, on_right = _triples(sheet), _triples(sheet)
    if mends:
        mend_first, mend_end, phrases = mends
        on_left[sheet.stream[sheet.before[mend_end] - 1]] = phrases[:, _LAST]
        on_right[sheet.stream[sheet.before[mend_first]]] = phrases[:, _FIRST]
    return np.concatenate([on_left[places[:, :2]], on_right[places[:, 2:]]], axis=1)


def fit(phrases: Array, around: Array, content: GeneralContent, counted: bool) -> Array:
    """Four columns from trigrams, three from written bigrams, two from syntax, three from the batch.

    A phrase that is `counted` in the batch does not vouch for itself.
    """
    tables, several = context(), phrases[:, _LENGTH, 0] > 1
    l2, l1, r1, r2 = around[:, :, 0].T
    first, second, penult, last = phrases[:, :_LENGTH, 0].T
    within = np.zeros((3, len(phrases)))
    within[0, several] = tables.trigram(l1[several], first[several], second[several])
    within[1, several] = tables.written(first[several], second[several])
    within[2, several] = content.pairs(phrases[several, _FIRST, 2], phrases[several, _SECOND, 2])
    seen = [
        content.pairs(around[:, 1, 2], phrases[:, _FIRST, 2]),
        content.pairs(phrases[:, _LAST, 2], around[:, 2, 2]),
        within[2],
    ]
    return np.column_stack(
        [
            tables.trigram(l2, l1, first),
            tables.trigram(np.where(several, penult, l1), last, r1),
            tables.trigram(last, r1, r2),
            within[0],
            tables.written(l1, first),
            tables.written(last, r1),
            within[1],
            tables.syntax(around[:, 1, 1], phrases[:, _FIRST, 1]),
            tables.syntax(phrases[:, _LAST, 1], around[:, 2, 1]),
            *(np.log1p(np.maximum(count - counted, 0)) for count in seen),
        ]
    )
