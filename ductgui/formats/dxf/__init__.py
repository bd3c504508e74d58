"""DXF drawings. Slow to import, so callers import it on first use."""

from ductgui.formats.dxf.reader import Drawing, read_drawing
from ductgui.formats.dxf.writer import write_section

__all__ = ["Drawing", "read_drawing", "write_section"]
