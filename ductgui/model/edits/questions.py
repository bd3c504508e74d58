"""Edits of what is given and what is to be found."""

import re
from typing import Any

from ductgui.model.case.records import (
    ALLOWANCES,
    RATES,
    UNUSED_GIVENS,
    Case,
    edited,
)
from ductgui.model.edits.cases import sizing_segment
from ductgui.model.edits.sections import with_solved_size
from ductgui.model.solve.result import DuctResult, Result
from ductgui.model.words import units
from ductgui.model.words.entries import KINDS


def _entry_for(key: str, result: Result | None) -> str:
    """The present value of a given quantity, so that switching to it keeps the answer."""
    value = (
        result.segments[0].velocity
        if key == "velocity" and isinstance(result, DuctResult)
        else getattr(result, key, None)
    )
    return KINDS[key].example if value is None else units.written_like(value, KINDS[key], None)


def with_given(
    case: Case, key: str, result: Result | None, pump: tuple[tuple[units.Entry, units.Entry], ...] = ()
) -> Case:
    """Give `key` in place of its alternatives. A pump starts from the points passed, and none are made up."""
    changes: dict[str, Any] = {f"given.{other}": None for other in (RATES if key in RATES else (*ALLOWANCES, "pump"))}
    return edited(case, changes | {f"given.{key}": pump if key == "pump" else _entry_for(key, result)})


def with_find(case: Case, find: str, segment: int, result: Result | None) -> Case:
    """The old answer becomes a given, and the given that is now sought goes."""
    case = with_solved_size(case, result)
    given = case.given
    case = edited(case, {"find": find, "given.vary": None, "given.vary_segment": 1})
    case = edited(case, {f"given.{key}": None for key in UNUSED_GIVENS[find]})
    if find != "flow" and all(getattr(given, key) is None for key in RATES):
        case = with_given(case, "flow", result)
    if find != "pressure_drop" and all(getattr(case.given, key) is None for key in (*ALLOWANCES, "pump")):
        case = with_given(case, "pressure_drop", result)
    return sizing_segment(case, segment) if find == "size" else case


def pump_points(text: str) -> tuple[tuple[str, str], ...]:
    """Lines of flow and head, typed or pasted. A header such as "Flow [L/s]" lends its unit to bare numbers."""
    points, header = [], ["", ""]
    for line in filter(str.strip, text.splitlines()):
        if not re.match(r"\s*[-+.,0-9]", line) and len(found := re.findall(r"[\[(]([^\])]*)[\])]", line)) == 2:
            header = found
            continue
        parts = re.split(r"\s*[;\t]\s*|,\s+|(?<=[^\d\s]),", line.strip(), maxsplit=1)
        if len(parts) == 1:
            parts = re.split(r"\s+(?=[-+.0-9])", line.strip(), maxsplit=1)
        if len(parts) == 1 and header[0]:
            parts = line.split(",") if line.count(",") == 1 else parts
        flow, head = (
            f"{part} {unit}".strip() if part[-1:].isdigit() else part
            for part, unit in zip([*parts, ""], header, strict=False)
        )
        points.append((flow, head))
    return tuple(points)
