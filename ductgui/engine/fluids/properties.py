"""Named fluids, with properties from CoolProp."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ductgui.engine.core.errors import InputError, quoted, respelling
from ductgui.engine.fluids.gas_mixtures import humid_air, natural_gas
from ductgui.engine.fluids.library import coolprop, reused_state
from ductgui.engine.fluids.names import plain, split_mixture, split_name, vocabulary
from ductgui.engine.fluids.petroleum import petroleum_named
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.fluids.substance import PureFluid, saturation_of

NEAR_BOILING = 5.0
"""K. Steam that is typed up to this far below its boiling point is taken as saturated."""
_BELOW_TRIPLE = 0.011
"""K. A little below the triple point is still liquid, and 0 °C is what people type for cold water."""
_SOLUTES = {"MEG": 62.068, "MPG": 76.09, "AEG": 62.068, "APG": 76.09, "MCA": 110.98 / 3}
"""Grams to a mole of dissolved particles, from PubChem's molar masses. Calcium chloride gives three ions."""


@dataclass(frozen=True)
class NamedFluid:
    id: str
    title: str
    source_name: str
    backend: str = "HEOS"
    concentration: float | None = None
    """For a mixture, the usual mass fraction in water."""


_LISTED = (
    NamedFluid("water", "Water", "Water"),
    NamedFluid("air", "Air", "Air"),
    NamedFluid("steam", "Steam", "Water"),
    NamedFluid("seawater", "Seawater", "MITSW", "INCOMP", 0.035),
    NamedFluid("ethylene_glycol", "Ethylene glycol in water", "MEG", "INCOMP", 0.3),
    NamedFluid("propylene_glycol", "Propylene glycol in water", "MPG", "INCOMP", 0.3),
    NamedFluid("calcium_chloride", "Calcium chloride brine", "MCA", "INCOMP", 0.2),
    *(
        NamedFluid(title.lower().replace(" ", "_").replace("-", ""), f"{title} (heat-transfer oil)", name, "INCOMP")
        for title, name in (
            ("Therminol 66", "T66"),
            ("Therminol VP-1", "TVP1"),
            ("Dowtherm Q", "DowQ"),
            ("Dowtherm J", "DowJ"),
            ("Syltherm 800", "S800"),
        )
    ),
    NamedFluid("carbon_dioxide", "Carbon dioxide", "CarbonDioxide"),
    NamedFluid("propane", "Propane", "n-Propane"),
    NamedFluid("butane", "Butane", "n-Butane"),
    *(
        NamedFluid(name.lower(), name, name)
        for name in (
            "Nitrogen",
            "Oxygen",
            "Argon",
            "Helium",
            "Hydrogen",
            "Methane",
            "Ethane",
            "Ethylene",
            "Ammonia",
            "Ethanol",
            "Methanol",
            "Toluene",
        )
    ),
    *(
        NamedFluid(name.lower(), f"{name} (refrigerant)", name)
        for name in ("R134a", "R32", "R22", "R404A", "R407C", "R410A", "R1234yf", "R1234ze(E)")
    ),
)
NAMED_FLUIDS = {fluid.id: fluid for fluid in _LISTED}


_BY_VOLUME = {
    "ethylene_glycol": NamedFluid("ethylene_glycol", "Ethylene glycol in water", "AEG", "INCOMP", 0.3),
    "propylene_glycol": NamedFluid("propylene_glycol", "Propylene glycol in water", "APG", "INCOMP", 0.3),
}


@lru_cache(maxsize=256)
def find_fluid(name: str) -> NamedFluid:
    """By any of its names, with or without a concentration."""
    if mixture := split_mixture(name):
        return NamedFluid(mixture[0], mixture[0].replace("_", " ").capitalize(), mixture[0], "mixture")
    if oil := petroleum_named(name):
        return NamedFluid(plain(name), oil.title, name, "petroleum")
    bare, share, basis = split_name(name)
    if not any(map(str.isalnum, bare)):
        raise InputError("name", 'Name a fluid, such as "water", or give its density and viscosity.')
    if question := vocabulary("ask").get(plain(bare)):
        raise InputError("name", question)
    fluid = _known(vocabulary("same").get(plain(bare), bare))
    if fluid.concentration is None and (share is not None or basis):
        raise InputError("name", f"{fluid.title} is not a mixture. Remove the concentration.")
    if basis == "volume" and fluid.id not in _BY_VOLUME:
        raise InputError("concentration", f"The data for {fluid.title} are by mass. Enter it by mass.")
    return _BY_VOLUME[fluid.id] if basis == "volume" else fluid


