"""Importing a section from a DXF drawing, and exporting one."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from ductgui.controllers.document import Document
from ductgui.controllers.jobs import Jobs
from ductgui.engine.core.errors import InputError
from ductgui.engine.geometry.regions import Regions
from ductgui.engine.sections.shapes import custom
from ductgui.formats.dxf import Drawing, read_drawing, write_section
from ductgui.model import edits
from ductgui.model.case.records import TWO_LAYERS, Case
from ductgui.model.solve.answer import solve_duct
from ductgui.model.solve.sections import resolve_section
from ductgui.views.drawing.dxf_preview import DxfPreview
from ductgui.views.main_window import MainWindow
from ductgui.views.widgets.dialogs import Dialogs


def read_ahead(path: Path) -> Drawing:
    """With its regions found, if they can be. If not, the preview says why, and layers can be switched off there."""
    drawing = read_drawing(path)
    with suppress(InputError):
        _ = drawing.regions
    return drawing


def open_preview(window: MainWindow, document: Document, drawing: Drawing) -> DxfPreview:
    preview = DxfPreview(window, drawing.name, drawing.unit, drawing.scale, drawing.groups, drawing.hidden)
    jobs = Jobs(preview)
    jobs.progress.connect(preview.progress.show_progress)
    preview.finished.connect(jobs.cancel)
    preview.progress.cancelled.connect(preview.reject)

    def show(drawing: Drawing) -> None:
        jobs.submit(
            lambda: drawing.regions, preview.show_regions, lambda error: preview.show_regions(Regions(), error.message)
        )

    def use() -> None:
        assert preview.canvas.section is not None
        loops = preview.canvas.section.moved(float(preview.scale.currentData())).loops
        section = {"shape": custom.ID, "unit": preview.unit.currentData(), "source": drawing.name, "loops": loops}
        document.edit(edits.with_section(document.case, document.index, section))
        window.outline_editor.canvas.select(())
        window.outline_editor.canvas.fit()

    preview.layers_switched.connect(lambda off: show(drawing.without(off)))
    preview.accepted.connect(use)
    show(drawing)
    preview.present()
    return preview


def export_section(window: MainWindow, document: Document, dialogs: Dialogs, jobs: Jobs, us: bool) -> None:
    case, index = document.case, document.index
    if case.kind == TWO_LAYERS:
        dialogs.tell("Two layers have no section to export. Choose a shape first.")
    elif chosen := dialogs.destination("Export the section", document.name, {"DXF drawing": ".dxf"}):
        jobs.start(
            partial(_write, chosen[0], case, index, "in" if us else "mm"),
            lambda _: window.announce(f"The section is saved as {chosen[0]}"),
            lambda error: dialogs.tell(f"The section was not exported. {error}"),
        )


def _write(path: Path, case: Case, index: int, unit: str) -> None:
    spec = case.segment[index].section
    section = solve_duct(case).segments[index].section if case.find == "size" else resolve_section(spec)
    write_section(path, section.outline, str(spec.get("unit", unit)))
