"""Gather all the readings of a sheet, and give each its odds."""

import itertools
from typing import NamedTuple

import numpy as np

from galley.arrays import Array
from galley.dictionary import lexicon
from galley.engine import real_words, sequences
from galley.engine.proposals import Proposer, Reach
from galley.engine.taught import Taught
from galley.ranking.features import Evidence
from galley.ranking.network import Contest
from galley.ranking.readings import Fault, Reading, Source
from galley.ranking.second_look import HOPELESS, second_look
from galley.ranking.sheet import Sheet
from galley.ranking.weights import Weights

_LOG_ODDS_FOR_EACH_REACH = [-7.5, -3.5, -0.5]
_KNOWN_ERROR = 1.2  # in log odds: a known error is to be corrected unasked, unless much speaks against it
_NUMBER = 3.0  # the networks take a number for a word that English never uses
_COMMON = 2.5  # zipf


class Weighing(NamedTuple):
    readings: list[Reading]
    contest: Contest
    log_odds: Array


def unknowns(sheet: Sheet) -> list[Reading]:
    """For each doubtful word, the reading "something else"."""
    return [Reading(token, token + 1, "", Fault.UNKNOWN, 0) for token in np.flatnonzero(sheet.doubt).tolist()]


def triage(sheet: Sheet, proposer: Proposer, weights: Weights) -> Array:
    """How far to search for each token, by its chance of being wrong before anything has been proposed."""
    reach = np.zeros(len(sheet.tokens), np.intp)
    if doubtful := unknowns(sheet):
        evidence = Evidence(sheet, doubtful, proposer.words, proposer.changes, proposer.content)
        reach[evidence.first] = np.searchsorted(_LOG_ODDS_FOR_EACH_REACH, weights.triage(evidence.rows()))
    return reach


def gather(sheet: Sheet, proposer: Proposer, taught: Taught, reach: Array) -> list[Reading]:
    """Every reading that anything proposes, once."""
    broken, alone = list(sequences.broken_words(sheet, proposer, reach)), reach.copy()
    for first, end, now, _, sources in broken:  # the pieces of a common word need no long search
        if sources == Source.DEGARBLER and len(now) > 4 and lexicon().zipf(now) > _COMMON:
            doubted = np.count_nonzero(sheet.doubt[first:end])
            alone[first:end] = np.minimum(alone[first:end], Reach.NONE if doubted > 1 else Reach.NEAR)
    proposed = itertools.chain(
        sequences.misspellings(sheet, proposer, alone),
        broken,
        sequences.debris(sheet, proposer, reach),
        real_words.mistaken_words(sheet) if proposer.correctors.elastic else (),
        real_words.doubled_words(sheet),
        real_words.dropped_words(sheet),
        taught.readings(sheet),
        unknowns(sheet),
    )
    readings: dict[tuple[int, int, str], Reading] = {}
    for reading in proposed:
        earlier = readings.setdefault(reading[:3], reading)
        if earlier is not reading:
            readings[reading[:3]] = earlier._replace(sources=earlier.sources | reading.sources)
    return list(readings.values())


def weigh(evidence: Evidence, contest: Contest, weights: Weights) -> Array:
    """The log odds of each reading against the text as it stands."""
    rows = evidence.rows()
    log_odds = weights.first(rows)
    hopeful = np.flatnonzero(log_odds > HOPELESS)
    further = second_look(evidence, contest, log_odds, hopeful)
    log_odds[hopeful] = weights.second(np.concatenate([rows[hopeful], further], axis=1))
    log_odds[evidence.is_listed_correction] += _KNOWN_ERROR
    log_odds[evidence.is_number & (log_odds > -2)] += _NUMBER
    return log_odds
