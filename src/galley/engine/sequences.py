"""Find the error-sequences of a sheet: the doubtful stretches, each with the readings that may mend it."""

from collections.abc import Iterator

import numpy as np

from galley.arrays import Array
from galley.correctors.degarbler import Vocabulary
from galley.correctors.degarbler.division import divisions, rejoined
from galley.engine.proposals import Proposer, Reach
from galley.ranking.readings import Fault, Reading, Source
from galley.ranking.sheet import Sheet
from galley.ranking.words import Kind, Sign

_DAMAGE = [Sign.UNKNOWN, Sign.DEBRIS, Sign.JUMBLED, Sign.FRAGMENT]
_LONGEST_CLUSTER = 12  # tokens with no space between; more is a formula or a rule, not a word
_USUAL_AFTER = frozenset(",.;:")


def _is_damaged(sheet: Sheet, batch: Array) -> Array:
    """For each token, whether its passage is plainly damaged, so that any mark may be debris."""
    wide = batch[_DAMAGE].sum() / (batch[Sign.WORD] + 1)
    rates = (sheet.signs[:, _DAMAGE].sum(axis=1) + 200 * wide) / (sheet.signs[:, Sign.WORD] + 200)
    damaged: Array = rates[sheet.passage] > 0.025
    return damaged


def misspellings(sheet: Sheet, proposer: Proposer, reach: Array) -> Iterator[Reading]:
    reach = np.maximum(reach, sheet.has(Sign.MISSPELT))
    doubtful = np.flatnonzero(reach)
    for token, how_far in zip(doubtful.tolist(), reach[doubtful].tolist(), strict=True):
        for proposal in proposer.for_word(sheet.tokens[token], how_far):
            yield Reading(token, token + 1, *proposal)


def debris(sheet: Sheet, proposer: Proposer, reach: Array) -> Iterator[Reading]:
    """Marks that touch a word and may be pieces of its letters."""
    solid, touches_last = sheet.kind >= Kind.NUMBER, ~sheet.spaced
    touches_next = np.roll(touches_last, -1)
    inside = touches_last & touches_next & np.roll(solid, 1) & np.roll(solid, -1)
    usual = np.array([word.text in _USUAL_AFTER for word in sheet.distinct])[sheet.type] & ~inside
    beside = np.maximum(np.roll(reach, 1) * (touches_last & ~usual), np.roll(reach, -1) * touches_next)
    stray = inside & (sheet.has(Sign.HYPHEN) == 0) & _is_damaged(sheet, proposer.content.signs)
    learnt = np.array([word.text in proposer.learnt_debris for word in sheet.distinct])[sheet.type]
    is_debris = ((sheet.has(Sign.DEBRIS) > 0) | learnt) & (touches_last | touches_next)
    odd = ~solid & (sheet.kind != Kind.OTHER) & (is_debris | stray | (beside >= Reach.WIDE))
    odd &= ~np.roll(sheet.is_prefix, 1)
    edges = np.flatnonzero(sheet.spaced | (sheet.kind == Kind.OTHER) | np.roll(sheet.kind == Kind.OTHER, 1))
    for cluster in np.unique(np.searchsorted(edges, np.flatnonzero(odd), "right")).tolist():
        first, end = edges[cluster - 1 : cluster + 1].tolist()
        if end - first <= _LONGEST_CLUSTER and Kind.WORD in sheet.kind[first:end].tolist():
            wide = Reach.FAR in reach[first:end].tolist()
            for low, high, proposal in proposer.for_debris(tuple(sheet.folded[first:end]), wide):
                yield Reading(first + low, first + high, *proposal)


def broken_words(sheet: Sheet, proposer: Proposer, reach: Array) -> Iterator[Reading]:
    """Words broken by spaces, line ends and left-over hyphens."""
    pieces = np.flatnonzero(sheet.kind == Kind.WORD)
    if proposer.correctors.degarbler is None or len(pieces) < 2:
        return
    vocabulary = proposer.correctors.degarbler.vocabulary
    steps = np.diff(pieces)
    hyphened = (steps == 2) & (sheet.has(Sign.HYPHEN)[pieces[:-1] + 1] > 0)
    tokens, reaches = pieces.tolist(), reach[pieces]
    folded = [sheet.folded[token] for token in tokens]
    for first in np.flatnonzero(sheet.is_prefix[pieces[:-1]]).tolist():  # as in co-operate and re-enter
        hyphened[first] &= not (folded[first][-1] == folded[first + 1][0] in "eio")
    linked = (steps == 1) | hyphened

    def reading(first: int, end: int, now: str, sources: int = Source.DEGARBLER) -> Reading:
        fault = Fault.HYPHEN if tokens[end - 1] - tokens[first] >= end - first else Fault.SPLIT
        return Reading(tokens[first], tokens[end - 1] + 1, now, fault, sources)

    for first in np.flatnonzero(linked).tolist():
        if (whole := folded[first] + folded[first + 1]) in vocabulary.members:
            yield reading(first, first + 2, whole)
    worst, best = (
        np.maximum(reaches[:-1], reaches[1:]).tolist(),
        np.minimum(reaches[:-1], reaches[1:]).tolist(),
    )
    for first in np.flatnonzero(linked & ((reaches[:-1] + reaches[1:] > 0) | hyphened)).tolist():
        left, right = folded[first : first + 2]
        if (whole := left + right) in vocabulary.members or len(whole) < 4:
            continue
        both = best[first] >= Reach.WIDE
        if both or proposer.is_known(whole):
            yield reading(first, first + 2, whole)
        if worst[first] == Reach.FAR and (both or hyphened[first]):
            for now in proposer.for_halves(whole):
                yield reading(first, first + 2, now, Source.DEGARBLER | Source.ELASTIC)
        if worst[first] >= Reach.WIDE and not hyphened[first]:  # the space may only be in the wrong place
            for words in divisions(vocabulary, whole, 1):
                if len(words) == 2 and words[0] != left:
                    yield reading(first, first + 2, " ".join(words))
    near = np.convolve(reach, np.ones(5), "same")[pieces] > 0
    for first, end in _shattered(vocabulary, folded, linked, near):
        yield reading(first, end, "".join(folded[first:end]))


def _shattered(
    vocabulary: Vocabulary, folded: list[str], linked: Array, near: Array
) -> Iterator[tuple[int, int]]:
    """The words in three pieces or more. Only stretches near a doubtful piece are divided afresh."""
    inside = np.concatenate([[False], linked & near[:-1] & near[1:], [False]])
    for first, last in np.flatnonzero(np.diff(inside)).reshape(-1, 2).tolist():
        for low, high in rejoined(vocabulary, folded[first : last + 1]):
            if high - low > 2:
                yield first + low, first + high
