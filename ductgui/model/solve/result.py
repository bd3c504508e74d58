"""Results, as immutable values in SI units."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from ductgui.engine.core.numeric import Values
from ductgui.engine.friction.factor import Regime, entrance_length, regime_of
from ductgui.engine.friction.methods.base import Method
from ductgui.engine.heat.heat_flow import HeatFlow
from ductgui.engine.runs.layers import Layers
from ductgui.engine.runs.leg import Leg, LegFlow
from ductgui.engine.runs.march import RunFlow
from ductgui.engine.runs.run import Run
from ductgui.engine.sections.section import Section
from ductgui.model.case.records import STATIC, TOTAL, Case
from ductgui.model.solve.limits import Check
from ductgui.model.solve.problem import Problem


@dataclass(frozen=True)
class Answer:
    """A problem's solution, before any warnings are looked for."""

    run: Run
    flow: RunFlow
    size: float | None = None
    """Or the length, if that was to be found."""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class SegmentResult:
    leg: Leg
    state: LegFlow

    @property
    def section(self) -> Section:
        return self.leg.duct.section

    @property
    def heat(self) -> HeatFlow | None:
        return self.state.heat

    @property
    def velocity(self) -> float:
        return float(self.state.velocity)

    @property
    def reynolds(self) -> float:
        return float(self.state.reynolds)

    @property
    def regime(self) -> Regime:
        return regime_of(self.reynolds)

    @property
    def friction_factor(self) -> float:
        """NaN where nothing flows."""
        return float(self.state.friction_factor) if self.reynolds else math.nan

    @property
    def method(self) -> Method:
        """In the transition, which draws on both, the turbulent one."""
        return self.leg.friction.laminar if self.regime == "laminar" else self.leg.friction.turbulent

    @property
    def effective_diameter(self) -> float:
        return float(self.section.hydraulic_diameter * 64 / self.section.constant)

    @property
    def wall_stress(self) -> float:
        return float(self.friction_rate * self.section.hydraulic_diameter / 4)

    @property
    def friction_rate(self) -> float:
        return float(self.state.friction_rate)

    @property
    def velocity_pressure(self) -> float:
        return float(self.state.density * self.velocity**2 / 2)

    @property
    def friction_velocity(self) -> float:
        return math.sqrt(max(self.wall_stress, 0) / self.state.density)

    @property
    def entrance_length(self) -> float:
        return float(entrance_length(self.reynolds) * self.section.hydraulic_diameter)


@dataclass(frozen=True)
class DuctResult:
    case: Case
    problem: Problem
    answer: Answer
    segments: tuple[SegmentResult, ...]
    warnings: tuple[str, ...]
    slips: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """Those of the warnings that quote an entry which may have been meant another way, each with the other entries."""
    checks: tuple[Check, ...] = ()

    @property
    def run(self) -> Run:
        return self.answer.run

    @property
    def mass_flow(self) -> float:
        return float(self.answer.flow.mass_flow)

    @property
    def flow(self) -> float:
        """At the inlet."""
        return float(self.mass_flow / self.run.fluid.density)

    def _tidied(self, drop: Values) -> float:
        """Zero, and not the rounding that is left, where a fall just pays for the friction."""
        return 0.0 if abs(drop) < 1e-9 * sum(abs(leg.lift) for leg in self.answer.flow.legs) else float(drop)

    @property
    def basis(self) -> str:
        return TOTAL if self.run.conditions.total else STATIC

    @property
    def pressure_drop(self) -> float:
        """On the case's basis."""
        return self._tidied(self.answer.flow.pressure_drop)

    @property
    def static_pressure_drop(self) -> float:
        return self._tidied(self.answer.flow.static_drop)

    @property
    def total_pressure_drop(self) -> float:
        return self._tidied(self.answer.flow.total_drop)

    def segment_drop(self, index: int) -> float:
        """On the case's basis. The last segment has what is lost beyond a choked outlet."""
        state, last = self.segments[index].state, index + 1 == len(self.segments)
        beyond = self.answer.flow.surplus.get(index + 1, 0.0) * last
        return float((state.total_drop if self.run.conditions.total else state.static_drop) + beyond)

    @property
    def outlet_temperature(self) -> float | None:
        inlet = self.run.fluid.temperature
        return inlet and inlet * math.exp(self.segments[-1].state.outlet.warming)

    @property
    def heats(self) -> list[HeatFlow]:
        return [segment.heat for segment in self.segments if segment.heat]

    @property
    def power(self) -> float:
        """The heat into the fluid."""
        return sum(heat.power for heat in self.heats)

    @property
    def head_loss(self) -> float:
        return float(self.answer.flow.head_loss)


@dataclass(frozen=True)
class LayersResult:
    case: Case
    layers: Layers
    width: float
    length: float
    warnings: tuple[str, ...]

    @property
    def flows(self) -> list[float]:
        return [flow * self.width for flow in self.layers.flows_per_width]

    @property
    def flow(self) -> float:
        return sum(self.flows)

    @property
    def mass_flow(self) -> float:
        return float(sum(flow * fluid.density for flow, fluid in zip(self.flows, self.layers.fluids, strict=True)))

    @property
    def pressure_drop(self) -> float:
        return self.layers.gradient * self.length


Result: TypeAlias = DuctResult | LayersResult
