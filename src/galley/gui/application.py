"""Starting Qt and the window."""

import signal
import sys
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QMessageLogContext, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from galley.gui.window import Window


def _start(give_up: Callable[[str, bool], None]) -> QApplication:
    """`give_up` is told why Qt cannot start, and whether it is for want of a system library."""
    complaints: list[str] = []

    def listen(kind: QtMsgType, _: QMessageLogContext, message: str) -> None:
        complaints.append(message)
        if kind == QtMsgType.QtFatalMsg:
            unreachable = [
                each for each in complaints if "connect to display" in each or "wl_display" in each
            ]
            give_up((unreachable or complaints)[0].splitlines()[0].strip(" ."), not unreachable)

    qInstallMessageHandler(listen)
    application = QApplication(sys.argv[:1])
    qInstallMessageHandler(None)
    return application


def run(paths: Sequence[Path], encoding: str | None, give_up: Callable[[str, bool], None]) -> int:
    application = _start(give_up)
    application.setApplicationName("Galley")
    application.setDesktopFileName("galley")
    window = Window()

    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        traceback.print_exception(kind, error, trace)
        window.banner.say(f"A fault in Galley ({kind.__name__}: {error}). The review is saved as it goes.")

    sys.excepthook = report
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda *_: QTimer.singleShot(0, application.closeAllWindows))
    pulse = QTimer(interval=250)  # Python sees a signal only when it runs
    pulse.timeout.connect(lambda: None)
    pulse.start()
    window.opener.open(paths, encoding)
    window.show()
    return application.exec()
