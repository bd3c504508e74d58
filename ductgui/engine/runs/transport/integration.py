"""The momentum and energy equations of a real fluid, integrated over one stage of a duct.

With x from 0 to 1 over the stage, a push D in Pa, and heat Q in J/kg, which holds that of friction:

    (∂p/∂ρ − V²)·dρ + ∂p/∂T·dT = −D·dx        c_v·dT − T·∂p/∂T·dρ/ρ² = Q·dx

Isothermal flow is the limit of a boundless c_v. The equations are
singular where the flow chokes, so they are stepped by the length of the path in x and ln ρ, in which they are not.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

from ductgui.engine.core.lazy import lazy
from ductgui.engine.core.numeric import Array
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.fluids.substance import PerfectGas, Point, Substance
from ductgui.engine.runs.transport.base import Stream

_TOLERANCE = 1e-7
_ANY_TEMPERATURE = 293.15
"""For a gas of the user's own that has none. Only ratios of it count."""
_LONGEST_PATH = 60.0
_MOST_POINTS = 6000


class Local(NamedTuple):
    density: float
    temperature: float
    point: Point
    held: bool
    """For a liquid below its vapour pressure. It keeps the properties that it had there."""

    @property
    def sound_squared(self) -> float:
        point = self.point
        return point.by_density + self.temperature * (point.by_temperature / self.density) ** 2 / point.heat_capacity


@dataclass(frozen=True)
class Medium:
    fluid: FluidState
    adiabatic: bool

    @lazy
    def temperature(self) -> float:
        return self.fluid.temperature or _ANY_TEMPERATURE

    @lazy
    def substance(self) -> Substance:
        fluid = self.fluid
        return fluid.substance or PerfectGas(
            (fluid.pressure or 0) / (fluid.density * self.temperature), fluid.viscosity
        )

    @lazy
    def thinnest(self) -> float:
        """The compression at which a liquid boils."""
        boiling = None if self.fluid.is_gas else self.substance.saturation(self.temperature, False)
        return math.log(boiling.density / self.fluid.density) if boiling else -math.inf

    def at(self, compression: float, warming: float) -> Local:
        density = self.fluid.density * math.exp(max(compression, self.thinnest))
        temperature = self.temperature * math.exp(warming)
        return Local(density, temperature, self.substance.at(density, temperature), compression < self.thinnest)


class Forcing(NamedTuple):
    push: float
    heat: float
    speed_squared: float
    tallies: Sequence[float]
    """Rates of whatever else is to be summed along the stage."""


Stage: TypeAlias = Callable[[float, Local], Forcing]


def follow(
    medium: Medium, start: Stream, stage: Stage, count: int, throttle: bool = False
) -> tuple[Stream, list[float]]:
    """The state at the end of a stage, with its `count` tallies; NaN if the fluid does not get there.

    The caller adds the pressure drop. In a `throttle` that is the push, and the fluid's heat pays for its speed.
    """
    from scipy import integrate

    path = _Path(medium, stage, throttle, count)
    state = [0.0, start.compression, start.warming, *[0.0] * count]
    rates = path.rates(0.0, state) if math.isfinite(start.dropped) else [math.nan]
    if not path.room > 0:
        return _stopped(bool(start.lost) or (math.isfinite(start.dropped) and math.isnan(path.room)), count)
    path.origin, reach = (start.compression, start.warming), 1 / rates[0]
    scales = [1.0, *(abs(rate) * min(reach, 1) + 1e-100 for rate in rates[1:])]
    scales[2] = max(scales[1:3])
    method: Any = integrate.DOP853  # its stubs ask for arrays, where lists are quicker
    solver = method(
        path.rates,
        0.0,
        [0.0] * len(state),
        _LONGEST_PATH,
        first_step=min(1.25 * reach, 0.06 / (abs(rates[1]) + 0.01)),
        rtol=_TOLERANCE,
        atol=[_TOLERANCE * scale for scale in scales],
    )
    while solver.status == "running" and solver.nfev < _MOST_POINTS:
        solver.step()
        if solver.y[0] >= 1 or solver.f[0] <= 0:
            end = _end(solver, path)
            if end is None:
                return _stopped(False, count)
            compression, warming = start.compression + end[1], start.warming + end[2]
            thickening = math.log(medium.at(compression, warming).point.viscosity / medium.fluid.viscosity)
            return replace(start, compression=compression, warming=warming, thickening=thickening), end[3:]
    return _stopped(True, count)


def _stopped(lost: bool, count: int) -> tuple[Stream, list[float]]:
    return Stream(math.nan, math.nan, math.nan, 0.0, lost), [math.nan] * count


class _Path:
    """Its state is x, the changes of ln ρ and ln T since the origin, and the tallies."""

    def __init__(self, medium: Medium, stage: Stage, throttle: bool, count: int) -> None:
        self._medium, self._stage, self._throttle, self._count = medium, stage, throttle, count
        self.origin = 0.0, 0.0
        self.room = math.nan
        """1 − M² at the last point, with the speed of sound that goes with the way of heating."""

    def rates(self, _: float, state: Array | Sequence[float]) -> list[float]:
        x, compression, warming = float(state[0]), float(state[1]), float(state[2])
        try:
            local = self._medium.at(self.origin[0] + compression, self.origin[1] + warming)
            push, heat, speed_squared, tallies = self._stage(x, local)
        except (ValueError, OverflowError, ZeroDivisionError):
            self.room = math.nan
            return [math.nan] * (3 + self._count)  # the solver then tries a shorter step
        density, temperature, point, held = local
        warms = 1 / point.heat_capacity if self._medium.adiabatic else 0.0
        work, inertia = temperature * point.by_temperature / density, 0.0 if held else speed_squared
        if self._throttle:
            work, inertia = work + inertia, 0.0
        stiffness = point.by_density + warms * work * point.by_temperature / density
        along = self.room = 1 - inertia / stiffness
        denser = -(push + warms * heat * point.by_temperature) / (density * stiffness)
        length = math.hypot(along, denser)
        along, denser = along / length, denser / length
        warmer = warms * (heat * along + work * denser) / temperature
        return [along, denser, warmer, *(rate * along for rate in tallies)]


def _end(solver: Any, path: _Path) -> list[float] | None:
    """The state at x = 1 within the last step, unless the flow chokes first."""
    from scipy.optimize import brentq

    between, last = solver.dense_output(), solver.t
    if solver.f[0] <= 0:
        last = brentq(lambda length: path.rates(length, between(length))[0], solver.t_old, last, xtol=1e-9)
    if between(last)[0] < 1:
        return None
    end: list[float] = between(brentq(lambda length: between(length)[0] - 1, solver.t_old, last, xtol=1e-14)).tolist()
    return end
