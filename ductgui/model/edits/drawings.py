"""Edits of a drawn section. One made of nested loops becomes a list of parts when it is first edited."""

import math
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

import numpy as np

from ductgui.engine.core.errors import InputError, within
from ductgui.engine.geometry.drawn import enclosure
from ductgui.engine.geometry.outline import Loop, Outline
from ductgui.engine.geometry.parts import LOOP, RECTANGLE, SIZES, Part, Parts, part_of
from ductgui.engine.sections.section import Section
from ductgui.engine.sections.shapes import custom
from ductgui.model.case.parts import (
    Entries,
    part_dimensions,
    read_length,
    read_loops,
    read_parts,
    tidy_parts,
    written_parts,
)
from ductgui.model.case.records import Case, edited
from ductgui.model.edits.cases import sizing_segment, with_section
from ductgui.model.solve.sections import drawing_unit, sizable_keys
from ductgui.model.words import units
from ductgui.model.words.numbers import parse_count
from ductgui.shipped import RESOURCES

ROW, RING = "step", "around"


@cache
def ready_drawings() -> dict[str, dict[str, Any]]:
    """By title, and then by unit."""
    return tomllib.loads((RESOURCES / "drawings.toml").read_text(encoding="utf-8"))


def with_ready_drawing(case: Case, index: int, title: str) -> Case:
    unit = "in" if case.segment[index].section.get("unit") in ("in", "ft") else "mm"
    parts = tidy_parts(ready_drawings()[title][unit])
    return with_section(case, index, {"shape": custom.ID, "unit": unit, "parts": parts})


def as_drawing(section: Section, like: Mapping[str, Any]) -> dict[str, Any]:
    """A standard shape as parts, in the unit that it was typed in."""
    inches = any(str(entry).endswith(("in", '"', "ft")) for key, entry in like.items() if key != "shape")
    metric = any(str(entry).endswith("m") for key, entry in like.items() if key != "shape")
    spec: dict[str, Any] = {
        "shape": custom.ID,
        "unit": "in" if inches else "mm" if metric else units.LENGTH.example_unit,
    }
    outline = section.outline.moved(1 / drawing_unit(spec).metres)
    parts, size = _nested(outline.loops), outline.bounds[1] - outline.bounds[0]
    if math.isclose(outline.area, size.real * size.imag):
        parts = (Part(RECTANGLE, False, outline.centre, size.real, size.imag),)
    return spec | {"parts": written_parts(parts, (), spec["unit"])}


@lru_cache(maxsize=8)
def _nested(loops: tuple[Loop, ...]) -> Parts:
    """The outermost first. A file may hold repeated or absurd points, which are refused elsewhere."""
    if not all(abs(number) < 1e12 for loop in loops for vertex in loop for number in vertex):
        raise InputError("loops", "A coordinate is too large or not a finite number.")
    parts = [part_of(loop, solid=False) for loop in loops if loop]
    sound = [k for k, part in enumerate(parts) if len(part.loops[0]) > 1]
    depth = np.zeros(len(parts), dtype=int)
    if sound:
        depth[sound] = enclosure(Outline(tuple(parts[k].loops[0] for k in sound)).edges).sum(axis=1)
    return tuple(replace(parts[k], solid=bool(depth[k] % 2)) for k in np.argsort(depth, kind="stable"))


def drawn_parts(spec: Mapping[str, Any]) -> Parts:
    """In the drawing's unit. Raises InputError if an entry cannot be read."""
    if "parts" not in spec:
        return _nested(read_loops(spec.get("loops", ())))
    with within("parts"):
        return read_parts(spec["parts"], drawing_unit(spec).name)


def part_entries(spec: Mapping[str, Any]) -> tuple[Entries, ...]:
    """Those that it has, or would have once edited."""
    with suppress(InputError):
        return tuple(spec["parts"]) if "parts" in spec else written_parts(drawn_parts(spec), (), "")
    return ()


