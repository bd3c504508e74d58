"""From the fluid of a case to its properties."""

import re

from msgspec.structs import replace

from ductgui.engine.core.errors import InputError
from ductgui.engine.core.numeric import ATMOSPHERE
from ductgui.engine.fluids.names import plain, split_basis, split_name, vocabulary
from ductgui.engine.fluids.oils import oil_viscosity
from ductgui.engine.fluids.properties import find_fluid, fluid_at
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.fluids.trust import viscosity_warnings
from ductgui.model.case.records import SATURATED, Fluid
from ductgui.model.words.entries import chosen_key, is_blank, read, read_optional
from ductgui.model.words.units import Reference

VISCOSITIES = ("viscosity", "kinematic_viscosity")
THERMAL_KEYS = ("specific_heat", "conductivity")
OWN_KEYS = ("density", *VISCOSITIES, "vapour_pressure", *THERMAL_KEYS)
ROOM_TEMPERATURE = 293.15
_SATURATED_WORDS = (SATURATED, "sat", "sat.", "dry saturated", "saturated vapour", "saturated vapor", "saturated steam")


def says_saturated(entry: object) -> bool:
    return isinstance(entry, str) and " ".join(entry.lower().split()) in _SATURATED_WORDS


def _temperature(fluid: Fluid, name: str) -> float | None:
    """None for a saturated vapour."""
    if says_saturated(fluid.temperature) or (is_blank(fluid.temperature) and find_fluid(name).id == "steam"):
        return None
    return ROOM_TEMPERATURE if fluid.temperature is None else read(fluid, "temperature")


def oil_points(fluid: Fluid) -> list[list[str]]:
    """Those of an entry such as "46 cSt at 40 °C; 6.8 cSt at 100 °C", or none if it is not a pair."""
    points = [re.split(r" at |@", part) for part in re.split(r";|, | and ", str(fluid.kinematic_viscosity))]
    return points if [len(point) for point in points] == [2, 2] else []


def read_oil(fluid: Fluid) -> tuple[tuple[float, float], tuple[float, float]] | None:
    """Two kinematic viscosities, each with its temperature, if they are given."""
    key = "kinematic_viscosity"
    if not (points := oil_points(fluid)):
        return None
    if fluid.gas:
        raise InputError(key, "Two points are for an oil. Enter one viscosity for a gas.")
    try:
        pairs = [Fluid(kinematic_viscosity=value.strip(), temperature=at.strip()) for value, at in points]
        first, second = ((read(pair, key), read(pair, "temperature")) for pair in pairs)
    except InputError:
        raise InputError(key, 'Enter two points, such as "46 cSt at 40 °C; 6.8 cSt at 100 °C".') from None
    return first, second


def _own_viscosity(fluid: Fluid, key: str) -> float:
    points = read_oil(fluid)
    return oil_viscosity(*points, read(fluid, "temperature")) if points else read(fluid, key)


def _with_basis_in_name(fluid: Fluid, name: str) -> tuple[Fluid, str]:
    if not isinstance(fluid.concentration, str):
        return fluid, name
    share, basis = split_basis(fluid.concentration, "concentration")
    return (replace(fluid, concentration=share), f"{name} by {basis}") if basis else (fluid, name)


def named_share(fluid: Fluid) -> tuple[str, float | None]:
    """The name of a listed fluid, with any basis in it, and its concentration."""
    fluid, name = _with_basis_in_name(fluid, fluid.name or "")
    return name, read_optional(fluid, "concentration", "not negative")


def resolve_fluid(fluid: Fluid) -> FluidState:
    pressure = read_optional(fluid, "pressure")
    if fluid.name is not None:
        for key in OWN_KEYS:
            if not is_blank(getattr(fluid, key)):
                raise InputError(
                    key, f"A named fluid has its own {key.replace('_', ' ')}. Remove either this or the name."
                )
        name, concentration = named_share(fluid)
        return fluid_at(name, _temperature(fluid, name), pressure or ATMOSPHERE, concentration)
    if all(getattr(fluid, key) is None for key in OWN_KEYS):
        raise InputError("name", 'Name a fluid, such as "water", or give its density and viscosity.')
    if says_saturated(fluid.temperature):
        raise InputError("temperature", 'Only a listed fluid can be "saturated". Choose one, or enter a temperature.')
    density = read(fluid, "density")
    key = chosen_key(fluid, VISCOSITIES)
    if fluid.gas and pressure is None:
        raise InputError("pressure", 'A gas needs the pressure at which it has this density, such as "1 atm".')
    return FluidState(
        density=density,
        viscosity=_own_viscosity(fluid, key) * (1 if key == "viscosity" else density),
        pressure=pressure,
        temperature=read_optional(fluid, "temperature"),
        is_gas=fluid.gas,
        phase="gas" if fluid.gas else "constant density",
        vapour_pressure=read_optional(fluid, "vapour_pressure", "not negative"),
        title=fluid.label or FluidState.title,
    )


def fluid_warnings(fluid: Fluid, state: FluidState) -> list[str]:
    if fluid.name is None:
        return []
    warnings = ["No temperature is given, so 20 °C is used."] * (fluid.temperature is None and not state.saturated)
    if state.saturated and state.temperature and _temperature(fluid, fluid.name) is not None:
        warnings.append(
            f"At this pressure water boils at {state.temperature - 273.15:.2f} °C, so the steam is taken as dry and "
            "saturated at that temperature."
        )
    usual = find_fluid(fluid.name).id
    if state.is_gas and is_blank(fluid.pressure) and usual != "air":
        warnings.append(f"No pressure is given, so 1 atm is used, at which {state.title} is a gas.")
    if state.is_gas and usual in ("water", "ethanol", "methanol", "toluene"):
        warnings.append(
            f"{state.title} is a vapour at this temperature and pressure. For the liquid, raise the pressure."
        )
    bare, share, basis = split_name(_with_basis_in_name(fluid, fluid.name)[1])
    if share is not None and basis is None and usual.endswith("glycol"):
        warnings.append('The concentration is taken by mass. If it is by volume, add "by volume".')
    if usual == "natural_gas":
        blend = "" if "%" in fluid.name else " It is taken as methane and ethane of this gravity."
        warnings.append(f"Natural gas is not checked for condensation, and its viscosity is an estimate.{blend}")
    if note := vocabulary("note").get(plain(bare)):
        warnings.append(note)
    return warnings + viscosity_warnings(find_fluid(fluid.name), state)


def reference_density(fluid: Fluid, state: FluidState, reference: Reference) -> float:
    """The density of a gas at a normal or standard state; that of an ideal gas where it would condense there."""
    if not state.is_gas or state.pressure is None:
        raise InputError(
            "given.flow", "Normal and standard volumes are for gases. Enter the actual flow, or a mass flow."
        )
    if state.temperature is None:
        raise InputError("fluid.temperature", 'A normal or standard flow needs the gas temperature, such as "20 °C".')
    if fluid.name is not None and state.substance is not None:  # humid air would lose its water there
        try:
            there = fluid_at(fluid.name, reference.temperature, ATMOSPHERE)
        except InputError:
            there = None
        if there is not None and there.is_gas:
            return float(there.density)
    ideal = state.density * state.compressibility
    return float(ideal * ATMOSPHERE / state.pressure * state.temperature / reference.temperature)
