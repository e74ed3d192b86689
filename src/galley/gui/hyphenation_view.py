"""The text with its conditional hyphens, beside a justified preview; and the place to override a readout.

Both panes are filled from generators, a few milliseconds at a time, so that a long document never holds
the window up. Nothing is done while the view is hidden.
"""

import re
import time
from collections.abc import Callable, Iterator

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QFont, QFontDatabase, QHideEvent, QShowEvent, QTextCursor
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QSpinBox,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from galley.errors import GalleyError
from galley.hyphenation import Hyphenator
from galley.hyphenation.setting import justify_in_steps
from galley.text.document import Document

MARK = "·"

_SLICE_SECONDS = 0.005
_SLICE_CHARACTERS = 4000
_SLICE_ERASED = 50_000
_LONGEST_BLOCK = 3000  # Qt lays a whole block out at once, so a longer line is shown in parts
_WORD = re.compile(rf"[^\W\d_]+(?:{MARK}[^\W\d_]+)*")


def _marked_in_steps(document: Document, hyphenator: Hyphenator) -> Iterator[str]:
    text, done = document.text, 0
    for start, end, division in hyphenator.chunks(document):
        for offset in division:
            yield text[done : start + offset] + MARK
            done = start + offset
        yield text[done:end]
        done = end
    yield text[done:]


def _in_short_blocks(steps: Iterator[str]) -> Iterator[str]:
    """The same text in small steps, with a line end put into any line that runs on too long."""
    length = 0
    for step in steps:
        for start in range(0, len(step) or 1, _LONGEST_BLOCK):
            part = step[start : start + _LONGEST_BLOCK]
            if length > _LONGEST_BLOCK and (part.startswith(" ") or length > 2 * _LONGEST_BLOCK):
                part = "\n" + part.removeprefix(" ")
            line_end = max(part.rfind("\n"), part.rfind("\r"))
            length = length + len(part) if line_end < 0 else len(part) - line_end
            yield part


