"""From the heat of a segment, and the fluid as typed, to what the engine needs."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ductgui.engine.core.errors import InputError, quoted
from ductgui.engine.fluids.oils import charted_temperatures, oil_viscosity
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.fluids.thermal import Properties, Supplied, Thermal
from ductgui.engine.fluids.thermal_library import listed_thermal
from ductgui.engine.heat.exchange import Heating
from ductgui.engine.heat.materials import conductivity_of
from ductgui.engine.heat.surroundings import Cladding
from ductgui.model.case.names import find_material
from ductgui.model.case.records import CLADDING, HEAT_CONDITIONS, Case, Fluid, Heat, Segment, value_at
from ductgui.model.solve.fluids import THERMAL_KEYS, named_share, read_oil
from ductgui.model.words.entries import chosen_key, example_of, is_blank, read, read_optional
from ductgui.model.words.nominal import nominal_size

USUAL_EMISSIVITY = 0.9
_NOTHING = ("0", "no", "none", "bare", "thin", "still", "still air", "calm")
_POOREST_INSULATION = 0.2
_HOTTEST, _AIR = 4000.0, (173.15, 1273.15)


def wall_list(heat: Heat) -> tuple[str, ...]:
    listed = re.split("[,;+]| and ", heat.walls) if isinstance(heat.walls, str) else heat.walls
    return tuple(" ".join(wall.lower().split()) for wall in listed if wall.strip())


def is_worked_out(heat: Heat) -> bool:
    return heat.outside_coefficient is None and any(getattr(heat, key) is not None for key in CLADDING)


def resolve_heat(segment: Segment) -> Heating | None:
    if (heat := segment.heat) is None:
        return None
    if all(getattr(heat, key) is None for key in HEAT_CONDITIONS):
        wanted = "" if is_blank(heat.outside_coefficient) else "outside_temperature"
        raise InputError(wanted, "Give a wall_temperature, a power, or an outside_temperature with its coefficient.")
    key, walls = chosen_key(heat, HEAT_CONDITIONS), wall_list(heat)
    outside = [one for one in ("outside_coefficient", *CLADDING) if not is_blank(getattr(heat, one))]
    if outside and key != "outside_temperature":
        raise InputError(outside[0], f"This goes with an outside_temperature, not with a {key}. Keep one of them.")
    if key == "power":
        return Heating(walls, power=read(heat, key, "any"))
    if (temperature := read(heat, key)) > _HOTTEST:
        raise InputError(key, "Enter a temperature below 3700 °C.")
    if key == "wall_temperature":
        return Heating(walls, temperature)
    if is_worked_out(heat):
        return Heating(walls, temperature, outside=_cladding(segment, heat, temperature))
    if beside := [one for one in outside if one in CLADDING]:
        raise InputError(beside[0], "The outside coefficient is given, so it is not worked out. Keep one of them.")
    return Heating(walls, temperature, outside=read(heat, "outside_coefficient"))


def _says_nothing(entry: object) -> bool:
    return entry is not None and str(entry).strip().lower() in _NOTHING


def is_bare(heat: Heat) -> bool:
    return is_blank(heat.insulation) or _says_nothing(heat.insulation) or str(heat.insulation).startswith("0 ")


def implied_wall(segment: Segment) -> dict[str, float]:
    """What stands for the wall's entries where they are blank: its material's conductivity, and its nominal size's."""
    heat, found = segment.heat or Heat(), {}
    with suppress(InputError):
        if known := segment.material and conductivity_of(find_material(segment.material).id):
            found["wall_conductivity"] = known
        size = nominal_size(segment.section.get("diameter", segment.section.get("outer_diameter")))
        if size and size.outside > size.bore and (found or not is_blank(heat.wall_conductivity)):
            found["wall_thickness"] = (size.outside - size.bore) / 2
    return found


