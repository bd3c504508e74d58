"""The canvas of a drawn section, with its tools and the coordinates of a loop."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QButtonGroup, QMenu, QSizePolicy, QToolButton, QWidget

from ductgui.engine.geometry.editing import spliced
from ductgui.engine.geometry.outline import Loop
from ductgui.engine.geometry.parts import CIRCLE, LOOP, RECTANGLE, Parts
from ductgui.views.drawing.outline_canvas import HEAT, POLYGON, SELECT, OutlineCanvas
from ductgui.views.drawing.part_commands import PartCommands
from ductgui.views.drawing.points_table import Points, PointsTable
from ductgui.views.widgets.controls import column, label, panel, restyle, row, tool_button

_TOOLS = {
    SELECT: ("Select and drag", "Click a part to edit it; Shift adds more. Right-click to copy or mirror."),
    RECTANGLE: ("Draw a rectangle", "Drag from corner to corner. In the fluid, it is a solid."),
    CIRCLE: ("Draw a circle", "Drag from the centre outward. In the fluid, it is a solid."),
    POLYGON: ("Draw a polygon", "Click each corner, then the first again. In the fluid, it is a solid."),
    HEAT: ("Choose the heated walls", "Click a wall to heat it, or to insulate it again."),
}
_OF_A_LOOP = "Drag a point to move it, or a dot to bend. Double-click an edge to add a point."


class OutlineEditor(QWidget):
    def __init__(self) -> None:
        super().__init__()
        canvas = self.canvas = OutlineCanvas()
        self.points, self.commands = Points(), PartCommands(canvas)
        self.table = PointsTable(self.points)
        self._hint = label(role="note", wrap=True)
        self._hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.tools = {key: tool_button(title, key, checkable=True) for key, (title, _) in _TOOLS.items()}
        group = QButtonGroup(self)
        for key, button in self.tools.items():
            group.addButton(button)
            button.clicked.connect(lambda _=False, key=key: self.use_tool(key))
        snap, self.show_table = tool_button("Snap", "grid", True), tool_button("Coordinates", "table", True)
        arrange, fit, self._menu = tool_button("Arrange", "copy"), tool_button("Fit", "fit"), QMenu(self)
        self._labelled = arrange, snap, self.show_table, fit
        arrange.setMenu(self._menu)
        arrange.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._menu.aboutToShow.connect(self._list_commands)
        snap.setChecked(True)
        snap.toggled.connect(lambda on: setattr(canvas, "snap", on))
        fit.clicked.connect(canvas.fit)

        insert, delete = tool_button("Insert a point"), tool_button("Delete it")
        insert.clicked.connect(lambda: self._at_row(True))
        delete.clicked.connect(lambda: self._at_row(False))
        self._coordinates = panel(column(self.table, row(insert, delete, None), spacing=2))
        self._coordinates.setFixedWidth(190)
        self.show_table.toggled.connect(self._show_selection)
        self.show_table.toggled.connect(canvas.fit)
        bar = row(*self.tools.values(), None, *self._labelled, margins=(8, 4, 8, 0), spacing=3)
        body = row(canvas, self._coordinates, spacing=1)
        body.setStretch(0, 1)
        layout = column(bar, row(self._hint, margins=(10, 0, 8, 0)), body, spacing=2)
        layout.setStretch(2, 1)
        self.setLayout(layout)

        self.points.edited.connect(self._typed)
        self.points.refused.connect(lambda message: self._say(message, "error"))
        canvas.tool_done.connect(lambda: self.use_tool(SELECT))
        canvas.selected.connect(self._show_selection)
        canvas.vertex_chosen.connect(self.table.selectRow)
        self.table.selectionModel().currentRowChanged.connect(self._row_chosen)
        self.use_tool(SELECT)

    def resizeEvent(self, event: QResizeEvent) -> None:
        style = Qt.ToolButtonStyle
        for button in self._labelled:
            button.setToolButtonStyle(
                style.ToolButtonTextBesideIcon if self.width() > 490 else style.ToolButtonIconOnly
            )
        self._hint.setFixedHeight(17 if self.width() > 490 else 32 if self.width() > 270 else 47)

    @property
    def _loop(self) -> int | None:
        """The part whose points the table holds: the selected loop, or else the first."""
        canvas = self.canvas
        return next((k for k in canvas.selection or range(len(canvas.parts)) if canvas.parts[k].kind == LOOP), None)

    def show_parts(self, parts: Parts | None, unit: str) -> None:
        self.canvas.show_parts(parts, unit)
        self._show_selection()

    def show_heat(self, heated: bool) -> None:
        self.tools[HEAT].setVisible(heated)
        if not heated and self.canvas.tool == HEAT:
            self.use_tool(SELECT)

    def _show_selection(self) -> None:
        canvas, number = self.canvas, self._loop
        self.points.show_loop(() if number is None else canvas.parts[number].points, canvas.unit)
        self.show_table.setVisible(any(part.kind == LOOP for part in canvas.parts))
        self._coordinates.setVisible(self.show_table.isChecked() and not self.show_table.isHidden())
        self._say(
            _OF_A_LOOP if canvas.tool == SELECT and canvas.selection == (number,) else _TOOLS[canvas.tool][1], "note"
        )

    def use_tool(self, tool: str) -> None:
        self.tools[tool].setChecked(True)
        self.canvas.use_tool(tool)
        if tool == HEAT:
            self.canvas.select(())
        self._show_selection()

    def _list_commands(self) -> None:
        self._menu.clear()
        self.commands.fill(self._menu)

    def _say(self, text: str, role: str) -> None:
        self._hint.setText(text)
        restyle(self._hint, "role", role)

    def _typed(self, loop: Loop) -> None:
        if (number := self._loop) is not None:
            self.canvas.set_points(number, loop)
            self.canvas.fit()

    def _row_chosen(self, index: QModelIndex) -> None:
        if index.isValid() and self.table.hasFocus() and (number := self._loop) is not None:
            self.canvas.select((number,))
            self.canvas.vertex = index.row()
            self.canvas.update()

    def _at_row(self, insert: bool) -> None:
        if (number := self._loop) is not None and self.points.loop:
            index = self.table.currentIndex().row() % len(self.points.loop)
            if insert:
                self.canvas.insert_point(number, index)
            else:
                self.canvas.set_points(number, spliced(self.points.loop, index, []))
