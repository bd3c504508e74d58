"""Pressure drop against flow, and pressure along the run."""

import numpy as np

from ductgui.content.blocks import Axis, Band, Block, Chart, Grid, Series, Text
from ductgui.content.results.pins import pins_of
from ductgui.content.subject import Subject
from ductgui.engine.core.numeric import ATMOSPHERE, LAMINAR_LIMIT, TURBULENT_LIMIT, Array
from ductgui.engine.heat.cautions import past_its_phase
from ductgui.engine.runs.flow import flow_through, quick_flow, real_share
from ductgui.engine.runs.margins import phase_margins
from ductgui.model.solve.result import DuctResult
from ductgui.model.words import units
from ductgui.model.words.numbers import format_number

_LARGEST_LOSSES = 12
_NOISE = 5e-4
"""Of the largest loss."""
_MOST_INTEGRATED = 21


def _curve(result: DuctResult, most: float, corners: Array) -> tuple[Array, Array, Array]:
    """Flows, their drops, and the flows at which the fluid would boil or condense.

    There are fewer points where each needs an integration. The curve of a choked flow ends by rising straight to it.
    """
    run, chokes = result.run, bool(result.answer.flow.surplus)
    most = result.flow if chokes else most
    flows = np.linspace(0, most, 81)
    if np.count_nonzero(real_share(run, quick_flow(run, flows * run.fluid.density))) > _MOST_INTEGRATED:
        flows = np.linspace(0, most, _MOST_INTEGRATED)
    if chokes:  # crowded toward the choke, where the curve turns upright
        flows = flows * (2 - flows / most)
    flows = np.sort(np.r_[flows, corners[corners < most], [result.flow] * (result.flow < most)])
    if run.is_heated:  # too slow a flow may boil or freeze
        each = [flow_through(run, flow * run.fluid.density) for flow in flows[1:]]
        lost = [any(leg.heat and past_its_phase(leg.heat) for leg in one.legs) for one in each]
        return flows[1:], np.where(lost, np.nan, [one.pressure_drop for one in each]), flows[:0]
    along = flow_through(run, flows * run.fluid.density)
    changes = np.zeros(len(flows), dtype=bool)
    for margin in phase_margins(run, along) if run.fluid.pressure != ATMOSPHERE or run.conditions.pump else ():
        changes |= margin.least < -1e-3 * abs(margin.lowest)
    if chokes:
        return np.r_[flows, most], np.r_[along.pressure_drop, result.pressure_drop], flows[changes]
    return flows, along.pressure_drop, flows[changes]


def system_chart(subject: Subject) -> Chart:
    result, section, pump = subject.duct, subject.segment.section, subject.duct.problem.pump
    fluid = result.run.fluid
    per_reynolds = fluid.kinematic_viscosity * subject.segment.leg.duct.area / section.hydraulic_diameter
    most = pump.flows[-1] if pump else 2 * result.flow or 1e4 * per_reynolds
    ends = np.array([LAMINAR_LIMIT, TURBULENT_LIMIT]) * per_reynolds
    flows, drops, two_phase = _curve(result, most, ends)
    x, y = (
        subject.display.unit(units.FLOW, result.flow or most),
        subject.display.unit(units.PRESSURE, result.pressure_drop or drops),
    )
    series = [Series("This duct" if len(result.segments) == 1 else "This run", x.of(flows), y.of(drops))]
    if pump:
        along = np.linspace(pump.flows[0], most, 60)
        series.append(Series("Pump or fan", x.of(along), y.of(pump.rise(along)), colour=2))
        series.append(Series("", x.of(np.array(pump.flows)), y.of(np.array(pump.rises)), "points", 2))
    for number, (name, pinned) in enumerate(pins_of(subject).items()):
        if isinstance(pinned, DuctResult):
            then = _curve(pinned, most, ends)
            series.append(Series(name, x.of(then[0]), y.of(then[1]), "dashed", 3 + number))
    series.append(
        Series("Operating point", x.of(np.array([result.flow])), y.of(np.array([result.pressure_drop])), "marker", 1)
    )
    bands = [Band(x.of(ends[0]), x.of(min(ends[1], most)), "Transition")] if ends[0] < most else []
    if two_phase.size:
        bands.append(Band(x.of(two_phase[0]), x.of(two_phase[-1]), "Condenses" if fluid.is_gas else "Boils"))
    return Chart("Pressure drop against flow", Axis(x.title("Flow")), Axis(y.title("Pressure drop")), series, bands)


