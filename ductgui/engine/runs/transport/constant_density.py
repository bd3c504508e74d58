"""A liquid, or any fluid that keeps its density."""

import math

from ductgui.engine.core.numeric import GRAVITY
from ductgui.engine.core.working import Working
from ductgui.engine.runs.transport.base import Course, Motion


def carry(course: Course, working: Working) -> Motion:
    density = course.fluid.density
    if course.inlet.compression:
        density = working.step(
            "Density, after the heat", "ρ", "", density * math.exp(course.inlet.compression), "kg/m³"
        )
    velocity = working.step("Mean velocity", "V", "{ṁ}/({ρ}·{A})", course.flux / density, "m/s")
    dynamic, valves_k = course.flux * velocity / 2, sum(valve.k * valve.count for valve in course.valves)
    loss = (course.wall_k + course.fittings_k + valves_k) * dynamic
    formula = f"({{f}}·{{L}}/{{D_h}} + {{ΣK}}{' + {ΣK_v}' * bool(course.valves)})·{{ρ}}·{{V}}²/2"
    working.step("Loss to friction and fittings", "Δp_f", formula, loss, "Pa")
    head = working.step("Head loss", "h_f", "{Δp_f}/({ρ}·{g})", loss / (density * GRAVITY), "m")
    lift, junction, formula = density * GRAVITY * course.rise, 0.0, "{Δp_f} + {ρ}·{g}·{Δz}"
    if course.squared_fluxes:
        before, after = course.squared_fluxes
        title, gain = "Gain in kinetic energy, αρV²/2, at the change of section", (after - before) / (2 * density)
        junction, formula = working.step(title, "Δp_a", "", gain, "Pa"), formula + " + {Δp_a}"
    drop = working.step(
        "Pressure drop",
        "Δp",
        formula + " + {Δp_c}" * bool(course.surplus),
        loss + lift + junction + course.surplus,
        "Pa",
    )
    return Motion(
        outlet=course.inlet.after(drop),
        density=density,
        velocity=velocity,
        outlet_velocity=velocity,
        head_loss=head + course.surplus / (density * GRAVITY),
        pressure_drop=drop,
        friction_loss=course.wall_k * dynamic,
        fitting_loss=(course.fittings_k + valves_k) * dynamic,
        valve_loss=valves_k * dynamic,
        lift=lift,
        acceleration=junction,
        junction=junction,
        mach=0.0,
    )
