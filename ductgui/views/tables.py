"""Tables that can be copied from."""

from collections.abc import Sequence
from io import StringIO
from typing import Any, TypeAlias

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QKeyEvent,
    QKeySequence,
    QResizeEvent,
    QStandardItem,
    QStandardItemModel,
)
from PySide6.QtWidgets import QApplication, QHeaderView, QMenu, QTableView

from ductgui.content.blocks import Grid
from ductgui.formats.table_writer import write_csv
from ductgui.model.numbers import THIN_SPACE, format_number
from ductgui.model.table import Cell
from ductgui.views.theme import font, theme
from ductgui.views.widgets import tooltip

Index: TypeAlias = QModelIndex | QPersistentModelIndex
_ROW_HEIGHT = 24
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class CopyTable(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(_ROW_HEIGHT)
        self.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setDefaultAlignment(_LEFT)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)

    def copy(self, everything: bool = False) -> None:
        """As text between tabs, with numbers that a spreadsheet can read."""
        model = self.model()
        ranges = (
            []
            if everything
            else [self.selectionModel().selection().at(k) for k in range(self.selectionModel().selection().count())]
        )
        rows = sorted({r for one in ranges for r in range(one.top(), one.bottom() + 1)}) or range(model.rowCount())
        columns = sorted({c for one in ranges for c in range(one.left(), one.right() + 1)}) or range(
            model.columnCount()
        )
        titled = not ranges and not self.horizontalHeader().isHidden()
        header = [str(model.headerData(c, Qt.Orientation.Horizontal)) for c in columns] if titled else []
        cells = (
            [str(model.index(r, c).data() or "").replace(THIN_SPACE, "").replace("−", "-") for c in columns]
            for r in rows
        )
        text = StringIO()
        write_csv(text, header, cells, "\t")
        QApplication.clipboard().setText(text.getvalue())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.addAction("Copy", self.copy)
        menu.addAction("Copy the whole table", lambda: self.copy(everything=True))
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(event.globalPos())


class GridView(CopyTable):
    """A short table, as tall as its rows."""

    chosen = Signal(str, str)

    def __init__(self) -> None:
        super().__init__()
        self.grid = Grid((), ())
        self._cells = QStandardItemModel(self)
        self.setModel(self._cells)
        self.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setFixedHeight(_ROW_HEIGHT)
        self.clicked.connect(self._choose)
        self.activated.connect(self._choose)

    def show_block(self, grid: Grid) -> None:
        old, self.grid, cells = self.grid, grid, self._cells
        width = len(grid.header or (grid.rows[0] if grid.rows else ()))
        same_frame = (old.header, old.numeric, old.marked, len(old.rows)) == (
            grid.header,
            grid.numeric,
            grid.marked,
            len(grid.rows),
        )
        if not same_frame or cells.columnCount() != width:
            cells.clear()
            for c, title in enumerate(grid.header):
                cells.setHorizontalHeaderItem(c, self._item(title, c))
            for _ in grid.rows:
                cells.appendRow([self._item("", c, cells.rowCount() == grid.marked) for c in range(width)])
            self.horizontalHeader().setHidden(not grid.header)
            self.setFixedHeight(_ROW_HEIGHT * (len(grid.rows) + bool(grid.header)) + 2)
            self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if grid.choices else Qt.CursorShape.ArrowCursor)
        for r, texts in enumerate(grid.rows):
            for c, text in enumerate(texts):
                cells.item(r, c).setText(text)
            cells.item(r, 0).setToolTip(tooltip(grid.tips[r] if grid.tips else texts[0]))
        self._fit_columns()

    def _item(self, text: str, column: int, marked: bool = False) -> QStandardItem:
        item = QStandardItem(text)
        item.setTextAlignment(_RIGHT if column in self.grid.numeric else _LEFT)
        if marked:
            item.setFont(font(bold=True))
            item.setForeground(QColor(theme().accent))
        return item

    def _fit_columns(self) -> None:
        """The first column takes what the others leave."""
        columns = list(zip(*filter(None, (self.grid.header, *self.grid.rows)), strict=True))
        widths = [round(1.06 * max(map(self.fontMetrics().horizontalAdvance, texts))) + 14 for texts in columns]
        spare = self.width() - sum(widths)
        extra = min(max(spare, 0) // max(len(widths), 1), 60)
        widths = [width + extra for width in widths[1:]]
        for c, width in enumerate([self.width() - sum(widths), *widths] if columns else []):
            self.setColumnWidth(c, width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _choose(self, index: QModelIndex) -> None:
        if self.grid.choices:
            self.chosen.emit(*self.grid.choices[index.row()])


class CellsModel(QAbstractTableModel):
    """Any number of rows, read only as they come into view."""

    def __init__(self, header: Sequence[str], rows: Sequence[Sequence[Cell]], error_column: int | None = None) -> None:
        super().__init__()
        self._header, self._rows, self._error_column = header, rows, error_column

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return len(self._rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return len(self._header)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        return self._header[section] if orientation == Qt.Orientation.Horizontal else section + 1

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        row = self._rows[index.row()]
        cell = row[index.column()] if index.column() < len(row) else ""
        if role == Qt.ItemDataRole.DisplayRole:
            return cell if isinstance(cell, str) else format_number(cell, 6) if cell == cell else ""
        if role == Qt.ItemDataRole.ToolTipRole and isinstance(cell, str):
            return tooltip(cell)
        if role == Qt.ItemDataRole.ForegroundRole and self._error_column is not None and row[self._error_column]:
            return QColor(theme().error)
        return None
