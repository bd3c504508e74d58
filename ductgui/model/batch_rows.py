"""From a row of a table to a case."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ductgui.engine.errors import InputError, quoted, within
from ductgui.engine.shapes import SHAPES
from ductgui.model import units
from ductgui.model.case import ALLOWANCES, RATES, Case, Fitting, Fluid, Given, Segment
from ductgui.model.entries import KINDS, PARAMETER_KINDS
from ductgui.model.names import as_key, require_one_of
from ductgui.model.table import Cell, Column, Table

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
    **{key: KINDS[key] for key in ("length", "roughness", "rise", *FLUID_QUANTITIES, *RATES, *ALLOWANCES)},
    "k": units.RATIO,
}
CHOICES = ("find", "laminar_method", "turbulent_method", "friction_law")
WORDS = ("shape", "material", "fluid", "gas", "vary", "developing", "title", *CHOICES)
KEYS = (*WORDS, *QUANTITIES)
RESULT_KEYS = ("reynolds", "friction_factor", "solved_size", "warnings", "error")
_ALIASES = {
    "fluid_name": "fluid",
    "flow_rate": "flow",
    "volume_flow": "flow",
    "dynamic_viscosity": "viscosity",
    "vapor_pressure": "vapour_pressure",
}
HEADER_WORDS = (*KEYS, *_ALIASES, "name")

TEMPLATE_HEADER = (
    "tag",
    "shape",
    "find",
    "vary",
    "diameter [mm]",
    "width [mm]",
    "height [mm]",
    "outer_diameter [mm]",
    "inner_diameter [mm]",
    "length [m]",
    "roughness [mm]",
    "rise [m]",
    "k",
    "fluid",
    "temperature [degC]",
    "pressure [bar abs]",
    "flow [L/s]",
    "pressure_drop [kPa]",
)
TEMPLATE_ROWS: tuple[tuple[Cell, ...], ...] = (
    ("P-101", "circle", "pressure_drop", "", 50.0, "", "", "", "", 25.0, 0.046, 2.0, 1.5, "water", 20.0, 4.0, 2.0, ""),
    ("J-102", "annulus", "flow", "", "", "", "", 60.0, 35.0, 10.0, 0.046, 0.0, "", "water", 60.0, 4.0, "", 15.0),
    (
        "D-103",
        "rectangle",
        "size",
        "width",
        "",
        "",
        250.0,
        "",
        "",
        25.0,
        0.05,
        0.0,
        "",
        "air",
        20.0,
        1.013,
        500.0,
        0.025,
    ),
)


def with_batch_columns(table: Table) -> Table:
    """Each column keyed by what it holds. One that is not known gets no key, and is only carried along."""
    keys = [_ALIASES.get(column.key, column.key) for column in table.columns]
    squeezed = {key.replace("_", ""): key for key in (*KEYS, *RESULT_KEYS)}
    keys = [squeezed.get(key.replace("_", ""), key) for key in keys]
    # In a case the fluid's key is `name`. In a table that is a tag, if anything else gives the fluid.
    if "name" in keys and "fluid" not in keys:
        index = keys.index("name")
        density = keys.index("density") if "density" in keys else None
        if density is None or any(
            row[density : density + 1] in ([], [""]) and row[index : index + 1] != [""] for _, row in table.head(1000)
        ):
            keys[index] = "fluid"
    columns = (
        replace(c, key=key if key in squeezed.values() else "") for c, key in zip(table.columns, keys, strict=True)
    )
    return replace(table, columns=tuple(columns))


def _entry(table: Table, column: Column, cell: Cell) -> str:
    with within(column.key):
        number, unit = table.split_cell(cell, column)
        if not unit and QUANTITIES[column.key] is not units.RATIO:
            example = QUANTITIES[column.key].example.partition(" ")[2]
            raise InputError("", f'There is no unit. Put one in the header, as in "{column.key} [{example}]".')
    return f"{number!r}".removesuffix(".0") + f" {unit}".rstrip()


def _truth(key: str, word: str) -> bool:
    if word.lower() in ("", "false", "no", "n", "0", "0.0"):
        return False
    if word.lower() in ("true", "yes", "y", "x", "1", "1.0"):
        return True
    raise InputError(key, f"{quoted(word)} is neither true nor false. Write one of those.")


def row_case(table: Table, cells: Sequence[Cell]) -> Case:
    if misfit := table.misfit(cells):
        raise InputError("", misfit)
    row: dict[str, Any] = {}
    for column, cell in zip(table.columns, cells, strict=False):
        if cell != "" and column.key in KEYS and column.key not in row:
            row[column.key] = _entry(table, column, cell) if column.key in QUANTITIES else str(cell)
    shape = as_key(row.get("shape", "circle" if table.find("shape") is None or "diameter" in row else "")) or None
    require_one_of("shape", shape, SHAPES)
    choices = {key: as_key(row[key]) for key in CHOICES if key in row}
    if "find" not in choices:
        has_rate = any(key in row for key in RATES)
        choices["find"] = (
            "size"
            if "vary" in row
            else "flow"
            if not has_rate and any(key in row for key in ALLOWANCES)
            else "pressure_drop"
        )
    # A zero under another shape's dimension is how spreadsheets say "none".
    own = [parameter.key for parameter in SHAPES[str(shape)].parameters]
    section = {key: row[key] for key in DIMENSIONS if key in row and (key in own or row[key].split()[0] != "0")}
    segment = Segment(
        section={"shape": shape, **section},
        fittings=(Fitting(k=row["k"]),) if "k" in row else (),
        **{key: row[key] for key in ("length", "roughness", "material", "rise") if key in row},
    )
    return Case(
        title=row.get("title", ""),
        developing=_truth("developing", row.get("developing", "")),
        fluid=Fluid(
            name=row.get("fluid"),
            gas=_truth("gas", row.get("gas", "")),
            **{key: row[key] for key in FLUID_QUANTITIES if key in row},
        ),
        given=Given(
            vary=as_key(row["vary"]) if "vary" in row else None,
            **{key: row[key] for key in (*RATES, *ALLOWANCES) if key in row},
        ),
        segment=(segment,),
        **choices,  # type: ignore[arg-type]
    )
