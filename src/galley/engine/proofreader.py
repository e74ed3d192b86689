"""The engine's front: documents in, findings out."""

import functools
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from galley.dictionary import Dictionary, WordClass
from galley.engine import batch, style
from galley.engine.choosing import choose
from galley.engine.marking import Marker, Placed
from galley.engine.proposals import Correctors, Proposer
from galley.engine.survey import Passage, sheets, survey
from galley.engine.taught import Taught
from galley.engine.weighing import Weighing, gather, triage, weigh
from galley.errors import GalleyError
from galley.options import Options
from galley.ranking.change import Changes
from galley.ranking.features import Evidence, class_in_context
from galley.ranking.network import Contest
from galley.ranking.readings import Fault, source_names
from galley.ranking.sheet import Sheet
from galley.ranking.weights import Weights, shipped
from galley.ranking.words import Doubt, Kind, Words
from galley.store.content import GeneralContent
from galley.store.lessons import Lessons
from galley.text.document import Document, Span
from galley.text.findings import Candidate, Finding
from galley.text.folding import fold, match_case

if TYPE_CHECKING:
    from galley.engine.second_opinion import SecondOpinion

_MOST_FROM_ENCHANT = 3


class Proofreader:
    """Checks documents. It reads no file but the word lists, and changes nothing.

    >>> [finding.candidates[0].text for finding in Proofreader().check(Document.plain("A thin boundry layer."))]
    ['boundary']
    """

    def __init__(self, options: Options | None = None, lessons: Lessons | None = None) -> None:
        self.options, self.lessons = options or Options(), lessons or Lessons()
        self.dictionary = Dictionary(self.options.word_lists, self.options.name_lists, self.options.enchant)
        self.notices: list[str] = []
        self._words = Words(self.dictionary)
        self._proposer: Proposer | None = None
        self._taught = Taught(self.lessons)

    def survey(self, documents: Iterable[Document]) -> GeneralContent:
        """The general content of a batch, for `check`."""
        return survey(documents, self._words)

    def check(
        self,
        document: Document,
        content: GeneralContent | None = None,
        within: Span | None = None,
        *,
        deep: bool = True,
    ) -> list[Finding]:
        """The findings in order: all of them, or those that start `within` a span."""
        return self.check_together([document], content or self.survey([document]), within, deep=deep)[0]

    def check_batch(self, sources: Sequence[Callable[[], Document]]) -> Iterator[batch.Report]:
        """A report for each source, in order. A source is called twice, perhaps in another process."""
        return batch.check_batch(self, sources)

    def check_together(
        self,
        documents: Sequence[Document],
        content: GeneralContent,
        within: Span | None = None,
        *,
        deep: bool = True,
    ) -> list[list[Finding]]:
        """As `check` for each document, but quicker for many short ones."""
        findings: list[list[Finding]] = [[] for _ in documents]
        for sheet, places in sheets(documents, self._words, within):
            for token, _, finding in self._mark(sheet, places, content, deep):
                if within is None or within.start <= finding.start < within.end:
                    findings[places[sheet.passage[token]].number].append(finding)
        return findings

    def census(self, document: Document) -> Counter[WordClass]:
        """The document's words, counted by class."""
        classes: Counter[WordClass] = Counter()
        for sheet, _ in sheets([document], self._words):
            for token in np.flatnonzero(sheet.kind >= Kind.NUMBER).tolist():
                verdict = sheet.words[token].verdict
                kind = verdict.word_class if verdict else WordClass.SYMBOLISM
                classes[
                    class_in_context(sheet, self._words, token) if kind == WordClass.UNCLASSIFIED else kind
                ] += 1
        return classes

    def suggest(self, word: str) -> tuple[Candidate, ...]:
        """What a word by itself may have been meant as, best first, whether or not it is wrong."""
        document = Document.plain(word)
        content = self.survey([document])
        for sheet, places in sheets([document], self._words):
            sheet.doubt[sheet.kind == Kind.WORD] = np.maximum(
                sheet.doubt[sheet.kind == Kind.WORD], Doubt.RARE
            )
            marker, weighing = self._marker(sheet, places, content), self._weigh(sheet, content, deep=False)
            ranked = sorted(
                zip(weighing.contest.settle(weighing.log_odds)[0].tolist(), weighing.readings, strict=True),
                reverse=True,
            )
            offers = {
                marker.replacement(reading): (round(probability, 4), source_names(reading.sources))
                for probability, reading in ranked[::-1]
                if reading.fault != Fault.UNKNOWN and marker.stored(*reading[:2]) == word
            }
            return tuple(
                sorted(
                    (Candidate(text, *rest) for text, rest in offers.items() if text != word),
                    key=lambda c: -c.probability,
                )
            )
        return ()

    def with_enchant(self, finding: Finding) -> Finding:
        """The finding with Enchant's suggestions too. They are slow to get, so ask for the finding in view."""
        if finding.level == "style" or not finding.text.isalpha():
            return finding
        offers = {
            fold(offer): match_case(finding.text, offer) for offer in self.dictionary.suggest(finding.text)
        }
        candidates = [
            replace(candidate, sources=tuple(dict.fromkeys((*candidate.sources, "enchant"))))
            if offers.pop(fold(candidate.text), None)
            else candidate
            for candidate in finding.candidates
        ]
        further = [Candidate(text, 0.0, ("enchant",)) for text in list(offers.values())[:_MOST_FROM_ENCHANT]]
        return replace(finding, candidates=(*candidates, *further))

    # The benchmarks put other weights and fewer correctors in the place of these two.
    def _weights(self) -> Weights:
        return shipped()

    def _correctors(self) -> Correctors:
        return Correctors.english(self.lessons)

    @functools.cached_property
    def _changes(self) -> Changes:
        return Changes(self._words, self._weights().typing, self._weights().scanning)

    @functools.cached_property
    def _second_opinion(self) -> "SecondOpinion | None":
        if not self.options.deep:
            return None
        from galley.engine.second_opinion import SecondOpinion

        try:
            return SecondOpinion(self.options.deep_model)
        except GalleyError as error:
            self.notices.append(f"Checked without deep reading: {error}")
            return None

    def _weigh(self, sheet: Sheet, content: GeneralContent, deep: bool) -> Weighing:
        proposer = self._proposer
        if proposer is None or proposer.content is not content or proposer.lessons is not self.lessons:
            proposer = self._proposer = Proposer(
                self._correctors(), self._words, self._changes, content, self.lessons
            )
        readings = gather(sheet, proposer, self._taught, triage(sheet, proposer, self._weights()))
        if not readings:
            nothing = np.zeros(0, np.intp)
            return Weighing([], Contest(sheet, nothing, nothing), np.zeros(0))
        evidence = Evidence(sheet, readings, self._words, self._changes, content)
        contest = Contest(sheet, evidence.first, evidence.end)
        log_odds = weigh(evidence, contest, self._weights())
        weighing = Weighing(readings, contest, log_odds)
        if deep and self._second_opinion:
            weighing = self._second_opinion.revise(sheet, weighing, proposer)
        return weighing._replace(log_odds=self._taught.adjust(sheet, weighing.readings, weighing.log_odds))

    def _marker(self, sheet: Sheet, places: list[Passage], content: GeneralContent) -> Marker:
        if self._taught.lessons is not self.lessons:
            self._taught = Taught(self.lessons)
        varieties = style.varieties(sheet, content, self.options.spelling)
        return Marker(sheet, places, self._words, content, self._taught, varieties)

    def _mark(self, sheet: Sheet, places: list[Passage], content: GeneralContent, deep: bool) -> list[Placed]:
        marker, spelling = self._marker(sheet, places, content), self.options.spelling
        found = list(marker.findings(self._weigh(sheet, content, deep), self.options.confidence))
        flagged, inconsistent = list(style.flagged(marker, spelling)), style.inconsistent(marker, spelling)
        return choose(sheet, found, flagged, inconsistent, self.options.confidence)
