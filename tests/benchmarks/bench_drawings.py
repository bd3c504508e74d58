import sys
import tempfile
import time
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

import ezdxf
from measure import Figure, against, seconds

from ductgui.engine.core.errors import InputError
from ductgui.formats.dxf import read_drawing


def _perforated(space, count):
    """A plate with cells of four loose lines and a circle. Every tenth cell has a gap, and a divider."""
    side = round((count / 5) ** 0.5)
    space.add_lwpolyline([(-5, -5), (12 * side, -5), (12 * side, 12 * side), (-5, 12 * side)], close=True)
    for k in range(count // 5):
        x, y = 12 * (k % side), 12 * (k // side)
        corners = [(x, y), (x + 10, y), (x + 10, y + 10), (x, y + 10), (x, y + 0.005 * (k % 10 == 0))]
        for start, end in pairwise(corners):
            space.add_line(start, end)
        space.add_circle((x + 5, y + 5), 3) if k % 10 else space.add_line((x + 5, y), (x + 5, y + 10))


def _hatched(space, count):
    for k in range(count // 2):
        space.add_line((k, 0), (k + count, count))
        space.add_line((k + count, 0), (k, count))


def _reading(folder, draw, count):
    sheet, path = ezdxf.new(), Path(folder) / f"{draw.__name__}{count}.dxf"
    draw(sheet.modelspace(), count)
    sheet.saveas(path)
    return lambda: read_drawing(path).regions


def figures():
    with tempfile.TemporaryDirectory() as folder:
        small, large = (seconds(_reading(folder, _perforated, count), 3) for count in (2000, 20_000))
        yield Figure(
            "A DXF of 20,000 entities, over one of 2,000", large / small, "×", 15, detail=against(large, small)
        )
        read, start, refused = _reading(folder, _hatched, 20_000), time.perf_counter(), float("inf")
        try:
            read()
        except InputError:
            refused = time.perf_counter() - start
        yield Figure("Refusing 20,000 crossing hatch lines", refused, "s", 5)

    sys.path.append(str(Path(__file__).parents[1]))
    from cases import drawn
    from random_drawings import line_soup, random_parts

    from ductgui.engine.geometry.composition import composed
    from ductgui.engine.geometry.regions import find_regions
    from ductgui.model.solve.sections import resolve_section

    outlines = [face for seed in range(3) for face in find_regions(line_soup(seed)).outlines]
    for seed in range(150):
        with suppress(InputError):
            outlines.append(composed(random_parts(seed)).outline)
    solved = marked = 0
    for outline in outlines:
        try:
            solved += resolve_section(drawn(*outline.loops)).constant > 0
        except InputError as error:
            marked += error.place is not None
    what = f"Of {len(outlines)} random faces and sets of parts, those solved, or refused with their place"
    yield Figure(what, solved + marked, "", at_least=len(outlines), detail=f"{marked} refused")