def system_page(subject: Subject) -> list[Block]:
    return [system_chart(subject)]


def has_run(subject: Subject) -> bool:
    ducts = subject.duct.run.ducts
    return len(ducts) > 1 or bool(ducts[0].fittings or ducts[0].rise)


def pressure_chart(subject: Subject) -> Chart:
    """Each segment's fittings are drawn at its inlet, since the case does not say where they are."""
    points = [(0.0, 0.0, 0.0)]
    surplus = subject.duct.answer.flow.surplus
    for index, segment in enumerate(subject.duct.segments):
        state, (distance, pressure, lost) = segment.state, points[-1]
        sudden = state.fitting_loss + surplus.get(index, 0.0)
        points.append((distance, pressure - state.junction - sudden, lost + sudden))
        points.append(
            (distance + segment.leg.duct.length, pressure - state.static_drop, lost + sudden + state.friction_loss)
        )
    distances, pressures, losses = np.array(points, dtype=float).T
    first = subject.duct.segments[0].state
    energies = first.density * first.velocity**2 / 2 - losses
    x, y = (
        subject.display.unit(units.RUN_LENGTH, distances),
        subject.display.unit(units.PRESSURE, np.r_[pressures, energies]),
    )
    return Chart(
        "Along the run",
        Axis(x.title("Distance")),
        Axis(y.title("Above inlet pressure")),
        [
            Series("Pressure", x.of(distances), y.of(pressures)),
            Series("Energy line", x.of(distances), y.of(energies), "dashed", 1),
        ],
    )


def _parts(result: DuctResult, index: int) -> list[tuple[str, float]]:
    segment, label = result.segments[index], result.case.segment[index].name or f"Segment {index + 1}"
    state, fittings, conditions = segment.state, segment.leg.duct.fittings, result.run.conditions
    parts = [
        (f"{label}: wall friction", state.friction_loss),
        (
            f"{label}: rise{', less the air outside' * bool(conditions.outside_density)}",
            state.lift - segment.leg.outside,
        ),
        (
            f"{label}: change of velocity",
            state.acceleration + (state.total_drop - state.static_drop) * conditions.total,
        ),
    ]
    coefficients = segment.leg.coefficients(segment.reynolds, state.friction_factor)
    spread_loss, spread_k = state.fitting_loss - state.valve_loss - state.jet, segment.leg.spread_k(coefficients)
    jet = state.jet
    for fitting, k in zip(fittings, coefficients, strict=True):
        title = f"{fitting.count} × {fitting.kind.title}" if fitting.count != 1 else fitting.kind.title
        k *= fitting.count
        if fitting.kind.trim:
            loss = state.valve_loss * k / (state.fittings_k - spread_k - segment.leg.jets or 1)
        elif jet and fitting.count and fitting.kind.id == "exit":
            loss, jet = jet + spread_loss * (k - 1) / (spread_k or 1), 0.0
        else:
            loss = spread_loss * k / (spread_k or 1)
        parts.append((f"{label}: {title} (K {format_number(k, 3)})", loss))
    alone = len(result.segments) == 1
    titles = (title.removeprefix(f"{label}: ") if alone else title for title, _ in parts)
    return [
        (title[0].upper() + title[1:] if alone else title, float(value))
        for title, (_, value) in zip(titles, parts, strict=True)
    ]


def loss_grid(subject: Subject) -> Grid:
    result = subject.duct
    parts = [part for index in range(len(result.segments)) for part in _parts(result, index)]
    if surplus := sum(result.answer.flow.surplus.values()):
        parts.append(("Lost just past the choke", surplus))
    parts.sort(key=lambda part: -abs(part[1]))
    parts = [part for part in parts if abs(part[1]) > _NOISE * abs(parts[0][1])]
    if len(parts) > _LARGEST_LOSSES + 1:
        parts[_LARGEST_LOSSES:] = [("All the rest", sum(value for _, value in parts[_LARGEST_LOSSES:]))]
    unit, total = subject.display.unit(units.PRESSURE, [value for _, value in parts]), result.pressure_drop
    rows = [
        (title, format_number(unit.of(value)), f"{100 * value / total:.1f} %".replace("-", "−") if total > 0 else "–")
        for title, value in parts
    ]
    return Grid(("Where the pressure goes", unit.name, "Share"), rows, numeric=(1, 2))


def run_page(subject: Subject) -> list[Block]:
    note = "The energy line falls by the losses alone. Each segment's fittings are drawn at its inlet."
    return [pressure_chart(subject), Text(note, "note"), loss_grid(subject)]
