"""Make the README's picture, docs/screenshot.png: the window on the samples. It needs no display."""

import os
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtWidgets import QApplication

from galley.cli.window import open_window
from galley.gui.opener import SAMPLES
from galley.gui.window import Window

PICTURE = Path(__file__).resolve().parents[1] / "docs" / "screenshot.png"
_DECIDED = 3
_QUIET_SECONDS = 0.5  # the lists and the inspector follow a little after the engine


def _settle(window: Window) -> None:
    quiet_since = time.monotonic()
    while time.monotonic() - quiet_since < _QUIET_SECONDS:
        QApplication.processEvents()
        time.sleep(0.01)
        if window.tasks.running or not window.session.checker.settled:
            quiet_since = time.monotonic()
    if window.banner.messages:
        sys.exit("\n".join(window.banner.messages))


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(GALLEY_HOME=home, QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="2")
        window = open_window([SAMPLES])
        try:
            window.resize(1280, 720)
            _settle(window)
            for _ in range(_DECIDED):
                finding = window.session.current
                window.commands["accept" if finding and finding.level == "error" else "next"].trigger()
                _settle(window)
            if not window.grab().save(str(PICTURE), quality=0):
                sys.exit(f"{PICTURE} cannot be written")
        finally:
            window.close()


if __name__ == "__main__":
    main()
