"""Readings that are too far-fetched for the ranking, but that the language model may find apt."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from galley.arrays import Array
from galley.engine.proposals import Proposer
from galley.ranking.context import STOP, UNKNOWN, context
from galley.ranking.readings import Fault, Reading, Source
from galley.ranking.sheet import Sheet
from galley.ranking.words import Kind

_LEAST_GAIN = -4.5  # by the word trigrams, in natural logarithms
_MOST_NEIGHBOURS = 60
_SHORTEST_GARBLE, _SHORTEST_WORD = 3, 5  # shorter ones have too many neighbours, and get only their rivals


class Hunch(NamedTuple):
    reading: Reading
    gain_after: float  # how much better the next two words follow, by the word trigrams


def hunches(sheet: Sheet, proposer: Proposer, sound: Array, baffling: Array) -> Iterator[Hunch]:
    """For `sound` tokens the words one slip away; for `baffling` ones, all that the correctors can reach."""
    tables, tokens = context(), np.flatnonzero((sheet.kind == Kind.WORD) & (sound | baffling))
    rivals = tables.rivals[sheet.number[tokens]] * (sheet.number[tokens] != UNKNOWN)[:, None]
    rows, columns = np.nonzero(rivals != STOP)
    pairs = zip(tokens[rows].tolist(), rivals[rows, columns].tolist(), strict=True)
    found = dict.fromkeys(pairs, int(Source.ELASTIC))
    neighbours = functools.cache(functools.partial(_neighbours, proposer))
    for token in tokens.tolist():
        for number, source in neighbours(sheet.folded[token], bool(baffling[token])):
            found[token, number] = found.get((token, number), 0) | source
    tokens, numbers = np.array(list(found), np.intp).reshape(-1, 2).T
    before, after = trigram_gains(sheet, tokens, numbers)
    hopeful = (before + after > _LEAST_GAIN) & (numbers != sheet.number[tokens])
    for token, number, gain in zip(
        *(column[hopeful].tolist() for column in (tokens, numbers, after)), strict=True
    ):
        fault = Fault.LETTERS if sheet.doubt[token] else Fault.REAL_WORD
        yield Hunch(Reading(token, token + 1, tables.word(number), fault, found[token, number]), gain)


def trigram_gains(sheet: Sheet, tokens: Array, numbers: Array) -> tuple[Array, Array]:
    """What other words gain over the tokens: from the two words before, and for the two after."""
    tables = context()
    l2, l1, word, r1, r2 = sheet.number[sheet.stream[sheet.before[tokens] + np.arange(-2, 3)[:, None]]]
    before, after = np.diff(
        [
            [
                tables.unigram[n] + tables.trigram(l2, l1, n),
                tables.trigram(l1, n, r1) + tables.trigram(n, r1, r2),
            ]
            for n in (word, numbers)
        ],
        axis=0,
    )[0]
    return before, after


def _neighbours(proposer: Proposer, garble: str, wide: bool) -> list[tuple[int, int]]:
    """The numbers of the common words that the correctors propose, each with its source."""
    degarbler, elastic, _ = proposer.correctors
    proposed = [
        (context().number(now), int(source))
        for source, corrector in ((Source.ELASTIC, elastic), (Source.DEGARBLER, degarbler if wide else None))
        if corrector and len(garble) >= (_SHORTEST_GARBLE if wide else _SHORTEST_WORD)
        for now in corrector.propose(garble, wide)[:_MOST_NEIGHBOURS]
    ]
    return [(number, source) for number, source in proposed if number != UNKNOWN]
