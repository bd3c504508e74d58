"""What a form is made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from ductgui.content.inputs.method_advice import Choice
from ductgui.model.case.records import Case, value_at
from ductgui.model.words.entries import KINDS

OWN = "own"
LABELS = {
    "flow": "Flow",
    "mass_flow": "Mass flow",
    "velocity": "Velocity",
    "pressure_drop": "Pressure drop",
    "head_loss": "Head loss",
    "pump": "Pump or fan",
    "concentration": "Share by mass",
    "viscosity": "Viscosity",
    "kinematic_viscosity": "Kinematic visc.",
    "pressure": "Inlet pressure",
    "ambient_temperature": "Air outside",
}
_HINTS = {
    "flow": "Such as 2 L/s, 50 gpm (US gallons), 10 UK gal/min, 400 cfm or 100 Nm³/h.",
    "velocity": "The mean velocity in the first segment.",
    "pressure": "Absolute, unless the unit says gauge: 3 barg, 40 psig.",
    "pressure_drop": "Inlet pressure less outlet pressure, the rise included.",
    "head_loss": "The loss to friction and fittings, as a height of this fluid.",
    "temperature": 'For a vapour at its boiling point, type "saturated".',
    "ambient_temperature": "Its temperature, at 1 atm.",
    "efficiency": "Of the pump or fan, for the power at its shaft.",
    "rise": "How much higher the outlet is than the inlet. Negative for a fall.",
}


@dataclass(frozen=True)
class Link:
    """A small button. With choices it opens a menu; either way it reports its action and a value."""

    action: str
    text: str
    value: str = ""
    choices: tuple[Choice, ...] = ()
    icon: str = ""


@dataclass(frozen=True)
class Row:
    """An entry sets its `path` directly, as does a check with no action; any other control reports its `action`."""

    kind: Literal["heading", "entry", "lines", "select", "search", "check", "note", "links"]
    path: str
    label: str = ""
    value: str | bool = ""
    action: str = ""
    choices: tuple[Choice, ...] = ()
    """Those of a list or, for an entry, the alternatives that its label offers."""
    hint: str = ""
    placeholder: str = ""
    found: bool = False
    links: tuple[Link, ...] = ()
    reading: str = ""
    """What an entry was understood as, if that is not plain."""
    beside: "Row | None" = None
    """A second entry on the same line."""


def as_text(entry: Any) -> str:
    return "" if entry is None else str(entry)


def entry_row(case: Case, path: str, optional: str = "") -> Row:
    key = path.rpartition(".")[2]
    label = LABELS.get(key, key.replace("_", " ").capitalize())
    return Row(
        "entry",
        path,
        label,
        as_text(value_at(case, path)),
        hint=_HINTS.get(key, ""),
        placeholder=optional or f"e.g. {KINDS[key].example}",
    )


def either_rows(case: Case, base: str, keys: Sequence[str], action: str) -> Iterator[Row]:
    """One row as a rule. A file that gives several alternatives shows them all, so that the clash can be mended."""
    choices = tuple(Choice(key, LABELS[key]) for key in keys) if len(keys) > 1 else ()
    for key in [key for key in keys if value_at(case, f"{base}.{key}") is not None] or keys[:1]:
        if key == "pump":
            lines = "\n".join("; ".join(filter(None, map(str, point))) for point in case.given.pump or ())
            hint = "One point a line: flow; head or pressure. Columns can be pasted from a spreadsheet."
            yield Row("lines", "given.pump", LABELS[key], lines, action, choices, hint, "2 L/s; 30 m")
        else:
            yield replace(entry_row(case, f"{base}.{key}"), action=action, choices=choices)