def _known(name: str) -> NamedFluid:
    """One of the listed fluids, or any other pure fluid that CoolProp knows."""
    key = "_".join(name.lower().replace("-", " ").split())
    for fluid in _LISTED:
        if key == fluid.id or name.strip().lower() in (fluid.title.lower(), fluid.source_name.lower()):
            return fluid
    library = coolprop()
    for other in library.get_global_param_string("fluids_list").split(","):
        if key in (
            other.lower().replace("-", "_"),
            *library.get_fluid_param_string(other, "aliases").lower().split(","),
        ):
            return NamedFluid(other.lower(), other, other)
    # One letter or digit makes another chemical: R134 is not R134a, nor is propanol propane.
    close = None if any(map(str.isdigit, key)) else respelling(key, list(NAMED_FLUIDS))
    alike = close and close[0] == key[0] and (close[-3:] == key[-3:] or not key.endswith(("ol", "ne", "al", "ide")))
    hint = f'Did you mean "{close}"?' if alike else "Choose a listed one, or give your own density and viscosity."
    raise InputError("name", f"There is no fluid named {quoted(name)}. {hint}")


@lru_cache(maxsize=4096)
def fluid_at(name: str, temperature: float | None, pressure: float, concentration: float | None = None) -> FluidState:
    """With no temperature, the dry saturated vapour."""
    mixture, oil = split_mixture(name), petroleum_named(name)
    if mixture or oil:
        if concentration is not None:
            raise InputError("concentration", "This fluid is described in its name. Remove the concentration.")
        if temperature is None:
            raise InputError("temperature", 'Enter a temperature, such as "20 °C".')
        if oil:
            return oil.at(temperature, pressure)
        if mixture:
            return (natural_gas if mixture[0] == "natural_gas" else humid_air)(mixture[1], temperature, pressure)
    fluid, library = find_fluid(name), coolprop()
    state, named = reused_state(fluid.backend, fluid.source_name, "inlet"), split_name(name)[1]
    if fluid.backend == "HEOS":
        state.unspecify_phase()
    if named is not None and concentration is not None and abs(named - concentration) > 1e-9:
        raise InputError("concentration", f"The name says {100 * named:g} %. Remove one of the two concentrations.")
    concentration = concentration if named is None else named
    title, pure = fluid.title + mix(state, fluid, concentration), fluid.backend == "HEOS"
    if fluid.id == "steam" and temperature is not None and state.p_triple() < pressure < state.p_critical():
        temperature = _steam_temperature(state, temperature, pressure)
    if temperature is None:
        _saturate(state, pure, title, pressure)
        vapour_pressure = None
    else:
        held = _within_data(state, title, temperature)
        vapour_pressure = vapour_pressure_of(state, fluid, held, concentration)
        _flash(state, pure, title, held, pressure, vapour_pressure)
    try:
        viscosity = state.viscosity()
    except ValueError:
        viscosity = 0.0
    if not 0 < viscosity < 1e6:
        raise InputError(
            "name", f"There is no viscosity model for {title} in this state. Enter your own density and viscosity."
        )
    is_gas = pure and (state.T() > state.T_critical() or state.rhomass() < state.rhomass_critical())
    if fluid.id == "steam" and not is_gas:
        raise InputError(
            "temperature",
            f"This is liquid water. At this pressure steam is above {state.T_critical() - 273.15:.2f} °C.",
        )
    phase = "liquid" if not is_gas else "supercritical" if state.phase() == library.iphase_supercritical else "gas"
    return FluidState(
        density=state.rhomass(),
        viscosity=viscosity,
        pressure=pressure,
        temperature=temperature or state.T(),
        is_gas=is_gas,
        phase=phase,
        vapour_pressure=None if is_gas else vapour_pressure,
        speed_of_sound=state.speed_sound() if is_gas else None,
        compressibility=state.compressibility_factor() if is_gas else 1.0,
        title=title,
        saturated=temperature is None,
        critical_pressure=state.p_critical() if pure else None,
        substance=PureFluid(fluid.source_name, state.rhomass_critical(), state.Tmin() - _BELOW_TRIPLE)
        if pure
        else None,
    )


