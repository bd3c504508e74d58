"""A fluid's properties at any pressure and temperature that a heated duct takes it to.

Past the end of its data, or of its phase, each keeps the properties that it had there, so that a search can go on.
Whoever uses the answer checks those limits.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from ductgui.engine.core.lazy import lazy
from ductgui.engine.fluids.library import coolprop, reused_state
from ductgui.engine.fluids.substance import saturation_of

_STEP = 0.01
"""K, for a derivative."""
_VISCOSITY_STEP, _SATURATION_STEP = 1.0, 2.0


class Properties(NamedTuple):
    density: float
    viscosity: float
    conductivity: float
    specific_heat: float
    density_by_temperature: float = 0.0
    density_by_pressure: float = 0.0
    enthalpy_by_pressure: float = 0.0

    @property
    def prandtl(self) -> float:
        return self.viscosity * self.specific_heat / self.conductivity

    @property
    def slowness(self) -> float:
        """1 over the speed of sound."""
        warms = (1 / self.density - self.enthalpy_by_pressure) / self.specific_heat
        return math.sqrt(max(self.density_by_pressure + self.density_by_temperature * warms, 0.0))


@dataclass(frozen=True, kw_only=True)
class Thermal:
    pressure: float
    """At the inlet."""
    coldest: float = 1.0
    hottest: float = math.inf
    freezing: float | None = None
    is_vapour: bool = False
    critical_pressure: float = math.inf
    dew_point: float | None = None
    """Of the water in humid air."""
    counts_work: bool = True
    """False where the enthalpy is taken as cp·T alone, so that friction does not warm a liquid."""

    def held_at(self, pressure: float, temperature: float) -> Properties:
        raise NotImplementedError

    def saturation(self, temperature: float) -> float | None:
        """The pressure at which the liquid boils, or the vapour condenses."""
        return None

    def within(self, temperature: float) -> float:
        return min(max(temperature, self.coldest), self.hottest)

    def at(self, pressure: float, temperature: float) -> Properties:
        """Raises ValueError for a gas that has no pressure left."""
        held = self.within(temperature)
        found = self.held_at(pressure, held)
        return found if held == temperature else found._replace(density_by_temperature=0.0)

    @lazy
    def _viscosities(self) -> Callable[[int], float]:
        return lru_cache(4096)(lambda k: math.log(self.at(self.pressure, k * _VISCOSITY_STEP).viscosity))

    def rough_viscosity(self, temperature: float) -> float:
        """At the inlet's pressure, and from a table: quick enough to be asked at each step of an iteration."""
        whole, part = divmod(self.within(temperature) / _VISCOSITY_STEP, 1)
        return math.exp((1 - part) * self._viscosities(int(whole)) + part * self._viscosities(int(whole) + 1))


@dataclass(frozen=True, kw_only=True)
class Pure(Thermal):
    name: str
    scales: tuple[float, float, float, float] = (1.0, 1.0, 1.0, 1.0)
    """On the first four properties, for a mixture that is followed as its main part."""

    def saturation(self, temperature: float) -> float | None:
        """CoolProp's own search is slow, so ln p is interpolated."""
        whole, part = divmod(self.within(temperature) / _SATURATION_STEP, 1)
        low, high = (saturation_of(self.name, (whole + k) * _SATURATION_STEP, self.is_vapour) for k in (0, 1))
        if low and high and whole * _SATURATION_STEP >= self.coldest:
            return float(low.pressure * (high.pressure / low.pressure) ** part)
        line = saturation_of(self.name, self.within(temperature), self.is_vapour) if low else None
        return line.pressure if line else None

    def held_at(self, pressure: float, temperature: float) -> Properties:
        library, state = coolprop(), reused_state("HEOS", self.name, "heat")
        if self.is_vapour and not pressure > 0:
            raise ValueError("no pressure is left")
        line, held = self.saturation(temperature), pressure
        state.unspecify_phase()
        if line is not None and pressure < self.critical_pressure:
            held = min(pressure, line) if self.is_vapour else max(pressure, line)
            state.specify_phase(library.iphase_gas if self.is_vapour else library.iphase_liquid)
        state.update(library.PT_INPUTS, held, temperature)
        density, viscosity, conductivity, heat = self.scales
        density *= pressure / held if self.is_vapour else 1.0
        return Properties(
            density * state.rhomass(),
            viscosity * state.viscosity(),
            conductivity * state.conductivity(),
            heat * state.cpmass(),
            density * state.first_partial_deriv(library.iDmass, library.iT, library.iP),
            density * state.first_partial_deriv(library.iDmass, library.iP, library.iT),
            state.first_partial_deriv(library.iHmass, library.iP, library.iT),
        )


@dataclass(frozen=True, kw_only=True)
class Incompressible(Thermal):
    """One of CoolProp's brines, glycols and heat-transfer oils."""

    name: str
    mix: Callable[[Any], object] = field(compare=False)
    """Sets a state's concentration."""
    vapour_pressure: Callable[[Any, float], float | None] = field(compare=False)

    def _state(self) -> Any:
        state = reused_state("INCOMP", self.name, "heat")
        self.mix(state)
        return state

    def saturation(self, temperature: float) -> float | None:
        """That of a mixture with water is known beyond its other data."""
        beyond = self.vapour_pressure(self._state(), min(temperature, 640.0)) if temperature > self.hottest else None
        return beyond or self.vapour_pressure(self._state(), self.within(temperature))

    def held_at(self, pressure: float, temperature: float) -> Properties:
        state, inputs = self._state(), coolprop().PT_INPUTS
        pressure = max(pressure, 1.01 * (self.vapour_pressure(state, min(temperature + _STEP, self.hottest)) or 1.0))
        ends = []
        for near in (self.within(temperature - _STEP), self.within(temperature + _STEP)):
            state.update(inputs, pressure, near)
            ends.append((near, state.rhomass(), state.hmass()))
        warmer, denser, richer = (high - low for low, high in zip(*ends, strict=True))
        state.update(inputs, pressure, temperature)
        density = state.rhomass()
        by_pressure = (1 + temperature * denser / warmer / density) / density
        return Properties(
            density, state.viscosity(), state.conductivity(), richer / warmer, denser / warmer, 0.0, by_pressure
        )


@dataclass(frozen=True, kw_only=True)
class Supplied(Thermal):
    """A liquid, or an ideal gas, whose properties are a function of its temperature."""

    plain: Callable[[float], Properties]
    """The first four, at the inlet's pressure."""

    def held_at(self, pressure: float, temperature: float) -> Properties:
        density, *own = self.plain(temperature)[:4]
        if not self.is_vapour:
            other = temperature + (_STEP if temperature + _STEP < self.hottest else -_STEP)
            slope = (self.plain(other).density - density) / (other - temperature)
            work = self.counts_work * (1 + temperature * slope / density) / density
            return Properties._make((density, *own, slope, 0.0, work))
        if not pressure > 0:
            raise ValueError("no pressure is left")
        density *= pressure / self.pressure
        return Properties._make((density, *own, -density / temperature, density / pressure, 0.0))
