"""How the ends of a run are counted, as a case says or as its parts imply."""

from ductgui.engine.components.fittings.base import Group
from ductgui.engine.components.pump import PumpCurve
from ductgui.engine.core.errors import InputError, quoted
from ductgui.engine.core.numeric import ATMOSPHERE
from ductgui.engine.fluids.properties import fluid_at
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.heat.methods import HEAT_METHODS
from ductgui.engine.runs.limits import Allowance
from ductgui.engine.runs.run import Conditions
from ductgui.model.case.names import find_fitting, fitting_names
from ductgui.model.case.records import ADIABATIC, STATIC, TOTAL, Case
from ductgui.model.solve.fluids import ROOM_TEMPERATURE
from ductgui.model.words.entries import is_blank, read_optional


def has_pump(case: Case) -> bool:
    return case.find == "flow" and case.given.pump is not None


def basis_of(case: Case) -> str:
    names = {fitting.name for segment in case.segment for fitting in segment.fittings}
    between_tanks = has_pump(case) or any(find_fitting(name).group is Group.ENDS for name in names if name)
    return case.basis or (TOTAL if between_tanks else STATIC)


def against_air(case: Case) -> bool:
    """For a gas."""
    return has_pump(case) if case.outside_air is None else case.outside_air


def resolve_conditions(
    case: Case, fluid: FluidState, allowance: Allowance | None, pump: PumpCurve | None
) -> Conditions:
    # Many leave a liquid's pressure at 1 atm whatever the drop. It can limit the flow only if it covers that drop.
    covered = (
        allowance is not None and allowance.quantity == "pressure_drop" and allowance.value < (fluid.pressure or 0)
    )
    liquid = not fluid.is_light
    return Conditions(
        total=basis_of(case) == TOTAL,
        outside_density=_outside_density(case) if fluid.is_light and against_air(case) else 0.0,
        adiabatic=fluid.is_gas and case.thermal == ADIABATIC,
        pump=pump if liquid else None,
        heat_method=HEAT_METHODS.get(case.heat_method),
        valves_cavitate=liquid
        and (bool(pump) or (case.find == "flow" and covered and not is_blank(case.fluid.pressure))),
    )


def _outside_density(case: Case) -> float:
    temperature = read_optional(case, "ambient_temperature") or ROOM_TEMPERATURE
    if not 173.15 <= temperature <= 1273.15:
        raise InputError("ambient_temperature", "Enter a temperature for the air outside from −100 to 1000 °C.")
    return float(fluid_at("air", temperature, ATMOSPHERE).density)


def condition_notes(case: Case, fluid: FluidState, conditions: Conditions) -> list[str]:
    """What was asked for and does not apply, and what had to be assumed."""
    notes = {
        "Adiabatic flow is for gases. A liquid keeps its temperature.": case.thermal == ADIABATIC and not fluid.is_gas,
        "The air outside is counted for gases only, so it is not used.": case.outside_air and not fluid.is_light,
        "The ambient temperature is not used, because pressures are not counted against the air outside.": (
            not is_blank(case.ambient_temperature) and not conditions.outside_density
        ),
        "In adiabatic flow your own gas is taken as ideal, with air's ratio of specific heats, 1.4.": (
            conditions.adiabatic and fluid.substance is None and not all(segment.heat for segment in case.segment)
        ),
    }
    for name in dict.fromkeys(fitting.name for segment in case.segment for fitting in segment.fittings):
        if name and name != (kind := find_fitting(name)).id:
            notes[f"The fitting {quoted(name)} does not say which kind. It is taken as: {kind.title}."] = (
                fitting_names().is_assumed(name)
            )
    return [note for note, holds in notes.items() if holds]
