"""Turn weighed readings into findings: which stretches to mark, at which level, with which candidates."""

from collections.abc import Iterator, Sequence

import numpy as np

from galley.dictionary import WordClass
from galley.dictionary.lexicon import Variety
from galley.engine import reasons
from galley.engine.casing import in_case, with_joints
from galley.engine.sheets import Passage
from galley.engine.taught import Taught, key
from galley.engine.weighing import Weighing
from galley.ranking.features import class_in_context
from galley.ranking.network import calibrated
from galley.ranking.readings import Fault, Reading, Source, source_names
from galley.ranking.sheet import Sheet
from galley.ranking.words import Doubt, Sign, Words, is_jumbled
from galley.store.content import GeneralContent
from galley.text.document import JOINT
from galley.text.findings import Candidate, Finding, Flag, Level

# An error is marked when its first candidate is probable enough. In a sound passage a small chance is worth
# a mark; where errors are many, all their probabilities are higher and long shots are a nuisance.
_LEAST_MEND, _MOST_MEND, _MEND_BY_DENSITY = 0.014, 0.38, 8.0
_SOME_ERRORS = 0.1  # added to those that a passage seems to have, for a short one shows little
_LEAST_SLIGHT_MEND = 0.25
_SURELY_WRONG = 0.95  # marked even with no likely candidate
# A query is raised at this chance of error, by how far the dictionary doubts the word.
_WORTH_A_LOOK = {Doubt.NONE: 0.2, Doubt.RARE: 0.01, Doubt.GENERATED: 0.001, Doubt.UNVERIFIED: 0.0005}
_LEAST_FOR_A_LISTED_WORD = 0.005  # with no such candidate, being rare is no cause for a query
_MOST_CANDIDATES = 8
_LEAST_PROBABILITY = 0.01  # for a candidate that is in no list, or mends only part of the span
_BY_CONTEXT_ALONE = (Fault.REAL_WORD, Fault.DROPPED)
_SPELT_ANEW = (Fault.LETTERS, Fault.DEBRIS)

Placed = tuple[int, int, Finding]  # with its tokens


def as_candidate(text: str, probability: float, sources: int) -> Candidate:
    """A reading as it is shown."""
    return Candidate(text, round(calibrated(probability), 4), source_names(sources))