class _Pane(QPlainTextEdit):
    """A read-only text that is written a slice at a time."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setReadOnly(True)
        self.setUndoRedoEnabled(False)
        self.setTabChangesFocus(True)
        self.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByMouse | Qt.TextInteractionFlag.TextSelectableByKeyboard
        )
        self.document().setDocumentMargin(12)
        self.steps: Iterator[str] | None = None
        self._old = False
        self._place = 0

    def refill(self, steps: Iterator[str], keep_place: bool) -> None:
        self._place = max(self._place, self.firstVisibleBlock().blockNumber()) if keep_place else 0
        self.steps, self._old = _in_short_blocks(steps), True

    def _erase(self) -> None:
        """Take a slice off the end of the old text: to clear a long one at a stroke takes too long."""
        cursor = QTextCursor(self.document())
        cursor.setPosition(max(self.document().characterCount() - _SLICE_ERASED, 0))
        self._old = cursor.position() > 0
        cursor.movePosition(QTextCursor.MoveOperation.End, QTextCursor.MoveMode.KeepAnchor)
        with QSignalBlocker(self):
            cursor.removeSelectedText()

    def advance(self) -> None:
        if self._old:
            self._erase()
        if self._old or self.steps is None:
            return
        parts, size, deadline = [], 0, time.perf_counter() + _SLICE_SECONDS
        for part in self.steps:
            parts.append(part)
            size += len(part)
            if size > _SLICE_CHARACTERS or time.perf_counter() > deadline:
                break
        else:
            self.steps = None
        was_empty, end = self.document().isEmpty(), QTextCursor(self.document())
        end.movePosition(QTextCursor.MoveOperation.End)
        with QSignalBlocker(self):  # only the user's moves of the caret pick a word
            end.insertText("".join(parts))
            if was_empty:  # or the caret would ride along at the end
                self.moveCursor(QTextCursor.MoveOperation.Start)
        if self._place and (self.steps is None or self.blockCount() > self._place + 100):
            block = self.document().findBlockByNumber(min(self._place, self.blockCount() - 1))
            self.verticalScrollBar().setValue(block.firstLineNumber())
            self._place = 0


class HyphenationView(QWidget):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setAccessibleName("Hyphenation")
        self._document = Document.plain("")
        self._hyphenator: Hyphenator | None = None
        self._stale = False
        self._work = QTimer(self, interval=0)
        self._work.timeout.connect(self._advance)

        self.marked = _Pane("Text with conditional hyphens")
        self.justified = _Pane("Justified preview")
        self.justified.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        fixed.setStyleHint(QFont.StyleHint.Monospace)
        fixed.setPointSizeF(self.font().pointSizeF())
        self.justified.setFont(fixed)
        self.least_before = _spin_box("Least letters before a break", 1, 9, 2)
        self.least_after = _spin_box("Least letters after a break", 1, 9, 3)
        self.columns = _spin_box("Width in columns", 10, 200, 48)
        self.readout = QLineEdit()
        self.readout.setAccessibleName("Readout of the word")
        self.readout.setPlaceholderText("Click a word, or type one: com-put-ing")
        self.set_button = QPushButton("Override")
        self.reset_button = QPushButton("Reset")
        self.reset_button.setToolTip("Go back to the dictionary's readout of this word")
        self.message = QLabel()
        self.message.setTextFormat(Qt.TextFormat.PlainText)
        self.message.setWordWrap(True)
        self._lay_out()
        self._connect()
        self._enable_buttons()

    def _lay_out(self) -> None:
        panes = QSplitter()
        panes.setHandleWidth(16)
        panes.setChildrenCollapsible(False)
        least = (
            _label("Letters before", self.least_before),
            self.least_before,
            _label("after", self.least_after),
            self.least_after,
        )
        panes.addWidget(_titled("Conditional hyphens", self.marked, *least))
        panes.addWidget(_titled("Justified", self.justified, _label("Width", self.columns), self.columns))
        panes.setSizes([1000, 1000])
        editing = QHBoxLayout()
        editing.addWidget(_label("Readout", self.readout))
        editing.addWidget(self.readout, 2)
        editing.addWidget(self.set_button)
        editing.addWidget(self.reset_button)
        editing.addWidget(self.message, 3)
        whole = QVBoxLayout(self)
        whole.addWidget(panes, 1)
        whole.addLayout(editing)

    def _connect(self) -> None:
        self.least_before.valueChanged.connect(self._renew)
        self.least_after.valueChanged.connect(self._renew)
        self.columns.valueChanged.connect(self._justify_again)
        self.marked.cursorPositionChanged.connect(self._pick_word)
        self.readout.textChanged.connect(self._enable_buttons)
        self.readout.returnPressed.connect(self.set_button.click)
        self.set_button.clicked.connect(self._override)
        self.reset_button.clicked.connect(self._forget)

    def show_document(self, document: Document) -> None:
        """Show this text, at once if the view is visible, or else when it becomes so."""
        if document != self._document:
            self._document, self._stale = document, True
            if self.isVisible():
                self._renew(keep_place=False)

    @property
    def busy(self) -> bool:
        return self._work.isActive()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._stale or self._hyphenator is None:
            self._renew(keep_place=False)
        self._work.start()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._work.stop()

    def _renew(self, _value: int = 0, keep_place: bool = True) -> None:
        self._stale = False
        try:
            self._hyphenator = Hyphenator(self.least_before.value(), self.least_after.value())
        except GalleyError as error:
            self._fail(error)
            return
        self.marked.refill(_marked_in_steps(self._document, self._hyphenator), keep_place)
        self._justify_again(keep_place=keep_place)
        self._enable_buttons()

    def _justify_again(self, _value: int = 0, keep_place: bool = True) -> None:
        if self._hyphenator:
            steps = justify_in_steps(self._document, self.columns.value(), self._hyphenator)
            self.justified.refill(steps, keep_place)
            self._work.start()

    def _fail(self, error: GalleyError) -> None:
        self._hyphenator = None
        for pane in self.marked, self.justified:
            pane.refill(iter(()), keep_place=False)
        self._work.start()
        self.message.setText(str(error))
        self._enable_buttons()

    def _advance(self) -> None:
        try:
            self.marked.advance()
            self.justified.advance()
        except GalleyError as error:
            self._fail(error)
        if self.marked.steps is None and self.justified.steps is None:
            self._work.stop()

    def _pick_word(self) -> None:
        if self._hyphenator is None:
            return
        cursor = self.marked.textCursor()
        line = cursor.block().text()
        cursor.setPosition(cursor.position())
        cursor.movePosition(QTextCursor.MoveOperation.StartOfBlock, QTextCursor.MoveMode.KeepAnchor)
        at = len(cursor.selectedText())
        for word in _WORD.finditer(line):
            if word.start() <= at <= word.end():
                self._show_readout(word[0].replace(MARK, ""))
                self.message.setText("This readout is your own." if self.reset_button.isEnabled() else "")

    def _show_readout(self, word: str) -> None:
        if self._hyphenator:
            self.readout.setText(self._hyphenator.readout(word).lower().replace("'", "-"))

    def _typed_word(self) -> str:
        return "".join(filter(str.isalpha, self.readout.text())).lower()

    def _enable_buttons(self) -> None:
        hyphenator = self._hyphenator
        self.set_button.setEnabled(hyphenator is not None and bool(self.readout.text().strip()))
        self.reset_button.setEnabled(hyphenator is not None and self._typed_word() in hyphenator.overrides)

    def _override(self) -> None:
        self._change(Hyphenator.override, "Saved. The word's inflections follow it.")

    def _forget(self) -> None:
        self._change(Hyphenator.forget, "Back to the dictionary's readout.")

    def _change(self, change: Callable[[Hyphenator, str], None], done: str) -> None:
        if self._hyphenator is None:
            return
        try:
            change(self._hyphenator, self.readout.text())
        except GalleyError as error:
            self.message.setText(str(error))
            return
        self.message.setText(done)
        self._renew()
        self._show_readout(self._typed_word())


def _spin_box(name: str, least: int, most: int, value: int) -> QSpinBox:
    box = QSpinBox(minimum=least, maximum=most, value=value)
    box.setAccessibleName(name)
    box.setToolTip(name)
    box.setKeyboardTracking(False)
    return box


def _label(text: str, buddy: QWidget) -> QLabel:
    label = QLabel(text)
    label.setBuddy(buddy)
    return label


def _titled(title: str, pane: QWidget, *controls: QWidget) -> QWidget:
    heading = _label(title, pane)
    bold = QFont()
    bold.setBold(True)
    heading.setFont(bold)
    top = QHBoxLayout()
    top.addWidget(heading, 1)
    for control in controls:
        top.addWidget(control)
    column = QWidget()
    layout = QVBoxLayout(column)
    layout.setContentsMargins(2, 0, 2, 0)
    layout.addLayout(top)
    layout.addWidget(pane)
    return column
