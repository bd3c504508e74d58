"""The pressure along a run, for a flow or an array of flows: by a closed form where that will do."""

from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from types import MappingProxyType
from typing import Any

import numpy as np

from ductgui.engine.core.numeric import TURBULENT_LIMIT, Array, Values
from ductgui.engine.core.task import checkpoint
from ductgui.engine.core.working import UNRECORDED, Working
from ductgui.engine.fluids.departure import departure
from ductgui.engine.runs.march import RunFlow, Surplus, march
from ductgui.engine.runs.run import Run
from ductgui.engine.runs.transport import closed_form, heated, isothermal_gas, real_fluid
from ductgui.engine.runs.transport.base import Stream

CLOSE_ENOUGH = 1e-3
"""The error that a closed form is allowed."""
_QUICK_INTEGRATIONS = 24
_NONE: Surplus = MappingProxyType({})


def flow_through(run: Run, mass_flow: Values, working: Working = UNRECORDED, surplus: Surplus = _NONE) -> RunFlow:
    """A flow that would choke gives NaN."""
    if (run.conditions.adiabatic or run.is_heated) and np.ndim(mass_flow) == 0:
        return _real_flow(run, float(mass_flow), surplus, working)
    quick = quick_flow(run, mass_flow, surplus)
    share = real_share(run, quick)
    if not np.any(share):
        return quick if working is UNRECORDED else quick_flow(run, mass_flow, surplus, working)
    if np.ndim(share) == 0 and share == 1:
        return _real_flow(run, float(mass_flow), surplus, working)
    places, real = np.flatnonzero(share), []
    for number, one in enumerate(np.ravel(mass_flow)[places].tolist()):
        if number * len(run.ducts) >= _QUICK_INTEGRATIONS:
            checkpoint()
        real.append(_real_flow(run, one, surplus, working))
    blend: RunFlow = _blended(quick, real, share, places)
    return blend


def quick_flow(run: Run, mass_flow: Values, surplus: Surplus = _NONE, working: Working = UNRECORDED) -> RunFlow:
    """By the closed form alone. Here the ducts and the fluid may hold arrays too."""
    if run.from_rest:
        inlet = isothermal_gas.from_rest(run.fluid, run.legs[0].squared_flux(run.fluid.viscosity, mass_flow))
    else:
        inlet = Stream(-run.boost(mass_flow))
    return march(run, mass_flow, inlet, closed_form(run.fluid), surplus, working)


def _real_flow(run: Run, mass_flow: float, surplus: Surplus, working: Working) -> RunFlow:
    if run.from_rest:
        squared_flux = float(run.legs[0].squared_flux(run.fluid.viscosity, mass_flow))
        inlet = real_fluid.from_rest(run.fluid, squared_flux, run.conditions.adiabatic)
    elif run.is_heated:
        inlet = Stream(-float(run.boost(mass_flow)))
    else:
        inlet = real_fluid.pumped(run.fluid, float(run.boost(mass_flow)))
    return march(run, mass_flow, inlet, heated.carry if run.is_heated else real_fluid.carry, surplus, working)


def real_share(run: Run, quick: RunFlow) -> Values:
    """0 where the closed form is close enough, and 1 where it is not. A ramp joins them, so the loss has no step."""
    fluid = run.fluid
    if run.conditions.adiabatic or run.is_heated:
        return np.ones(np.shape(quick.static_drop))
    if fluid.substance is None or fluid.pressure is None:
        return 0.0
    least = most = quick.inlet.dropped
    sensitivity: Values = 0.3
    work = momentum = fastest = 0.0
    for leg in quick.legs:
        entered = leg.outlet.dropped - leg.pressure_drop + leg.junction
        least = np.minimum(least, np.minimum(entered, leg.outlet.dropped))
        most = np.maximum(most, np.maximum(entered + leg.valve_loss, leg.outlet.dropped))
        work = work + leg.friction_loss + leg.fitting_loss + abs(leg.lift) + abs(leg.junction)
        momentum = np.maximum(momentum, leg.density * leg.velocity * leg.outlet_velocity)
        sensitivity = np.where(leg.reynolds < TURBULENT_LIMIT, 1.5, sensitivity)  # the most that ln f moves with ln Re
        fastest = np.maximum(fastest, leg.mach)
    in_density, in_viscosity = departure(fluid, least, most)
    error = ((in_density + sensitivity * in_viscosity) * work + in_density * momentum) / (most - least + 1e-100)
    if fluid.is_gas:  # it grows as the gas thins and nears its choke
        room = 1 - (fastest * fluid.sonic_velocity) ** 2 * fluid.density / fluid.pressure
        error = error * fluid.pressure / np.maximum((fluid.pressure - most) * room, 1e-100)
    return np.where(error < 2 * CLOSE_ENOUGH, np.maximum(error / CLOSE_ENOUGH - 1, 0), 1.0)


def _blended(quick: Any, real: Sequence[Any], share: Array, places: Array) -> Any:
    """A record like `quick`, in which each number has moved by its share toward the real one."""
    if isinstance(quick, tuple):
        return tuple(_blended(part, [one[k] for one in real], share, places) for k, part in enumerate(quick))
    if is_dataclass(quick) and not isinstance(quick, type):
        parts = {part.name: getattr(quick, part.name) for part in fields(quick)}
        return type(quick)(
            **{
                name: part
                if name in ("surplus", "heat")
                else _blended(part, [getattr(one, name) for one in real], share, places)
                for name, part in parts.items()
            }
        )
    values, weights = np.array(np.broadcast_to(quick, share.shape), dtype=float).ravel(), share.ravel()[places]
    values[places] = np.where(weights == 1, real, values[places] + weights * (np.array(real) - values[places]))
    return values.reshape(share.shape)[()]
