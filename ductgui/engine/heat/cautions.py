"""Where a heated duct leaves what the model covers: warnings, and the refusal of a fluid that changes its phase."""

import math
from collections.abc import Callable, Iterator

from ductgui.engine.core.numeric import GRAVITY, LAMINAR_LIMIT
from ductgui.engine.friction.factor import regime_of
from ductgui.engine.friction.pipe_laws import colebrook
from ductgui.engine.heat.exchange import FULLY_TURBULENT, turbulent_share
from ductgui.engine.heat.heat_flow import HeatFlow, Station
from ductgui.engine.heat.methods import PIPE_LAW, SOLVED, smooth_factor

FINS = "A fin is taken to be at its wall's temperature throughout, which overstates the heat of a long, thin one."
_PAST_SATURATION = 0.5
"""K. A vapour that is cooled by less than this below its dew point is only warned of."""


def _celsius(kelvin: float) -> str:
    return f"{kelvin - 273.15:.1f} °C".replace("-", "−")


def _changes_phase(flow: HeatFlow, station: Station, temperature: float) -> bool:
    """A liquid's inlet pressure is often left at 1 atm whatever the drop, so the drop alone is no ground."""
    thermal = flow.exchange.thermal
    line = thermal.saturation(temperature)
    if line is None or station.pressure > thermal.critical_pressure:
        return False
    if thermal.is_vapour:
        return line < station.pressure
    return line > (
        station.pressure if station.pressure > (thermal.saturation(flow.stations[0].bulk) or 0) else thermal.pressure
    )


def past_its_phase(flow: HeatFlow) -> str:
    """Why the bulk of the fluid cannot be followed, if it cannot, and the mend."""
    thermal = flow.exchange.thermal
    past = _PAST_SATURATION * thermal.is_vapour
    tests: dict[str, Callable[[Station], bool]] = {
        "condense" if thermal.is_vapour else "boil": lambda one: _changes_phase(flow, one, one.bulk + past),
        "freeze": lambda one: one.bulk < (thermal.freezing or -math.inf) - 0.02,
        "reach absolute zero": lambda one: one.bulk <= 0,
    }
    for verb, holds in tests.items():
        if any(map(holds, flow.stations)):
            there = min(filter(holds, (*flow.stations, *flow.profile())), key=lambda one: one.along)
            rate = there.passing.flux * flow.exchange.site.perimeter
            mend = "raise the pressure" if verb == "boil" else "let it enter warmer"
            return (
                f"The fluid would {verb} within {there.along:.3g} m, where it {'gains' if rate > 0 else 'loses'} "
                f"{float(f'{abs(rate):.3g}'):.10g} W for each metre. That is not solved. "
                f"Pass less heat, raise the flow, or {mend}."
            )
    return ""


def heat_cautions(flow: HeatFlow, roughness: float) -> Iterator[str]:
    yield from _at_the_wall(flow)
    yield from _of_the_method(flow, roughness)
    if flow.exchange.liquid:
        yield from _of_a_liquid(flow)
    yield from _of_the_flow(flow)


def _at_the_wall(flow: HeatFlow) -> Iterator[str]:
    thermal, stations = flow.exchange.thermal, flow.stations
    walls, wall = [one.passing.wall for one in stations], f"The wall reaches {_celsius(flow.wall_temperature)}"
    toward = [one for one in stations if (one.passing.flux < 0) == thermal.is_vapour and one.passing.flux]
    if any(_changes_phase(flow, one, one.passing.wall) for one in toward):
        if thermal.is_vapour:
            yield f"{wall}, so the vapour condenses on it. That is not solved, and passes far more heat."
        else:
            yield f"{wall}, so the liquid may boil on it. That is not solved. Raise the pressure, or cool the wall."
    if thermal.freezing and min(walls) < thermal.freezing - 0.02:
        yield f"{wall}, so the liquid may freeze on it, which narrows the duct. That is not solved."
    if thermal.dew_point and min(walls) < thermal.dew_point:
        dew = _celsius(thermal.dew_point)
        yield f"{wall}, below the dew point of {dew}, so water condenses. Its latent heat is not counted."
    reached = [*walls, *(one.bulk for one in stations)]
    hot = max(reached) > thermal.hottest + 0.02
    if hot or (min(reached) < thermal.coldest - 0.05 and not thermal.freezing):
        end = _celsius(thermal.hottest if hot else thermal.coldest)
        yield f"The fluid's data end at {end}, which the wall or the bulk passes. Its properties are held there."


