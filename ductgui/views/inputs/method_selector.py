"""The method dock."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QSizePolicy

from ductgui.content.inputs.method_advice import Choice
from ductgui.model.case.records import AUTO, Case, is_heated
from ductgui.views.widgets.controls import Scroller, Select, column, label, panel, restyle, row, say, tooltip

_ROOMY = 400
_TITLES = {"laminar_method": "Laminar flow", "turbulent_method": "Turbulent flow", "friction_law": "Round-pipe law"}


class MethodSelector(Scroller):
    chosen = Signal(str, object)

    def __init__(self) -> None:
        super().__init__()
        self.selects = {key: Select() for key in _TITLES}
        self._titles = {key: label(title, "note") for key, title in _TITLES.items()}
        grid = self._grid = QGridLayout()
        self._stacked = False
        grid.setVerticalSpacing(2)
        for place, (key, select) in enumerate(self.selects.items()):
            select.setAccessibleName(_TITLES[key])
            select.chosen.connect(lambda choice, key=key: self.chosen.emit(key, choice))
            grid.addWidget(self._titles[key], 0, place)
            grid.addWidget(select, 1, place)
            grid.setColumnStretch(place, 1)
        heat = self.selects["heat_method"] = Select()
        heat.setAccessibleName("Heat transfer")
        heat.chosen.connect(lambda choice: self.chosen.emit("heat_method", choice))
        self._heat = panel(row(label("Heat transfer", "note"), heat))
        heat.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._heat.hide()
        self.developing = QCheckBox("Developing laminar flow")
        self.developing.setToolTip("Include the extra loss near the entrance (Muzychka and Yovanovich, about 10 %).")
        self.developing.clicked.connect(lambda on: self.chosen.emit("developing", on))
        self.advice, self._details, self._error = (
            label(wrap=True),
            label(role="note", wrap=True),
            label(role="error", wrap=True),
        )
        self._error.hide()
        inner = panel(
            column(
                grid,
                self._heat,
                self._error,
                self.developing,
                self.advice,
                self._details,
                None,
                margins=(12, 0, 12, 6),
                spacing=4,
            )
        )
        self.hold(inner)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumHeight(72)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """The lists stand one under the other where there is no room for them side by side."""
        super().resizeEvent(event)
        if (stacked := self.width() < _ROOMY) != self._stacked:
            self._stacked = stacked
            for place, key in enumerate(_TITLES):
                for line, widget in enumerate((self._titles[key], self.selects[key])):
                    self._grid.addWidget(widget, *((2 * place + line, 0, 1, 3) if stacked else (line, place, 1, 1)))

    def show_case(self, case: Case, choices: Mapping[str, Sequence[Choice]]) -> None:
        for key, select in self.selects.items():
            select.show_choices(choices[key], getattr(case, key))
        self._heat.setVisible(is_heated(case) or case.heat_method != AUTO)
        self.developing.setChecked(case.developing)

    def show_advice(self, line: str, details: str) -> None:
        say(self.advice, line)
        self.advice.setToolTip(tooltip(details))
        self._details.setText(details)

    def fold(self, folded: bool) -> None:
        """The details are then the tip of the line of advice."""
        self._details.setHidden(folded)

    def show_error(self, field: str, message: str) -> None:
        say(self._error, message if field in self.selects else "")
        for key, select in self.selects.items():
            restyle(select, "invalid", key == field)
