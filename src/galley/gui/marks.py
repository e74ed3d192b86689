"""How a finding looks. Each level has its own shape of line as well as its own colour."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from galley.gui.theme import colours, tint
from galley.review.differences import shared_ends
from galley.text.changes import changed_runs
from galley.text.findings import Finding, Level

_LONGEST_ALIGNED = 500
SIGNS: dict[Level, str] = {"error": "●", "style": "◆", "query": "○"}
FLAG_NAMES = {
    "E": "known error",
    "N": "non-standard spelling",
    "B": "British spelling",
    "U": "unwanted word",
    "R": "rare word",
}


def percent(probability: float) -> str:
    """Rounding makes nothing certain, and nothing impossible."""
    if probability < 0.005:
        return "<1%"
    return f"{min(probability, 0.99) if probability < 1 else 1:.0%}"


def changed_letters(was: str, now: str) -> list[tuple[int, int, int, int]]:
    """The runs to stress in each. Two letters that change places are one run, and so is a long rewriting."""
    head, tail = shared_ends(was, now)
    old, new = was[head : len(was) - tail], now[head : len(now) - tail]
    if (len(old) == 2 and old == new[::-1]) or max(len(old), len(new)) > _LONGEST_ALIGNED:
        return [(head, head + len(old), head, head + len(new))]
    return changed_runs(was, now)


def paint_change(painter: QPainter, boxes: Iterable[QRectF]) -> None:
    """A faint ground under what has been corrected."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(tint(colours().added, 0.12))
    for box in boxes:
        painter.drawRoundedRect(box.adjusted(-1, 1, 1, 0.5), 3, 3)


def paint_finding(painter: QPainter, finding: Finding, boxes: Sequence[QRectF], current: bool) -> None:
    colour = colours().of(finding.level)
    for box in boxes:
        box = box.adjusted(-1, 1, 1 if box.width() else 5, 0.5)
        painter.setPen(QPen(QColor(colour), 1.5) if current else Qt.PenStyle.NoPen)
        opacity = {"error": 0.16, "style": 0.1, "query": 0}[finding.level]
        painter.setBrush(tint(colour, max(opacity, 0.16) if current else opacity))
        painter.drawRoundedRect(box.adjusted(-1, 0, 1, 1) if current else box, 3, 3)
        if not current:
            _underline(painter, finding.level, box)
    if finding.flag and boxes:
        font = QFont()
        font.setPixelSize(max(8, round(0.56 * boxes[0].height())))
        font.setBold(True)
        painter.setFont(font)
        painter.setPen(QColor(colour))
        painter.drawText(boxes[0].topLeft() + QPointF(-1, -0.5), f"<{finding.flag}>")


def _underline(painter: QPainter, level: Level, box: QRectF) -> None:
    pen, y = QPen(QColor(colours().of(level)), 1.2), round(box.bottom()) - 0.5
    if level == "error":
        painter.setPen(pen)
        steps = range(int(box.width() / 2.5) + 1)
        painter.drawPolyline([QPointF(box.left() + 2.5 * step, y + step % 2 * 2 - 1) for step in steps])
        return
    pen.setWidthF(1)
    pen.setStyle(Qt.PenStyle.DotLine if level == "query" else Qt.PenStyle.SolidLine)
    painter.setPen(pen)
    painter.drawLine(QPointF(box.left() + 1, y), QPointF(box.right() - 1, y))
