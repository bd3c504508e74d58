"""Starting Qt, on a screen or without one."""

import ctypes
import os
import sys

from PySide6.QtWidgets import QApplication


def has_display() -> bool:
    return sys.platform != "linux" or any(
        os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    )


def start_qt(offscreen: bool = False) -> QApplication:
    running = QApplication.instance()
    if isinstance(running, QApplication):
        return running
    if sys.platform == "win32" and hasattr(ctypes.WinDLL("ntdll"), "wine_get_version"):
        QApplication.setDesktopSettingsAware(False)  # Wine lacks the interface that Qt asks for the theme
    application = QApplication(
        ["ductgui", *(["-platform", "offscreen"] if offscreen and sys.platform == "linux" else [])]
    )
    application.setApplicationName("DuctGUI")
    application.setDesktopFileName("ductgui")
    return application
