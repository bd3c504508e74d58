import json
import math
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
from cases import drawn

from ductgui.engine.core.errors import InputError
from ductgui.formats.dxf import read_drawing
from ductgui.model.solve.sections import resolve_section

CORNERS = [(0, 0), (100, 0), (100, 50), (0, 50)]
BOX = (5000, 300, 0)


@pytest.fixture
def sheet():
    return ezdxf.new(units=4)


@pytest.fixture
def read(sheet, tmp_path):
    def save_and_read(**options):
        sheet.saveas(tmp_path / "a.dxf", **options)
        return read_drawing(tmp_path / "a.dxf").regions

    return save_and_read


def assert_regions(regions, *wanted, rel=1e-9):
    found = [(one.area, one.perimeter, one.holes) for one in regions.outlines]
    assert np.array(found) == pytest.approx(np.array(wanted), rel=rel)


def add_lines(space, points):
    for start, end in pairwise(points):
        space.add_line(start, end)


@pytest.mark.parametrize(
    ("name", "unit", "regions"),
    [
        ("200x100x6", None, [(16523, 543.42, 0), (3373.6, 1124.5, 1)]),
        ("simplelines_from_solidworks", "mm", [(1900, 400, 0)]),
        ("section_holes_complex", "mm", [(159.44, 272.17, 2), *[(46.949, 27.889, 0)] * 2]),
        ("tophat_circles_autocadlite", "mm", [(789.55, 338.58, 0), *[(126.71, 39.904, 0)] * 2]),
        ("squircle2", "in", [(1.7955, 4.7502, 0)]),
        ("arrayed-holes", "in", [(7.1341, 29.32, 14), *[(0.0531, 0.8169, 0)] * 14]),
    ],
)
def test_the_sample_drawings_give_their_regions_and_each_solves(samples, name, unit, regions):
    drawing = read_drawing(samples / "dxf" / f"{name}.dxf")
    assert drawing.unit == unit
    assert_regions(drawing.regions, *regions, rel=1e-3)
    for outline in drawing.regions.outlines:
        low, high = resolve_section(drawn(*outline.loops)).constant_bounds
        assert low <= high < low * (1 + 1e-5)


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_loose_pieces_are_chained_and_clutter_is_ignored(sheet, read, form):
    space = sheet.modelspace()
    add_lines(space, [*CORNERS, (0, 0.02)])
    add_lines(space, [(100, 0), (0, 0), (0, 0), (-9, -9)])
    space.add_line((100, 10), (100, 30))
    space.add_text("A")
    sheet.layers.add("off").off()
    sheet.layers.add("frozen").freeze()
    for layer in ("off", "frozen"):
        space.add_circle((50, 25), 5, dxfattribs={"layer": layer})
    regions = read(fmt=form)
    assert_regions(regions, BOX, rel=2e-4)
    assert "duplicate" in " ".join(regions.notes) and "left out" in " ".join(regions.notes)


def test_a_small_gap_is_closed_and_reported_but_a_wide_one_is_marked(sheet, read):
    add_lines(sheet.modelspace(), [*CORNERS, (0, 0.02)])
    assert_regions(read(), BOX, rel=2e-4)
    assert "gap" in read().notes[0]
    sheet.modelspace()[-1].dxf.end = (0, 5)
    assert read().outlines == [] and set(read().faults) == {0j, 5j}


@pytest.mark.parametrize(("x", "y"), [(1, 1), (-1, 1), (2, -2), (3, 1)])
def test_nested_mirrored_and_stretched_blocks_keep_their_arcs(sheet, read, x, y):
    """The inner block is a square with a half circle on one side, and its z scale is zero."""
    sheet.blocks.new("inner", base_point=(1, 1)).add_polyline2d(
        [(0, 0, 0), (2, 0, 1), (2, 2, 0), (0, 2, 0)], format="xyb", close=True
    )
    sheet.blocks.new("outer").add_blockref("inner", (5, 5), {"rotation": 30}).dxf.__dict__["zscale"] = 0
    sheet.modelspace().add_blockref("outer", (0, 0), {"xscale": x, "yscale": y, "extrusion": (0, 0, -1)})
    assert read().outlines[0].area == pytest.approx((4 + math.pi / 2) * abs(x * y), rel=1e-5)


