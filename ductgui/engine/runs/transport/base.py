"""The contract of each way that a fluid moves: a Course goes in, and a Motion comes out."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, fields
from typing import TypeAlias

from ductgui.engine.components.fittings.base import Trim
from ductgui.engine.core.numeric import Values
from ductgui.engine.core.task import checkpoint
from ductgui.engine.core.working import Working
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.heat.exchange import Exchange
from ductgui.engine.heat.heat_flow import HeatFlow

IN_VALVES = "Drop in the valves, by IEC 60534-2-1"
_QUICK_VALVES = 4


@dataclass(frozen=True)
class Stream:
    """The state that one duct hands to the next, against that of the run's fluid."""

    dropped: Values = 0.0
    """In absolute, static pressure."""
    compression: Values = 0.0
    warming: Values = 0.0
    thickening: Values = 0.0
    """The logarithms of the ratios of density, temperature and viscosity. The closed forms leave them at zero."""
    lost: Values = False
    """Whether the fluid has left the states that its data hold."""
    heated: tuple[Values, Values] = (0.0, 0.0)
    """How far the last heat had gone on: in hydraulic diameters, and in z."""

    def after(self, drop: Values) -> "Stream":
        return Stream(self.dropped + drop, self.compression, self.warming, self.thickening, self.lost, self.heated)


@dataclass(frozen=True)
class Valve:
    k: Values
    trim: Trim
    count: int


def one_by_one(valves: tuple[Valve, ...]) -> Iterator[Valve]:
    """Each meets the gas that the one before has thinned."""
    for valve in valves:
        for number in range(valve.count):
            if number >= _QUICK_VALVES:
                checkpoint()
            yield valve


@dataclass(frozen=True)
class Course:
    """One duct at a given flow and inlet state. It knows nothing of its neighbours.

    The fluid meets the change of section, then the valves, then the wall with the other fittings spread along it.
    """

    fluid: FluidState
    inlet: Stream
    flux: Values
    """Mass flow over area."""
    wall_k: Values
    """fL/Dh."""
    fittings_k: Values
    """Less the valves."""
    resistances: Callable[[float], tuple[float, float]]
    """Those two, where the logarithm of the viscosity has risen by so much from the inlet."""
    valves: tuple[Valve, ...]
    surplus: float
    """A further drop after the valves: what a choked flow cannot use."""
    rise: Values
    squared_fluxes: tuple[Values, Values] | None
    """Where the section changes at the inlet: α(ρV)² before and after."""
    adiabatic: bool
    length: Values
    area: Values
    """Of all the ducts in parallel."""
    exchange: Exchange | None
    carries_heat: bool
    """Whether the thermal layer of the duct before goes on growing."""


@dataclass(frozen=True)
class Motion:
    """The absolute pressure falls by the losses, the lift, the acceleration and any surplus. A choke gives NaN."""

    outlet: Stream
    density: Values
    velocity: Values
    """Both at the inlet."""
    outlet_velocity: Values
    head_loss: Values
    pressure_drop: Values
    friction_loss: Values
    fitting_loss: Values
    valve_loss: Values
    """Part of the fittings' loss."""
    lift: Values
    acceleration: Values
    junction: Values
    """The part of the acceleration that happens at the inlet, where the section changes."""
    mach: Values
    """The greater of the two ends', for a gas."""
    heat: HeatFlow | None = field(default=None, kw_only=True)


def choked(outlet: Stream, junction: Values, valve_loss: Values) -> Motion:
    """What is known tells where the flow stopped."""
    nothing: dict[str, Values] = {part.name: math.nan for part in fields(Motion) if part.name not in ("outlet", "heat")}
    return Motion(outlet, **nothing | {"junction": junction, "valve_loss": valve_loss})


Transport: TypeAlias = Callable[[Course, Working], Motion]
