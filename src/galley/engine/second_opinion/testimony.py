"""Set the model's answers beside the ranking's odds, as rows for the network that revises them."""

from collections.abc import Mapping

import numpy as np

from galley.arrays import Array
from galley.engine.proposals import Proposer
from galley.engine.second_opinion.hearing import UNWEIGHED, Answer, extents
from galley.engine.second_opinion.hunches import trigram_gains
from galley.engine.weighing import Weighing
from galley.ranking.readings import Fault, Reading
from galley.ranking.sheet import Sheet
from galley.ranking.words import Doubt, Sign

_FAULTS = [
    [Fault.UNKNOWN],
    [Fault.DEBRIS],
    [Fault.RUN_TOGETHER],
    [Fault.SPLIT],
    [Fault.HYPHEN],
    [Fault.REAL_WORD],
    [Fault.DOUBLED, Fault.DROPPED],
]


def testimony(
    sheet: Sheet, weighing: Weighing, answers: Mapping[int, Answer], proposer: Proposer
) -> tuple[Array, Array]:
    """The numbers of the readings to revise, and a row for each.

    The reading "something else" has no wording to try, so it is judged by the best of those that have.
    """
    readings, contest, log_odds = weighing
    gain = {row: sum(within[:2]) - sum(without[:2]) for row, (without, within) in answers.items()}
    aptest = {token: row for row in sorted(gain, key=gain.__getitem__) for token in range(*readings[row][:2])}
    spoken_for = {row: row for row in answers} | {
        row: aptest[reading.first]
        for row, reading in enumerate(readings)
        if reading.fault == Fault.UNKNOWN and reading.first in aptest
    }
    revised, tried = np.array(list(spoken_for)), [readings[row] for row in spoken_for.values()]
    first, end = extents(tried)
    without, within = np.array([answers[row] for row in spoken_for.values()]).transpose(1, 2, 0)
    own, after, tokens = within - without
    best = np.array([max(gain[aptest[token]] for token in range(*reading[:2])) for reading in tried])
    model = [
        own.clip(-15, 30) / 4,
        after.clip(-12, 20) / 4,
        (own + after).clip(-12, 12) / 4,
        (own + after - best).clip(-16, 0) / 4,
        within[0].clip(-40, 0) / 4,
        without[0].clip(-50, 0) / 4,
        within[1].clip(-40, 0) / 4,
        tokens.clip(-4, 3),
    ]

    probability, wrong = contest.settle(log_odds)
    passage = sheet.passage[first]
    words = sheet.signs[passage, Sign.WORD]
    elsewhere = (np.bincount(sheet.passage, wrong)[passage] - wrong[first]).clip(0)
    faults = np.array([readings[row].fault for row in spoken_for])
    ranking = [
        log_odds[revised].clip(-12, 8) / 2,
        log_odds[revised] == UNWEIGHED,
        np.log(probability[revised] + 1e-5) / 2,
        wrong[first],
        np.log(elsewhere / (words + 30) + 0.001),
        np.log(words.clip(10, 200)),
        np.array(sheet.single_case)[passage],
        sheet.has(Sign.CAPITALISED)[first],
        *(sheet.doubt[first] == doubt for doubt in Doubt),
        *(np.isin(faults, alike) for alike in _FAULTS),
    ]
    numbers = np.array([proposer.words[reading.now.split(" ")[0]].codes[2] for reading in tried])
    one_for_one = (end == first + 1) & [" " not in reading.now for reading in tried]
    trigrams = [gains.clip(-10, 10) / 4 * one_for_one for gains in trigram_gains(sheet, first, numbers)]
    change = [_change(sheet, reading, proposer) for reading in tried]
    return revised, np.column_stack([*model, *ranking, *trigrams, change]).astype(np.float32)


def _change(sheet: Sheet, reading: Reading, proposer: Proposer) -> list[float]:
    """How easy the slip is, and how common both wordings are, in English and in the batch."""
    written, word = sheet.written(reading.first, reading.end), sheet.words[reading.first]
    meant = min((proposer.words[now] for now in reading.now.split(" ")), key=lambda word: word.zipf)
    return [
        min(proposer.changes.cost(written, reading.now), 24) / 4,
        min(len(written), 12) / 4,
        word.stem == meant.stem,
        written.rstrip("s") == reading.now.rstrip("s"),
        word.zipf / 2,
        meant.zipf / 2,
        *(np.log1p(min(proposer.content.words.get(w.folded, 0), 20)) for w in (word, meant)),
    ]
