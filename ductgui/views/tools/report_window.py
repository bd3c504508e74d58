"""The window in which a report gets its heading and its appendices, beside its pages as they will be."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QLineEdit, QPlainTextEdit, QWidget

from ductgui.content.inputs.method_advice import Choice
from ductgui.content.report.contents import APPENDICES
from ductgui.model.case.records import Case
from ductgui.views.report.pages import PAPERS, Pages, paper_layout
from ductgui.views.tools.tool_window import ToolWindow
from ductgui.views.widgets.controls import Scroller, Select, column, label, panel, push_button, row
from ductgui.views.widgets.theme import theme

_GAP = 14


class _Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.pages: Pages | None = None
        self._paper, self._printed = QRectF(0, 0, 1, 1), QRectF()

    def show_pages(self, pages: Pages | None, paper: str) -> None:
        layout = paper_layout(paper)
        self.pages, self._paper, self._printed = (
            pages,
            QRectF(layout.fullRectPixels(96)),
            QRectF(layout.paintRectPixels(96)),
        )
        self._fit()
        self.update()

    @property
    def _scale(self) -> float:
        return (self.width() - 2 * _GAP) / self._paper.width()

    def _fit(self) -> None:
        self.setMinimumHeight(round(_GAP + (self._paper.height() * self._scale + _GAP) * len(self.pages or ())))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(theme().border))
            for number in range(len(self.pages or ())):
                size = self._paper.size() * self._scale
                sheet = QRectF(_GAP, _GAP + number * (size.height() + _GAP), size.width(), size.height())
                if self.pages and sheet.intersects(QRectF(event.rect())):
                    painter.fillRect(sheet, Qt.GlobalColor.white)
                    painter.save()
                    painter.translate(sheet.topLeft())
                    painter.scale(self._scale, self._scale)
                    painter.translate(self._printed.topLeft())
                    self.pages.paint(painter, number)
                    painter.restore()


class ReportWindow(ToolWindow):
    edited = Signal(str, str)
    """A key of the case, and its text."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "Report", "results", 1020, 900)
        self.entries = {key: QLineEdit() for key in ("title", "project", "revision", "author")}
        self.notes, self.paper, self.preview = QPlainTextEdit(), Select(), _Preview()
        self.appendices = {key: QCheckBox(title) for key, title in APPENDICES.items()}
        self.export, self.printing = push_button("Export PDF…", default=True), push_button("Print…")
        fields: list[QWidget] = []
        for key, entry in (*self.entries.items(), ("notes", self.notes)):
            entry.setAccessibleName(key.capitalize())
            fields += [label(key.capitalize(), "note"), entry]
        for key, line in self.entries.items():
            line.textEdited.connect(lambda text, key=key: self.edited.emit(key, text))
        self.notes.setTabChangesFocus(True)
        self.notes.setProperty("role", "lines")
        self.notes.textChanged.connect(lambda: self.edited.emit("notes", self.notes.toPlainText()))
        self.paper.setAccessibleName("Paper")
        side = panel(
            column(
                *fields,
                label("Appendices", "note"),
                *self.appendices.values(),
                label("Paper", "note"),
                self.paper,
                None,
                spacing=4,
            )
        )
        form, pages = Scroller(), Scroller()
        form.hold(side)
        form.setFixedWidth(260)
        pages.hold(self.preview)
        pages.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        body = panel(row(form, pages, spacing=14))
        self.arrange(body, row(None, self.printing, self.export), growing=body)

    def show_case(self, case: Case, appendices: Collection[str], papers: Sequence[str]) -> None:
        for key, entry in self.entries.items():
            if entry.text() != getattr(case, key):
                entry.setText(getattr(case, key))
        if self.notes.toPlainText() != case.notes:
            self.notes.blockSignals(True)
            self.notes.setPlainText(case.notes)
            self.notes.blockSignals(False)
        for key, box in self.appendices.items():
            box.setChecked(key in appendices)
        self.paper.show_choices([Choice(name, name) for name in PAPERS], papers[0])
