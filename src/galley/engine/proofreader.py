"""The engine's front: documents in, findings out."""

import functools
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from galley.dictionary import Dictionary, WordClass
from galley.engine import batch, style, suggestions
from galley.engine.choosing import choose
from galley.engine.marking import Marker
from galley.engine.proposals import Correctors, Proposer, Reach
from galley.engine.sheets import Share, set_sheet, shares, sheets
from galley.engine.survey import survey, tally
from galley.engine.taught import Taught
from galley.engine.weighing import Weighing, gather, triage, weigh
from galley.errors import GalleyError
from galley.options import Options
from galley.ranking.change import Changes
from galley.ranking.features import Evidence, class_in_context
from galley.ranking.network import Contest
from galley.ranking.sheet import Sheet
from galley.ranking.weights import Weights, shipped
from galley.ranking.words import Doubt, Kind, Words
from galley.store.content import GeneralContent, Tally
from galley.store.lessons import Lessons
from galley.text.document import Document, Span
from galley.text.findings import Candidate, Finding

if TYPE_CHECKING:
    from galley.engine.second_opinion import SecondOpinion


class Proofreader:
    """Checks documents. It reads no file but the word lists, and changes nothing.

    >>> Proofreader().check(Document.plain("A thin boundry layer."))[0].candidates[0].text
    'boundary'
    """

    def __init__(self, options: Options | None = None, lessons: Lessons | None = None) -> None:
        self.options, self.lessons = options or Options(), lessons or Lessons()
        self.dictionary = Dictionary(self.options.word_lists, self.options.name_lists, self.options.enchant)
        self.notices: list[str] = []
        self._words = Words(self.dictionary)
        self._proposer: Proposer | None = None
        self._last_taught: Taught | None = None
        self._second_opinion = self._open_model() if self.options.deep else None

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
        content = content or self.survey([document])
        low, high = within or (0, len(document.text))
        return [
            finding
            for share in shares([document], within)
            for _, finding in self.check_share(share, content, deep)
            if low <= finding.start < high
        ]

    def check_batch(
        self, sources: Sequence[Callable[[], Document]], processes: int = 1
    ) -> Iterator[batch.Report]:
        """A report for each source, in order. A source is called twice, so that few are in memory at once."""
        return batch.check_batch(self, sources, processes)

    def tally_share(self, share: Share) -> Tally:
        return tally(set_sheet(share, self._words))

    def check_share(
        self, share: Share, content: GeneralContent, deep: bool = True
    ) -> list[tuple[int, Finding]]:
        """The findings in order, each with the number of its document."""
        sheet, spelling = set_sheet(share, self._words), self.options.spelling
        marker = self._marker(sheet, share, content)
        found = list(marker.findings(self._weigh(sheet, content, deep), self.options.confidence))
        flagged, inconsistent = list(style.flagged(marker, spelling)), style.inconsistent(marker, spelling)
        chosen = choose(sheet, found, flagged, inconsistent, self.options.confidence)
        return [(share[sheet.passage[token]].number, finding) for token, _, finding in chosen]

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
        for sheet, share in sheets([document], self._words):
            sheet.doubt[(sheet.kind == Kind.WORD) & (sheet.doubt == Doubt.NONE)] = Doubt.RARE
            weighing = self._weigh(sheet, content, deep=False, least_reach=Reach.WIDE)
            return suggestions.for_word(word, self._marker(sheet, share, content), weighing)
        return ()

    def with_enchant(self, finding: Finding) -> Finding:
        """The finding with Enchant's suggestions too. They are slow to get: ask for the finding in view."""
        return suggestions.with_enchant(finding, self.dictionary)

    def __reduce__(self) -> tuple[type, tuple[Options, Lessons]]:
        return type(self), (self.options, self.lessons)

    # The benchmarks put other weights and fewer correctors in the place of these two.
    def _weights(self) -> Weights:
        return shipped()

    def _correctors(self) -> Correctors:
        return Correctors.english(self.lessons)

    @functools.cached_property
    def _changes(self) -> Changes:
        return Changes(self._words, self._weights().typing, self._weights().scanning)

    @property
    def _taught(self) -> Taught:
        if self._last_taught is None or self._last_taught.lessons is not self.lessons:
            self._last_taught = Taught(self.lessons, self.dictionary.user_words)
        return self._last_taught

    def _open_model(self) -> "SecondOpinion | None":
        from galley.engine.second_opinion import SecondOpinion

        try:
            return SecondOpinion(self.options.deep_model)
        except GalleyError as error:
            self.notices.append(f"Checked without deep reading: {error}")
            return None

    def _weigh(self, sheet: Sheet, content: GeneralContent, deep: bool, least_reach: int = 0) -> Weighing:
        proposer = self._proposer
        if proposer is None or proposer.content is not content or proposer.lessons is not self.lessons:
            proposer = self._proposer = Proposer(
                self._correctors(), self._words, self._changes, content, self.lessons
            )
        reach = np.maximum(triage(sheet, proposer, self._weights()), least_reach * (sheet.doubt > 0))
        readings = gather(sheet, proposer, self._taught, reach)
        nothing = np.zeros(0, np.intp)
        weighing = Weighing([], Contest(sheet, nothing, nothing), np.zeros(0))
        if readings:
            evidence = Evidence(sheet, readings, self._words, self._changes, content)
            contest = Contest(sheet, evidence.first, evidence.end)
            weighing = Weighing(readings, contest, weigh(evidence, contest, self._weights()))
        if deep and self._second_opinion:
            weighing = self._second_opinion.revise(sheet, weighing, proposer)
        log_odds = self._taught.adjust(sheet, weighing.readings, weighing.log_odds, self._changes)
        return weighing._replace(log_odds=log_odds)

    def _marker(self, sheet: Sheet, share: Share, content: GeneralContent) -> Marker:
        varieties = style.varieties(sheet, content, self.options.spelling)
        return Marker(sheet, share, self._words, content, self._taught, varieties)
