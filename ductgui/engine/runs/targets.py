"""The length, or the flow, at which a run reaches a given outlet temperature."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from ductgui.engine.core.errors import InputError
from ductgui.engine.core.roots import root_between, sign_changes
from ductgui.engine.runs.flow import flow_through
from ductgui.engine.runs.march import RunFlow
from ductgui.engine.runs.run import LONGEST_DUCT, Run

_FIELD = "given.outlet_temperature"
_STRIDE = math.log(3)
_TURNING = np.array([10, 1500, 2300, 3500, 6000, 1e4, 3e4, 3e5])
"""Reynolds numbers."""


def outlet_temperature(run: Run, flow: RunFlow) -> float:
    return float((run.fluid.temperature or math.nan) * math.exp(flow.legs[-1].outlet.warming))


def _unreachable(target: float, why: str) -> InputError:
    return InputError(_FIELD, f"{target - 273.15:.5g} °C cannot be reached: {why}")


def _check(run: Run, target: float) -> float:
    """Gives 1 if the fluid is to be warmed, and −1 if cooled."""
    inlet, heatings = run.fluid.temperature or 0.0, [duct.heating for duct in run.ducts if duct.heating]
    if abs(target - inlet) < 1e-6:
        raise InputError(_FIELD, "This is the inlet temperature. Enter the one that the fluid is to reach.")
    way = math.copysign(1, target - inlet)
    if not any(
        way * (one.power or 0) > 0 if one.temperature is None else way * (one.temperature - target) > 0
        for one in heatings
    ):
        why = "the heat goes the other way"
        if given := [way * (one.temperature - 273.15) for one in heatings if one.temperature is not None]:
            why = f"the fluid enters at {inlet - 273.15:.5g} °C and can only approach {way * max(given):.5g} °C"
        raise _unreachable(target, f"{why}. Change it, or the heat.")
    return way


def _solved(
    outlet: Callable[[float], float], target: float, rising: float, start: float, ends: tuple[float, float], what: str
) -> float:
    """In logarithms. `rising` is 1 if the temperature rises with the unknown. NaN, a choke, counts as too much."""
    at = cache(lambda log: outlet(math.exp(log)))

    def over(log: float) -> float:
        return 1e3 if math.isnan(at(log)) else rising * (at(log) - target)

    low, high, here = math.log(ends[0]), math.log(ends[1]), math.log(min(max(start, ends[0]), ends[1]))
    while (there := min(max(here - math.copysign(_STRIDE, over(here)), low), high)) != here:
        if over(here) * over(there) <= 0:
            here = root_between(over, min(here, there), max(here, there), 1e-9)
            break
        here = there
    if math.isnan(at(here)) or (abs(over(here)) > 1e-3 and low < here < high):
        raise _unreachable(target, f"the gas would choke at the {what} that it needs. Widen the duct.")
    if abs(over(here)) > 1e-3:
        nearest = f" The nearest is {at(here) - 273.15:.5g} °C." * (100 < at(here) < 4000)
        raise _unreachable(target, f"no {what} gives it.{nearest} Change it, or the heat.")
    return math.exp(here)


def find_length(run: Run, index: int, mass_flow: float, target: float) -> Run:
    duct, way = run.ducts[index], _check(run, target)
    if duct.heating is None or duct.heating.temperature is None:
        why = "has no heat" if duct.heating is None else "takes in the same power at any length"
        raise InputError(
            "given.vary_segment" if len(run.ducts) > 1 else _FIELD,
            f"Segment {index + 1} {why}. Give it a wall temperature or surroundings, or find the flow.",
        )
    way = math.copysign(1, duct.heating.temperature - target) if duct.heating.temperature != target else way

    def outlet(length: float) -> float:
        return outlet_temperature(trial := run.with_duct(index, length=length), flow_through(trial, mass_flow))

    ends = max(abs(duct.rise), 1e-3 * duct.section.hydraulic_diameter), LONGEST_DUCT
    return run.with_duct(index, length=_solved(outlet, target, way, duct.length, ends, "length"))


def find_heated_flow(run: Run, target: float) -> tuple[RunFlow, list[str]]:
    """That nearest to a usual speed. The warning names any other flow that reaches it too."""

    @cache
    def outlet(mass_flow: float) -> float:
        return outlet_temperature(run, flow_through(run, mass_flow))

    usual = run.fluid.density * min(duct.area for duct in run.ducts) * (10 if run.fluid.is_light else 1)
    # Through the transition the coefficient grows faster than the flow, so the temperature turns back.
    given = [leg for leg in run.legs if leg.duct.heating and leg.duct.heating.temperature is not None]
    turning = np.ravel([_TURNING / leg.reynolds(run.fluid.viscosity, 1.0) for leg in given[:1]])
    way, ends = _check(run, target), (1e-9 * usual, 60 * usual)
    crossed = sign_changes(np.array([outlet(flow) - target for flow in turning]))
    falling = [flow for flow in turning[crossed] if way * (outlet(flow) - target) > 0 and flow < ends[1]]
    if falling:
        at = int(np.searchsorted(turning, min(falling, key=lambda flow: abs(math.log(flow / usual)))))
        ends = turning[at], turning[at + 1]
    found = _solved(outlet, target, -way, usual, ends, "flow")
    flows = np.sort(np.r_[turning, 0.98 * found, 1.02 * found])
    others = [
        root_between(lambda flow: outlet(flow) - target, flows[k], flows[k + 1], 1e-4 * flows[k])
        for k in sign_changes(np.array([outlet(flow) - target for flow in flows]))
        if not flows[k] <= found <= flows[k + 1]
    ]
    listed = " and ".join(f"{3600 * flow / run.fluid.density:.3g} m³/h" for flow in others)
    warning = f"Because the flow turns turbulent, this temperature is also reached at {listed}."
    return flow_through(run, found), [warning] * bool(others)