def cladding_layers(segment: Segment) -> dict[str, tuple[float, float]]:
    """The thickness and the conductivity of the wall and of the insulation, where there is any."""
    heat, implied, layers = segment.heat or Heat(), implied_wall(segment), {}

    def entered(key: str) -> float | None:
        if _says_nothing(getattr(heat, key)):
            return 0.0
        return implied.get(key) if is_blank(getattr(heat, key)) else read(heat, key, "not negative")

    for name, key in (("wall", "wall_thickness"), ("insulation", "insulation")):
        if thickness := entered(key):
            layers[name] = thickness, entered(f"{name}_conductivity") or read(heat, f"{name}_conductivity")
    return layers


def _cladding(segment: Segment, heat: Heat, temperature: float) -> Cladding:
    if not _AIR[0] <= temperature <= _AIR[1]:
        raise InputError("outside_temperature", "Enter a temperature for the air outside from −100 to 1000 °C.")
    layers, still = cladding_layers(segment).values(), _says_nothing(heat.wind)
    emissivity = read_optional(heat, "emissivity", "not negative")
    if emissivity is not None and emissivity > 1:
        raise InputError("emissivity", "Enter an emissivity from 0 to 1.")
    if (wind := 0.0 if still else read_optional(heat, "wind", "not negative") or 0.0) > 150:
        raise InputError("wind", "Enter a wind of at most 150 m/s, and check its unit.")
    return Cladding(tuple(layers), wind, USUAL_EMISSIVITY if emissivity is None else emissivity)


def heat_notes(case: Case, fluid: FluidState) -> Iterator[str]:
    """Entries whose unit was probably meant another way."""
    for segment in case.segment:
        lagging = cladding_layers(segment).get("insulation") if segment.heat else None
        if lagging and lagging[1] > _POOREST_INSULATION:
            yield (
                f"{quoted(value_at(segment, 'heat.insulation_conductivity'))} is a high conductivity for insulation. "
                'Check its unit: US data sheets give "Btu·in/(h·ft²·°F)", which is a twelfth of "Btu/(h·ft·°F)".'
            )
    if fluid.thermal and case.fluid.name is None and not 50 < read(case.fluid, "specific_heat") < 2e4:
        yield f"{quoted(case.fluid.specific_heat)} is far from any fluid's specific heat. Check for J in place of kJ."


def with_thermal(fluid: Fluid, state: FluidState) -> FluidState:
    return replace(state, thermal=_own(fluid, state) if fluid.name is None else _listed(fluid, state))


def _listed(fluid: Fluid, state: FluidState) -> Thermal:
    name, share = named_share(fluid)
    if thermal := listed_thermal(name, state, share):
        return thermal
    raise InputError("name", f'There are no data on the conductivity of {state.title}. Enter it as "Your own fluid".')


def _own(fluid: Fluid, state: FluidState) -> Thermal:
    for key in ("temperature", *THERMAL_KEYS):
        if is_blank(getattr(fluid, key)):
            raise InputError(key, f'Heat needs the fluid\'s {key.replace("_", " ")}, such as "{example_of(key)}".')
    inlet = Properties(state.density, state.viscosity, read(fluid, "conductivity"), read(fluid, "specific_heat"))
    if not 1e-4 < inlet.prandtl < 1e12:
        raise InputError(
            "specific_heat",
            f"This gives a Prandtl number of {inlet.prandtl:.2g}, which no fluid has. Check the units of the "
            "specific heat, the conductivity and the viscosity.",
        )
    if state.is_gas:
        pressure, start = state.pressure or 0.0, state.temperature or 0.0
        return Supplied(
            pressure=pressure, is_vapour=True, plain=lambda now: inlet._replace(density=inlet.density * start / now)
        )
    liquid = Supplied(pressure=state.pressure or 0.0, counts_work=False, plain=lambda _: inlet)
    if (points := read_oil(fluid)) is None:
        return liquid
    coldest, hottest = charted_temperatures(*points)
    return replace(
        liquid,
        coldest=coldest,
        hottest=hottest,
        plain=lambda now: inlet._replace(viscosity=inlet.density * oil_viscosity(*points, now)),
    )
