import cmath
import math
import random

import pytest
from cases import duct, example, example_spec

from ductgui.api import solve
from ductgui.engine.sections.shapes import SHAPES
from ductgui.model import edits
from ductgui.model.case.records import TWO_LAYERS
from ductgui.model.solve.sections import resolve_section


def test_switching_the_unknown_keeps_the_duct_and_its_answer():
    case = example(1)
    first = result = solve(case)
    for find in ("flow", "size", "pressure_drop", "size", "flow"):
        case = edits.with_find(case, find, 0, result)
        result = solve(case)
        assert (result.flow, result.pressure_drop) == pytest.approx((first.flow, first.pressure_drop), rel=1e-4)
        assert result.warnings == ()


@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape != "plates"])
def test_a_shape_turned_into_an_outline_keeps_its_constant(shape):
    case = edits.with_section(edits.new_case(), 0, example_spec(shape))
    outline = edits.with_shape(case, 0, "custom").segment[0].section
    assert resolve_section(outline).constant == pytest.approx(resolve_section(example_spec(shape)).constant, rel=1e-5)


def test_a_dragged_handle_sets_its_dimension_in_the_typed_unit_and_stops_at_a_wall():
    case = edits.with_section(
        edits.new_case(), 0, {"shape": "annulus", "outer_diameter": "2 in", "inner_diameter": "1 in"}
    )
    assert (
        edits.with_dragged_mark(case, 0, "outer_diameter", 0.0381 + 0.01j).segment[0].section["outer_diameter"]
        == "3 in"
    )
    assert edits.with_dragged_mark(case, 0, "offset", 0.00635).segment[0].section["offset"] == "0.25 in"
    assert edits.with_dragged_mark(case, 0, "offset", 0.02).segment[0].section["offset"] == "0.5 in"


def test_two_layers_and_back_keeps_the_duct():
    layered = edits.with_kind(example(4), TWO_LAYERS)
    assert solve(layered).warnings == ()
    assert edits.with_kind(layered, "duct").segment == example(4).segment


@pytest.mark.parametrize(
    "text",
    [
        "0 L/s; 30 m\n2,5 L/s; 20 m",
        "0 L/s, 30 m\n\n2,5 L/s 20 m",
        "Flow [L/s]\tHead [m]\n0\t30\n2,5\t20\n",
        "Q (L/s) H (m)\n0 30\n2,5 20",
    ],
)
def test_pump_points_as_typed_or_pasted(text):
    assert edits.pump_points(text) == (("0 L/s", "30 m"), ("2,5 L/s", "20 m"))


@pytest.mark.parametrize("shape", SHAPES)
def test_every_handle_can_be_dragged_anywhere_and_back(shape):
    dice, start = random.Random(shape), duct(example_spec(shape))
    section = resolve_section(start.segment[0].section)
    marks, case = section.shape.marks(section.size), start
    for _ in range(60):
        pointer = cmath.rect(section.outline.extent * 10 ** dice.uniform(-3, 1), dice.uniform(0, math.tau))
        case = edits.with_dragged_mark(case, 0, dice.choice(marks).key, pointer)
        assert resolve_section(case.segment[0].section).area > 0
    for mark in marks:
        away = edits.with_dragged_mark(start, 0, mark.key, mark.end + 50 * (mark.end - mark.start or 1))
        for _ in range(8):
            away = edits.with_dragged_mark(away, 0, mark.key, mark.end)
        back = resolve_section(away.segment[0].section).size[mark.key]
        assert back == pytest.approx(section.size[mark.key], rel=0.02, abs=1e-9)
