"""Starting Qt, on a screen or without one."""

import ctypes
import os
import sys

from PySide6.QtCore import qInstallMessageHandler
from PySide6.QtWidgets import QApplication


def has_display() -> bool:
    return sys.platform != "linux" or any(
        os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    )


def _without_offscreen_chatter(_kind: object, _context: object, message: str) -> None:
    if not message.startswith("This plugin does not support"):
        print(message, file=sys.stderr)


def start_qt(offscreen: bool = False) -> QApplication:
    running = QApplication.instance()
    if isinstance(running, QApplication):
        return running
    if sys.platform == "win32" and hasattr(ctypes.WinDLL("ntdll"), "wine_get_version"):
        QApplication.setDesktopSettingsAware(False)  # Wine lacks the interface that Qt asks for the theme
    if offscreen:
        qInstallMessageHandler(_without_offscreen_chatter)
    application = QApplication(
        ["ductgui", *(["-platform", "offscreen"] if offscreen and sys.platform == "linux" else [])]
    )
    application.setApplicationName("DuctGUI")
    application.setDesktopFileName("ductgui")
    return application
