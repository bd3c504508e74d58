"""Turns what the user does in the form, the drawing and the tables into edits of the case."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QMenu

from ductgui.content.inputs.fluid_rows import KEPT
from ductgui.content.inputs.forms import SMOOTH, form_rows
from ductgui.content.inputs.readings import with_readings
from ductgui.content.inputs.rows import OWN
from ductgui.controllers.document import Document
from ductgui.controllers.drawing import Drawing
from ductgui.controllers.keeping.preferences import Preferences
from ductgui.controllers.solving import Solving
from ductgui.engine.components.pipe_sizes import pipe_sizes
from ductgui.engine.core.errors import quoted
from ductgui.engine.sections.shapes import custom
from ductgui.model import edits
from ductgui.model.case.records import DUCT, MOST_SEGMENTS, TWO_LAYERS, Case, edited, value_at
from ductgui.model.studies.standard_size import series_for, size_label
from ductgui.model.words.units import Entry
from ductgui.views.main_window import MainWindow
from ductgui.views.widgets.controls import popup_menu
from ductgui.views.widgets.dialogs import Dialogs


class Editing(QObject):
    def __init__(
        self, window: MainWindow, document: Document, solving: Solving, preferences: Preferences, dialogs: Dialogs
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._solving = window, document, solving
        self._preferences, self._dialogs = preferences, dialogs
        self._last_pump: tuple[tuple[Entry, Entry], ...] = ()
        self._questions: dict[str, dict[str, Any]] = {}
        self._drawing, editor = Drawing(window, document, solving), window.editor
        editor.form.edited.connect(self._typed)
        editor.acted.connect(self.act)
        editor.form.finished.connect(document.end_gesture)
        window.outline_editor.canvas.selected.connect(self.show_form)
        for signal in (window.methods.chosen, window.results.chosen):
            signal.connect(lambda path, value: self.act("set", path, value))
        window.results.offer.clicked.connect(self._use_offer)
        window.commands["add_segment"].triggered.connect(lambda: self.act("add_segment", "", ""))
        window.commands["edit_outline"].triggered.connect(lambda: self._choose_shape(custom.ID, convert=True))
        window.commands["details"].triggered.connect(self._edit_details)
        history = document.history
        for name, step, possible in (
            ("undo", history.undo, history.canUndoChanged),
            ("redo", history.redo, history.canRedoChanged),
        ):
            window.commands[name].setEnabled(False)
            window.commands[name].triggered.connect(document.end_gesture)
            window.commands[name].triggered.connect(step)
            possible.connect(window.commands[name].setEnabled)
        document.replaced.connect(self._forget)
        solving.settled.connect(self.show_form)
        window.activated.connect(self.show_form)  # another window may have kept a fluid

    def _forget(self) -> None:
        self._last_pump, self._questions = (), {}

    def show_form(self) -> None:
        document, solving = self._document, self._solving
        notes = {
            path: note
            for path, note in solving.notes.items()
            if solving.outcome or document.case.find == "size" or "section" not in path
        }
        rows = form_rows(
            document.case,
            document.index,
            list(self._preferences.fluids()),
            solving.series,
            notes,
            self._drawing.selected,
        )
        if solving.notes or solving.error:  # before the first answer, the units are not loaded
            rows = with_readings(rows, document.case, document.index, gas="thermal" in notes)
        self._window.editor.show_case(document.case, document.index, rows)
        self._window.editor.show_error(solving.error)

    def _typed(self, path: str, text: str) -> None:
        entry = edits.pump_points(text) if path == "given.pump" else text
        self._document.edit(self._drawing.typed(path, text) or edited(self._document.case, {path: entry}), path)

    def act(self, action: str, path: str, value: Any) -> None:
        case, index, result = self._document.case, self._document.index, self._solving.result
        self._last_pump = case.given.pump or self._last_pump
        parent = path.rpartition(".")[0]
        changes: dict[str, Callable[[], Case]] = {
            "set": lambda: edited(case, {path: value}),
            "gas": lambda: edits.with_whole_fluid(case, parent, edited(value_at(case, parent), {"gas": value})),
            "find": lambda: edits.with_find(case, value, index, result),
            "given": lambda: edits.with_given(case, value, result, self._last_pump),
            "viscosity": lambda: edits.with_viscosity(case, parent, value),
            "fluid": lambda: self._with_fluid(parent, value),
            "wall": lambda: edits.with_wall(case, index, None if value in (OWN, SMOOTH) else value, value == OWN),
            "vary_segment": lambda: edits.sizing_segment(case, int(value) - 1),
            "add_fitting": lambda: edits.with_fitting(case, index, value),
            "remove_fitting": lambda: edited(
                case, {parent: tuple(f for k, f in enumerate(value_at(case, parent)) if k != int(value))}
            ),
        }
        others: dict[str, Callable[[], object]] = {
            "shape": lambda: self._choose_shape(value),
            "segment": lambda: self._document.show(case, int(value)),
            "series": lambda: self._choose_series(value),
            "standard_pipe": lambda: self.pipe_menu(value).popup(QCursor.pos()),
            "keep_fluid": lambda: self._keep_fluid(value, keep=True),
            "forget_fluid": lambda: self._keep_fluid(value, keep=False),
        }
        if action in changes:
            self._document.edit(changes[action]())
        elif action in self._drawing.actions:
            self._drawing.actions[action](value)
        else:
            others.get(action, partial(self._rearrange, action))()

    def _in_kind(self, kind: str) -> Case:
        """The case as a duct or as two layers, with the question that it last had as that."""
        case = self._document.case
        if kind == case.kind:
            return case
        self._questions[case.kind] = {"find": case.find, "given": case.given}
        return edited(edits.with_kind(case, kind), self._questions.get(kind, {}))

    def _choose_shape(self, shape: str, convert: bool = False) -> None:
        case = self._in_kind(TWO_LAYERS if shape == TWO_LAYERS else DUCT)
        self._document.edit(case if shape == TWO_LAYERS else self._drawing.with_shape(case, shape, convert))

    def _rearrange(self, action: str) -> None:
        case, index = self._in_kind(DUCT), self._document.index
        order = list(range(len(case.segment)))
        self._drawing.forget()
        if action in ("add_segment", "copy_segment") and len(order) >= MOST_SEGMENTS:
            self._dialogs.tell(f"A run can have {MOST_SEGMENTS:,} segments at most. Join some before adding another.")
            return
        if action == "add_segment":
            self._document.edit(edits.with_new_segment(case, index), index=index + 1)
            return
        target = {
            "copy_segment": index + 1,
            "segment_earlier": index - 1,
            "segment_later": index + 1,
            "remove_segment": index,
        }[action]
        if action != "copy_segment":
            order.remove(index)
        if action != "remove_segment":
            order.insert(target, index)
        case = edits.with_segments(case, order)
        if action == "copy_segment" and case.segment[target].name:
            case = edited(case, {f"segment.{target}.name": f"{case.segment[target].name} (copy)"})
        self._document.edit(case, index=target)

    def _with_fluid(self, path: str, choice: str) -> Case:
        case = self._document.case
        if not choice.startswith(KEPT):
            return edits.with_fluid(case, path, None if choice == OWN else choice)
        if fluid := self._preferences.fluids().get(choice.removeprefix(KEPT)):
            return edits.with_whole_fluid(case, path, fluid)
        self._dialogs.tell("That fluid has been removed from your list in another window.")
        self.show_form()
        return case

    def _keep_fluid(self, path: str, keep: bool) -> None:
        fluid, preferences = value_at(self._document.case, path), self._preferences
        if not (fluid.label or "").strip():
            self._dialogs.tell("Give the fluid a name first. It will then be in the list of fluids for every case.")
            return
        if keep and preferences.fluids().get(fluid.label, fluid) != fluid:
            question = f"You already keep a fluid named {quoted(fluid.label)}, with other values. Replace it?"
            if self._dialogs.ask(question, ["Replace it", "Cancel"]) != "Replace it":
                return
        if not (preferences.keep_fluid(fluid.label, fluid) if keep else preferences.forget_fluid(fluid.label)):
            self._dialogs.tell(f"Your list of fluids could not be saved. Check that {preferences.folder} is writable.")
        self.show_form()

    def _choose_series(self, series: str) -> None:
        self._preferences.set("pipe_series", series)
        self._solving.refresh()

    def pipe_menu(self, path: str) -> QMenu:
        menu, as_core = popup_menu(self._window), path.endswith("inner_diameter")
        shape_id = value_at(self._document.case, f"{path.rpartition('.')[0]}.shape")
        steel = menu if shape_id == "rectangle" else menu.addMenu("ASME steel")
        for series, title in series_for(shape_id).items():
            sizes = (steel if title.startswith("ASME") else menu).addMenu(title)
            for size in pipe_sizes(series):
                sizes.addAction(size_label(size, as_core), partial(self.act, "set", path, size.title))
        return menu

    def _use_offer(self) -> None:
        if self._solving.outcome and self._solving.outcome.offer:
            self._document.edit(self._solving.outcome.offer.case)

    def _edit_details(self) -> None:
        case = self._document.case
        if details := self._dialogs.fill_in(
            "About this case", {key: getattr(case, key) for key in ("title", "project", "author")}
        ):
            self._document.edit(edited(case, details))
