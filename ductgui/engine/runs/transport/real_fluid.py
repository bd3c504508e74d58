"""A fluid with its real density and viscosity, at constant temperature or with no heat through the wall."""

import math
from dataclasses import replace

from ductgui.engine.components.fittings.control_valve import gas_drop
from ductgui.engine.core.numeric import GRAVITY
from ductgui.engine.core.working import Working
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.runs.transport.base import IN_VALVES, Course, Motion, Stream, choked, one_by_one
from ductgui.engine.runs.transport.integration import Forcing, Local, Medium, follow


def pumped(fluid: FluidState, rise: float) -> Stream:
    return _throttled(Medium(fluid, adiabatic=False), Stream(), 0.0, -rise)[0]


def from_rest(fluid: FluidState, squared_flux: float, adiabatic: bool) -> Stream:
    return _joined(Medium(fluid, adiabatic), Stream(), 0.0, squared_flux)[0]


def carry(course: Course, working: Working) -> Motion:
    """For one flow at a time."""
    medium, flux, stream = Medium(course.fluid, course.adiabatic), float(course.flux), course.inlet
    junction = valve_loss = head = 0.0
    if course.squared_fluxes:
        stream, junction = _joined(medium, stream, *map(float, course.squared_fluxes))
        working.step("Pressure spent on a change of section", "Δp_a", "", junction, "Pa")
    for valve in one_by_one(course.valves):
        if math.isnan(stream.dropped):
            break
        local = medium.at(stream.compression, stream.warming)
        drop = valve.k * flux**2 / (2 * local.density)
        if course.fluid.is_gas:
            pressure = local.point.pressure
            drop = float(gas_drop(drop, pressure, local.sound_squared * local.density / pressure, valve.trim))
        stream, fall = _throttled(medium, stream, flux, drop)
        valve_loss, head = valve_loss + drop, head + fall
    if course.valves:
        working.step(IN_VALVES, "Δp_v", "", valve_loss, "Pa")
    start, fall = _throttled(medium, stream, flux, course.surplus)
    end, (friction, fittings, lift, speeding, height) = _along(medium, start, course)
    if math.isnan(end.dropped):
        return choked(end, junction, valve_loss)
    first, last = (medium.at(one.compression, one.warming) for one in (start, end))
    drop = junction + valve_loss + course.surplus + friction + fittings + lift + speeding
    _record(course, working, (first, last), (friction + fittings, lift, speeding), drop)
    return Motion(
        outlet=end,
        density=first.density,
        velocity=flux / first.density,
        outlet_velocity=flux / last.density,
        head_loss=head + fall + height,
        pressure_drop=drop,
        friction_loss=friction,
        fitting_loss=fittings + valve_loss,
        valve_loss=valve_loss,
        lift=lift,
        acceleration=junction + speeding,
        junction=junction,
        mach=max(flux / one.density / math.sqrt(one.sound_squared) for one in (first, last)) * course.fluid.is_gas,
    )


def _along(medium: Medium, start: Stream, course: Course) -> tuple[Stream, list[float]]:
    """With the losses to the wall and to the fittings, the lift, the acceleration and the head loss."""
    flux, weight = float(course.flux), GRAVITY * float(course.rise)
    viscosity = medium.fluid.viscosity * math.exp(course.inlet.thickening)

    def stage(_: float, local: Local) -> Forcing:
        wall, fittings = course.resistances(math.log(local.point.viscosity / viscosity))
        dynamic, lift = flux * flux / (2 * local.density), local.density * weight
        loss = (wall + fittings) * dynamic
        heat = loss / local.density
        return Forcing(loss + lift, heat, (flux / local.density) ** 2, (wall * dynamic, fittings * dynamic, lift, heat))

    end, (friction, fittings, lift, heat) = follow(medium, start, stage, 4)
    first, last = (max(one.compression, medium.thinnest) for one in (start, end))
    speeding = flux**2 / medium.fluid.density * math.exp(-first) * math.expm1(first - last)
    dropped = start.dropped + friction + fittings + lift + speeding
    return replace(end, dropped=dropped), [friction, fittings, lift, speeding, heat / GRAVITY]


def _joined(medium: Medium, start: Stream, before: float, after: float) -> tuple[Stream, float]:
    """Across a change of section with no loss, where α(ρV)² goes from `before` to `after`."""

    def stage(x: float, local: Local) -> Forcing:
        push = (after - before) / (2 * local.density)
        return Forcing(push, 0.0, (before + x * (after - before)) / local.density**2, (push,))

    end, (push,) = follow(medium, start, stage, 1)
    # The integral of −ρ·d(α(ρV)²/2ρ²), by parts.
    first, last = (medium.fluid.density * math.exp(max(one.compression, medium.thinnest)) for one in (start, end))
    drop = after / last - before / first - push
    return replace(end, dropped=start.dropped + drop), drop


def _throttled(medium: Medium, start: Stream, flux: float, drop: float) -> tuple[Stream, float]:
    """After a sudden drop, with the head that it costs."""
    if not drop:
        return start, 0.0
    if math.isnan(drop) or (medium.fluid.is_gas and start.dropped + drop >= (medium.fluid.pressure or 0)):
        return replace(start, dropped=math.nan), math.nan

    def stage(_: float, local: Local) -> Forcing:
        return Forcing(drop, drop / local.density, (flux / local.density) ** 2, (drop / local.density,))

    end, (heat,) = follow(medium, start, stage, 1, throttle=True)
    return replace(end, dropped=end.dropped + drop), heat / GRAVITY


def _record(course: Course, working: Working, ends: tuple[Local, Local], parts: tuple[float, ...], drop: float) -> None:
    for number, (place, local) in enumerate(zip(("inlet", "outlet"), ends, strict=True), 1):
        working.step(f"Density at the {place}", f"ρ_{number}", "", local.density, "kg/m³")
        working.step("Viscosity there", f"μ_{number}", "", local.point.viscosity, "Pa·s")
        if course.adiabatic and course.fluid.temperature:
            working.step("Temperature there", f"T_{number}", "", local.temperature, "K")
    working.step("Loss to friction and fittings, integrated with the real properties", "Δp_f", "", parts[0], "Pa")
    working.step("Weight of the fluid, integrated likewise", "Δp_z", "", parts[1], "Pa")
    working.step("Acceleration", "Δp_m", "({ṁ}/{A})²·(1/{ρ_2} − 1/{ρ_1})", parts[2], "Pa")
    others = {"Δp_a": course.squared_fluxes, "Δp_v": course.valves, "Δp_c": course.surplus}
    symbols = ["Δp_f", "Δp_z", "Δp_m", *(symbol for symbol, present in others.items() if present)]
    working.step("Pressure drop", "Δp", " + ".join(f"{{{symbol}}}" for symbol in symbols), drop, "Pa")
