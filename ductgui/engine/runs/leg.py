"""One duct of a run, and its loss at a given flow and inlet state."""

import math
from dataclasses import dataclass

import numpy as np

from ductgui.engine.components.fittings.base import Fitting, LossLaw
from ductgui.engine.components.fittings.control_valve import cavitating_drop
from ductgui.engine.core.lazy import lazy
from ductgui.engine.core.numeric import Values
from ductgui.engine.core.working import UNRECORDED, Working
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.friction.factor import Choices, Friction, profile_factors
from ductgui.engine.friction.methods import recommended_turbulent
from ductgui.engine.friction.methods.base import Conduit, FieldRatio, TurbulentMethod
from ductgui.engine.heat.exchange import Exchange, Heating
from ductgui.engine.runs.resistance_curve import ResistanceCurve
from ductgui.engine.runs.transport.base import Course, Motion, Stream, Transport, Valve
from ductgui.engine.sections.section import Section

_CREEPING = 1e-100
"""The Reynolds number that stands in for zero, where f·V² is zero but f is not finite."""


@dataclass(frozen=True)
class Duct:
    section: Section
    length: Values
    roughness: Values = 0.0
    rise: Values = 0.0
    fittings: tuple[Fitting, ...] = ()
    roughness_uncertainty: float = 0.0
    recommended: TurbulentMethod | None = None
    """In place of the section's own, so that one method serves every point of a sweep or a sizing."""
    field_ratio: FieldRatio | None = None
    parallel: int = 1
    """So many of them share the flow."""
    heating: Heating | None = None

    @lazy
    def area(self) -> Values:
        return self.section.area * self.parallel

    def friction(self, choices: Choices) -> Friction:
        conduit = Conduit(self.section, self.roughness, choices.law, self.field_ratio)
        return Friction(conduit, choices, self.recommended or recommended_turbulent(self.section))


@dataclass(frozen=True)
class Leg:
    """A duct in its place in the run."""

    duct: Duct
    friction: Friction
    continues: bool
    """Whether it has the section of the duct before it."""
    start: Values
    """How far the flow has already run in this section."""
    laws: tuple[LossLaw, ...]
    """One for each entry of the duct's fittings."""
    outside: Values = 0.0
    """How far the pressure of the air outside falls over the duct's rise, where it counts."""
    jets: bool = False
    """Whether its exit's loss is that of a jet beyond the outlet, which has no part in choking it."""
    exchange: Exchange | None = None

    def flux(self, mass_flow: Values) -> Values:
        return mass_flow / self.duct.area

    def reynolds(self, viscosity: Values, mass_flow: Values) -> Values:
        return self.flux(mass_flow) * self.duct.section.hydraulic_diameter / viscosity

    def squared_flux(self, viscosity: Values, mass_flow: Values) -> Values:
        """α(ρV)²."""
        return profile_factors(self.duct.section, self.reynolds(viscosity, mass_flow))[1] * self.flux(mass_flow) ** 2

    def coefficients(self, reynolds: Values, factor: Values) -> list[Values]:
        """The K of one fitting of each entry."""
        return [law(np.maximum(reynolds, _CREEPING), factor) for law in self.laws]

    def spread_k(self, coefficients: list[Values]) -> Values:
        """ΣK of the fittings that are spread along the duct, all but a jet and the valves given by Kv or Cv."""
        pairs = zip(coefficients, self.duct.fittings, strict=True)
        return sum(k * fitting.count for k, fitting in pairs if fitting.kind.trim is None) - self.jets

    def _resistances(self, reynolds: Values) -> tuple[Values, Values]:
        factor = mean_factor(self, reynolds)
        wall_k = factor * self.duct.length / self.duct.section.hydraulic_diameter
        return wall_k, self.spread_k(self.coefficients(reynolds, factor))

    @lazy
    def resistances(self) -> ResistanceCurve:
        return ResistanceCurve(self._resistances)


@dataclass(frozen=True)
class LegFlow(Motion):
    """The motion in one duct, with the friction at its inlet."""

    reynolds: Values
    friction_factor: Values
    friction_rate: Values
    """The loss to the wall, for each metre."""
    fittings_k: Values
    cavitation: Values
    """For a liquid, the greatest of its valves' drops over the drop at which that valve chokes."""
    static_drop: Values
    total_drop: Values
    """Both against the air outside, where that counts."""
    jet: Values = 0.0
    """The part of the fittings' loss that happens beyond the outlet."""


@dataclass(frozen=True)
class Arrival:
    """What reaches a duct."""

    fluid: FluidState
    mass_flow: Values
    stream: Stream
    before: Leg | None
    surplus: float
    adiabatic: bool


