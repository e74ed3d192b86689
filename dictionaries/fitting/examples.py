"""Run the engine as far as its evidence, and label each reading right or wrong from the true text."""

import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from rapidfuzz.distance import Levenshtein

from dictionaries.fitting.truth import Part, Sample, is_wrong, normal, pieces, words
from galley.arrays import Array
from galley.engine.proposals import Correctors, Proposer
from galley.engine.sheets import sheets
from galley.engine.survey import survey
from galley.engine.taught import Taught
from galley.engine.weighing import gather, triage, unknowns
from galley.ranking.change import Changes
from galley.ranking.features import Evidence
from galley.ranking.network import Contest
from galley.ranking.readings import Fault, Reading
from galley.ranking.sheet import Sheet
from galley.ranking.weights import Weights
from galley.ranking.words import Words
from galley.store.lessons import Lessons
from galley.text.document import Document


@dataclass
class Example:
    """One sheet, all of one fold."""

    parts: set[Part]  # its fold, and the sets that its texts are from
    weight: float
    readings: list[Reading]
    evidence: Evidence
    contest: Contest
    rows: Array
    right: Array  # for each reading
    unclear: Array  # for each token: it is wrong, but no reading says so, not even "something else"


class Batch:
    """Samples that share their general content. `changes` has, for each fold, costs learnt without it."""

    def __init__(
        self, samples: Sequence[Sample], weight: float, words: Words, changes: Sequence[Changes]
    ) -> None:
        self._weight, self._words, self._changes = weight, words, changes
        self._sources = {sample.source for sample in samples}
        self._content = survey((Document.plain(sample.text) for sample in samples), words)
        self._sheets: list[tuple[int, Sheet, list[Answers]]] = []
        for fold in sorted({sample.fold for sample in samples}):
            own = [sample for sample in samples if sample.fold == fold]
            for sheet, places in sheets([Document.plain(sample.text) for sample in own], words):
                self._sheets.append(
                    (fold, sheet, [Answers(own[place.number], place.start) for place in places])
                )

    def for_triage(self) -> Iterator[Example]:
        for fold, sheet, keys in self._sheets:
            if readings := unknowns(sheet):
                yield self._example(fold, sheet, readings, _label_doubts(sheet, readings, keys))

    def for_ranking(self, weights: Weights, correctors: Correctors) -> Iterator[Example]:
        lessons = Lessons()
        proposers = [
            Proposer(correctors, self._words, changes, self._content, lessons) for changes in self._changes
        ]
        for fold, sheet, keys in self._sheets:
            if readings := gather(
                sheet, proposers[fold], Taught(lessons), triage(sheet, proposers[fold], weights)
            ):
                yield self._example(fold, sheet, readings, label(sheet, readings, keys))

    def _example(
        self, fold: int, sheet: Sheet, readings: list[Reading], labels: tuple[Array, Array]
    ) -> Example:
        evidence = Evidence(sheet, readings, self._words, self._changes[fold], self._content)
        contest = Contest(sheet, evidence.first, evidence.end)
        return Example(
            {fold, *self._sources}, self._weight, readings, evidence, contest, evidence.rows(), *labels
        )


class Answers:
    """The answers for one passage."""

    def __init__(self, sample: Sample, origin: int) -> None:
        self._text, self._origin = sample.text, origin
        self._pieces = pieces(sample.text, sample.truth) if sample.text != sample.truth else []
        self._starts = [piece.start for piece in self._pieces]
        self._wrong = {number for number, piece in enumerate(self._pieces) if is_wrong(sample.text, piece)}

    def around(self, start: int, end: int) -> tuple[str, str, str, str] | None:
        """What stands before, in and after a span, and the right text for it all; None if it is right."""
        if not self._wrong:
            return None
        start, end = start + self._origin, end + self._origin
        low = bisect.bisect_right(self._starts, start) - 1
        high = max(low, bisect.bisect_right(self._starts, end - 1) - 1)
        if self._wrong.isdisjoint(range(low, high + 1)):
            return None
        right = " ".join(piece.right for piece in self._pieces[low : high + 1])
        return (
            self._text[self._starts[low] : start],
            self._text[start:end],
            self._text[end : self._pieces[high].end],
            right,
        )


def _merit(reading: Reading, before: str, was: str, after: str, right: str) -> int:
    """2 if the reading mends all that is wrong there, 1 if it mends one fault of several, else 0."""
    if reading.fault == Fault.CASE:
        return 2 * (was not in words(right) and reading.now in words(right.lower()))
    old, new, true = (
        normal(text).lower() for text in (before + was + after, before + reading.now + after, right)
    )
    if new == true:
        return 2 * (old != true)
    distance = Levenshtein.distance
    on_the_way = distance(old, new) + distance(new, true) == distance(old, true)
    return int(on_the_way and old != new and set(words(reading.now)) <= set(words(true)))


def _label_doubts(sheet: Sheet, readings: Sequence[Reading], keys: Sequence[Answers]) -> tuple[Array, Array]:
    """Whether anything is wrong at each doubtful word."""
    tokens = [reading.first for reading in readings]
    places = zip(sheet.passage[tokens].tolist(), sheet.spans[tokens].tolist(), strict=True)
    return np.array([keys[passage].around(*span) is not None for passage, span in places]), np.zeros(
        len(sheet.tokens), bool
    )


def label(sheet: Sheet, readings: Sequence[Reading], keys: Sequence[Answers]) -> tuple[Array, Array]:
    spans, passage = sheet.spans.tolist(), sheet.passage.tolist()
    merits, best = np.zeros(len(readings), int), np.zeros(len(sheet.tokens), int)
    wrong = np.zeros(len(sheet.tokens), bool)
    for row, reading in enumerate(readings):
        first, end = reading[:2]
        if around := keys[passage[first]].around(spans[first][0], spans[end - 1][1]):
            if reading.fault != Fault.UNKNOWN:
                merits[row] = _merit(reading, *around)
                best[first:end] = np.maximum(best[first:end], merits[row])
            if end == first + 1:
                wrong[first] = not set(words(around[1].lower())) <= set(words(around[3].lower()))
    right = np.array(
        [
            merit > 0 and merit == best[r.first : r.end].max()
            for r, merit in zip(readings, merits, strict=True)
        ]
    )
    unmended = wrong & (best == 0)
    for row, reading in enumerate(readings):
        if reading.fault == Fault.UNKNOWN and unmended[reading.first]:
            right[row], unmended[reading.first] = True, False
    return right, unmended
