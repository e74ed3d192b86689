"""Find the error-sequences of a sheet: the doubtful stretches, each with the readings that may mend it."""

from collections.abc import Iterator

import numpy as np

from galley.arrays import Array
from galley.correctors.degarbler import Vocabulary
from galley.correctors.degarbler.division import divisions, rejoined
from galley.engine.proposals import Proposer
from galley.ranking.readings import Fault, Reading, Source
from galley.ranking.sheet import Sheet
from galley.ranking.words import Doubt, Kind, Sign

_DAMAGE = [Sign.UNKNOWN, Sign.DEBRIS, Sign.JUMBLED, Sign.FRAGMENT]
_LONGEST_CLUSTER = 12  # tokens with no space between; more is a formula or a rule, not a word
_USUAL_AFTER = frozenset(",.;:")


def damaged_passages(sheet: Sheet, batch: Array) -> Array:
    """Where damage is plain, the correctors search further."""
    wide = batch[_DAMAGE].sum() / (batch[Sign.WORD] + 1)
    damaged: Array = (sheet.signs[:, _DAMAGE].sum(axis=1) + 200 * wide) / (
        sheet.signs[:, Sign.WORD] + 200
    ) > 0.025
    return damaged


def misspellings(sheet: Sheet, proposer: Proposer, damaged: Array) -> Iterator[Reading]:
    doubtful = np.flatnonzero(sheet.doubt)
    for token, wide in zip(doubtful.tolist(), damaged[sheet.passage[doubtful]].tolist(), strict=True):
        for proposal in proposer.for_word(sheet.tokens[token], wide):
            yield Reading(token, token + 1, *proposal)


def debris(sheet: Sheet, proposer: Proposer, damaged: Array) -> Iterator[Reading]:
    """Marks that touch a word and may be pieces of its letters."""
    is_mark, solid = (sheet.kind <= Kind.ENDING) & (sheet.kind != Kind.OTHER), sheet.kind >= Kind.NUMBER
    touching = ~sheet.spaced
    after, before = np.roll(touching, -1), touching  # whether the token touches the next, and the one before
    doubt_before, doubt_after = np.roll(sheet.doubt, 1) * before, np.roll(sheet.doubt, -1) * after
    inside = before & after & np.roll(solid, 1) & np.roll(solid, -1)
    usual = np.array([word.text in _USUAL_AFTER for word in sheet.distinct])[sheet.type]
    hyphen = sheet.has(Sign.HYPHEN) > 0
    doubt = np.maximum(doubt_before * ~usual, doubt_after)
    odd = is_mark & (
        (sheet.has(Sign.DEBRIS) > 0) & (before | after)
        | (doubt > 0) & damaged[sheet.passage]
        | inside & (doubt == Doubt.UNVERIFIED) & ~hyphen
        | inside & ~hyphen & damaged[sheet.passage]
        | inside & ~hyphen & (np.minimum(doubt_before, doubt_after) > 0)
    )
    edges = np.flatnonzero(sheet.spaced | (sheet.kind == Kind.OTHER) | np.roll(sheet.kind == Kind.OTHER, 1))
    for cluster in np.unique(np.searchsorted(edges, np.flatnonzero(odd), "right")).tolist():
        first, end = edges[cluster - 1 : cluster + 1].tolist()
        if end - first <= _LONGEST_CLUSTER and Kind.WORD in sheet.kind[first:end].tolist():
            wide = bool(damaged[sheet.passage[first]])
            for low, high, proposal in proposer.for_debris(tuple(sheet.folded[first:end]), wide):
                yield Reading(first + low, first + high, *proposal)


def broken_words(sheet: Sheet, proposer: Proposer, damaged: Array) -> Iterator[Reading]:
    """Words broken by spaces, line ends and left-over hyphens."""
    pieces = np.flatnonzero(sheet.kind == Kind.WORD)
    if proposer.correctors.degarbler is None or len(pieces) < 2:
        return
    vocabulary = proposer.correctors.degarbler.vocabulary
    steps = np.diff(pieces)
    hyphened = (steps == 2) & (sheet.has(Sign.HYPHEN)[pieces[:-1] + 1] > 0)
    linked = (steps == 1) | hyphened
    tokens, doubts = pieces.tolist(), sheet.doubt[pieces]
    folded = [sheet.folded[token] for token in tokens]

    def reading(first: int, end: int, now: str, sources: int = Source.DEGARBLER) -> Reading:
        fault = Fault.HYPHEN if tokens[end - 1] - tokens[first] >= end - first else Fault.SPLIT
        return Reading(tokens[first], tokens[end - 1] + 1, now, fault, sources)

    for first in np.flatnonzero(linked).tolist():
        if (whole := folded[first] + folded[first + 1]) in vocabulary.members:
            yield reading(first, first + 2, whole)
    worst, best = np.maximum(doubts[:-1], doubts[1:]), np.minimum(doubts[:-1], doubts[1:])
    wide = damaged[sheet.passage[pieces[:-1]]]
    for first in np.flatnonzero(linked & ((worst > 0) | hyphened)).tolist():
        left, right = folded[first : first + 2]
        if (whole := left + right) in vocabulary.members or len(whole) < 4:
            continue
        dangling = worst[first] == Doubt.UNVERIFIED
        if proposer.is_known(whole) or (dangling and best[first] > 0):
            yield reading(first, first + 2, whole)
        if dangling and (best[first] > 0 or (wide[first] and hyphened[first])):
            for now in proposer.for_halves(whole, bool(wide[first])):
                yield reading(first, first + 2, now, Source.DEGARBLER | Source.ELASTIC)
        if dangling and not hyphened[first]:  # the space may only be in the wrong place
            for words in divisions(vocabulary, whole, 1):
                if len(words) == 2 and words[0] != left:
                    yield reading(first, first + 2, " ".join(words))
    for first, end in _shattered(vocabulary, folded, linked, doubts > 0):
        yield reading(first, end, "".join(folded[first:end]))


def _shattered(
    vocabulary: Vocabulary, folded: list[str], linked: Array, doubtful: Array
) -> Iterator[tuple[int, int]]:
    """The words in three pieces or more. Only stretches in which a doubtful piece is near are divided afresh."""
    near = np.convolve(doubtful, np.ones(5), "full")[2:-2] > 0
    inside = np.concatenate([[False], linked & near[:-1] & near[1:], [False]])
    for first, last in np.flatnonzero(np.diff(inside)).reshape(-1, 2).tolist():
        for low, high in rejoined(vocabulary, folded[first : last + 1]):
            if high - low > 2:
                yield first + low, first + high
