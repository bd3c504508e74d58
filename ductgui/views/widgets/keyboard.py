"""Keys that work the same wherever the focus is."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}


class WindowShortcuts(QObject):
    """A text field would take some of the window's shortcuts for itself: Ctrl+U erases it on Linux."""

    def __init__(self, window: QWidget, actions: Sequence[QAction]) -> None:
        super().__init__(window)
        self._window = window
        self._keys = [keys for action in actions for keys in action.shortcuts()]
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow)

    def _follow(self, old: QWidget | None, new: QWidget | None) -> None:
        if old is not None:
            old.removeEventFilter(self)
        if new is not None and self._window.isAncestorOf(new):
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        overriding = event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent)
        return overriding and QKeySequence(event.keyCombination()) in self._keys  # type: ignore[attr-defined]


class OneTabStop(QObject):
    """Of several buttons only the one that is down is a stop for Tab. Arrows move among them, and Space presses."""

    def __init__(self, parent: QWidget, buttons: Sequence[QAbstractButton], columns: int = 1) -> None:
        super().__init__(parent)
        self._buttons, self._columns = buttons, columns
        for button in buttons:
            button.installEventFilter(self)
            button.toggled.connect(self._set_stop)
        self._set_stop()

    def _set_stop(self) -> None:
        for button in self._buttons:
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus if button.isChecked() else Qt.FocusPolicy.NoFocus)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _STEPS):
            return False
        key, shown = Qt.Key(event.key()), [button for button in self._buttons if not button.isHidden()]
        step = _STEPS[key] * (self._columns if key in (Qt.Key.Key_Up, Qt.Key.Key_Down) else 1)
        here = next(k for k, button in enumerate(shown) if button is watched)
        shown[(here + step) % len(shown)].setFocus(Qt.FocusReason.TabFocusReason)
        return True
