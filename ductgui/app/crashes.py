"""What happens on an unexpected error: the work is kept, a log is written, and the user is told plainly."""

import contextlib
import datetime
import platform
import traceback
from types import TracebackType

from ductgui import __version__
from ductgui.app.workspace import Workspace

_LARGEST_LOG = 1_000_000


class ErrorHandler:
    """For `sys.excepthook`."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._seen: set[str] = set()
        self.log = workspace.preferences.folder / "errors.log"

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        story = "".join(traceback.format_exception(kind, error, trace))
        kept = self._workspace.files.recovery.write()
        if self._workspace.solving.outcome is None:
            self._workspace.window.results.show_stale(
                True, "This case could not be solved because of an unexpected error.", may_retry=True
            )
        # An error in painting recurs with every repaint, and must not bury the window in dialogs.
        if story in self._seen:
            return
        self._seen.add(story)
        details = (
            f"DuctGUI {__version__} on {platform.platform()}, {datetime.datetime.now():%Y-%m-%d %H:%M:%S}\n{story}"
        )
        logged = ""
        with contextlib.suppress(OSError):
            mode = "w" if self.log.exists() and self.log.stat().st_size > _LARGEST_LOG else "a"
            with self.log.open(mode, encoding="utf-8", errors="replace") as stream:
                stream.write(details + "\n")
            logged = f" The details are also in {self.log}."
        safety = "Your work is still open, and a copy is safe." if kept else "Your work is still open. Save it now."
        self._workspace.dialogs.show_details(f"Something went wrong inside DuctGUI. {safety}{logged}", details)
