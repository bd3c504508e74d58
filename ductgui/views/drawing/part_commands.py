"""What can be done to the selected parts, from the canvas's menu or by a key."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, QPointF, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from ductgui.engine.geometry import editing
from ductgui.engine.geometry.parts import LOOP, Parts
from ductgui.model.edits.drawings import as_points
from ductgui.model.words import units
from ductgui.views.drawing.outline_canvas import OutlineCanvas
from ductgui.views.widgets.controls import popup_menu


class PartCommands(QObject):
    def __init__(self, canvas: OutlineCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._copied: tuple[Parts, str] = (), ""
        self.actions: dict[str, QAction] = {}
        commands: tuple[tuple[str, str, Callable[[], object], list[str]], ...] = (
            ("copy", "Copy", self._copy, ["Ctrl+C"]),
            ("paste", "Paste", self._paste, ["Ctrl+V"]),
            ("duplicate", "Duplicate", lambda: self._append(self._nudged(self._chosen)), ["Ctrl+D"]),
            ("delete", "Delete", self._delete, ["Del", "Backspace"]),
            ("all", "Select all", lambda: canvas.select(tuple(range(len(canvas.parts)))), ["Ctrl+A"]),
            ("mirror", "Mirror left to right", partial(self._mirror, True, False), ["M"]),
            ("flip", "Mirror top to bottom", partial(self._mirror, False, False), []),
            ("twin", "Add a mirror image, left to right", partial(self._mirror, True, True), ["Shift+M"]),
            ("twin_flipped", "Add a mirror image, top to bottom", partial(self._mirror, False, True), []),
            ("last", "Apply last, over the other parts", self._apply_last, []),
            ("points", "Turn into points to edit", self._to_points, []),
        )
        for name, text, run, keys in commands:
            action = self.actions[name] = QAction(text, canvas)
            action.setShortcuts([QKeySequence(key) for key in keys])
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            action.triggered.connect(lambda _=False, run=run: run())
            canvas.addAction(action)
        canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        canvas.customContextMenuRequested.connect(self._open_at)

    @property
    def _chosen(self) -> Parts:
        return tuple(self._canvas.parts[number] for number in self._canvas.selection)

    @property
    def _others(self) -> Parts:
        return tuple(part for number, part in enumerate(self._canvas.parts) if number not in self._canvas.selection)

    def fill(self, menu: QMenu) -> None:
        for name, action in self.actions.items():
            if self._copied[0] if name == "paste" else name == "all" or self._chosen:
                menu.addAction(action)

    def _open_at(self, position: QPoint) -> None:
        canvas, pixel, menu = self._canvas, QPointF(position), popup_menu(self._canvas)
        hit, found, edge = canvas.part_at(pixel), canvas.grip_at(pixel), canvas.edge_at(pixel)
        if hit and hit[0] not in canvas.selection:
            canvas.select(hit[:1])
        if found and (vertex := found[1].vertex) is not None:
            fewer = editing.spliced(canvas.parts[found[0]].points, vertex, [])
            menu.addAction("Delete this point", partial(canvas.set_points, found[0], fewer))
        elif edge:
            points = canvas.parts[edge[0]].points
            straight = editing.spliced(points, edge[1], [(*points[edge[1]][:2], 0.0)])
            menu.addAction("Insert a point here", partial(canvas.insert_point, *edge, pixel))
            menu.addAction("Straighten this edge", partial(canvas.set_points, edge[0], straight))
        menu.addSeparator()
        self.fill(menu)
        menu.popup(canvas.mapToGlobal(position))

    def _append(self, added: Parts, kept: Parts | None = None) -> None:
        kept = self._canvas.parts if kept is None else kept
        self._canvas.commit(kept + added, tuple(range(len(kept), len(kept) + len(added))))

    def _nudged(self, parts: Parts) -> Parts:
        """Aside, until none lies on a part that is there."""
        while set(parts) & set(self._canvas.parts):
            parts = tuple(part.shifted(4 * self._canvas.grid_step) for part in parts)
        return parts

    def _copy(self) -> None:
        if self._chosen and not self._canvas.stale:
            self._copied = self._chosen, self._canvas.unit

    def _paste(self) -> None:
        parts, unit = self._copied
        if parts and not self._canvas.stale:
            factor = units.number_in(f"1 {unit}", self._canvas.unit, units.LENGTH)
            self._append(self._nudged(tuple(part.scaled(factor) for part in parts)))

    def _delete(self) -> None:
        canvas, chosen = self._canvas, self._chosen
        if len(chosen) == 1 and canvas.vertex is not None and canvas.vertex < len(chosen[0].points):
            canvas.set_points(canvas.selection[0], editing.spliced(chosen[0].points, canvas.vertex, []))
        else:
            canvas.commit(self._others, ())

    def _mirror(self, upright: bool, copy: bool) -> None:
        """About the middle of the whole drawing."""
        canvas, middle = self._canvas, sum(self._canvas.bounds()) / 2
        if copy:
            self._append(tuple(part.mirrored(middle, upright) for part in self._chosen))
        else:
            parts = (
                part.mirrored(middle, upright) if k in canvas.selection else part for k, part in enumerate(canvas.parts)
            )
            canvas.commit(tuple(parts), canvas.selection)

    def _apply_last(self) -> None:
        self._append(self._chosen, self._others)

    def _to_points(self) -> None:
        canvas = self._canvas
        parts = (
            as_points(part) if k in canvas.selection and part.kind != LOOP else part
            for k, part in enumerate(canvas.parts)
        )
        canvas.commit(tuple(parts), canvas.selection)
