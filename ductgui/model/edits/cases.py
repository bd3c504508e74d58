"""A new case, and edits of its kind, its segments and their fittings."""

from collections.abc import Sequence
from typing import Any

import msgspec

from ductgui.engine.components.fittings import FITTINGS
from ductgui.model.case.names import find_material
from ductgui.model.case.records import (
    DUCT,
    TOTAL,
    TWO_LAYERS,
    Case,
    Channel,
    Fitting,
    Fluid,
    Given,
    Layer,
    Segment,
    edited,
)
from ductgui.model.solve.sections import sizable_keys

WATER = Fluid(name="water", temperature="20 °C", pressure="1 atm")
PLAIN_PIPE = Segment(section={"shape": "circle", "diameter": "50 mm"}, length="10 m")
NEW_CASE = Case(basis=TOTAL, fluid=WATER, given=Given(flow="2 L/s"), segment=(PLAIN_PIPE,))


def sizing_segment(case: Case, index: int) -> Case:
    keys = list(sizable_keys(case.segment[index].section))
    return edited(
        case, {"given.vary_segment": index + 1, "given.vary": case.given.vary if case.given.vary in keys else keys[0]}
    )


def with_kind(case: Case, kind: str) -> Case:
    """The segments, fluid and layers of the other kind stay in the case, ready for a switch back."""
    if kind == case.kind:
        return case
    if kind == DUCT:
        fluid = WATER if case.fluid == Fluid() else case.fluid
        return edited(case, {"kind": DUCT, "segment": case.segment or (PLAIN_PIPE,), "fluid": fluid})
    oil = Fluid(label="Light oil", density="850 kg/m³", viscosity="10 mPa s")
    return edited(
        case,
        {
            "kind": TWO_LAYERS,
            "find": "pressure_drop",
            "given": Given(flow="0.02 L/s"),
            "layer": case.layer or (Layer(depth="5 mm", fluid=WATER), Layer(depth="5 mm", fluid=oil)),
            "channel": case.channel if case.layer else Channel(width="100 mm", length="1 m"),
        },
    )


def with_segments(case: Case, order: Sequence[int]) -> Case:
    """Segments in a new order. An index that repeats is a copy, and one left out is removed."""
    case_sized = case.given.vary_segment - 1
    case = edited(case, {"segment": tuple(case.segment[index] for index in order)})
    if case.find != "size":
        return case
    return sizing_segment(case, order.index(case_sized) if case_sized in order else 0)


def with_new_segment(case: Case, after: int) -> Case:
    """A plain length of the same section and wall."""
    count = len(case.segment)
    case = with_segments(case, [*range(after + 1), *range(after, count)])
    plain = msgspec.structs.replace(case.segment[after], name="", rise=None, fittings=())
    return edited(case, {f"segment.{after + 1}": plain})


def with_wall(case: Case, index: int, material: str | None, own: bool) -> Case:
    """A material; or else one's own roughness, starting from the present one; or else a smooth wall."""
    segment = case.segment[index]
    present = f"{find_material(segment.material).roughness * 1000:g} mm" if segment.material else "0.05 mm"
    roughness = (segment.roughness or present) if own else None
    return edited(case, {f"segment.{index}.material": material, f"segment.{index}.roughness": roughness})


def with_fitting(case: Case, index: int, key: str) -> Case:
    """`key` names a fitting, or is the key that gives one of the user's own."""
    if key in FITTINGS:
        setting = FITTINGS[key].setting
        new = edited(Fitting(name=key), {setting.key: setting.example} if setting else {})
    elif key == "pressure_drop":
        new = Fitting(pressure_drop="", at_flow=case.given.flow or case.given.mass_flow or "")
    else:
        new = edited(Fitting(), {key: {"k": "0.5", "kv": "25", "cv": "30", "equivalent_length": "1 m"}[key]})
    return edited(case, {f"segment.{index}.fittings": (*case.segment[index].fittings, new)})


def with_section(case: Case, index: int, spec: dict[str, Any]) -> Case:
    case = edited(with_kind(case, DUCT), {f"segment.{index}.section": spec})
    return sizing_segment(case, index) if case.find == "size" and case.given.vary_segment == index + 1 else case
