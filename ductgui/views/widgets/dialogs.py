"""Every question that blocks, in one class that tests can replace."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QFileDialog,
    QMessageBox,
    QPlainTextEdit,
    QWidget,
)

from ductgui.formats.files import is_read_only, make_writable
from ductgui.views.widgets.controls import column, label, push_button, row


class Dialogs:
    def __init__(self) -> None:
        self.folder = Path.home()

    @staticmethod
    def _parent() -> QWidget | None:
        return QApplication.activeWindow()

    def ask(self, text: str, answers: Sequence[str]) -> str:
        """The first answer is the default, and the last is that of Escape."""
        box = QMessageBox(self._parent())
        box.setWindowTitle("DuctGUI")
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(text)
        buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
        box.setDefaultButton(buttons[0])
        box.setEscapeButton(buttons[-1])
        box.exec()
        return next(
            (answer for answer, button in zip(answers, buttons, strict=True) if button is box.clickedButton()),
            answers[-1],
        )

    def tell(self, text: str) -> None:
        self.ask(text, ["OK"])

    def file_to_open(self, title: str, kinds: str) -> Path | None:
        name, _ = QFileDialog.getOpenFileName(self._parent(), title, str(self.folder), f"{kinds};;All files (*)")
        return self._remember(name)

    def destination(
        self, title: str, name: str, kinds: Mapping[str, str], known: Path | None = None
    ) -> tuple[Path, str] | None:
        """As `file_to_save`, unless the file is known already. A read-only one is given only with consent."""
        chosen = (known, next(iter(kinds))) if known else self.file_to_save(title, name, kinds)
        while chosen and is_read_only(chosen[0]):
            answers = "Save under another name", "Overwrite it", "Cancel"
            answer = self.ask(f"{chosen[0].name} is read-only. Overwriting it also removes that protection.", answers)
            if answer == "Overwrite it":
                make_writable(chosen[0])
                break
            chosen = self.file_to_save(title, name, kinds) if answer == answers[0] else None
        return chosen

    def file_to_save(self, title: str, name: str, kinds: Mapping[str, str]) -> tuple[Path, str] | None:
        """`kinds` maps each description to its ending. Returns the file and the description chosen."""
        filters = {f"{kind} (*{suffix})": kind for kind, suffix in kinds.items()}
        dialog = QFileDialog(self._parent(), title, str(self.folder), ";;".join(filters))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(next(iter(kinds.values())))
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(kinds[filters[chosen]]))
        dialog.selectFile("".join(" " if letter in '\\/:*?"<>|.' else letter for letter in name[:80]).strip())
        path = self._remember(dialog.selectedFiles()[0]) if dialog.exec() else None
        return None if path is None else (path, filters.get(dialog.selectedNameFilter(), next(iter(kinds))))

    def _remember(self, name: str) -> Path | None:
        if not name:
            return None
        self.folder = Path(name).parent
        return Path(name)

    def show_details(self, text: str, details: str) -> None:
        dialog, box = QDialog(self._parent()), QPlainTextEdit(details)
        dialog.setWindowTitle("DuctGUI")
        dialog.resize(620, 380)
        box.setReadOnly(True)
        copy = push_button("Copy the details", lambda: QApplication.clipboard().setText(details))
        close = push_button("Carry on", dialog.accept, default=True)
        dialog.setLayout(
            column(label(text, wrap=True), box, row(copy, None, close), margins=(16, 16, 16, 12), spacing=10)
        )
        dialog.exec()
