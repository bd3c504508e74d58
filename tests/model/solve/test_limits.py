"""Sizing to limits on friction rate, velocity and pressure drop."""

import csv
import math
import random

import pytest
from cases import duct, refusal, spec
from fluids.friction import Clamond

from ductgui.api import result_data, solve
from ductgui.model.case.records import Fitting, Fluid, edited
from ductgui.model.studies.standard_size import choosing

AIR = Fluid(name="air", temperature="20 degC")
HEAVY = Fluid(density="1200 kg/m3", viscosity="1 cP")


@pytest.mark.parametrize(
    ("entry", "fluid", "pascals"),
    [
        ("4 ft/100 ft", HEAVY, 0.04 * 1200 * 9.80665),
        ("4 ft per 100 ft", HEAVY, 0.04 * 1200 * 9.80665),
        ("4'/100'", HEAVY, 0.04 * 1200 * 9.80665),
        ("4 feet/100feet", HEAVY, 0.04 * 1200 * 9.80665),
        ("40 mm/m", HEAVY, 0.04 * 1200 * 9.80665),
        ("40 m/km", HEAVY, 0.04 * 1200 * 9.80665),
        ("40 ft/1,000 ft", HEAVY, 0.04 * 1200 * 9.80665),
        ("4 ftH2O/100 ft", HEAVY, 0.04 * 9806.65),
        ("2 psi/100 ft", HEAVY, 2 * 6894.757 / 30.48),
        ("0,3 bar/100 m", HEAVY, 300),
        ("0.4 kPa/m", HEAVY, 400),
        ("3 mbar/m", HEAVY, 300),
        ("1 Pa/m", AIR, 1),
        ("0.1 in. w.g./100 ft", AIR, 24.90889 / 30.48),
        ('0.1" wc per 100 ft', AIR, 24.90889 / 30.48),
        ("0.1 in/100 ft", AIR, 24.90889 / 30.48),
        ("0.1 mmH2O/m", AIR, 0.980665),
    ],
)
def test_a_friction_rate_is_read_in_the_trades_units(entry, fluid, pascals):
    result = solve(duct(fluid=fluid, find="size", flow="20 L/s", friction_rate=entry))
    assert result.segments[0].friction_rate == pytest.approx(pascals, rel=1e-6)


@pytest.mark.parametrize(
    ("limits", "field"),
    [
        ({}, "pressure_drop"),
        ({"friction_rate": "4 ft"}, "friction_rate"),
        ({"friction_rate": "0 Pa/m"}, "friction_rate"),
        ({"friction_rate": "4 ft/100 ft", "fluid": AIR}, "friction_rate"),
        ({"max_velocity": "-2 m/s"}, "max_velocity"),
    ],
)
def test_a_limit_that_cannot_be_used_is_refused_by_name(limits, field):
    assert refusal(duct(find="size", flow="2 L/s", **limits)).field == f"given.{field}"


@pytest.mark.parametrize("seed", range(60))
def test_a_sized_pipe_meets_every_limit_and_sits_on_the_governing_one(seed):
    dice = random.Random(seed)
    flow, speed, length = 10 ** dice.uniform(-2.7, 0), dice.uniform(0.5, 3), dice.uniform(5, 300)
    limits = {
        "max_velocity": speed,
        "friction_rate": 10 ** dice.uniform(1.5, 3),
        "pressure_drop": 10 ** dice.uniform(3.5, 5),
    }
    limits = dict(dice.sample(sorted(limits.items()), dice.randint(1, 3)))
    units = {"max_velocity": "m/s", "friction_rate": "Pa/m", "pressure_drop": "Pa"}
    entries = {key: f"{value} {units[key]}" for key, value in limits.items()}
    case = duct(
        find="size", flow=f"{flow} m3/s", length=f"{length} m", roughness="0.05 mm", fittings=(Fitting(k=3),), **entries
    )
    data = result_data(solve(case))
    bore = data["segments"][0]["section"]["diameter"]
    velocity = 4 * flow / (math.pi * bore**2)
    rate = Clamond(1e6 * velocity * bore, 5e-5 / bore) / bore * 500 * velocity**2
    used = {"max_velocity": velocity, "friction_rate": rate, "pressure_drop": rate * length + 1500 * velocity**2}
    [governing] = [one["quantity"] for one in data["limits"] if one["governs"]]
    assert all(used[key] <= limit * (1 + 1e-8) for key, limit in limits.items())
    assert used[governing] == pytest.approx(limits[governing], rel=1e-8)


@pytest.mark.parametrize("seed", range(12))
def test_other_sections_and_gases_meet_their_limits_too(seed):
    dice = random.Random(seed)
    section, key = [
        (spec("rectangle", width=400, height=300), "width"),
        (spec("flat_oval", width=500, height=200), "scale"),
        (spec("annulus", outer_diameter=500, inner_diameter=100), "outer_diameter"),
    ][seed % 3]
    speed, rate = dice.uniform(3, 9), dice.uniform(0.5, 2)
    limits = {"max_velocity": f"{speed} m/s", "friction_rate": f"{rate} Pa/m"}
    segment = solve(duct(section, AIR, find="size", vary=key, flow=f"{dice.uniform(0.3, 3)} m3/s", **limits)).segments[
        0
    ]
    assert max(segment.velocity / speed, segment.friction_rate / rate) == pytest.approx(1, abs=3e-4)


def test_a_chosen_size_keeps_its_name_and_its_limits():
    """2 L/s is under 1 m/s from a bore of 50.46 mm. NPS 1 1/2 has 40.9 mm, and NPS 2 has 52.5."""
    sizes = choosing(solve(duct(find="size", flow="2 L/s", max_velocity="1 m/s", pressure_drop="1 bar")), 0, us=False)
    offers = {offer.size.name: offer for offer in sizes.neighbours()}
    assert {name: one.passes for name, one in offers.items()} == {
        "NPS 1 1/4": False,
        "NPS 1 1/2": False,
        "NPS 2": True,
        "NPS 2 1/2": True,
        "NPS 3": True,
    }
    small = offers["NPS 1 1/2"].result
    assert small.case.segment[0].section["diameter"] == "NPS 1 1/2 sch 40"
    assert [check.met for check in small.checks] == [True, False] and "velocity is 52 % over" in small.warnings[0]


def test_a_segment_that_is_not_sized_and_breaks_a_limit_is_named():
    case = duct(find="size", flow="2 L/s", max_velocity="1 m/s", vary_segment=2)
    result = solve(edited(case, {"segment": (*duct(spec("circle", diameter=20)).segment, *case.segment)}))
    assert result.segments[1].velocity == pytest.approx(1) and "velocity in segment 1" in result.warnings[0]


def test_a_table_sizes_to_limits_and_can_be_run_again(command, tmp_path):
    table = tmp_path / "a.csv"
    table.write_text(
        "shape,length [m],fluid,flow [L/s],max_velocity [m/s],friction_rate [Pa/m]\ncircle,9,water,2,1,900\n"
    )
    for source, target in (("a", "b"), ("b", "c")):
        assert command("batch", tmp_path / f"{source}.csv", "-o", tmp_path / f"{target}.csv")[0] == 0
        [row] = csv.DictReader((tmp_path / f"{target}.csv").read_text(encoding="utf-8-sig").splitlines())
        assert (
            float(row["solved_size [SI]"]) == pytest.approx(math.sqrt(8e-3 / math.pi))
            and row["friction_rate [Pa/m]"] == "900"
        )
