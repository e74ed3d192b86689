"""Check many files as one batch: one pass for the general content, then one for the findings."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from galley.engine.survey import SHEET_LENGTH
from galley.errors import GalleyError
from galley.store.content import GeneralContent
from galley.text.document import Document
from galley.text.findings import Finding

if TYPE_CHECKING:
    from galley.engine.proofreader import Proofreader

Source = Callable[[], Document]


class Report(NamedTuple):
    document: Document | None  # None if the source could not be read
    findings: list[Finding]
    error: str | None = None


def _read(source: Source) -> Report:
    try:
        return Report(source(), [])
    except GalleyError as error:
        return Report(None, [], str(error))


def check_batch(proofreader: "Proofreader", sources: Sequence[Source]) -> Iterator[Report]:
    lengths: list[int] = []

    def documents() -> Iterator[Document]:
        for source in sources:
            document = _read(source).document
            lengths.append(len(document.text) if document else 0)
            yield from [document] if document else []

    content = proofreader.survey(documents())
    for share in _shares(sources, lengths):
        yield from _check(proofreader, content, share)


def _shares(sources: Sequence[Source], lengths: Iterable[int]) -> Iterator[Sequence[Source]]:
    start = total = 0
    for end, length in enumerate(lengths, 1):
        total += length + 10
        if total > 0.9 * SHEET_LENGTH or end == len(sources):
            yield sources[start:end]
            start, total = end, 0


def _check(proofreader: "Proofreader", content: GeneralContent, sources: Sequence[Source]) -> list[Report]:
    reports = [_read(source) for source in sources]
    found = iter(
        proofreader.check_together([report.document for report in reports if report.document], content)
    )
    return [report._replace(findings=next(found)) if report.document else report for report in reports]
