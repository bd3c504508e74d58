"""One pass along a run, by one way of moving the fluid."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from ductgui.engine.core.numeric import GRAVITY, Values
from ductgui.engine.core.task import checkpoint
from ductgui.engine.core.working import UNRECORDED, Working
from ductgui.engine.friction.factor import profile_factors
from ductgui.engine.runs.leg import Arrival, Leg, LegFlow, leg_flow
from ductgui.engine.runs.run import QUICK_SEGMENTS, Run
from ductgui.engine.runs.transport.base import Stream, Transport

Surplus: TypeAlias = Mapping[int, float]
"""Drops that a choked flow cannot use, by the segment at whose inlet each is lost. One past the last is the outlet."""


@dataclass(frozen=True)
class RunFlow:
    mass_flow: Values
    inlet: Stream
    legs: tuple[LegFlow, ...]
    pressure_drop: Values
    """On the run's basis: one of the next two. NaN where it would choke."""
    static_drop: Values
    total_drop: Values
    head_loss: Values
    surplus: Surplus


def march(
    run: Run, mass_flow: Values, inlet: Stream, transport: Transport, surplus: Surplus, working: Working
) -> RunFlow:
    working.heading("Fluid")
    working.step("Density at the inlet", "ρ", "", run.fluid.density, "kg/m³")
    working.step("Gravity", "g", "", GRAVITY, "m/s²")
    if run.from_rest:
        working.step("Pressure spent on bringing the gas from rest", "Δp_0", "", inlet.dropped, "Pa")
    flows: list[LegFlow] = []
    for index, leg in enumerate(run.legs):
        if index >= QUICK_SEGMENTS:
            checkpoint()
        stream, before = (flows[-1].outlet, run.legs[index - 1]) if index else (inlet, None)
        arrival = Arrival(run.fluid, mass_flow, stream, before, surplus.get(index, 0.0), run.conditions.adiabatic)
        flows.append(leg_flow(leg, arrival, transport, working, f"Segment {index + 1}: " * (len(run.ducts) > 1)))
    if run.legs[-1].jets:
        gained = inlet.dropped + sum(flow.junction for flow in flows)
        flows[-1] = _with_jet(run.legs[-1], flows[-1], mass_flow, gained)
    static, total = _ends(run, flows, surplus.get(len(flows), 0.0), working)
    drop = total if run.conditions.total else static
    if run.conditions.valves_cavitate:
        for flow in flows:
            drop = np.where(flow.cavitation > 1, np.nan, drop)
    return RunFlow(mass_flow, inlet, tuple(flows), drop, static, total, sum(flow.head_loss for flow in flows), surplus)


def _with_jet(leg: Leg, flow: LegFlow, mass_flow: Values, gained: Values) -> LegFlow:
    """Into a vessel at the outlet's static pressure, so that what was spent on speed is not regained.

    A laminar jet loses one velocity head, as a liquid's exit does, though its profile carries more.
    """
    jet = leg.flux(mass_flow) * flow.outlet_velocity / 2
    kept = (profile_factors(leg.duct.section, flow.reynolds)[1] - 1) * jet
    return replace(
        flow,
        jet=jet,
        fittings_k=flow.fittings_k + 1,
        fitting_loss=flow.fitting_loss + jet,
        head_loss=flow.head_loss + flow.outlet_velocity**2 / (2 * GRAVITY),
        static_drop=flow.static_drop + jet,
        total_drop=flow.total_drop + gained - kept,
    )


def _ends(run: Run, flows: list[LegFlow], beyond: float, working: Working) -> tuple[Values, Values]:
    static, total = sum(flow.static_drop for flow in flows) + beyond, sum(flow.total_drop for flow in flows) + beyond
    others = (
        (run.legs[-1].jets, "Loss at the exit, ρV²/2 at the outlet", "+", "Δp_e", flows[-1].jet),
        (beyond, "Lost in the jet beyond the choked outlet", "+", "Δp_j", beyond),
        (
            run.conditions.outside_density,
            "Weight of the air outside",
            "−",
            "Δp_o",
            sum(leg.outside for leg in run.legs),
        ),
    )
    present = [other[1:] for other in others if other[0]]
    if working is UNRECORDED or (len(flows) == 1 and not present):
        return static, total
    working.heading("Whole run")
    working.step("Sum of the segments' pressure drops", "Δp", "", sum(flow.pressure_drop for flow in flows), "Pa")
    for title, _, symbol, value in present:
        working.step(title, symbol, "", value, "Pa")
    formula = "{Δp}" + "".join(f" {sign} {{{symbol}}}" for _, sign, symbol, _ in present)
    working.step("Static pressure drop", "Δp_s", formula, static, "Pa")
    if run.conditions.total and static != total:
        working.step("Velocity head gained from the inlet to the outlet", "Δp_k", "", static - total, "Pa")
        working.step("Total pressure drop", "Δp_t", "{Δp_s} − {Δp_k}", total, "Pa")
    return static, total
