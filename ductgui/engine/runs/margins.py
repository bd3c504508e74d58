"""How near the fluid comes to boiling or condensing, and where it first does."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ductgui.engine.core.numeric import Values
from ductgui.engine.core.roots import root_between
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.runs.flow import flow_through
from ductgui.engine.runs.march import RunFlow
from ductgui.engine.runs.run import Run


@dataclass(frozen=True)
class Margin:
    """For one segment, in Pa; boundless where nothing is known."""

    lowest: Values
    """Absolute, static pressure."""
    at_inlet: Values
    at_outlet: Values
    """How far the pressure is from saturation, on the fluid's own side of it."""

    @property
    def least(self) -> Values:
        return np.minimum(self.at_inlet, self.at_outlet)


def phase_margins(run: Run, flow: RunFlow) -> list[Margin]:
    fluid = run.fluid
    if fluid.pressure is None:
        return [Margin(math.inf, math.inf, math.inf)] * len(run.ducts)
    first, margins = flow.legs[0], []
    # On the total basis a liquid's inlet pressure is that of its tank, from which it has yet to gain its speed.
    in_tank = run.conditions.total and not fluid.is_gas
    supply = fluid.pressure - (first.density * first.velocity**2 / 2 if in_tank else 0.0)
    for index, (leg, state) in enumerate(zip(run.legs, flow.legs, strict=True)):
        entered = state.outlet.dropped - state.pressure_drop + state.junction + state.valve_loss
        inlet, outlet = supply - entered - flow.surplus.get(index, 0.0), supply - state.outlet.dropped
        if fluid.is_gas:
            at_outlet = _from_saturation(fluid, outlet, state.outlet.compression, state.outlet.warming)
            margins.append(Margin(np.minimum(inlet, outlet), math.inf, at_outlet))
            continue
        # An exit's loss happens beyond the outlet.
        exits = sum(fitting.count for fitting in leg.duct.fittings if fitting.kind.id == "exit")
        outlet = outlet + exits * state.density * state.velocity**2 / 2
        if run.conditions.pump and not index:
            inlet = np.minimum(inlet, supply)
        entering = flow.legs[index - 1].outlet.warming if index else 0.0
        boils = [_vapour_pressure(fluid, warming) for warming in (entering, state.outlet.warming)]
        margins.append(Margin(np.minimum(inlet, outlet), inlet - boils[0], outlet - boils[1]))
    return margins


def _vapour_pressure(fluid: FluidState, warming: Values) -> Values:
    thermal, inlet, known = fluid.thermal, fluid.temperature, fluid.vapour_pressure or 0.0
    if thermal is None or inlet is None:
        return known
    return np.vectorize(lambda log: thermal.saturation(inlet * math.exp(log)) or known, otypes=[float])(warming)


def _from_saturation(fluid: FluidState, pressure: Values, compression: Values, warming: Values) -> Values:
    substance, inlet_temperature = fluid.substance, fluid.temperature
    if substance is None or inlet_temperature is None:
        return math.inf

    def margin(pressure: Values, compression: float, warming: float) -> Values:
        vapour = not fluid.density * math.exp(compression) > substance.critical_density
        line = substance.saturation(inlet_temperature * math.exp(warming), vapour)
        return math.inf if line is None else (line.pressure - pressure) * (1 if vapour else -1)

    if not np.any(warming):
        return margin(pressure, 0.0, 0.0)
    with np.errstate(invalid="ignore"):  # the flows of an array that choke are NaN
        return np.vectorize(margin)(pressure, compression, warming)


def phase_change_distance(run: Run, flow: RunFlow) -> float | None:
    """From the inlet to where the fluid first passes its saturation line, if it does."""
    start = 0.0
    for index, (duct, margin) in enumerate(zip(run.ducts, phase_margins(run, flow), strict=True)):
        if margin.least <= -1e-3 * margin.lowest * run.fluid.is_gas:
            return float(start + (duct.length * _share(run, flow, index) if margin.at_inlet > 0 else 0))
        start += duct.length
    return None


def _share(run: Run, flow: RunFlow, index: int) -> float:
    duct = run.ducts[index]

    def margin(share: float) -> float:
        fittings = tuple(one if one.kind.trim else replace(one, count=one.count * share) for one in duct.fittings)
        part = replace(duct, length=duct.length * share, rise=duct.rise * share, fittings=fittings)
        if duct.heating and duct.heating.power:
            part = replace(part, heating=replace(duct.heating, power=duct.heating.power * share))
        shorter = replace(run, ducts=(*run.ducts[:index], part))
        there = flow_through(shorter, flow.mass_flow, surplus=flow.surplus)
        return min(float(phase_margins(shorter, there)[-1].at_outlet), run.fluid.pressure or 0)

    return root_between(margin, 1e-9, 1.0, tolerance=1e-4) if margin(1e-9) > 0 else 0.0
