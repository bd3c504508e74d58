"""A section as a DXF drawing."""

from pathlib import Path

from ezdxf.filemanagement import new

from ductgui.engine.geometry.outline import Outline
from ductgui.engine.geometry.parts import CIRCLE, part_of
from ductgui.formats.dxf.reader import UNITS
from ductgui.formats.files import replacing
from ductgui.model.words import units


def write_section(path: Path, outline: Outline, unit: str) -> None:
    """The outline is in metres. It is written in `unit` if DXF has that, and otherwise in millimetres."""
    unit = unit if unit in UNITS.values() else "mm"
    sheet = new("R2000", units=next(code for code, name in UNITS.items() if name == unit))
    sheet.layers.add("SECTION")
    for loop in outline.moved(1 / units.parse_unit(unit, units.LENGTH).scale).loops:
        if (part := part_of(loop, solid=False)).kind == CIRCLE:
            sheet.modelspace().add_circle((part.centre.real, part.centre.imag), part.diameter / 2, {"layer": "SECTION"})
        else:
            sheet.modelspace().add_lwpolyline(loop, format="xyb", close=True, dxfattribs={"layer": "SECTION"})
    with replacing(path) as draft:
        sheet.saveas(draft)
