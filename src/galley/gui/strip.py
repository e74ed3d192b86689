"""The strip by the scroll bar, which shows where the findings are. A click goes to the nearest."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from galley.gui.session import Session
from galley.gui.theme import colours
from galley.review.findings import LEVEL, LEVELS, START

WIDTH = 14
_INSET = 6
_MARK_WIDTHS = {"error": 10, "style": 7, "query": 4}


class Strip(QWidget):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session = session
        self.setAccessibleName("Map of the findings")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        session.findings_changed.connect(self.update)
        session.current_changed.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        proof, current, table = self._session.proof, self._session.current, colours()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(table.paper))
            if proof is None:
                return
            scale = (self.height() - 2 * _INSET) / max(len(proof.text), 1)
            starts, levels = proof.findings.table[START], proof.findings.table[LEVEL]
            for level in reversed(LEVELS):
                colour, width = QColor(table.of(level)), _MARK_WIDTHS[level]
                rows = np.bincount((starts[levels == LEVELS.index(level)] * scale / 3).astype(int))
                for row in rows.nonzero()[0].tolist():
                    painter.fillRect(WIDTH - 2 - width, _INSET + 3 * row, width, 2, colour)
            if current:
                painter.setPen(QColor(table.ink))
                painter.drawRect(QRectF(0, _INSET + int(current.start * scale / 3) * 3 - 2, WIDTH - 1, 5))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        proof = self._session.proof
        if proof and len(proof.findings):
            position = (event.position().y() - _INSET) / (self.height() - 2 * _INSET) * len(proof.text)
            finding = proof.findings[int(np.abs(proof.findings.table[START] - position).argmin())]
            self._session.go(proof, finding.start, finding)
