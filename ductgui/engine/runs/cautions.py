"""Warnings about a run. Each is a fixed text and where it holds, so that arrays of cases get the same ones."""

import math
from collections.abc import Iterator

import numpy as np

from ductgui.engine.components.fittings.base import Group, Site, section_class
from ductgui.engine.core.numeric import ATMOSPHERE, GRAVITY, LAMINAR_LIMIT, TURBULENT_LIMIT, Values
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.friction.factor import entrance_length
from ductgui.engine.friction.methods.base import Caution
from ductgui.engine.heat.cautions import heat_cautions
from ductgui.engine.runs.leg import Duct, Leg, LegFlow
from ductgui.engine.runs.march import RunFlow
from ductgui.engine.runs.margins import Margin, phase_margins
from ductgui.engine.runs.run import Run, has_entrance, has_exit
from ductgui.engine.sections.section import Section

UNDEVELOPED = "The entrance length is more than a tenth of the duct"
UNCOUNTED_CHANGE = "The area changes at the inlet with no loss counted for it."
BORROWED_FITTINGS = "The fittings' coefficients were measured"
FAST_GAS = "The Mach number is above 0.3."
BELOW_ZERO, BOILS = "The pressure would fall below zero absolute", "The pressure falls to the vapour pressure"
HEAVY_GAS = "The weight of the gas is a large part of this drop"
"""The openings of the warnings that can be weighed or mended."""
_AIR_WEIGHT = 1.2 * GRAVITY


class Figured(str):
    """A warning with a place for a percentage, which differs from case to case in an array."""

    percent: Values

    @classmethod
    def of(cls, text: str, percent: Values) -> "Figured":
        figured = cls(text)
        figured.percent = percent
        return figured


def worded(text: str, where: Values = ()) -> str:
    """With its greatest figure among the cases that `where` picks."""
    if not isinstance(text, Figured):
        return text
    return text.format(f"{np.max(text.percent[where] if np.ndim(text.percent) else text.percent):.0f}")


def run_cautions(run: Run, flow: RunFlow) -> Iterator[tuple[int | None, Caution]]:
    """Each warning with the index of its segment, if it has one."""
    yield None, _draught(run, flow)
    margins = phase_margins(run, flow)
    for index, (leg, state) in enumerate(zip(run.legs, flow.legs, strict=True)):
        end = leg.start + leg.duct.length
        cautions = [*leg.friction.cautions(state.reynolds, end if run.choices.developing else None)]
        if index + 1 == len(run.legs) or not run.legs[index + 1].continues:
            cautions += _entrance(leg, state, end)
        cautions += _assumptions(run.fluid, leg.duct.section, state)
        cautions += _fittings(leg, state, run.legs[max(index - 1, 0)])
        cautions += _gas(run, state, margins[index]) if run.fluid.is_gas else _liquid(run, state, margins[index])
        cautions[:0] = [(True, text) for text in heat_cautions(state.heat, leg.duct.roughness)] if state.heat else []
        yield from ((index, caution) for caution in cautions)


def _entrance(leg: Leg, state: LegFlow, length: Values) -> Iterator[Caution]:
    reynolds = state.reynolds
    needed = entrance_length(reynolds) * leg.duct.section.hydraulic_diameter
    long = (reynolds < TURBULENT_LIMIT) & (needed > length / 10)
    if leg.friction.choices.developing:
        yield long, "Developing laminar flow is included by Muzychka and Yovanovich's formula, good to about 10 %."
    else:
        held = np.clip(reynolds, 1e-100, TURBULENT_LIMIT)
        more = leg.friction.factor(held, length) / leg.friction.factor(held) - 1 if np.any(long) else 0.0
        text = f'{UNDEVELOPED}, so the true loss is higher: "Developing laminar flow" adds {{}} % to the wall friction.'
        yield long, Figured.of(text, 100 * more)
    yield (
        (reynolds >= TURBULENT_LIMIT) & (needed > length),
        "The duct is shorter than its entrance length, so the flow never develops and the true loss is higher.",
    )


