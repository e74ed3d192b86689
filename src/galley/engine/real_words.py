"""Errors that leave right words behind: one word for another, a word doubled, a word dropped."""

from collections.abc import Iterator

import numpy as np

from galley.arrays import Array
from galley.ranking.context import STOP, UNKNOWN, context
from galley.ranking.readings import Fault, Reading, Source
from galley.ranking.sheet import Sheet
from galley.ranking.words import Doubt, Kind

# All in natural logarithms. A word that fits its neighbours this well is not looked into.
_GOOD_FIT = 2.0
_LEAST_GAIN = 3.0
_POOR_FIT = -1.5
_LEAST_GAIN_OF_A_DROPPED_WORD = 3.0
OFTEN_DROPPED = ("to", "of", "be", "on")


def _neighbours(sheet: Sheet, places: Array) -> Array:
    """For places in the stream: the numbers of two words before, the word, and two after."""
    numbers: Array = sheet.number[sheet.stream[places + np.arange(-2, 3)[:, None]]]
    return numbers


def _sound_places(sheet: Sheet) -> Array:
    tokens = sheet.stream
    return np.flatnonzero(
        (sheet.kind[tokens] == Kind.WORD)
        & (sheet.doubt[tokens] == Doubt.NONE)
        & (sheet.number[tokens] != UNKNOWN)
        & ~sheet.opens_compound[tokens]
    )


def mistaken_words(sheet: Sheet) -> Iterator[Reading]:
    tables, fit, places = context(), sheet.stream_fit, _sound_places(sheet)
    places = places[fit[places] + fit[places + 1] < _GOOD_FIT]
    rivals = tables.rivals[sheet.number[sheet.stream[places]]]
    rows, columns = np.nonzero(rivals != STOP)
    places, rival = places[rows], rivals[rows, columns]
    _, l1, word, r1, _ = _neighbours(sheet, places)
    standing = tables.unigram[word] + fit[places] + fit[places + 1]
    hopeful = tables.unigram[rival] + tables.bigram(l1, rival) + tables.bigram(rival, r1) > standing + 1
    places, rival, standing = places[hopeful], rival[hopeful], standing[hopeful]
    l2, l1, _, r1, r2 = _neighbours(sheet, places)
    fits = tables.trigram(l2, l1, rival) + tables.trigram(l1, rival, r1) + tables.trigram(rival, r1, r2)
    better = tables.unigram[rival] + fits - standing - fit[places + 2] > _LEAST_GAIN
    for token, number in zip(sheet.stream[places[better]].tolist(), rival[better].tolist(), strict=True):
        yield Reading(token, token + 1, tables.word(number), Fault.REAL_WORD, Source.ELASTIC)


def doubled_words(sheet: Sheet) -> Iterator[Reading]:
    for token in np.flatnonzero((sheet.hash[:-1] == sheet.hash[1:]) & (sheet.kind[1:] == Kind.WORD)).tolist():
        word = sheet.folded[token]
        # A heading's last word may well open the next paragraph.
        if (len(word) > 1 or word == "a") and sheet.gaps[token + 1].count("\n") < 2:
            yield Reading(token, token + 2, word, Fault.DOUBLED, Source.DEGARBLER)


def dropped_words(sheet: Sheet) -> Iterator[Reading]:
    tables, fit, places = context(), sheet.stream_fit, _sound_places(sheet)
    places = places[(fit[places] < _POOR_FIT) & (sheet.kind[sheet.stream[places] - 1] == Kind.WORD)]
    l2, l1, word, r1, _ = _neighbours(sheet, places)
    for missing in OFTEN_DROPPED:
        number = np.full(len(places), tables.number(missing))
        fits = (
            tables.trigram(l2, l1, number)
            + tables.trigram(l1, number, word)
            + tables.trigram(number, word, r1)
        )
        gain = tables.unigram[number] + fits - fit[places] - fit[places + 1]
        for token in sheet.stream[places[gain > _LEAST_GAIN_OF_A_DROPPED_WORD]].tolist():
            yield Reading(
                token, token + 1, f"{missing} {sheet.folded[token]}", Fault.DROPPED, Source.DEGARBLER
            )
