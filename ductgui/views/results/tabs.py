"""The tabs of the results. They wrap onto a second line where there is no room for all."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolButton, QWidget

from ductgui.content.results.pages import EVERY_PAGE, Page
from ductgui.views.widgets.controls import tool_button
from ductgui.views.widgets.keyboard import OneTabStop

_HEIGHT, _INDENT = 28, 6


class PageTabs(QWidget):
    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.ids: list[str] = []
        self.current = ""
        self.buttons: dict[str, QToolButton] = {}
        for page in EVERY_PAGE:
            button = self.buttons[page.id] = tool_button(page.title, checkable=True)
            button.setParent(self)
            button.setProperty("role", "tab")
            button.setToolTip(page.hint)
            button.clicked.connect(lambda _=False, key=page.id: self.chosen.emit(key))
            button.hide()
        OneTabStop(self, list(self.buttons.values()))
        self.setFixedHeight(_HEIGHT)

    def show_pages(self, pages: Sequence[Page]) -> None:
        self.ids = [page.id for page in pages]
        for key, button in self.buttons.items():
            button.setVisible(key in self.ids)
        self._lay_out()

    def show_current(self, page_id: str) -> None:
        self.current = page_id
        for key, button in self.buttons.items():
            button.setChecked(key == page_id)

    def _lay_out(self) -> None:
        x, y = _INDENT, 0
        for button in (self.buttons[key] for key in self.ids):
            width = button.fontMetrics().horizontalAdvance(button.text()) + 14
            if x + width > self.width() and x > _INDENT:
                x, y = _INDENT, y + _HEIGHT
            button.setGeometry(x, y, width, _HEIGHT)
            x += width
        self.setFixedHeight(y + _HEIGHT)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()
