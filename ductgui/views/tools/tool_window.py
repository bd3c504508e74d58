"""The frame of each window that opens beside the main one."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLayout, QWidget

from ductgui.views.widgets.controls import Progress, column, label, say


class ToolWindow(QDialog):
    def __init__(self, parent: QWidget, title: str, manual_page: str, width: int = 960, height: int = 660) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.manual_page = manual_page
        self.setWindowTitle(f"{title} – DuctGUI")
        room = self.screen().availableSize()
        self.resize(min(width, room.width()), min(height, room.height() - 80))
        self.progress, self.refusal = Progress(), label(role="refusal", wrap=True)
        self.refusal.hide()

    def arrange(self, *items: QWidget | QLayout, growing: QWidget) -> None:
        """The first item, then any refusal, then the rest. A last row of buttons stays put when progress shows."""
        items = (column(), *items) if items[0] is growing else items
        rest = [*items[1:], self.progress] if items[-1] is growing else [*items[1:-1], self.progress, items[-1]]
        layout = column(items[0], self.refusal, *rest, margins=(14, 12, 14, 12), spacing=8)
        layout.setStretchFactor(growing, 1)
        self.setLayout(layout)

    def refuse(self, message: str) -> None:
        say(self.refusal, message)

    def present(self) -> None:
        self.show()
        self.raise_()
        self.activateWindow()
