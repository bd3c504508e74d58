"""`solve`: the one way from a case to its result, for the window, the commands, tables and reports."""

import math
from dataclasses import replace

from ductgui.engine.core.errors import InputError, within
from ductgui.engine.heat.cautions import past_its_phase
from ductgui.engine.runs.cautions import run_cautions, worded
from ductgui.engine.runs.choking import past_choking, refusal
from ductgui.engine.runs.flow import flow_through
from ductgui.engine.runs.inverse import find_flow
from ductgui.engine.runs.layers import Layers
from ductgui.engine.runs.operating_point import operating_point
from ductgui.engine.runs.sizing import find_size
from ductgui.engine.runs.targets import find_heated_flow, find_length
from ductgui.model.case.names import check_names
from ductgui.model.case.records import LIMITS, RATES, TARGET, TWO_LAYERS, Case
from ductgui.model.solve.fluids import fluid_warnings, resolve_fluid
from ductgui.model.solve.limits import checked, limit_warnings
from ductgui.model.solve.problem import NO_FLOW, Problem, resolve, resolve_rate, unused_entries
from ductgui.model.solve.result import Answer, DuctResult, LayersResult, Result, SegmentResult
from ductgui.model.solve.slips import slips
from ductgui.model.words.entries import chosen_key, read

FASTEST = 1e5
"""m/s. No duct flow comes near it, and a slip of the unit easily passes it."""


def solve(case: Case) -> Result:
    """Raises InputError for a case that cannot be solved."""
    check_names(case)
    return _solve_layers(case) if case.kind == TWO_LAYERS else solve_duct(case)


def answer_problem(problem: Problem) -> Answer:
    run, rate, allowance = problem.run, problem.rate, problem.allowance
    if problem.pump is not None:
        with within("given.pump"):
            flow, warnings = operating_point(run, problem.pump)
        return Answer(run, flow, None, tuple(warnings))
    if problem.target is not None:
        if rate is None or problem.lengthened is None:
            flow, warnings = find_heated_flow(run, problem.target)
            return Answer(run, flow, None, tuple(warnings))
        run = find_length(run, problem.lengthened, rate.mass_flow(run), problem.target)
        return Answer(run, flow_through(run, rate.mass_flow(run)), run.ducts[problem.lengthened].length)
    if rate is None:
        assert allowance is not None
        flow, warnings = find_flow(run, allowance)
        return Answer(run, flow, None, tuple(warnings))
    if problem.sizing is None:
        return Answer(run, flow_through(run, rate.mass_flow(run)))
    limits = problem.limits
    size = find_size(run, problem.sizing, rate.mass_flow, limits)
    flow, warnings = flow_through(size.run, rate.mass_flow(size.run)), []
    if size.chokes and limits.loss:
        flow, warnings = past_choking(size.run, flow.mass_flow, limits.loss.excess, "given.pressure_drop")
    return Answer(size.run, flow, size.value, (*size.warnings, *warnings))


def solve_duct(case: Case) -> DuctResult:
    result = _solved(case)
    doubts = slips(result, _solved)
    return replace(result, slips=doubts, warnings=(*doubts, *result.warnings)) if doubts else result


def _solved(case: Case) -> DuctResult:
    return solve_problem(case, resolve(case))


def solve_problem(case: Case, problem: Problem) -> DuctResult:
    for index, duct in enumerate(problem.run.ducts):
        if problem.sizing is None or problem.sizing.segment != index:
            with within(f"segment.{index}.section"):
                _ = duct.section.constant  # meshed here, so that a failure names its segment
    answer = answer_problem(problem)
    segments = tuple(SegmentResult(leg, state) for leg, state in zip(answer.run.legs, answer.flow.legs, strict=True))
    field = f"given.{chosen_key(case.given, RATES)}" if problem.rate else "given"
    if math.isnan(answer.flow.pressure_drop) and answer.run.fluid.is_gas:
        raise refusal(
            answer.run, answer.flow.mass_flow, field, "Reduce the flow, widen the duct or raise the inlet pressure."
        )
    if not math.isfinite(answer.flow.pressure_drop) or max(segment.velocity for segment in segments) > FASTEST:
        raise InputError(field, "The fluid would move at over 100 km/s. Check the values and their units.")
    for index, segment in enumerate(segments):
        if segment.leg.exchange and (why := past_its_phase(segment.heat) if segment.heat else NO_FLOW):
            raise InputError(f"segment.{index}.heat", why)
    checks = checked(problem.limits, problem.sizing, answer.flow)
    warnings = *limit_warnings(checks, answer.flow), *problem.warnings, *answer.warnings, *_warnings(answer)
    return DuctResult(case, problem, answer, segments, warnings, checks=checks)


def _warnings(answer: Answer) -> list[str]:
    """Each warning once, with the segments that it concerns."""
    segments: dict[str, list[str]] = {}
    for number, duct in enumerate(answer.run.ducts, 1):
        for text in duct.section.shape.notes(duct.section.size):
            segments.setdefault(text, []).append(str(number))
    for index, (holds, text) in run_cautions(answer.run, answer.flow):
        if holds:
            segments.setdefault(worded(text), []).extend([] if index is None else [str(index + 1)])
    if len(answer.run.ducts) == 1:
        return list(segments)
    return [
        f"Segment{'s' * (len(numbers) > 1)} {', '.join(numbers[:6])}{' and others' * (len(numbers) > 6)}: {text}"
        if numbers
        else text
        for text, numbers in segments.items()
    ]


def _solve_layers(case: Case) -> LayersResult:
    if case.find in ("size", "length"):
        raise InputError("find", 'Two layers can be solved for "pressure_drop" or "flow". Choose one of those.')
    with within("channel"):
        width, length = read(case.channel, "width"), read(case.channel, "length")
    depths, fluids, warnings = [], [], unused_entries(case)
    for index, layer in enumerate(case.layer):
        with within(f"layer.{index}"):
            depths.append(read(layer, "depth"))
            with within("fluid"):
                fluids.append(resolve_fluid(layer.fluid))
        warnings += fluid_warnings(layer.fluid, fluids[-1])
    for key in ("mass_flow", "velocity", "head_loss", "pump", TARGET, *LIMITS):
        if getattr(case.given, key) is not None:
            raise InputError(f"given.{key}", "With two fluids, give the total flow or the pressure drop instead.")
    layers = Layers((depths[0], depths[1]), (fluids[0], fluids[1]), gradient=1.0)
    if case.find == "flow":
        with within("given"):
            gradient = read(case.given, "pressure_drop", "not negative") / length
    else:
        liquid = replace(fluids[0], density=1.0, is_gas=False)
        gradient = resolve_rate(case, liquid).value / (width * sum(layers.flows_per_width))
    layers = replace(layers, gradient=gradient)
    if any(fluid.is_gas and gradient * length > 0.05 * (fluid.pressure or 0) for fluid in fluids):
        warnings.append("The gas layer is taken to keep its density, but the pressure falls by more than 5 %.")
    return LayersResult(case, layers, width, length, (*warnings, *layers.warnings()))
