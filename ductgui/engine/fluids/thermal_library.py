"""The thermal properties of a named fluid."""

from dataclasses import replace
from functools import lru_cache, partial

from ductgui.engine.core.errors import InputError
from ductgui.engine.fluids.gas_mixtures import NaturalGas, humid_heat
from ductgui.engine.fluids.library import coolprop, reused_state
from ductgui.engine.fluids.names import split_mixture, split_name
from ductgui.engine.fluids.petroleum import COLDEST, HOTTEST, petroleum_named
from ductgui.engine.fluids.properties import NamedFluid, find_fluid, freezing_point, mix, vapour_pressure_of
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.fluids.thermal import Incompressible, Pure, Supplied, Thermal

_SHORT_OF_CRITICAL = 0.995


@lru_cache(maxsize=64)
def listed_thermal(name: str, state: FluidState, concentration: float | None) -> Thermal | None:
    """None where there are no data on its conductivity."""
    fluid = find_fluid(name)
    assert state.pressure is not None and state.temperature is not None
    try:
        if oil := petroleum_named(name):
            return Supplied(pressure=state.pressure, coldest=COLDEST, hottest=HOTTEST, plain=oil.with_heat)
        if mixture := split_mixture(name):
            return _mixture(mixture[1], state)
        share = split_name(name)[1] if concentration is None else concentration
        thermal = (
            _pure(fluid.source_name, state)
            if fluid.backend == "HEOS"
            else _incompressible(fluid, state.pressure, share)
        )
        return thermal if thermal.at(state.pressure, state.temperature).conductivity > 0 else None
    except InputError:
        raise
    except ValueError:
        return None


def _pure(name: str, fluid: FluidState) -> Pure:
    state, pressure = reused_state("HEOS", name, "heat"), fluid.pressure or 0.0
    vapour = fluid.density < state.rhomass_critical()
    boils = not vapour and pressure < state.p_critical()
    hottest = max(_SHORT_OF_CRITICAL * state.T_critical(), fluid.temperature or 0) if boils else state.Tmax()
    freezing = None if vapour else state.Ttriple()
    return Pure(
        pressure=pressure,
        coldest=state.Tmin() + 1e-3,
        hottest=hottest,
        freezing=freezing,
        name=name,
        is_vapour=vapour,
        critical_pressure=state.p_critical(),
    )


def _incompressible(fluid: NamedFluid, pressure: float, share: float | None) -> Incompressible:
    state = reused_state("INCOMP", fluid.source_name, "heat")
    mix(state, fluid, share)
    freezing = freezing_point(state)
    return Incompressible(
        pressure=pressure,
        coldest=max(state.Tmin(), freezing),
        hottest=state.Tmax(),
        freezing=freezing or None,
        name=fluid.source_name,
        mix=partial(mix, fluid=fluid, concentration=share),
        vapour_pressure=lambda state, temperature: vapour_pressure_of(state, fluid, temperature, share),
    )


def _mixture(words: str, fluid: FluidState) -> Pure:
    """As methane or as dry air, scaled to the mixture's own properties at the inlet."""
    assert fluid.pressure is not None and fluid.temperature is not None
    gas = fluid.substance if isinstance(fluid.substance, NaturalGas) else None
    main = replace(_pure("Methane" if gas else "Air", fluid), is_vapour=True, freezing=None)
    plain, dew_point = main.at(fluid.pressure, fluid.temperature), None
    if gas:
        state = gas.state()
        state.update(coolprop().PT_INPUTS, fluid.pressure, fluid.temperature)
        conductivity, specific_heat = state.conductivity(), state.cpmass()
    else:
        conductivity, specific_heat, dew_point = humid_heat(words, fluid.temperature, fluid.pressure)
    scales = (
        fluid.density / plain.density,
        fluid.viscosity / plain.viscosity,
        conductivity / plain.conductivity,
        specific_heat / plain.specific_heat,
    )
    return replace(main, scales=scales, dew_point=dew_point)
