"""A result as plain SI data, with the keys that `ductgui solve --json` promises."""

import math
from typing import Any

from ductgui.engine.heat.heat_flow import HeatFlow
from ductgui.engine.sections.shapes import custom
from ductgui.model.solve.result import DuctResult, LayersResult, Result, SegmentResult
from ductgui.model.studies.compare import friction_factors


def result_data(result: Result) -> dict[str, Any]:
    data: dict[str, Any] = {"flow": result.flow, "mass_flow": result.mass_flow, "pressure_drop": result.pressure_drop}
    if isinstance(result, LayersResult):
        return data | {"head_loss": None, "warnings": list(result.warnings), "segments": [], **_layers(result)}
    fluid = result.run.fluid
    return data | {
        "basis": result.basis,
        "static_pressure_drop": result.static_pressure_drop,
        "total_pressure_drop": result.total_pressure_drop,
        "outlet_temperature": result.outlet_temperature,
        **({"power": result.power} if result.heats else {}),
        "head_loss": result.head_loss,
        "warnings": list(result.warnings),
        "limits": [
            {
                "quantity": one.limit.quantity,
                "limit": one.limit.value,
                "value": one.used,
                "met": one.met,
                "governs": one.governs,
            }
            for one in result.checks
        ],
        "fluid": {"density": fluid.density, "viscosity": fluid.viscosity, "phase": fluid.phase},
        "segments": [_segment(result, index) for index in range(len(result.segments))],
    }


def _segment(result: DuctResult, index: int) -> dict[str, Any]:
    segment, fluid = result.segments[index], result.run.fluid
    section, sizing = segment.section, result.problem.sizing
    scaled = {"scale": result.answer.size} if sizing and (sizing.segment, sizing.key) == (index, "scale") else {}
    return {
        "section": _section(segment) | scaled,
        "area": float(section.area),
        "perimeter": float(section.perimeter),
        "hydraulic_diameter": float(section.hydraulic_diameter),
        "velocity": segment.velocity,
        "reynolds": segment.reynolds,
        "regime": segment.regime,
        "friction_factor": None if math.isnan(segment.friction_factor) else segment.friction_factor,
        "method": segment.method.id,
        "f_re": float(section.constant),
        "f_re_bounds": [float(bound) for bound in section.constant_bounds],
        "pressure_drop": result.segment_drop(index),
        "friction_rate": segment.friction_rate,
        "velocity_pressure": segment.velocity_pressure,
        "mach": float(segment.state.mach) if fluid.is_gas else None,
        "comparison": friction_factors(segment),
        "length": float(segment.leg.duct.length),
        **({"heat": _heat(segment.heat)} if segment.heat else {}),
    }


def _heat(heat: HeatFlow) -> dict[str, Any]:
    exchange = heat.exchange
    figures = {
        "power": heat.power,
        "outlet_temperature": heat.outlet_temperature,
        "wall_temperature": heat.wall_temperature,
        "coefficient": heat.coefficient,
        "nusselt": heat.nusselt,
        "nusselt_developed": heat.developed(),
        "prandtl": heat.stations[0].fluid.prandtl,
        "area": exchange.area,
        **({"outside_coefficient": heat.outside} if math.isfinite(heat.outside) else {}),
    }
    return {key: float(value) for key, value in figures.items()} | {"method": exchange.method.id}


def _section(segment: SegmentResult) -> dict[str, Any]:
    shape, size = segment.section.shape, segment.section.size
    data: dict[str, Any] = {"shape": shape.id, **size}
    if shape.id == custom.ID:
        data |= {"unit": "m", "loops": shape.outline({**size, "scale": 1}).loops}
    return data


def _layers(result: LayersResult) -> dict[str, Any]:
    layers = result.layers
    rows = zip(
        layers.depths,
        result.flows,
        layers.mean_velocities,
        layers.reynolds,
        layers.estimated_velocities or (None, None),
        strict=True,
    )
    return {
        "peak_velocity": float(layers.velocity(layers.zero_stress_height)),
        "peak_height": layers.zero_stress_height,
        "layers": [
            dict(zip(("depth", "flow", "velocity", "reynolds", "eigenvector_velocity"), row, strict=True))
            for row in rows
        ],
    }
