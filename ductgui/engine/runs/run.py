"""A run of ducts in series, and how its ends are counted."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ductgui.engine.components.fittings.base import Site
from ductgui.engine.components.pump import PumpCurve
from ductgui.engine.core.errors import InputError, within
from ductgui.engine.core.lazy import lazy
from ductgui.engine.core.numeric import ATMOSPHERE, GRAVITY, Values
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.friction.factor import Choices
from ductgui.engine.heat.exchange import Exchange, exchange_of
from ductgui.engine.heat.methods import HeatMethod
from ductgui.engine.runs.leg import Duct, Leg

LONGEST_DUCT = 1e7
QUICK_SEGMENTS = 12
"""A longer run is slow work, which may be cancelled."""


def has_exit(duct: Duct) -> bool:
    return any(fitting.count and fitting.kind.id == "exit" for fitting in duct.fittings)


def has_entrance(duct: Duct) -> bool:
    return any(fitting.count and fitting.kind.id.startswith("entrance") for fitting in duct.fittings)


@dataclass(frozen=True)
class Conditions:
    total: bool = False
    """Whether a pressure drop leaves out the change of velocity head where the section changes."""
    outside_density: float = 0.0
    """Of the air outside at the inlet, if pressures are counted against it."""
    adiabatic: bool = False
    pump: PumpCurve | None = None
    """One that stands at the inlet, and raises a liquid above its own pressure."""
    valves_cavitate: bool = False
    """Whether the inlet pressure is known well enough to limit the flow of a liquid through its valves."""
    heat_method: HeatMethod | None = None
    """None for that recommended for each section."""


@dataclass(frozen=True)
class Run:
    ducts: tuple[Duct, ...]
    fluid: FluidState
    choices: Choices
    conditions: Conditions = field(default_factory=Conditions)

    @lazy
    def from_rest(self) -> bool:
        """Whether a gas starts in a vessel, and so thins and cools as it gains its speed."""
        return self.conditions.total and self.fluid.is_gas and (has_entrance(self.ducts[0]) or has_exit(self.ducts[-1]))

    @lazy
    def is_heated(self) -> bool:
        return any(duct.heating for duct in self.ducts)

    def _exchange(self, duct: Duct, index: int) -> Exchange | None:
        if duct.heating is None:
            return None
        with within(f"segment.{index}.heat"):
            length = duct.length * duct.parallel
            exchange = exchange_of(duct.heating, duct.section, length, self.fluid, self.conditions.heat_method)
        if not (method := exchange.method).fits(exchange.site):
            raise InputError(
                "heat_method",
                f'The method "{method.id}" applies only to {method.needs}. Choose another, or Recommended ("auto").',
            )
        return exchange

    @lazy
    def legs(self) -> tuple[Leg, ...]:
        legs: list[Leg] = []
        outside: Values = ATMOSPHERE
        thinning = self.conditions.outside_density * GRAVITY / ATMOSPHERE
        for before, duct in zip((self.ducts[0], *self.ducts), self.ducts, strict=False):
            section, upstream = duct.section, before.section
            same = section.shape == upstream.shape and duct.parallel == before.parallel
            continues = bool(legs) and same and section.size == upstream.size
            site = Site(section, upstream, duct.area / before.area if legs and duct.fittings else 1.0)
            laws = tuple(fitting.kind.law(site, fitting.value) for fitting in duct.fittings)
            start = legs[-1].start + before.length if continues else 0.0
            fall = -outside * np.expm1(-thinning * duct.rise) if thinning else 0.0
            legs.append(
                Leg(
                    duct,
                    duct.friction(self.choices),
                    continues,
                    start,
                    laws,
                    fall,
                    exchange=self._exchange(duct, len(legs)),
                )
            )
            outside = outside - fall
        if self.from_rest and has_exit(self.ducts[-1]):
            legs[-1] = replace(legs[-1], jets=True)
        return tuple(legs)

    def flux_at(self, velocity: Values) -> Values:
        """The mass flux that has this speed at the inlet. A gas from rest is taken to keep its exponent on the way."""
        fluid = self.fluid
        if not self.from_rest or fluid.pressure is None:
            return fluid.density * velocity
        exponent = fluid.sonic_velocity**2 * fluid.density / fluid.pressure if self.conditions.adiabatic else 1.0
        # Past the speed of sound the flux would fall again, and pass for a slower flow's.
        energy = np.minimum(velocity**2 * fluid.density / (2 * fluid.pressure * exponent), 1 / (exponent + 1))
        thinning = -energy if exponent == 1 else np.log1p((1 - exponent) * energy) / (exponent - 1)
        return fluid.density * np.exp(thinning) * velocity

    def boost(self, mass_flow: Values) -> Values:
        pump = self.conditions.pump
        return pump.rise(np.clip(mass_flow / self.fluid.density, pump.flows[0], pump.flows[-1])) if pump else 0.0

    def with_duct(self, index: int, **changes: Any) -> "Run":
        changed = replace(self.ducts[index], **changes)
        return replace(self, ducts=(*self.ducts[:index], changed, *self.ducts[index + 1 :]))