class Marker:
    """Makes the findings of one sheet."""

    def __init__(
        self,
        sheet: Sheet,
        places: Sequence[Passage],
        words: Words,
        content: GeneralContent,
        taught: Taught,
        varieties: Sequence[Variety | None],
    ) -> None:
        self.sheet, self.words, self.content, self.taught = sheet, words, content, taught
        self._places, self._varieties = places, varieties

    def findings(self, weighing: Weighing, confidence: float) -> Iterator[Placed]:
        """Errors and queries, the surest first. None overlaps another."""
        sheet, readings = self.sheet, weighing.readings
        probabilities, wrong = weighing.contest.settle(weighing.log_odds)
        thresholds = np.array([_WORTH_A_LOOK[doubt] for doubt in Doubt])[sheet.doubt]
        doubted = (wrong >= thresholds) | (sheet.doubt == Doubt.UNVERIFIED)
        probability = probabilities.tolist()
        covering: dict[int, list[int]] = {}
        pairs = np.flatnonzero(doubted[weighing.contest.tokens])
        for row, token in zip(
            weighing.contest.rows[pairs].tolist(), weighing.contest.tokens[pairs].tolist(), strict=True
        ):
            if readings[row].fault != Fault.UNKNOWN and self.is_prose(*readings[row][:2]):
                covering.setdefault(token, []).append(row)
        for rows in covering.values():
            rows.sort(key=lambda row: -probability[row])

        density = (np.bincount(sheet.passage, wrong, len(sheet.passages)) + _SOME_ERRORS) / (
            sheet.signs[:, Sign.WORD] + 1
        )
        bars = np.minimum(_LEAST_MEND + _MEND_BY_DENSITY * density, _MOST_MEND).tolist()
        taken: set[int] = set()
        tokens = np.flatnonzero(doubted).tolist()
        for token in sorted(tokens, key=lambda t: -probability[covering[t][0]] if t in covering else 0):
            if token in taken:
                continue
            rows = [row for row in covering.get(token, ()) if taken.isdisjoint(range(*readings[row][:2]))]
            chance = float(wrong[token])
            first, end = (
                readings[rows[0]][:2] if rows and probability[rows[0]] > 0.1 * chance else (token, token + 1)
            )
            if end == first + 1 and sheet.folded[token] in self.taught.kept:
                continue
            offers = [
                (readings[row], probability[row])
                for row in rows
                if self._is_worth_offering(readings[row], probability[row], first, end)
            ]
            if level := self._level(
                token, offers, chance, bars[sheet.passage[token]], chance >= thresholds[token]
            ):
                taken.update(range(first, end))
                yield first, end, self._finding(first, end, level, offers, confidence)

    def _is_worth_offering(self, reading: Reading, probability: float, first: int, end: int) -> bool:
        if reading.first < first or reading.end > end:
            return False
        if probability >= _LEAST_PROBABILITY:
            return True
        return reading[:2] == (first, end) and (
            self.words[reading.now].listed or reading.now in self.taught.corrections
        )

    def _level(
        self, token: int, offers: list[tuple[Reading, float]], wrong: float, bar: float, worth_a_look: bool
    ) -> Level | None:
        word = self.sheet.words[token]
        if offers and self._is_slight(offers[0][0]):
            bar = max(bar, _LEAST_SLIGHT_MEND)
        known_error = bool(word.verdict and word.verdict.corrections) and word.text.islower()
        if (offers and (offers[0][1] >= bar or (known_error and wrong >= 0.02))) or wrong >= _SURELY_WRONG:
            return "error"
        if offers and offers[0][0].fault == Fault.HYPHEN:
            return None  # a hyphen that is probably meant is a matter of style
        if word.folded in self.taught.corrections or (
            len(word.text) == 1 and wrong < _WORTH_A_LOOK[Doubt.NONE]
        ):
            return None
        if worth_a_look and (not word.listed or (offers and offers[0][1] >= _LEAST_FOR_A_LISTED_WORD)):
            return "query"
        # A term that recurs is trusted; a name or a foreign phrase is not the dictionary's to doubt.
        alone = self.content.words[word.folded] < 2 and word.folded not in self.taught.lessons.primed
        if alone and word.doubt == Doubt.UNVERIFIED:
            return (
                "query" if class_in_context(self.sheet, self.words, token) == WordClass.UNCLASSIFIED else None
            )
        return None

    def _is_slight(self, reading: Reading) -> bool:
        """Whether it is of a kind that sound text invites all the time, so that a long shot is a nuisance."""
        was, now = self.sheet.written(reading.first, reading.end), reading.now
        is_coined = (
            reading.sources == Source.MARKOV and not self.words[now].listed and now not in self.content.words
        )
        return reading.fault in _BY_CONTEXT_ALONE or len(was) == 1 or was == f"{now}s" or is_coined

    def _finding(
        self, first: int, end: int, level: Level, offers: list[tuple[Reading, float]], confidence: float
    ) -> Finding:
        merged: dict[str, tuple[float, int]] = {}
        for reading, probability in offers[:_MOST_CANDIDATES]:
            text = self.replacement(reading)
            if reading[:2] != (first, end):
                text = self.stored(first, reading.first, gap=True) + text + self._rest(reading.end, end)
            before, sources = merged.get(text, (0.0, 0))
            merged[text] = before + probability, sources | reading.sources
        merged.pop(self.stored(first, end), None)
        ranked = sorted(merged.items(), key=lambda item: -item[1][0])
        candidates = tuple(as_candidate(text, p, sources) for text, (p, sources) in ranked)
        best = offers[0][0] if offers else None
        verdict = self.sheet.words[first].verdict
        known = best is not None and end == first + 1 and verdict is not None and bool(verdict.corrections)
        flag: Flag | None = "E" if known and level == "error" else None
        auto = level == "error" and bool(candidates) and candidates[0].probability >= confidence
        return self.place(
            first, end, level, flag, auto, candidates, reasons.explain(self, first, level, best, candidates)
        )

    def place(
        self,
        first: int,
        end: int,
        level: Level,
        flag: Flag | None,
        auto: bool,
        candidates: tuple[Candidate, ...],
        reason: str,
    ) -> Finding:
        origin = self._places[self.sheet.passage[first]].start
        start, stop = origin + int(self.sheet.spans[first, 0]), origin + int(self.sheet.spans[end - 1, 1])
        return Finding(start, stop, self.stored(first, end), level, flag, auto, candidates, reason)

    def _slices(self, token: int, start: int, stop: int) -> tuple[str, str]:
        """Part of a token's passage as the document has it, and as the sheet has it."""
        passage = self.sheet.passage[token]
        return self._places[passage].text[start:stop], self.sheet.passages[passage][start:stop]

    def stored(self, first: int, end: int, gap: bool = False) -> str:
        """The tokens as the document has them; with `gap`, up to the next token."""
        spans = self.sheet.spans
        return self._slices(first, spans[first, 0], spans[end, 0] if gap else spans[end - 1, 1])[0]

    def _rest(self, first: int, end: int) -> str:
        return self._slices(end - 1, self.sheet.spans[first - 1, 1], self.sheet.spans[end - 1, 1])[0]

    def is_prose(self, first: int, end: int) -> bool:
        """Whether no markup lies between the tokens, which a correction would take out."""
        if end == first + 1:
            return True
        stored, working = self._slices(first, self.sheet.spans[first, 0], self.sheet.spans[end - 1, 1])
        return stored == working or all(a == b or b == JOINT for a, b in zip(stored, working, strict=True))

    def replacement(self, reading: Reading) -> str:
        sheet, (first, end, now, fault, sources) = self.sheet, reading
        if fault == Fault.DOUBLED:
            return self.stored(first, first + 1)
        passage = sheet.passage[first]
        if fault in _SPELT_ANEW and (variety := self._varieties[passage]) and not sources & Source.STORE:
            now = self.words.dictionary.respell(now, variety)
        stored, working = self._slices(first, sheet.spans[first, 0], sheet.spans[end - 1, 1])
        text = self._cased(first, end, working, now)
        if "'" in text and "’" in sheet.passages[passage]:
            text = text.replace("'", "’")
        return with_joints(stored, working, text)

    def _is_in_title(self, first: int, end: int) -> bool:
        sheet = self.sheet
        return sheet.tokens[end].istitle() or (
            sheet.tokens[first - 1].istitle() and not sheet.opens_sentence(first - 1)
        )

    def _cased(self, first: int, end: int, was: str, now: str) -> str:
        sheet = self.sheet
        passage = sheet.passage[first]
        single_case, capitals = sheet.single_case[passage], sheet.in_capitals[passage]
        titled = not was[0].islower() and (
            sheet.opens_sentence(first) or (len(now) > 3 and self._is_in_title(first, end))
        )
        text = in_case(was, now, capitals=capitals, small=single_case and not capitals, titled=titled)
        if single_case:
            return text
        # A word keeps the capitals that the proofreader gives it, and a term those that the batch does.
        if (habit := self.taught.written.get(now)) and habit.lower() == now:
            is_telling = (
                not self.words[now].listed or is_jumbled(was) or now in self.taught.accepted.get(key(was), ())
            )
            return habit if is_telling else text
        usual = self.content.terms.get(now, now)
        is_odd = usual.lower() == now and usual[1:] != now[1:]
        return usual if is_odd and not (was.islower() or text.isupper() or self.words[now].listed) else text
