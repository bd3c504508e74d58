"""Areas against Shapely's, on finely flattened copies."""

import cmath
import math
import random
from itertools import pairwise

import numpy as np
import pytest
import shapely
from random_drawings import flattened, line_soup, random_parts

from ductgui.engine.core.errors import InputError
from ductgui.engine.geometry.composition import composed
from ductgui.engine.geometry.drawn import drawn_outline
from ductgui.engine.geometry.regions import find_regions


def closed(*points):
    return [(*point, 0) for point in (*points, points[0])]


def ring(x, y, radius):
    return [(x + radius, y, 1), (x - radius, y, 1), (x + radius, y, 0)]


BOX = closed((0, 0), (80, 0), (80, 50), (0, 50))


@pytest.mark.parametrize("seed", range(150))
def test_parts_have_the_area_that_shapely_gives(seed):
    parts, fluid = random_parts(seed), shapely.Polygon()
    for part in parts:
        for loop in part.loops:
            shape = shapely.Polygon(flattened([*loop, loop[0]]))
            fluid = fluid.difference(shape) if part.solid else fluid.union(shape)
    if fluid.area < 1e-3:
        with pytest.raises(InputError, match="no room"):
            composed(parts)
        return
    found = composed(parts)
    assert found.outline.area == pytest.approx(fluid.area, rel=5e-3 if found.miss else 2e-5, abs=1e-4)


@pytest.mark.parametrize("seed", range(100))
def test_a_soup_of_lines_has_the_faces_that_shapely_finds(seed):
    paths = line_soup(seed)
    lines = shapely.union_all([shapely.LineString(flattened(path)) for path in paths], grid_size=1e-9)
    wanted = sorted((face.area for face in shapely.polygonize(shapely.get_parts(lines)).geoms), reverse=True)
    found = find_regions(paths)
    areas = [outline.area for outline in found.outlines]
    if not any("gap" in note for note in found.notes):
        count = sum(area > 0.5 for area in wanted)
        assert areas[:count] == pytest.approx(wanted[:count], rel=1e-3)
        assert sum(areas) == pytest.approx(sum(wanted), rel=1e-4)
    for outline in found.outlines:
        assert drawn_outline(outline.loops).area == pytest.approx(outline.area, rel=1e-5)


def test_regions_that_share_an_edge_merge_and_their_cuts_go():
    found = find_regions([BOX, [(30, 0, 0), (30, 50, 0)], [(30, 20, 0), (80, 20, 0)]])
    assert [one.area for one in found.outlines] == pytest.approx([1500, 1500, 1000])
    assert [len(loop) for loop in found.merged([0, 1, 2]).loops] == [4]
    ell = found.merged([found.at(10 + 10j), found.at(50 + 10j)])
    assert (ell.area, ell.perimeter) == pytest.approx((2500, 260)) and found.at(-5) is None


@pytest.mark.parametrize("turn", [0, 0.01, 0.3, 1])
def test_rods_that_only_touch_do_not_divide_their_tube(turn):
    centres = [0, *(cmath.rect(2, turn + k * math.tau / 6) for k in range(6))]
    tube = find_regions([ring(0, 0, 3), *(ring(z.real, z.imag, 1) for z in centres)]).outlines
    assert [one.area for one in tube] == pytest.approx([2 * math.pi] + [math.pi] * 7, rel=1e-5)
    assert len(tube[0].loops) == 8 and tube[0].perimeter == pytest.approx(20 * math.pi, rel=1e-3)


def test_a_small_circle_close_under_a_large_arc_is_its_hole():
    at = cmath.rect(999.9, 0.0245)
    assert len(find_regions([ring(0, 0, 1000), ring(at.real, at.imag, 0.05)]).outlines[0].loops) == 2


@pytest.mark.parametrize(("short", "count"), [(0.02, 2), (0.5, 1)])
def test_a_divider_that_falls_short_closes_only_a_small_gap(short, count):
    found = find_regions([BOX, [(30, short, 0), (30, 50, 0)], ring(9000, 0, 5)])
    assert len(found.outlines) == count + 1 and ("gap" in " ".join(found.notes)) == (count == 2)


def test_a_loop_of_short_strokes_with_a_gap_after_each_closes():
    dice, points = random.Random(1), np.exp(1j * np.linspace(0, math.tau, 201)) * 50
    strokes = [[(a.real + dice.uniform(0, 1e-3), a.imag, 0), (b.real, b.imag, 0)] for a, b in pairwise(points)]
    assert find_regions(strokes).outlines[0].area == pytest.approx(100 * 2500 * math.sin(math.tau / 200), rel=1e-4)


def test_thousands_of_separate_circles_are_regions_and_hatching_is_refused_with_the_limit():
    assert len(find_regions([ring(3 * (k % 50), 3 * (k // 50), 1) for k in range(2500)]).outlines) == 2500
    hatch = [line for k in range(3000) for line in ([(k, 0, 0), (k, 3000, 0)], [(0, k, 0), (3000, k, 0)])]
    with pytest.raises(InputError, match="100,000"):
        find_regions(hatch)
