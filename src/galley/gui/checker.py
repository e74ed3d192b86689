"""Checking in the background, on snapshots, in pieces nearest the view first.

A second look at a piece is dropped if anything was decided or typed while it was on its way. A first look is
worth too much for that, and so is deep reading, which has a process of its own: their results are moved along
by the edits made in the meantime.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from galley.gui.lane import Lane
from galley.review import schedule
from galley.review.batch import Batch, Outcome
from galley.review.desk import Deepening, Desk
from galley.review.errand import Errand
from galley.review.remote import Remote
from galley.review.schedule import Attention, Piece
from galley.settings import Settings
from galley.text.document import Span
from galley.text.findings import Finding

_NEAR = 1500  # characters in a piece near the view, and in a piece for deep reading
_SMALLEST, _LARGEST = 3000, 60_000  # and in one further off, which is sized to take about this long:
_PIECE_SECONDS = 0.25
_LONG_BATCH = 150_000  # characters; the view of a longer batch is checked before the batch is surveyed
_GLANCE = 20_000
_GLANCED = "a glance"
_FIRST = 400  # characters in a piece just after a glance, when the engine is cold and no mark is shown yet
_DRIFT = 0.02  # the batch is surveyed again when this share of it has changed


class Checker(QObject):
    checked = Signal(object, object, object)  # the proof, the span, its findings
    deepened = Signal(object, object, object)  # the proof, findings before, findings after
    inspected = Signal(object)
    extended = Signal(object, object)  # a finding, and the same with Enchant's suggestions
    notice = Signal(str)
    progressed = Signal()

    def __init__(self, batch: Batch, attention: Callable[[], Attention | None], parent: QObject) -> None:
        super().__init__(parent)
        self.paused = False  # only what is in view is checked
        self._batch, self._attention = batch, attention
        self._quick: Lane | None = None
        self._deep: Lane | None = None
        self._survey, self._drift, self._length = 0, 0, 0
        self._size = _SMALLEST
        self._word: str | None = None
        self._finding: Finding | None = None
        self._errands: dict[Lane, Errand] = {}
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._feed)

    @property
    def running(self) -> bool:
        return self._quick is not None

    @property
    def reading_deeply(self) -> bool:
        return self._deep is not None

    @property
    def settled(self) -> bool:
        """Whether there is nothing left to do."""
        return not self._soon.isActive() and not any(lane.busy for lane in (self._quick, self._deep) if lane)

    def start(self, settings: Settings, remote: Remote | None = None) -> None:
        """Start the engine afresh: in a new process, unless one is waiting."""
        self.stop()
        self.paused = False
        self._quick = self._lane(replace(settings, options=replace(settings.options, deep=False)), remote)
        self._quick.failed.connect(self._quick_failed)
        if settings.options.deep:
            self._deep = self._lane(settings)
            self._deep.failed.connect(lambda cause: self._stop_deep([f"Deep reading is off: {cause}."]))

    def stop(self) -> None:
        for lane in filter(None, (self._quick, self._deep)):
            lane.stop()
            lane.deleteLater()
        self._quick = self._deep = None
        self._errands.clear()

    def wake(self) -> None:
        self._soon.start()

    def regroup(self) -> None:
        """The batch has other files, or has been much edited."""
        self._survey += 1
        self._drift, self._length = 0, sum(len(proof.text) for proof in self._batch.proofs)
        self.wake()

    def follow(self, outcomes: Sequence[Outcome]) -> None:
        for errand in self._errands.values():
            errand.meanwhile += outcomes
        self._drift += sum(end - start + len(text) for each in outcomes for start, end, text in each.edits)
        if self._drift > _DRIFT * self._length:
            self.regroup()
        self.wake()

    def inspect(self, word: str) -> None:
        self._word = word
        self.wake()

    def extend(self, finding: Finding | None) -> None:
        """Ask Enchant, which is slow, for more candidates for the finding in view."""
        self._finding = finding
        self.wake()

    def _lane(self, settings: Settings, remote: Remote | None = None) -> Lane:
        lane = Lane(remote or Remote(), self)
        lane.idle.connect(self._feed)
        lane.run(lambda: lane.remote.call(Desk.configure, settings.options, settings.collection), self._tell)
        return lane

    def _tell(self, notices: list[str]) -> None:
        for notice in notices:
            self.notice.emit(notice)

    def _quick_failed(self, cause: str) -> None:
        self.stop()
        self.notice.emit(f"Checking has stopped: {cause}. Your work is saved. Choose Review ▸ Check Again.")

    def _stop_deep(self, notices: list[str]) -> None:
        if self._deep:
            self._deep.stop()
            self._errands.pop(self._deep, None)
            self._deep = None
        self._tell(notices)
        self.progressed.emit()

    def _feed(self) -> None:
        if attention := self._attention():
            if self._quick and not self._quick.busy:
                self._feed_quick(self._quick, attention)
            if self._deep and not self._deep.busy and not self.paused:
                self._feed_deep(self._deep, attention)
        self.progressed.emit()

    def _feed_quick(self, lane: Lane, attention: Attention) -> None:
        piece = schedule.awaited(attention, _FIRST if lane.surveyed == _GLANCED else _NEAR)
        long = self._length > _LONG_BATCH
        if piece and long and lane.surveyed is None:
            self._glance(lane, attention)
        elif lane.surveyed != self._survey and not (long and (piece or self._word)):
            self._take_survey(lane)
        elif piece:
            self._check(lane, piece)
        elif word := self._word:
            self._word = None
            lane.run(lambda: lane.remote.call(Desk.inspect, word), self.inspected.emit)
        elif piece := schedule.nearby(attention, _NEAR):
            self._check(lane, piece)
        elif finding := self._finding:
            self._finding = None
            lane.run(
                lambda: lane.remote.call(Desk.with_enchant, finding),
                lambda longer: self.extended.emit(finding, longer),
            )
        elif not self.paused:
            proofs, size = self._batch.proofs, self._size
            piece = schedule.nearest(proofs, attention, size, lambda proof: proof.unchecked)
            if piece := piece or schedule.nearest(proofs, attention, size, lambda proof: proof.stale):
                self._check(lane, piece)

    def _glance(self, lane: Lane, attention: Attention) -> None:
        update = lane.updating([attention.proof], self._batch.teacher)
        span = Span(max(0, attention.position - _GLANCE), attention.position + _GLANCE)
        lane.surveyed = _GLANCED

        def glance() -> None:
            update()
            lane.remote.call(Desk.glance, id(attention.proof), span)

        lane.run(glance, lambda _: None)

    def _take_survey(self, lane: Lane) -> None:
        proofs = list(self._batch.proofs)
        lane.keep_only(proofs)
        update = lane.updating(proofs, self._batch.teacher)
        lane.surveyed = self._survey

        def survey() -> None:
            update()
            lane.remote.call(Desk.survey, [id(proof) for proof in proofs])

        if lane is self._quick:
            self._batch.outdate()
        lane.run(survey, lambda _: None)

    def _check(self, lane: Lane, piece: Piece) -> None:
        update, revision = lane.updating([piece.proof], self._batch.teacher), self._batch.revision
        proof, first_look = piece.proof, piece.proof.unchecked.within(piece.span)
        self._errands[lane] = Errand(piece)

        def check() -> list[Finding]:
            update()
            return lane.remote.call(Desk.check, id(proof), piece.span)

        def take(findings: list[Finding]) -> None:
            errand, length = self._errands.pop(lane), piece.span.end - piece.span.start
            if length >= self._size:
                fitting = length * _PIECE_SECONDS / max(lane.seconds, 0.001)
                self._size = int(min(max(fitting, _SMALLEST), 2 * self._size, _LARGEST))
            if proof not in self._batch.proofs:
                return
            if revision == self._batch.revision:
                self.checked.emit(proof, piece.span, findings)
            elif first_look:
                self.checked.emit(proof, errand.span(), list(errand.undisturbed(findings)))
                proof.stale.add(errand.span())

        lane.run(check, take)

    def _feed_deep(self, lane: Lane, attention: Attention) -> None:
        piece = schedule.nearest(self._batch.proofs, attention, _NEAR, lambda proof: proof.shallow)
        if piece is None:
            return
        if lane.surveyed != self._survey:
            self._take_survey(lane)
            return
        proof, span = piece
        update = lane.updating([proof], self._batch.teacher)
        proof.shallow.remove(span)
        self._errands[lane] = Errand(piece)

        def deepen() -> Deepening:
            update()
            return lane.remote.call(Desk.deepen, id(proof), span)

        def take(result: Deepening) -> None:
            errand = self._errands.pop(lane)
            if result.notices:
                self._stop_deep(result.notices)
            elif proof in self._batch.proofs:
                self.deepened.emit(proof, errand.undisturbed(result.before), errand.undisturbed(result.after))

        lane.run(deepen, take)