def _steam_temperature(state: Any, typed: float, pressure: float) -> float | None:
    state.update(coolprop().PQ_INPUTS, pressure, 1)
    if typed < state.T() - NEAR_BOILING:
        raise InputError(
            "temperature",
            f"This is liquid water. At this pressure steam is above {state.T() - 273.15:.2f} °C. "
            'Enter more than that, or "saturated".',
        )
    return typed if typed > state.T() + 1e-3 else None


def _saturate(state: Any, pure: bool, title: str, pressure: float) -> None:
    if not pure:
        raise InputError("temperature", f'{title} is listed as a liquid only. Enter a temperature, such as "20 °C".')
    library = coolprop()
    try:
        state.update(library.PQ_INPUTS, pressure, 1)
        boils = state.T() >= state.Tmin() and pressure < state.p_critical()
    except ValueError:
        boils = False
    if not boils:
        raise InputError(
            "pressure",
            f"{title} has a saturated vapour only from {state.p_triple() / 1e5:.4g} to {state.p_critical() / 1e5:.4g} "
            "bar absolute. Enter a pressure in that range, or a temperature.",
        )
    density, temperature = state.rhomass(), state.T()
    state.specify_phase(library.iphase_gas)
    state.update(library.DmassT_INPUTS, density, temperature)


def _within_data(state: Any, title: str, temperature: float) -> float:
    coldest = max(state.Tmin(), freezing_point(state))
    if not coldest - _BELOW_TRIPLE <= temperature <= state.Tmax():
        raise InputError(
            "temperature",
            f"The data for {title} run from {coldest - 273.15:.4g} to {state.Tmax() - 273.15:.4g} °C. "
            "Enter a temperature in that range.",
        )
    return float(max(temperature, coldest))


def _flash(state: Any, pure: bool, title: str, temperature: float, pressure: float, boils_at: float | None) -> None:
    if pure and pressure > state.pmax():
        raise InputError(
            "pressure", f"The data for {title} end at {state.pmax() / 1e5:.4g} bar. Enter a lower pressure."
        )
    try:
        state.update(coolprop().PT_INPUTS, pressure, temperature)
    except ValueError:
        if boils_at and pressure < 1.001 * boils_at:
            mend = f"boils at this temperature below {boils_at / 1000:.4g} kPa absolute. Raise the pressure"
            vapour = ', or enter the temperature as "saturated" for the vapour' * pure
            raise InputError("pressure", f"{title} {mend}{vapour}.") from None
        raise InputError(
            "temperature",
            f"{title} is frozen, part boiling or outside the data here. Change the temperature or pressure.",
        ) from None


def mix(state: Any, fluid: NamedFluid, concentration: float | None) -> str:
    """Set a mixture's concentration, and return it in words."""
    if fluid.concentration is None:
        if concentration:
            raise InputError("concentration", f"{fluid.title} is not a mixture. Remove the concentration.")
        return ""
    if concentration is None and fluid.id != "seawater":
        raise InputError("concentration", 'Enter the concentration by mass, such as "30 %".')
    share = fluid.concentration if concentration is None else concentration
    most = state.trivial_keyed_output(coolprop().ifraction_max)
    if fluid in _BY_VOLUME.values():
        least = state.trivial_keyed_output(coolprop().ifraction_min)
        if not least <= share <= most:
            span = f"{100 * least:g} to {100 * most:g} % by volume"
            raise InputError("concentration", f"The data run from {span}. Enter a value in that range.")
        state.set_volu_fractions([share])
        return f", {100 * share:g} % by volume"
    if not 0 <= share <= most:
        raise InputError(
            "concentration", f"The data run from 0 to {100 * most:g} % by mass. Enter a value in that range."
        )
    state.set_mass_fractions([share])
    return f", {100 * share:g} % by mass"


def freezing_point(state: Any) -> float:
    try:
        point = float(state.trivial_keyed_output(coolprop().iT_freeze))
    except (ValueError, RuntimeError):
        return 0.0
    return point if 0 < point < state.Tmax() else 0.0


def vapour_pressure_of(state: Any, fluid: NamedFluid, temperature: float, share: float | None) -> float | None:
    """CoolProp has none for glycols and brines, so theirs is that of their water, by Raoult's law."""
    if fluid.source_name in _SOLUTES and share is not None:
        water, over_water = (1 - share) / 18.015, saturation_of("Water", temperature, False)
        fraction = water / (water + share / _SOLUTES[fluid.source_name])
        return over_water.pressure * fraction if over_water else None
    try:
        state.update(coolprop().QT_INPUTS, 0, temperature)
        return float(state.p())
    except ValueError:
        return None