def leg_flow(leg: Leg, arrival: Arrival, transport: Transport, working: Working, name: str) -> LegFlow:
    """`name` leads each heading."""
    duct, fluid, mass_flow = leg.duct, arrival.fluid, arrival.mass_flow
    working.heading(f"{name}Duct")
    _record_duct(duct, working)
    shared = f", in each of {duct.parallel}" * (duct.parallel > 1)
    working.step(f"Mass flow{shared}", "ṁ", "", mass_flow / duct.parallel, "kg/s")
    viscosity = working.step(
        "Dynamic viscosity", "μ", "", fluid.viscosity * math.exp(arrival.stream.thickening), "Pa·s"
    )
    reynolds = working.step("Reynolds number", "Re", "{ṁ}·{D_h}/({A}·{μ})", leg.reynolds(viscosity, mass_flow))

    working.heading(f"{name}Friction factor")
    moving = np.maximum(reynolds, _CREEPING)
    factor = working.step("Darcy friction factor", "f", "", mean_factor(leg, moving, working))

    working.heading(f"{name}{'Heat and pressure drop' if leg.exchange else 'Pressure drop'}")
    coefficients = leg.coefficients(reynolds, factor)
    spread_k = _recorded_k(leg, coefficients, working)
    pairs = zip(coefficients, duct.fittings, strict=True)
    valves = tuple(Valve(k, fitting.kind.trim, int(fitting.count)) for k, fitting in pairs if fitting.kind.trim)
    valves_k = sum(valve.k * valve.count for valve in valves)
    if valves:
        working.step("That of the valves given by Kv or Cv, with the viscous correction", "ΣK_v", "", valves_k)
    if arrival.surplus:
        working.step("Drop that the choked flow cannot use", "Δp_c", "", arrival.surplus, "Pa")
    working.step("Rise", "Δz", "", duct.rise, "m")
    joins = None
    if arrival.before and not leg.continues:
        joins = arrival.before.squared_flux(viscosity, mass_flow), leg.squared_flux(viscosity, mass_flow)
    course = Course(
        fluid=fluid,
        inlet=arrival.stream,
        flux=leg.flux(mass_flow),
        wall_k=factor * duct.length / duct.section.hydraulic_diameter,
        fittings_k=spread_k,
        resistances=lambda thickening: leg.resistances(math.log(moving) - thickening),
        valves=valves,
        surplus=arrival.surplus,
        rise=duct.rise,
        squared_fluxes=joins,
        adiabatic=arrival.adiabatic,
        length=duct.length,
        area=duct.area,
        exchange=leg.exchange,
        carries_heat=bool(
            arrival.before and leg.continues and duct.heating and duct.heating.carries_on(arrival.before.duct.heating)
        ),
    )
    motion = transport(course, working)
    return LegFlow(
        **vars(motion),
        reynolds=reynolds,
        friction_factor=factor,
        friction_rate=motion.friction_loss / duct.length,
        fittings_k=spread_k + valves_k,
        cavitation=_cavitation(course, motion),
        static_drop=motion.pressure_drop - leg.outside,
        total_drop=motion.pressure_drop - leg.outside - motion.junction,
    )


def _recorded_k(leg: Leg, coefficients: list[Values], working: Working) -> Values:
    terms = []
    for number, (k, fitting) in enumerate(zip(coefficients, leg.duct.fittings, strict=True), 1):
        if fitting.kind.trim is None:
            working.step(fitting.kind.title, f"K_{number}", "", k)
            terms.append(f"{fitting.count:g}·" * (fitting.count != 1) + f"{{K_{number}}}")
    title = "Sum of the fittings' loss coefficients" + ", less the jet, which comes last" * leg.jets
    return working.step(title, "ΣK", " + ".join(terms) + " − 1" * leg.jets, leg.spread_k(coefficients))


def _cavitation(course: Course, motion: Motion) -> Values:
    fluid = course.fluid
    if fluid.is_gas or fluid.pressure is None or not course.valves:
        return 0.0
    pressure, worst = fluid.pressure - course.inlet.dropped - motion.junction, 0.0
    for valve in course.valves:
        each = valve.k * course.flux * motion.velocity / 2
        pressure = pressure - valve.count * each
        worst = np.maximum(worst, each / np.maximum(cavitating_drop(pressure + each, fluid, valve.trim), 1e-100))
    return worst


def mean_factor(leg: Leg, reynolds: Values, working: Working = UNRECORDED) -> Values:
    if not leg.friction.choices.developing:
        return leg.friction.factor(reynolds, None, working)
    end = leg.start + leg.duct.length
    to_end = leg.friction.factor(reynolds, end, working)
    if not leg.continues:
        return to_end
    to_start = working.step("The same, up to this segment's inlet", "f_0", "", leg.friction.factor(reynolds, leg.start))
    return (to_end * end - to_start * leg.start) / leg.duct.length


def _record_duct(duct: Duct, working: Working) -> None:
    section = duct.section
    for parameter in section.shape.parameters:
        unit = {"length": "m", "angle": "rad"}.get(parameter.kind, "")
        working.step(parameter.label, parameter.symbol, "", section.size[parameter.key], unit)
    working.step("Length", "L", "", duct.length, "m")
    working.step("Roughness", "ε", "", duct.roughness, "m")
    working.step("Area", "A", section.shape.formulas[0], section.area, "m²")
    working.step("Wetted perimeter", "P", section.shape.formulas[1], section.perimeter, "m")
    working.step("Hydraulic diameter", "D_h", "4·{A}/{P}", section.hydraulic_diameter, "m")
