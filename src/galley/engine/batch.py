"""Check many documents as one batch: one pass for the general content, then one for the findings.

Only a few shares are in hand at a time. A finding does not depend on which share its passage falls in.
"""

import contextlib
import itertools
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from galley.engine.sheets import SHARE_LENGTH, Share, shares
from galley.engine.survey import general_content
from galley.errors import GalleyError
from galley.store.content import GeneralContent, Tally
from galley.text.document import Document
from galley.text.findings import Finding

if TYPE_CHECKING:
    from galley.engine.proofreader import Proofreader

Source = Callable[[], Document]

_WORTH_FORKING, _WORTH_SPAWNING = 2, 12  # shares


class Report(NamedTuple):
    document: Document | None  # None if the source could not be read
    findings: list[Finding]
    error: str | None = None


class _Hand:
    """The work on one share. By itself it stands in for `Workers`."""

    def __init__(self, proofreader: "Proofreader") -> None:
        self._proofreader = proofreader

    def tally(self, share: Share) -> Tally:
        return self._proofreader.tally_share(share)

    def take(self, content: GeneralContent) -> None:
        self._content = content

    def check(self, share: Share) -> tuple[int, list[tuple[int, Finding]]]:
        return share[-1].number, self._proofreader.check_share(share, self._content)

    def tell_all(self, method: str, item: object) -> None:
        getattr(self, method)(item)

    def map(self, method: str, items: Iterable[object]) -> Iterator[Any]:
        return map(getattr(self, method), items)


def check_batch(proofreader: "Proofreader", sources: Sequence[Source], processes: int) -> Iterator[Report]:
    unfinished: deque[Report] = deque()
    length = 0

    def documents(keep: bool) -> Iterator[Document]:
        nonlocal length
        for source in sources:
            try:
                report = Report(source(), [])
            except GalleyError as error:
                report = Report(None, [], str(error))
            if keep:
                unfinished.append(report)
            elif report.document:
                length += len(report.document.text)
            yield report.document or Document.plain("")

    first_pass = shares(documents(keep=False))
    opening = list(itertools.islice(first_pass, max(_WORTH_SPAWNING, processes)))
    with _hands(proofreader, len(opening), processes) as hands:
        hands.tell_all("take", general_content(hands.map("tally", itertools.chain(opening, first_pass))))
        sizes = () if isinstance(hands, _Hand) else _dwindling(length, processes)
        reported = 0
        for last, findings in hands.map("check", shares(documents(keep=True), sizes=sizes)):
            for number, finding in findings:
                unfinished[number - reported].findings.append(finding)
            while reported < last:
                yield unfinished.popleft()
                reported += 1
    yield from unfinished


def _dwindling(length: int, processes: int) -> Iterator[int]:
    """Long shares are cheaper for each word; short ones at the end leave no core waiting long for another."""
    while True:
        size = min(max(length // (2 * processes), SHARE_LENGTH // 16), 2 * SHARE_LENGTH)
        length -= size
        yield size


def _hands(proofreader: "Proofreader", size: int, processes: int) -> contextlib.AbstractContextManager[Any]:
    hand = _Hand(proofreader)
    # The language model uses all the cores by itself, and is too large to be held twice.
    if processes > 1 and size >= _WORTH_FORKING and not proofreader.options.deep:
        from galley.engine.workers import Workers, can_fork

        if can_fork():
            proofreader.check(Document.plain("Loadd the data."))
        if can_fork() or size >= _WORTH_SPAWNING:
            with contextlib.suppress(OSError):  # no more processes are to be had
                return Workers(hand, min(processes, 2 * size))
    return contextlib.nullcontext(hand)
