"""The engine as the window uses it: it keeps snapshots of the open texts, and answers for pieces of them."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from galley.options import Options
from galley.store.database import Store
from galley.store.lessons import Lessons
from galley.text.document import Document, Span
from galley.text.findings import Finding
from galley.text.folding import fold

if TYPE_CHECKING:
    from galley.engine import Proofreader
    from galley.store.content import GeneralContent


class Inspection(NamedTuple):
    word: str
    word_class: str
    analysis: str
    readout: str
    letters: str
    probabilities: list[float]  # of each of the letters, and then of the word's end
    threshold: float  # the Markov model doubts a letter below this


class Deepening(NamedTuple):
    before: list[Finding]
    after: list[Finding]
    notices: list[str]  # why deep reading cannot run, if it cannot


class Desk:
    _proofreader: "Proofreader"
    _content: "GeneralContent"

    def __init__(self) -> None:
        self._documents: dict[int, Document] = {}
        self._store: Store | None = None

    def warm_up(self) -> None:
        """Import the engine and map its data, while the window is still starting."""
        from galley.engine import Proofreader

        Proofreader().check(Document.plain("a thin boundry layer"))

    def configure(self, options: Options, collection: str) -> list[str]:
        """Start the engine. Returns what the user should know."""
        from galley.engine import Proofreader

        self.close()
        self._store = Store.open(collection, read_only=True)
        self._proofreader = Proofreader(options, self._store.lessons())
        return list(self._proofreader.dictionary.notices)

    def close(self) -> None:
        if self._store:
            self._store.close()
            self._store = None

    def update(self, documents: Mapping[int, Document], lessons: Lessons | None) -> None:
        """Take newer texts and newer lessons. These are read from the store, unless it lives in memory."""
        self._documents.update(documents)
        if lessons is not None:
            self._proofreader.lessons = lessons
        elif self._store and self._store.changed():
            self._proofreader.lessons = self._store.lessons()

    def survey(self, keys: Sequence[int]) -> None:
        """These are now the batch."""
        self._documents = {key: self._documents[key] for key in keys}
        self._content = self._proofreader.survey(list(self._documents.values()))

    def glance(self, key: int, span: Span) -> None:
        """Survey one stretch alone, so that the first marks need not wait for a long batch."""
        document = self._documents[key]
        part = Document(document.text[span.start : span.end], document.prose[span.start : span.end])
        self._content = self._proofreader.survey([part])

    def check(self, key: int, span: Span) -> list[Finding]:
        return self._proofreader.check(self._documents[key], self._content, span, deep=False)

    def deepen(self, key: int, span: Span) -> Deepening:
        """The findings in the span, before deep reading and after."""
        after = self._proofreader.check(self._documents[key], self._content, span, deep=True)
        return Deepening(self.check(key, span), after, self._proofreader.notices)

    def with_enchant(self, finding: Finding) -> Finding:
        return self._proofreader.with_enchant(finding)

    def inspect(self, word: str) -> Inspection:
        from galley.correctors.markov import MarkovModel
        from galley.hyphenation import Hyphenator

        verdict, model, letters = self._proofreader.dictionary.verify(word), MarkovModel.english(), fold(word)
        return Inspection(
            word,
            str(verdict.word_class.value),
            " + ".join(verdict.parts),
            Hyphenator().readout(word),
            letters,
            model.probabilities(letters),
            model.threshold,
        )
