"""What a column of a table of ducts can hold."""

from ductgui.engine.sections.shapes import SHAPES
from ductgui.model.case.records import ALLOWANCES, LIMITS, RATES
from ductgui.model.words import units
from ductgui.model.words.entries import KINDS, PARAMETER_KINDS

DIMENSIONS = {p.key: PARAMETER_KINDS[p.kind] for shape in SHAPES.values() for p in shape.parameters}
FLUID_QUANTITIES = (
    "temperature",
    "pressure",
    "concentration",
    "density",
    "viscosity",
    "kinematic_viscosity",
    "vapour_pressure",
)
QUANTITIES = {
    **DIMENSIONS,
    **{key: KINDS[key] for key in ("length", "roughness", "rise", *FLUID_QUANTITIES, *RATES, *ALLOWANCES, *LIMITS)},
    "ambient_temperature": units.TEMPERATURE,
    "parallel": units.RATIO,
    "k": units.RATIO,
}
CHOICES = ("find", "laminar_method", "turbulent_method", "friction_law", "basis", "thermal")
SIZES = ("size", "nominal_size", "schedule", "outside_size", "wall_thickness")
"""Other ways to give the section, which a row turns into its dimensions."""
WORDS = ("shape", *SIZES, "material", "fluid", "gas", "vary", "developing", "outside_air", "title", *CHOICES)
KEYS = (*WORDS, *QUANTITIES)
FIGURES = ("pressure_drop [Pa]", "flow [m3/s]", "reynolds", "friction_factor")
RESULT_KEYS = ("reynolds", "friction_factor", "solved_size", "warnings", "error")
