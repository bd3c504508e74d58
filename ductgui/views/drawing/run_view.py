"""The whole run: a schematic whose segments are clicked and dragged, above a table in which they are edited."""

from typing import Any

from PySide6.QtCore import QModelIndex, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QScrollArea, QTableView, QWidget

from ductgui.content.blocks import Grid, Schematic
from ductgui.content.drawing.run import EDITED
from ductgui.views.drawing.run_painter import ROOMY, node_places, paint_schematic
from ductgui.views.widgets.controls import column, label, row, tooltip
from ductgui.views.widgets.tables import CopyTable, GridModel, Index
from ductgui.views.widgets.theme import theme

_WIDEST = 32_000


class _SchematicView(QWidget):
    chosen = Signal(int)
    opened = Signal()
    moved = Signal(int, int)

    def __init__(self) -> None:
        super().__init__()
        self.schematic, self.selected = Schematic((), ()), 0
        self._drag: tuple[int, int] | None = None
        """The segment held, and the one that it is over."""
        self.setMouseTracking(True)
        self.setAccessibleName("Schematic of the run")

    def span(self, number: int) -> QRectF:
        places, pipe = node_places(self.schematic, QRectF(self.rect())), self.schematic.pipes[number]
        return QRectF(places[pipe.start].x(), 0, places[pipe.end].x() - places[pipe.start].x(), self.height())

    def _at(self, event: QMouseEvent) -> int:
        places, pipes = node_places(self.schematic, QRectF(self.rect())), self.schematic.pipes
        return next((k for k, pipe in enumerate(pipes) if event.position().x() < places[pipe.end].x()), len(pipes) - 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(theme().base))
            if self.schematic.pipes:
                paint_schematic(
                    painter, QRectF(self.rect()), self.schematic, theme(), self.selected, QRectF(event.rect())
                )
            if self._drag and self._drag[0] != self._drag[1]:
                span = self.span(self._drag[1])
                x = round(span.right() if self._drag[1] > self._drag[0] else span.left())
                painter.setPen(QPen(QColor(theme().colour(1)), 3))
                painter.drawLine(x, 8, x, self.height() - 8)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._drag = self._at(event), self._at(event)
            self.chosen.emit(self._drag[0])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pipe = self.schematic.pipes[self._at(event)]
        self.setToolTip(tooltip("\n".join([pipe.title, pipe.size, *(words for _, words in pipe.fittings)])))
        if self._drag:
            self._drag = self._drag[0], self._at(event)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        if drag and drag[0] != drag[1]:
            self.moved.emit(*drag)
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.opened.emit()


class _Segments(GridModel):
    edited = Signal(str, str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.entries: dict[tuple[int, int], str] = {}
        """As typed, for each cell that can be edited."""

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        numbered = orientation == Qt.Orientation.Vertical and role == Qt.ItemDataRole.DisplayRole
        return section + 1 if numbered else super().headerData(section, orientation, role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        editable = (index.row(), index.column()) in self.entries
        return super().flags(index) | (Qt.ItemFlag.ItemIsEditable if editable else Qt.ItemFlag.NoItemFlags)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(self.grid.rows[index.row()][index.column()])
        return (
            self.entries.get((index.row(), index.column()))
            if role == Qt.ItemDataRole.EditRole
            else super().data(index, role)
        )

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        if value != self.entries.get((index.row(), index.column())):
            self.edited.emit(f"segment.{index.row()}.{EDITED[index.column()]}", value)
        return True


class RunView(QWidget):
    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.drawing, self.table, self._scroll = _SchematicView(), CopyTable(), QScrollArea()
        self.segments = _Segments(self)
        self._scroll.setWidget(self.drawing)
        self._scroll.setWidgetResizable(True)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.setMinimumHeight(124)
        self._scroll.setMaximumHeight(320)
        self.table.setModel(self.segments)
        self.table.setAccessibleName("Segments")
        self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.table.verticalHeader().show()
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.table.selectionModel().currentRowChanged.connect(self._row_chosen)
        self.drawing.chosen.connect(self.chosen)
        hint = label("Drag a segment to reorder the run. Double-click a cell to edit it.", "note", wrap=True)
        layout = column(self._scroll, self.table, row(hint, margins=(10, 3, 8, 3)), spacing=1)
        layout.setStretch(0, 4)
        layout.setStretch(1, 5)
        self.setLayout(layout)

    def show_run(self, schematic: Schematic, grid: Grid, entries: dict[tuple[int, int], str], selected: int) -> None:
        self.drawing.schematic, self.drawing.selected = schematic, selected
        self.drawing.setMinimumWidth(min(round(0.8 * ROOMY) * len(schematic.pipes) + 68, _WIDEST))
        self.drawing.update()
        self.segments.entries = entries
        self.segments.show_grid(grid)
        self.table.viewport().update()
        if self.table.currentIndex().row() != selected:
            self.table.setCurrentIndex(self.segments.index(selected, max(self.table.currentIndex().column(), 0)))
            span = self.drawing.span(selected)
            self._scroll.ensureVisible(round(span.center().x()), 0, round(span.width()), 0)
        self._fit_columns()

    def _row_chosen(self, index: QModelIndex) -> None:
        if index.isValid() and index.row() != self.drawing.selected:
            self.chosen.emit(index.row())

    def _fit_columns(self) -> None:
        """The name and the size share what the figures leave."""
        grid, advance = self.segments.grid, self.fontMetrics().horizontalAdvance
        columns = zip(grid.header, *grid.rows[:40], strict=True)
        widths = [min(max(advance(line) for text in texts for line in text.split("\n")) + 14, 220) for texts in columns]
        if widths:
            spare = self.table.viewport().width() - sum(widths[2:])
            widths[:2] = (max(spare * width // sum(widths[:2]), 56) for width in widths[:2])
        for number, width in enumerate(widths):
            self.table.setColumnWidth(number, width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_columns()
