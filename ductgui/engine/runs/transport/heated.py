"""A run in which some duct is heated: pressure and temperature together, with the properties of each place.

With x from 0 to 1 over a duct, G its mass flux, K its fL/Dh + ΣK and q the heat that a kilogram takes in:

    dp + G²·d(1/ρ) = −(K·G²/2ρ + ρ·g·Δz)·dx        dh + (G²/ρ)·d(1/ρ) = (q − g·Δz)·dx

Both are stepped in the cube root of x, which takes the singularity out of the thermal entrance.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ductgui.engine.core.errors import InputError
from ductgui.engine.core.numeric import GRAVITY, LAMINAR_LIMIT, Array
from ductgui.engine.core.task import checkpoint
from ductgui.engine.core.working import UNRECORDED, Working
from ductgui.engine.fluids.thermal import Properties
from ductgui.engine.heat.exchange import Exchange
from ductgui.engine.heat.heat_flow import HeatFlow, Station, record_heat
from ductgui.engine.runs.transport import constant_density, real_fluid
from ductgui.engine.runs.transport.base import Course, Motion, Stream, choked

_TOLERANCE, _MOST_POINTS = 3e-8, 20_000
_CHOKED = 0.02
"""1 − M², at which a gas is taken to choke."""
_SETTLED, _STIFFEST = 18.0, 300.0
"""Past so many transfer units the fluid is at its wall's temperature, and the rate is capped to spare the steps."""


def carry(course: Course, working: Working) -> Motion:
    """A duct with no heat passes the temperature on, unless it carries an adiabatic gas."""
    plain = real_fluid.carry if course.fluid.is_gas else constant_density.carry
    if course.exchange is None or not course.flux or math.isnan(course.inlet.dropped):
        return plain(course, working)
    checkpoint()
    bare = replace(course, wall_k=0.0, fittings_k=0.0, resistances=lambda _: (0.0, 0.0), rise=0.0, adiabatic=True)
    enters = bool(course.squared_fluxes or course.valves or course.surplus)
    entry = (plain if enters else constant_density.carry)(bare, UNRECORDED)
    if math.isnan(entry.pressure_drop):
        return entry
    duct = _Duct(course, course.exchange, entry)
    stations = duct.integrate()
    if stations is None:
        return choked(Stream(math.nan, math.nan, math.nan), entry.junction, entry.valve_loss)
    return duct.motion(stations, working)


