"""The yardstick for start-up time."""

from PySide6.QtWidgets import QApplication, QMainWindow

import pyqtgraph  # isort: skip

application = QApplication([])
window = QMainWindow()
window.setWindowTitle("Empty")
window.setCentralWidget(pyqtgraph.PlotWidget())
window.show()
application.exec()
