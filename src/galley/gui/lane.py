"""A line to one engine process: jobs go down it one at a time, and results come back to the UI thread."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from galley.errors import GalleyError
from galley.review.desk import Desk
from galley.review.draft import Draft
from galley.review.proof import Proof
from galley.review.remote import Remote
from galley.review.teaching import Teacher

_T = TypeVar("_T")


class Lane(QObject):
    idle = Signal()
    failed = Signal(str)
    _finished = Signal(object)

    def __init__(self, remote: Remote, parent: QObject) -> None:
        super().__init__(parent)
        self.remote = remote
        self.busy = False
        self.surveyed: object = None  # which survey of the batch the desk holds
        self.seconds = 0.0  # how long the last job took
        self._sent: dict[Proof, Draft] = {}
        self._stopped = False
        self._thread = ThreadPoolExecutor(1, "galley-lane")
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def run(self, job: Callable[[], _T], then: Callable[[_T], object]) -> None:
        self.busy = True
        self._thread.submit(self._work, job, then)

    def updating(self, proofs: Sequence[Proof], teacher: Teacher) -> Callable[[], None]:
        """The first part of a job: it brings the desk's texts and lessons up to this moment."""
        drafts = {proof: proof.review.draft for proof in proofs}
        newer = {id(proof): draft for proof, draft in drafts.items() if self._sent.get(proof) is not draft}
        self._sent.update(drafts)

        def update() -> None:
            teacher.wait()
            lessons = None if teacher.store.lasting else teacher.store.lessons()
            self.remote.call(Desk.update, {key: draft.document for key, draft in newer.items()}, lessons)

        return update

    def keep_only(self, proofs: Sequence[Proof]) -> None:
        self._sent = {proof: self._sent[proof] for proof in proofs if proof in self._sent}

    def stop(self) -> None:
        self._stopped = True
        self.remote.stop()
        self._thread.shutdown(cancel_futures=True)

    def _work(self, job: Callable[[], Any], then: Callable[[Any], object]) -> None:
        began = time.monotonic()
        try:
            outcome = then, job()
        except GalleyError as error:
            outcome = self.failed.emit, str(error)
        self.seconds = time.monotonic() - began
        self._finished.emit(outcome)

    def _deliver(self, outcome: tuple[Callable[[Any], object], Any]) -> None:
        if not self._stopped:
            self.busy = False
            then, result = outcome
            then(result)
            self.idle.emit()
