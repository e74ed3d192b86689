"""A table that asks for its cells only as they come into view, so that any number of rows costs nothing."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
Cell = dict[int, Any]  # by role

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_ROOT = QModelIndex()


class _Model(QAbstractTableModel):
    def __init__(
        self, parent: QTableView, headings: Sequence[str], cells: Callable[[int], list[Cell]]
    ) -> None:
        super().__init__(parent)
        self.count = 0
        self.known: dict[int, list[Cell]] = {}
        self._headings, self._cells = headings, cells

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._headings)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        number = index.row()
        if number not in self.known:
            self.known[number] = self._cells(number)
        return self.known[number][index.column()].get(role)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        return self._headings[section] if role == 0 and orientation == Qt.Orientation.Horizontal else None


class Rows(QTableView):
    def __init__(self, name: str, columns: dict[str, int], cells: Callable[[int], list[Cell]]) -> None:
        """`columns` gives each heading its width in letters, or 0 to share what is left."""
        super().__init__()
        self._model = _Model(self, list(columns), cells)
        self.setModel(self._model)
        self.setObjectName("rows")
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setDefaultAlignment(LEFT)
        for number, letters in enumerate(columns.values()):
            if letters:
                header.resizeSection(number, letters * self.fontMetrics().horizontalAdvance("0") + 16)
            else:
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.Stretch)

    def refill(self, count: int) -> None:
        """The rows have changed. The view stays where it was."""
        model = self._model
        model.known.clear()
        if count != model.count:
            if count > model.count:
                model.beginInsertRows(_ROOT, model.count, count - 1)
                model.count = count
                model.endInsertRows()
            else:
                model.beginRemoveRows(_ROOT, count, model.count - 1)
                model.count = count
                model.endRemoveRows()
        self.viewport().update()

    def choose(self, number: int | None) -> None:
        if number is None:
            self.clearSelection()
        elif number != self.currentIndex().row() or not self.selectionModel().hasSelection():
            self.selectRow(number)
            self.scrollTo(self.currentIndex(), QTableView.ScrollHint.PositionAtCenter)


class LeftElided(QStyledItemDelegate):
    """For a column whose text matters most at its end."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.textElideMode = Qt.TextElideMode.ElideLeft