def _assumptions(fluid: FluidState, section: Section, state: LegFlow) -> Iterator[Caution]:
    if section.shape.id == "plates":
        yield (
            section.size["width"] < 5 * section.size["gap"],
            "These plates are not much wider than their gap, and side walls are not counted. "
            "For a slot, use a rectangle.",
        )
    if fluid.is_gas and fluid.pressure:
        free_path = fluid.viscosity * np.sqrt(np.pi * fluid.density / (2 * fluid.pressure)) / state.density
        yield (
            free_path > 0.01 * section.hydraulic_diameter,
            "The gas is rarefied at this size (Knudsen number over 0.01). "
            "It slips at the wall, so the true loss is lower.",
        )
    elif not fluid.is_gas:
        yield (
            fluid.is_light & ((state.velocity > 100) | (state.pressure_drop > 0.1 * (fluid.pressure or ATMOSPHERE))),
            "This fluid is as light as a gas but is taken to keep its density, which is poor at this speed or drop. "
            "Mark it as a gas, and give its pressure.",
        )


def _fittings(leg: Leg, state: LegFlow, before: Leg) -> Iterator[Caution]:
    section, kinds = leg.duct.section, [fitting.kind for fitting in leg.duct.fittings]
    for where, ducts in (("round", "round pipes"), ("rectangular", "rectangular ducts")):
        if any(kind.measured_in == where for kind in kinds):
            yield (
                section_class(section) != where,
                f"{BORROWED_FITTINGS} in {ducts}, so they are an approximation in this section.",
            )
    if not all(kind.holds_in_laminar_flow for kind in kinds):
        laminar = (state.reynolds > 0) & (state.reynolds <= LAMINAR_LIMIT)
        yield laminar, f"{BORROWED_FITTINGS} mainly in turbulent flow, so they are an approximation in laminar flow."
    if before is not leg:
        yield (
            change_is_uncounted(before.duct, leg.duct),
            f'{UNCOUNTED_CHANGE} Add a sudden or gradual "change of area" fitting.',
        )
    for fitting in leg.duct.fittings:
        if fitting.kind.trim:
            plain = fitting.kind.law(Site(section, section), fitting.value)
            yield (
                (state.reynolds > 0) & (plain(np.maximum(state.reynolds, 1e-100), 0) > 1.2 * plain(1e30, 0)),
                "The flow in the valve is viscous, so its loss is raised by IEC 60534's correction for a globe valve "
                "of the duct's size. Another trim can differ by half: ask the maker.",
            )


def change_is_uncounted(before: Duct, duct: Duct) -> bool:
    counted = has_entrance(duct) or has_exit(before) or any(one.kind.group is Group.AREA for one in duct.fittings)
    return not counted and not math.isclose(duct.area, before.area, rel_tol=0.01)


def _gas(run: Run, state: LegFlow, margin: Margin) -> Iterator[Caution]:
    if not run.conditions.adiabatic and not state.heat:
        yield (
            state.mach > 0.3,
            f"{FAST_GAS} A gas this fast cools as it expands, so isothermal flow is only an "
            'estimate. For a short or insulated line, set "Gas flow" to adiabatic.',
        )
    yield (
        margin.least < -1e-3 * margin.lowest,
        "The fluid passes its saturation line, so it would condense or, if dense, flash. It is followed as one phase, "
        "so the answer is an estimate. Two-phase flow is not solved.",
    )


def _liquid(run: Run, state: LegFlow, margin: Margin) -> Iterator[Caution]:
    yield (
        margin.lowest <= 0,
        f"{BELOW_ZERO}, so this flow needs a higher inlet pressure than the one set. "
        "The pressure drop itself still holds.",
    )
    yield (
        (margin.lowest > 0) & (margin.least <= 0),
        f"{BOILS}, so the liquid would boil (cavitate or flash). Raise the inlet pressure.",
    )
    yield (
        (margin.lowest > 0) & (state.cavitation > 1),
        "The liquid would cavitate and choke in the valve (IEC 60534), so this flow needs a higher inlet pressure "
        "than the one set.",
    )


def _draught(run: Run, flow: RunFlow) -> Caution:
    """For a whole run whose pressures are absolute, where the air outside would change the answer."""
    fluid, column = run.fluid, _AIR_WEIGHT * abs(sum(duct.rise for duct in run.ducts))
    matters = (column > 0.05 * abs(flow.pressure_drop)) & fluid.is_light
    return (
        matters & (not run.conditions.outside_density),
        f"{HEAVY_GAS}, which is between absolute pressures. For a fan, a flue or "
        'gauge readings, switch on "Count against the air outside".',
    )