def test_a_mirrored_arc_joins_its_line(sheet, read):
    sheet.modelspace().add_arc((-10, 0), 5, 0, 180, dxfattribs={"extrusion": (0, 0, -1)})
    sheet.modelspace().add_line((5, 0), (15, 0))
    assert_regions(read(), (12.5 * math.pi, 10 + 5 * math.pi, 0))


def test_ellipses_and_splines_become_arcs(sheet, read):
    sheet.modelspace().add_ellipse((0, 0), (40, 0), 0.5)
    sheet.modelspace().add_open_spline([(100, 0), (110, 20), (120, 0)], degree=2)  # a parabola 10 high
    sheet.modelspace().add_line((100, 0), (120, 0))
    assert [one.area for one in read().outlines] == pytest.approx([800 * math.pi, 400 / 3], rel=1e-5)
    assert resolve_section(drawn(*read().outlines[0].loops)).constant == pytest.approx(67.29321448, rel=1e-5)


def test_a_hole_is_a_region_too_and_choosing_both_removes_the_wall(sheet, read):
    sheet.modelspace().add_lwpolyline(CORNERS, close=True)
    for _ in range(2):
        sheet.modelspace().add_circle((50, 25), 10)
    assert_regions(read(), (5000 - 100 * math.pi, 300 + 20 * math.pi, 1), (100 * math.pi, 20 * math.pi, 0))
    assert len(read().merged([0, 1]).loops) == 1


def test_what_could_change_a_region_is_named(sheet, read):
    space = sheet.modelspace()
    space.add_lwpolyline(CORNERS, close=True)
    space.add_circle((300, 0), 5, dxfattribs={"extrusion": (0, 1, 1)})
    space.add_circle((50, 25), 5, dxfattribs={"linetype": "PHANTOM"})
    space.add_solid([(1, 1), (2, 1), (2, 2)])
    space.add_blockref("elsewhere", (0, 0))
    for words in ("flat", "phantom", "SOLID", "missing block"):
        assert words in " ".join(read().notes)


def test_blocks_that_loop_or_explode_are_refused(sheet, read):
    sheet.blocks.new("b0").add_line((0, 0), (1, 1))
    for level in range(1, 20):
        block = sheet.blocks.new(f"b{level}")
        for _ in range(3):
            block.add_blockref(f"b{level - 1}", (0, 0))
    sheet.modelspace().add_blockref("b19", (0, 0))
    with pytest.raises(InputError, match="200,000"):
        read()
    sheet.blocks.get("b0").add_blockref("b5", (0, 0))
    with pytest.raises(InputError, match="refers to itself"):
        read()


def test_damaged_and_huge_files_are_refused(sheet, tmp_path):
    path = tmp_path / "a.dxf"
    sheet.modelspace().add_circle((0, 0), 1)
    sheet.saveas(path)
    for data, words in (
        (path.read_bytes()[:9000], "damaged"),
        (b"hello\nEOF", "damaged"),
        (b" " * 53_000_000, "50 MB"),
    ):
        path.write_bytes(data)
        with pytest.raises(InputError, match=words):
            read_drawing(path)


def test_the_command_never_guesses_a_unit(command, tmp_path):
    path = tmp_path / "a.dxf"
    path.write_text(
        "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n0\n10\n0\n20\n0\n40\n1\n0\nENDSEC\n0\nEOF\n".replace("\n", " \r\n")
    )
    status, _, errors = command("regions", path)
    assert status == 2 and "--unit" in errors
    (region,) = json.loads(command("regions", path, "--unit", "in", "--json")[1])
    assert (region["area"], region["holes"], region["unit"]) == (pytest.approx(math.pi * 0.0254**2), 0, "in")