class _Duct:
    """The state is the fall of pressure, the rise of temperature, z, the transfer units, and then the sums."""

    def __init__(self, course: Course, exchange: Exchange, entry: Motion) -> None:
        self._course, self._exchange, self._entry = course, exchange, entry
        fluid, thermal, start = course.fluid, exchange.thermal, entry.outlet
        assert fluid.temperature is not None
        self._flux, self._diameter = float(course.flux), float(exchange.site.section.hydraulic_diameter)
        self._mass_flow = self._flux * course.area
        self._pressure = thermal.pressure - float(start.dropped)
        self._temperature = fluid.temperature * math.exp(start.warming)
        if not fluid.is_gas and thermal.counts_work and entry.pressure_drop:  # a valve warms a liquid
            there = thermal.at(self._pressure, self._temperature)
            self._temperature += (
                float(there.enthalpy_by_pressure * entry.pressure_drop - entry.junction / there.density)
                / there.specific_heat
            )
        self._before = course.inlet.heated if course.carries_heat else (0.0, 0.0)
        self._viscosity = fluid.viscosity * math.exp(course.inlet.thickening)
        self._room = 1.0
        self._last: Station | None = None
        self._pieces: list[Any] = []

    def _station(self, x: float, state: Array) -> tuple[Station, Properties]:
        pressure, bulk = self._pressure - state[0], self._temperature + state[1]
        fluid = self._exchange.thermal.at(pressure, bulk)
        reynolds, along = self._flux * self._diameter / fluid.viscosity, x * self._course.length
        distance, graetz = self._before[0] + along / self._diameter, self._before[1] + max(state[2], 0.0)
        passing = self._exchange.passing(
            fluid, bulk, reynolds, distance, graetz or self._graetz_rate(fluid, reynolds) * x
        )
        return Station(along, pressure, bulk, reynolds, distance, graetz, fluid, passing), fluid

    def _graetz_rate(self, fluid: Properties, reynolds: float) -> float:
        return float(self._course.length / (self._diameter * min(reynolds, LAMINAR_LIMIT) * fluid.prandtl))

    def _rates(self, root: float, state: Array) -> list[float]:
        root, course, flux = max(root, 1e-7), self._course, self._flux
        try:
            station, fluid = self._station(root**3, state)
        except InputError:
            raise
        except (ValueError, OverflowError):
            return [math.nan] * len(state)  # the solver then tries a shorter step
        density, passing = fluid.density, station.passing
        wall, fittings = course.resistances(math.log(fluid.viscosity / self._viscosity))
        dynamic, weight = flux * flux / (2 * density), GRAVITY * course.rise
        heat, units = passing.flux * self._exchange.area / self._mass_flow, 0.0
        if self._exchange.heating.temperature is not None:
            units = (
                self._exchange.area
                / (1 / passing.coefficient + 1 / passing.outside)
                / (self._mass_flow * fluid.specific_heat)
            )
            eased = min(1.0, _STIFFEST / units + math.exp(min(_SETTLED - state[3], 0.0)))
            heat, units = heat * eased, units * eased

        # d(1/ρ) = −(by_pressure·dp + by_temperature·dT)/G².
        by_pressure, by_temperature = (
            (flux / density) ** 2 * slope for slope in (fluid.density_by_pressure, fluid.density_by_temperature)
        )
        works, push = self._exchange.thermal.counts_work, (wall + fittings) * dynamic + density * weight
        with_pressure = fluid.enthalpy_by_pressure - works * by_pressure / density
        with_temperature, gain = fluid.specific_heat - works * by_temperature / density, heat - works * weight
        determinant = (1 - by_pressure) * with_temperature + by_temperature * with_pressure
        self._room, self._last = determinant / fluid.specific_heat, station
        if self._room <= 0:
            return [math.nan] * len(state)
        fall = (push * with_temperature - by_temperature * gain) / determinant
        warming = ((1 - by_pressure) * gain + push * with_pressure) / determinant
        sums = heat, wall * dynamic, fittings * dynamic, density * weight, (wall + fittings) * dynamic / density
        rates = (
            fall,
            warming,
            self._graetz_rate(fluid, station.reynolds),
            units,
            *sums,
            passing.coefficient,
            passing.nusselt,
        )
        return [3 * root * root * rate for rate in rates]

    def integrate(self) -> list[Station] | None:
        """The stations that the steps end at, or None if the gas chokes."""
        from scipy import integrate

        start = np.zeros(11)
        scale = np.abs(self._rates(0.5, start))
        if not np.isfinite(scale).all() or self._room < _CHOKED:
            return None
        spread = abs((self._exchange.heating.temperature or math.inf) - self._temperature) + 1e-3
        settled = min(1.0, spread / (scale[1] + 1e-100))
        scale[[1, 4]] *= settled
        scale[[0, 5, 6, 7]], scale[3] = scale[[0, 5, 6, 7]].max(), math.inf
        scale[1], scale[4] = scale[1] + 1e-4, scale[4] + 0.1
        method: Any = integrate.RK45
        solver = method(
            self._rates,
            0.0,
            start,
            1.0,
            rtol=_TOLERANCE,
            atol=_TOLERANCE * scale + 1e-200,
            first_step=0.02,
            max_step=0.25,
        )
        stations = [self._station(1e-21, start)[0]]
        while solver.status == "running":
            solver.step()
            if solver.status == "failed" or self._room < _CHOKED or solver.nfev > _MOST_POINTS or self._last is None:
                return None
            stations.append(self._last)
            self._pieces.append(solver.dense_output())
        self._end = solver.y.tolist()
        return stations

    def _profile(self) -> list[Station]:
        roots = np.linspace(0.12, 1, 45)
        pieces = np.searchsorted([piece.t for piece in self._pieces], roots)
        return [self._station(root**3, self._pieces[k](root))[0] for root, k in zip(roots, pieces, strict=True)]

    def motion(self, stations: list[Station], working: Working) -> Motion:
        course, entry, fluid, flux = self._course, self._entry, self._course.fluid, self._flux
        _, _, _, _, heat, friction, fittings, lift, head, coefficient, nusselt = self._end
        first, last = stations[0], stations[-1]
        speeding = flux * flux * (1 / last.fluid.density - 1 / first.fluid.density)
        drop = entry.pressure_drop + friction + fittings + lift + speeding
        flow = HeatFlow(
            self._exchange,
            self._mass_flow,
            heat * self._mass_flow,
            coefficient,
            nusselt,
            tuple(stations),
            self._profile,
        )
        if working is not UNRECORDED:
            record_heat(flow, working)
            for title, symbol, value in (
                ("Drop at the inlet, in any change of section and valves", "Δp_a", entry.pressure_drop),
                ("Loss to friction and fittings, integrated with the local properties", "Δp_f", friction + fittings),
                ("Weight of the fluid, integrated likewise", "Δp_z", lift),
                ("Acceleration, as the density changes", "Δp_m", speeding),
            ):
                working.step(title, symbol, "", value, "Pa")
            working.step("Pressure drop", "Δp", "{Δp_a} + {Δp_f} + {Δp_z} + {Δp_m}", drop, "Pa")
        pairs = (
            (last.fluid.density, fluid.density),
            (last.bulk, fluid.temperature or math.nan),
            (last.fluid.viscosity, fluid.viscosity),
        )
        compression, warming, thickening = (math.log(max(now, 1e-9 * then) / then) for now, then in pairs)
        return Motion(
            outlet=Stream(
                course.inlet.dropped + drop, compression, warming, thickening, heated=(last.distance, last.graetz)
            ),
            density=first.fluid.density,
            velocity=flux / first.fluid.density,
            outlet_velocity=flux / last.fluid.density,
            head_loss=entry.head_loss + head / GRAVITY,
            pressure_drop=drop,
            friction_loss=friction,
            fitting_loss=fittings + entry.valve_loss,
            valve_loss=entry.valve_loss,
            lift=lift,
            acceleration=entry.junction + speeding,
            junction=entry.junction,
            mach=max(flux / one.fluid.density * one.fluid.slowness for one in (first, last)) * fluid.is_gas,
            heat=flow,
        )