def with_entries(case: Case, index: int, entries: tuple[Entries, ...]) -> Case:
    base = f"segment.{index}.section"
    changed = edited(case, {f"{base}.loops": None, f"{base}.parts": entries})
    if case.find != "size" or case.given.vary_segment != index + 1 or case.given.vary is None:
        return changed
    # A dimension is sought by its part's number, which is another's once parts are deleted.
    if len(entries) < len(case.segment[index].section.get("parts", ())):
        changed = edited(changed, {"given.vary": None})
    return (
        changed
        if changed.given.vary in sizable_keys(changed.segment[index].section)
        else sizing_segment(changed, index)
    )


def with_parts(case: Case, index: int, parts: Parts) -> Case:
    spec = case.segment[index].section
    return with_entries(case, index, written_parts(parts, spec.get("parts", ()), str(spec.get("unit"))))


def with_part_dimension(case: Case, index: int, number: int, key: str, value: float) -> Case:
    """`value` is in the drawing's unit. See `with_dimension` for what else moves."""
    from ductgui.engine.geometry.resizing import with_dimension

    if not value > 0:
        raise InputError(f"segment.{index}.section.parts.{number}.{key}", "Enter a value greater than zero.")
    return with_parts(case, index, with_dimension(drawn_parts(case.segment[index].section), number, key, value))


def with_part_entry(case: Case, index: int, number: int, path: str, text: str) -> Case:
    """The text stays as typed, and a new size or count moves the part as `with_dimension` does."""
    spec = case.segment[index].section
    case = with_entries(case, index, part_entries(spec))
    with suppress(InputError):
        if path == "count" or path in SIZES[part_entries(spec)[number]["kind"]]:
            value = parse_count(text) if path == "count" else read_length(text, drawing_unit(spec).name)
            case = with_part_dimension(case, index, number, path, value)
    return edited(case, {f"segment.{index}.section.parts.{number}.{path}": text})


def with_repeat(case: Case, index: int, number: int, how: str) -> Case:
    """In a row, or in a ring round the middle of the first part."""
    from ductgui.engine.geometry.resizing import in_a_row

    parts = drawn_parts(case.segment[index].section)
    part = replace(parts[number], step=None, around=parts[0].first.centre)
    if how == ROW:
        try:
            part = in_a_row(parts, number, part.count)
        except InputError:
            part = in_a_row((part,), 0, part.count)
    return with_parts(case, index, (*parts[:number], part, *parts[number + 1 :]))


def with_found_dimension(case: Case, index: int, key: str, value: float) -> Case:
    """`value` is in SI units. A scale goes into the coordinates, so that they are the real ones."""
    spec, base = case.segment[index].section, f"segment.{index}.section"
    if key != "scale":
        found = next(dimension for dimension in part_dimensions(spec["parts"]) if dimension.key == key)
        number = float(f"{value / found.scale(drawing_unit(spec)):.6g}")
        return with_part_dimension(case, index, found.number, found.of, number)
    case, factor = edited(case, {f"{base}.scale": None}), float(f"{value:.6g}")
    if "parts" in spec:
        return with_parts(case, index, tuple(part.scaled(factor) for part in drawn_parts(spec)))
    return edited(case, {f"{base}.loops": Outline(read_loops(spec["loops"])).moved(factor).loops})


def new_part(parts: Parts, kind: str) -> Part:
    """For one who does not draw: a solid in the middle of the first part, or else a first passage."""
    if not parts:
        return Part(kind, False, 0j, *((40, 20, 0) if kind == RECTANGLE else (0, 0, 40)))
    low, high = parts[0].first.bounds
    size = float(f"{min((high - low).real, (high - low).imag) / 4:.1g}")
    return Part(kind, True, (low + high) / 2, *((size / 2, size, 0) if kind == RECTANGLE else (0, 0, size)))


def as_points(part: Part) -> Part:
    return replace(part, kind=LOOP, points=part.loop, centre=0j, width=0.0, height=0.0, diameter=0.0)


def with_unit(case: Case, index: int, unit: str) -> Case:
    """The same section, measured in another unit."""
    spec = case.segment[index].section
    factor = drawing_unit(spec).metres / drawing_unit({"unit": unit}).metres
    entries = written_parts(tuple(part.scaled(factor) for part in drawn_parts(spec)), (), unit)
    return edited(with_entries(case, index, entries), {f"segment.{index}.section.unit": unit})
