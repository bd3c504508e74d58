"""Widgets and plots. They show what they are given and emit signals."""

import os

os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
