"""One input over a range, against the results."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ductgui.engine.core.errors import InputError, within
from ductgui.engine.core.numeric import Array, Values
from ductgui.engine.core.task import checkpoint, current_task
from ductgui.engine.friction.methods import LAMINAR_METHODS, TURBULENT_METHODS, field, recommended_turbulent
from ductgui.engine.friction.methods.base import TurbulentMethod
from ductgui.engine.geometry.parts import LOOP
from ductgui.engine.runs.cautions import run_cautions
from ductgui.engine.runs.flow import flow_through
from ductgui.engine.sections.shapes import SHAPES
from ductgui.engine.sections.shapes.custom import PartDimension
from ductgui.model.case.parts import part_dimensions, part_title, read_length
from ductgui.model.case.records import ALLOWANCES, RATES, Case, edited, value_at
from ductgui.model.edits.drawings import drawn_parts, with_part_dimension
from ductgui.model.solve.answer import solve_problem
from ductgui.model.solve.fluids import says_saturated
from ductgui.model.solve.problem import resolve
from ductgui.model.solve.result import Answer
from ductgui.model.solve.sections import drawing_unit
from ductgui.model.words import units
from ductgui.model.words.entries import KINDS, PARAMETER_KINDS
from ductgui.model.words.nominal import nominal_size
from ductgui.model.words.units import Entry, Kind

MOST_POINTS = 10_000


@dataclass(frozen=True)
class SweptInput:
    path: str
    label: str
    kind: Kind
    whole: bool = False
    part: PartDimension | None = None


@dataclass(frozen=True)
class Output:
    label: str
    kind: Kind
    of: Callable[[Answer, int], Values]
    """From an answer and the index of the segment in view."""


OUTPUTS = {
    "pressure_drop": Output("Pressure drop", units.PRESSURE, lambda a, _: a.flow.pressure_drop),
    "head_loss": Output("Head loss", units.HEAD, lambda a, _: a.flow.head_loss),
    "flow": Output("Flow", units.FLOW, lambda a, _: a.flow.mass_flow / a.run.fluid.density),
    "mass_flow": Output("Mass flow", units.MASS_FLOW, lambda a, _: a.flow.mass_flow),
    "velocity": Output("Mean velocity", units.VELOCITY, lambda a, i: a.flow.legs[i].velocity),
    "reynolds": Output("Reynolds number", units.RATIO, lambda a, i: a.flow.legs[i].reynolds),
    "friction_factor": Output(
        "Darcy friction factor",
        units.RATIO,
        lambda a, i: np.where(a.flow.legs[i].reynolds > 0, a.flow.legs[i].friction_factor, np.nan),
    ),
    "f_re": Output("Laminar constant f·Re", units.RATIO, lambda a, i: a.run.ducts[i].section.constant),
    "power": Output(
        "Hydraulic power",
        units.POWER,
        lambda a, _: np.maximum(a.flow.total_drop, 0) * a.flow.mass_flow / a.run.fluid.density,
    ),
    "size": Output("Size found", units.LENGTH, lambda a, _: math.nan if a.size is None else a.size),
}


@dataclass(frozen=True, eq=False)
class Curve:
    label: str
    outputs: dict[str, Array]
    """NaN at a point that has no answer."""
    notes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Sweep:
    swept: SweptInput
    values: Array
    curves: tuple[Curve, ...]


def sweepable(case: Case, index: int) -> list[SweptInput]:
    """The inputs that this case uses, with those of one segment."""
    given = {"pressure_drop": RATES, "flow": ALLOWANCES, "size": RATES + ALLOWANCES}[case.find]
    paths = [f"given.{key}" for key in given] + [f"fluid.{key}" for key in KINDS]
    paths = [path for path in paths if value_at(case, path) is not None and not says_saturated(value_at(case, path))]
    paths += [f"segment.{index}.{key}" for key in ("length", "roughness", "rise")]
    inputs = [SweptInput(p, (key := p.rpartition(".")[2]).replace("_", " ").capitalize(), KINDS[key]) for p in paths]
    segment, base = case.segment[index], f"segment.{index}"
    shape = SHAPES.get(segment.section["shape"])
    sought = case.given.vary if case.find == "size" and case.given.vary_segment == index + 1 else None
    dimensions = [
        SweptInput(f"{base}.section.{p.key}", p.label, PARAMETER_KINDS[p.kind], p.kind == "count")
        for p in (shape.parameters if shape else ())
    ] or [*_of_parts(segment.section, f"{base}.section"), SweptInput(f"{base}.section.scale", "Scale", units.RATIO)]
    fittings = [
        SweptInput(
            f"{base}.fittings.{number}.{key}", f"Fitting {number + 1}: {key.capitalize()}", KINDS.get(key, units.RATIO)
        )
        for number, fitting in enumerate(segment.fittings)
        for key in ("k", "kv", "cv", "angle", "ratio")
        if getattr(fitting, key) is not None
    ]
    return inputs[:1] + [one for one in dimensions if not one.path.endswith(f".{sought}")] + inputs[1:] + fittings


def _of_parts(spec: Mapping[str, Any], base: str) -> Iterator[SweptInput]:
    parts = spec.get("parts", ())
    for one in part_dimensions(parts):
        whole = one.of == "count"
        yield SweptInput(f"{base}.{one.key}", one.label, units.RATIO if whole else units.LENGTH, whole, one)
    for number, entries in enumerate(parts):
        for key in "xy" * (entries["kind"] != LOOP):
            yield SweptInput(
                f"{base}.parts.{number}.{key}", f"{part_title(entries, number)} centre {key}", units.LENGTH
            )


def method_variants(case: Case, laminar: bool) -> dict[str, Case]:
    """The case by each method of one regime that fits it."""
    sections = [duct.section for duct in resolve(case).run.ducts]
    key, methods = ("laminar_method", LAMINAR_METHODS) if laminar else ("turbulent_method", TURBULENT_METHODS)
    return {m.title: edited(case, {key: m.id}) for m in methods.values() if all(map(m.fits, sections))}


def sweep(
    cases: dict[str, Case],
    index: int,
    swept: SweptInput,
    ends: tuple[Entry, Entry],
    points: int,
    logarithmic: bool = False,
) -> Sweep:
    """One curve for each of the labelled cases."""
    with within("from"):
        start, unit = units.parse_entry(ends[0], swept.kind)
    with within("to"):
        stop, other = units.parse_entry(ends[1], swept.kind)
    if start == stop or unit.reference != other.reference:
        raise InputError("to", "Enter an end that differs from the start, in the same kind of unit.")
    if not 2 <= points <= MOST_POINTS:
        raise InputError("points", f"Use from 2 to {MOST_POINTS:,} points.")
    if logarithmic and min(start, stop) <= 0:
        raise InputError("from", "Equal ratios need both ends above zero. Raise the start, or use equal steps.")
    values = np.geomspace(start, stop, points) if logarithmic else np.linspace(start, stop, points)
    values = np.unique(np.rint(values)) if swept.whole else values
    unit_text = units.split_entry(ends[0], swept.kind)[1]
    if unit.curve:
        unit_text, unit = swept.kind.si, units.Unit(1.0)

    def at(case: Case, value: float) -> Case:
        if part := swept.part:
            number = value / part.scale(drawing_unit(case.segment[index].section))
            return with_part_dimension(case, index, part.number, part.of, number)
        changes: dict[str, str | None] = {swept.path: f"{float((value - unit.offset) / unit.scale)!r} {unit_text}"}
        if swept.path.endswith("roughness"):
            changes[f"segment.{index}.material"] = None
        return edited(case, changes)

    curves = []
    for number, (label, case) in enumerate(cases.items()):
        if case.find == "pressure_drop" and swept.path.startswith("given.") and values.min() >= 0:
            curves.append(_all_flows_at_once(label, at(case, values.max()), values / values.max(), index))
            continue
        outputs = {key: np.full(len(values), np.nan) for key in OUTPUTS}
        notes: dict[str, None] = {}
        recommended = _recommended_throughout(partial(at, case), values if ".section." in swept.path else (), index)
        for place, value in enumerate(values):
            checkpoint("Sweeping", (number + place / len(values)) / len(cases))
            try:
                problem = resolve(point := at(case, value))
                run = problem.run.with_duct(index, recommended=recommended)
                with current_task().quietly():
                    result = solve_problem(point, replace(problem, run=run))
            except InputError as error:
                if not any(note.startswith("No answer") for note in notes):
                    notes[f"No answer at some points. {error.message}"] = None
                continue
            notes.update(dict.fromkeys(result.warnings))
            for key, output in OUTPUTS.items():
                outputs[key][place] = output.of(result.answer, index)
        curves.append(Curve(label, outputs, tuple(notes)))
    return Sweep(swept, values, tuple(curves))


def _recommended_throughout(at: Callable[[float], Case], values: Iterable[float], index: int) -> TurbulentMethod | None:
    """The field, if the section stops being a classic one on the way, so that the curve has no step."""
    for value in values:
        checkpoint()
        with suppress(InputError):
            if recommended_turbulent(resolve(at(value)).run.ducts[index].section) is field.TURBULENT:
                return field.TURBULENT
    return None


def _all_flows_at_once(label: str, fastest: Case, shares: Array, index: int) -> Curve:
    problem = resolve(fastest)
    rate = problem.rate
    assert rate is not None
    flow = flow_through(problem.run, replace(rate, value=rate.value * shares).mass_flow(problem.run))
    answer, choked = Answer(problem.run, flow), np.isnan(flow.pressure_drop)
    notes = [
        *problem.warnings,
        *(text for _, (holds, text) in run_cautions(problem.run, flow) if np.any(holds & ~choked)),
    ]
    notes += ["No answer at some points. The gas would choke."] * bool(choked.any())
    outputs = {key: np.where(choked, np.nan, output.of(answer, index)) for key, output in OUTPUTS.items()}
    return Curve(label, outputs, tuple(dict.fromkeys(notes)))


def suggested_ends(case: Case, swept: SweptInput) -> tuple[str, str]:
    """A range around the present value, in its unit."""
    entry = value_at(case, swept.path)
    try:
        if swept.part or ".parts." in swept.path:
            return _ends_of_part(value_at(case, ".".join(swept.path.split(".")[:3])), swept, entry)
        if ".section." in swept.path and (size := nominal_size(entry)):
            entry = f"{1000 * (size.outside if swept.path.endswith('inner_diameter') else size.bore):.4g} mm"
        value, unit = units.split_entry(str(entry), swept.kind)
    except InputError:
        value, unit = (1.0, "") if swept.path.endswith("scale") else (0.0, swept.kind.example_unit)
    if swept.kind is units.TEMPERATURE:
        ends = value - 10, value + 40
    elif swept.whole:
        ends = value, value + 5
    elif value:
        ends = (value / 4, value * 2) if swept.path.startswith("given.") else (value * 0.7, value * 1.3)
    else:
        ends = 0, {"roughness": 0.5, "rise": 1000}.get(swept.path.rpartition(".")[2], 5) if unit == "mm" else 1
    return f"{ends[0]:.4g} {unit}".strip(), f"{ends[1]:.4g} {unit}".strip()


def _ends_of_part(spec: Mapping[str, Any], swept: SweptInput, entry: Entry | None) -> tuple[str, str]:
    parts, unit = drawn_parts(spec), drawing_unit(spec).name
    if swept.part is None:
        value, reach = read_length(entry or 0, unit), parts[0].first.extent / 10
        return f"{value - reach:.3g} {unit}", f"{value + reach:.3g} {unit}"
    value = swept.part.value(parts)
    if swept.whole:
        return f"{max(value // 2, 1):g}", f"{value + max(value // 2, 2):g}"
    return f"{0.5 * value:.3g} {unit}", f"{1.25 * value:.3g} {unit}"