def _of_a_liquid(flow: HeatFlow) -> Iterator[str]:
    from ht import wall_factor_fd

    thermal, first, last = flow.exchange.thermal, flow.stations[0], flow.stations[-1]
    own, there = thermal.rough_viscosity(last.bulk), thermal.rough_viscosity(last.passing.wall)
    heated = flow.exchange.site.perimeter / flow.exchange.site.section.perimeter
    if abs(change := heated * (wall_factor_fd(own, there, last.reynolds > LAMINAR_LIMIT, True) - 1)) > 0.1:
        thicker, higher = ("thicker", "higher") if change > 0 else ("thinner", "lower")
        yield (
            f"The liquid is {thicker} at the wall than in the bulk, whose viscosity gives the friction. "
            f"Near the outlet the true pressure loss is about {abs(100 * change):.0f} % {higher}."
        )
    warming = abs(last.bulk - first.bulk)
    if own == there == thermal.rough_viscosity(first.bulk) and warming > 10 and not thermal.counts_work:
        yield "Your own fluid keeps its viscosity as its temperature changes. Enter that at the mean temperature."
    by_friction = (first.pressure - last.pressure) / (last.fluid.density * last.fluid.specific_heat)
    if not thermal.counts_work and by_friction > max(0.05 * warming, 0.1):
        yield f"Friction is not counted as heat in your own fluid. It could warm it by up to {by_friction:.2g} K more."


def _of_the_flow(flow: HeatFlow) -> Iterator[str]:
    from ht import laminar_entry_Baehr_Stephan

    first, last, diameter = flow.stations[0], flow.stations[-1], flow.exchange.site.section.hydraulic_diameter
    if regime_of(first.reynolds) != regime_of(last.reynolds):
        yield f"The regime changes along the duct, from {regime_of(first.reynolds)} to {regime_of(last.reynolds)}."
    if any(0 < turbulent_share(one.reynolds) < 1 for one in flow.stations):
        yield "From Re 2,300 to 10,000 the heat transfer is interpolated between laminar and turbulent, so is unsure."

    def richardson(one: Station) -> float:
        """A gas of the user's own that keeps its density would still swell as an ideal one."""
        fluid = one.fluid
        swell = abs(fluid.density_by_temperature) / fluid.density or (not flow.exchange.liquid) / one.bulk
        speed = one.reynolds * fluid.viscosity / (fluid.density * diameter)
        return float(GRAVITY * swell * abs(one.passing.wall - one.bulk) * diameter / speed**2)

    if (most := max(map(richardson, flow.stations))) > 0.1:
        yield (
            f"Buoyancy is not solved, and matters here (Gr/Re² reaches {most:,.{2 * (most < 10)}f}). "
            "In a level duct the true heat transfer is higher."
        )
    if first.reynolds * first.fluid.prandtl < 10:
        yield "The flow is so slow (Re·Pr under 10) that heat is conducted along the duct, which is not solved."
    if first.reynolds <= LAMINAR_LIMIT:
        # The same Graetz number at a far higher Pr is the case of a velocity that is already developed.
        entering, developed = (
            laminar_entry_Baehr_Stephan(first.reynolds / k, first.fluid.prandtl * k, last.distance, 1.0)
            for k in (1, 1e9)
        )
        if (more := entering / developed - 1) > 0.05:
            yield (
                "The velocity is taken as developed where the heat starts. If the fluid enters there, the true "
                f"coefficient is higher: by {100 * more:.0f} % in a round pipe."
            )


def _of_the_method(flow: HeatFlow, roughness: float) -> Iterator[str]:
    site, fastest = flow.exchange.site, max(flow.stations, key=lambda one: one.reynolds)
    edges = site.section.outline.edges
    juts = (edges.corner_angle > 1.2 * math.pi) & (edges.loop_areas[edges.loop] > 0)
    if (site.heated & juts).any() or len(site.section.passages) > 1:
        yield FINS
    if fastest.reynolds <= LAMINAR_LIMIT:
        return
    if not 0.5 <= fastest.fluid.prandtl <= 2000 or fastest.reynolds > 5e6:
        yield "Gnielinski's law holds for Pr from 0.5 to 2,000 and Re up to 5·10⁶. This flow is outside that."
    if flow.exchange.method is SOLVED and not PIPE_LAW.fits(site):
        yield "Turbulent heat transfer in this section rests on our own model, with no measurements to check it by."
    reynolds = max(fastest.reynolds, FULLY_TURBULENT)
    more = float(colebrook(reynolds, roughness / site.section.hydraulic_diameter)) / smooth_factor(reynolds) - 1
    if more > 0.1 and flow.outside > 0.1 * flow.coefficient:
        yield (
            "Heat transfer is taken as for a smooth wall, so the true coefficient is higher. "
            f"This roughness adds {100 * more:.0f} % to the friction."
        )
