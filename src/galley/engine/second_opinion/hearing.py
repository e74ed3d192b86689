"""Choose the readings that are worth the language model's time, and put them to it."""

import bisect
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from galley.arrays import Array
from galley.deep.reader import Reader
from galley.deep.trial import Fit
from galley.engine.proposals import Proposer
from galley.engine.second_opinion.excerpts import Excerpt, cut
from galley.engine.second_opinion.hunches import hunches
from galley.engine.weighing import Weighing
from galley.ranking.network import Contest
from galley.ranking.readings import Fault, Reading
from galley.ranking.sheet import Sheet

UNWEIGHED = -9.0  # the log odds that a hunch starts from

_WORTH_ASKING, _SETTLED = 0.0005, 0.995  # probabilities of a reading
_SUSPECT, _WELL_MENDED = 0.1, 0.9  # of a word's being wrong, and of its best reading
_LEAST_PROMISE = 0.0
_SHARE_OF_COST = 0.5
_MOST_HUNCHES = 3  # for one word


class Answer(NamedTuple):
    without: Fit
    within: Fit


class _Questions(NamedTuple):
    tokens: range
    readings: list[Reading]
    hunches: list[tuple[Reading, float]]  # each with its promise, apart from what the model will add


def hear(
    sheet: Sheet, weighing: Weighing, proposer: Proposer, reader: Reader
) -> tuple[Weighing, dict[int, Answer]]:
    """A copy of the weighing with the promising hunches added, and the answers by the readings' numbers."""
    readings, contest = list(weighing.readings), weighing.contest
    probability, wrong = contest.settle(weighing.log_odds)
    probability[[reading.fault == Fault.UNKNOWN for reading in readings]] = 0
    best = np.zeros(len(sheet.tokens))
    np.maximum.at(best, contest.tokens, probability[contest.rows])

    excerpts = [_Questions(tokens, [], []) for tokens in cut(sheet) if tokens]
    starts = [questions.tokens.start for questions in excerpts]

    def around(reading: Reading) -> Iterator[_Questions]:
        questions = excerpts[bisect.bisect(starts, reading.first) - 1]
        if reading.first in questions.tokens and reading.end <= questions.tokens.stop:
            yield questions

    for row in np.flatnonzero((probability > _WORTH_ASKING) & (probability < _SETTLED)).tolist():
        for questions in around(readings[row]):
            questions.readings.append(readings[row])
    numbers = {reading[:3]: row for row, reading in enumerate(readings)}
    for reading, gain in hunches(
        sheet, proposer, wrong < _SUSPECT, (wrong >= _SUSPECT) & (best < _WELL_MENDED)
    ):
        if reading[:3] not in numbers or probability[numbers[reading[:3]]] <= _WORTH_ASKING:
            cost = proposer.changes.cost(sheet.folded[reading.first], reading.now)
            for questions in around(reading):
                questions.hunches.append((reading, gain - _SHARE_OF_COST * cost))

    mends = {readings[row].first: readings[row] for row in np.flatnonzero(probability > 0.5).tolist()}
    answers: dict[int, Answer] = {}
    wanted = [questions for questions in excerpts if questions.readings or questions.hunches]
    for answered in reader.each(lambda questions: _ask(sheet, questions, mends, reader), wanted):
        for reading, answer in answered:
            if (row := numbers.setdefault(reading[:3], len(readings))) == len(readings):
                readings.append(reading)
            answers[row] = answer
    log_odds = np.append(weighing.log_odds, np.full(len(readings) - len(probability), UNWEIGHED))
    return Weighing(readings, Contest(sheet, *extents(readings)), log_odds), answers


def extents(readings: Sequence[Reading]) -> tuple[Array, Array]:
    first, end = np.array([reading[:2] for reading in readings], np.intp).reshape(-1, 2).T
    return first, end


def _ask(
    sheet: Sheet, questions: _Questions, mends: Mapping[int, Reading], reader: Reader
) -> list[tuple[Reading, Answer]]:
    excerpt = Excerpt(sheet, questions.tokens, mends)
    trial = reader.trial(excerpt.text)
    glances = iter(
        trial.glances([swap for reading, _ in questions.hunches for swap in excerpt.swaps(reading)])
    )
    promising: dict[int, list[tuple[float, Reading]]] = {}
    for (reading, promise), without, within in zip(questions.hunches, glances, glances, strict=True):
        if (promise := promise + within - without) > _LEAST_PROMISE:
            promising.setdefault(reading.first, []).append((-promise, reading))
    asked = questions.readings + [
        r for rivals in promising.values() for _, r in sorted(rivals)[:_MOST_HUNCHES]
    ]
    fits = iter(trial.fits([swap for reading in asked for swap in excerpt.swaps(reading)]))
    return list(zip(asked, map(Answer, fits, fits), strict=True))
