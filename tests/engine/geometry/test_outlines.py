import cmath
import math

import pytest
from cases import circle, drawn, duct, polygon, refusal

from ductgui.engine.geometry.editing import bent_edge, split_edge
from ductgui.engine.geometry.outline import Outline, reversed_loop
from ductgui.engine.geometry.regions import find_regions


def lines(*points):
    return [[(*start, 0), (*end, 0)] for start, end in zip(points, (*points[1:], points[0]), strict=True)]


@pytest.mark.parametrize("degrees", [20, 90, 135])
def test_a_vertex_added_to_an_arc_keeps_the_shape(degrees):
    on_arc = cmath.rect(1, math.radians(degrees))
    loop = split_edge(tuple(circle(0, 0, 1)), 0, 1.2 * on_arc)
    assert complex(*loop[1][:2]) == pytest.approx(on_arc)
    assert (Outline((loop,)).area, Outline((loop,)).perimeter) == pytest.approx((math.pi, 2 * math.pi))


def test_a_cusp_is_a_sliver_of_fluid_or_a_knife_edge_of_solid():
    """What is left of a square's corner when a quarter circle is cut from it, as a passage and as a solid."""
    spandrel = ((0, 0, 0), (1, 0, -math.tan(math.pi / 8)), (0, 1, 0))
    assert sorted(Outline((spandrel,)).edges.corner_angle / math.pi) == pytest.approx([0, 0, 0.5], abs=1e-9)
    assert sorted(Outline((reversed_loop(spandrel),)).edges.corner_angle / math.pi) == pytest.approx([1.5, 2, 2])


@pytest.mark.parametrize("first", range(5))
@pytest.mark.parametrize("step", [1, -1])
def test_straight_walls_that_cross_are_refused_wherever_the_loop_starts(first, step):
    points = [(0, 0), (30, 0), (30, 20), (10, -10), (-5, -10)][::step]
    assert "cross" in refusal(duct(drawn(polygon(*points[first:], *points[:first])))).message


def test_a_line_that_links_a_hole_to_the_wall_is_no_wall():
    wall, hole = lines((0, 0), (40, 0), (40, 20), (0, 20)), lines((10, 5), (20, 5), (20, 15), (10, 15))
    region = find_regions([*wall, *hole, [(0, 0, 0), (10, 5, 0)]]).outlines[0]
    assert (region.area, region.perimeter) == pytest.approx((700, 160))


def test_a_closed_gap_is_reported_with_its_width():
    *sides, _ = lines((100, 100), (140, 100), (140, 120), (100, 120))
    found = find_regions([*sides, [(100, 120, 0), (100, 100.02, 0)]])
    assert found.outlines[0].area == pytest.approx(800, rel=1e-3) and "widest was 0.02 " in found.notes[0]


def test_an_edge_bent_through_a_point_becomes_that_arc():
    square = tuple(polygon((0, 0), (2, 0), (2, 2), (0, 2)))
    assert Outline((bent_edge(square, 0, 1 - 1j),)).area == pytest.approx(4 + math.pi / 2)
    assert bent_edge(square, 0, 1 - 0.001j) == square


def test_two_loose_half_circles_are_a_circle_and_an_arc_drawn_back_is_a_duplicate():
    upper, lower, upper_back = [(5, 0, 1), (-5, 0, 0)], [(-5, 0, 1), (5, 0, 0)], [(-5, 0, -1), (5, 0, 0)]
    for arcs in ([upper, lower], [upper, lower, upper_back]):
        assert [region.area for region in find_regions(arcs).outlines] == pytest.approx([25 * math.pi])


def test_a_side_drawn_as_two_overlapping_lines_still_closes():
    _, *sides = lines((0, 0), (40, 0), (40, 20), (0, 20))
    found = find_regions([*sides, [(0, 0, 0), (30, 0, 0)], [(10, 0, 0), (40, 0, 0)]])
    assert [region.area for region in found.outlines] == pytest.approx([800])
