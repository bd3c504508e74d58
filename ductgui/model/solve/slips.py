"""Entries that were probably meant another way, each with what the other reading would give."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from ductgui.engine.core.errors import InputError, quoted
from ductgui.engine.core.numeric import ATMOSPHERE
from ductgui.model.case.records import Case, edited
from ductgui.model.case.typed import typed_entries
from ductgui.model.solve.result import DuctResult
from ductgui.model.words import units
from ductgui.model.words.habits import writes_decimal_comma
from ductgui.model.words.numbers import format_number

_MOST = 4
_REAL_SPEEDS = 1e-5, 400.0
_THOUSANDS = re.compile(r"\s*([1-9][0-9]{0,2})\.([0-9]{2}0)(?![0-9eE.,])(.*)")
_RUN_TOGETHER = re.compile(r"\s*([1-9])([1357]/[248])(?![0-9])(.*)")
_DECIMAL_COMMA = re.compile(r"\s*-?[0-9]+,[0-9]")


@dataclass(frozen=True)
class _Doubt:
    sentence: str
    other: dict[str, str]
    """The entries as they may have been meant, by path."""
    always: bool = True


def slips(result: DuctResult, solve: Callable[[Case], DuctResult]) -> dict[str, dict[str, str]]:
    """Each warning, with the entries as they may have been meant."""
    entries = list(typed_entries(result.case))
    doubts = [*_compressed_gas(result), *_in_numbers(entries), *_in_units(entries, result)]
    return {text: doubt.other for doubt in doubts[:_MOST] if (text := _weighed(doubt, result, solve))}


def _weighed(doubt: _Doubt, result: DuctResult, solve: Callable[[Case], DuctResult]) -> str:
    other = None
    if doubt.other:
        with suppress(InputError):
            other = solve(edited(result.case, doubt.other))
    if not doubt.always and (other is None or not _is_real(other)):
        return ""
    if other is None:
        return doubt.sentence
    typed = " and ".join(map(quoted, doubt.other.values()))
    return f"{doubt.sentence} If you meant {typed}, type that: {_answer(other)}."


def _is_real(result: DuctResult) -> bool:
    return all(_REAL_SPEEDS[0] < segment.velocity < _REAL_SPEEDS[1] for segment in result.segments)


def _answer(result: DuctResult) -> str:
    sizing, size = result.problem.sizing, result.answer.size
    if sizing and size is not None:
        length = not sizing.key.endswith(("scale", "angle", "ratio", "count"))
        return f"the {sizing.key.replace('_', ' ')} would be {format_number(size * 1000**length, 3)}{' mm' * length}"
    if size is not None:
        return f"the length would be {format_number(size, 3)} m"
    if result.case.find == "flow":
        return f"the flow would be {format_number(3600 * result.flow, 3)} m³/h"
    kilo = abs(result.pressure_drop) >= 1000
    return f"the pressure drop would be {format_number(result.pressure_drop / 1000**kilo, 3)} {'k' * kilo}Pa"


def _compressed_gas(result: DuctResult) -> Iterator[_Doubt]:
    """The trade writes psi for gauge pressure, and cfm for free air."""
    case, fluid = result.case, result.run.fluid
    if not fluid.is_gas or (fluid.pressure or 0) < 1.5 * ATMOSPHERE:
        return
    other, said = {}, []
    for path, entry, bare, meant, reading in (
        ("fluid.pressure", case.fluid.pressure, r"p\.?s\.?i\.?", "psig", "absolute"),
        (
            "given.flow",
            case.given.flow if result.problem.rate else None,
            r"c\.?f\.?m\.?",
            "scfm",
            "the compressed volume",
        ),
    ):
        if found := re.fullmatch(rf"(?i)(.*[0-9])\s*{bare}\s*", str(entry)):
            other[path] = f"{found[1]} {meant}"
            said.append(f"{quoted(entry)} is read as {reading}")
    if other:
        yield _Doubt(f"{', and '.join(said)}.", other)


def _in_numbers(entries: list[tuple[str, str, units.Kind]]) -> Iterator[_Doubt]:
    for path, entry, _ in entries:
        if found := _RUN_TOGETHER.fullmatch(entry):
            yield _Doubt(f"{quoted(entry)} is read as one fraction.", {path: "{} {}{}".format(*found.groups())})
        elif (found := _THOUSANDS.fullmatch(entry)) and (
            writes_decimal_comma() or any(_DECIMAL_COMMA.match(other) for _, other, _ in entries)
        ):
            yield _Doubt(f"In {quoted(entry)} the point is read as a decimal mark.", {path: "".join(found.groups())})


def _in_units(entries: list[tuple[str, str, units.Kind]], result: DuctResult) -> Iterator[_Doubt]:
    for path, entry, kind in entries:
        if not path.startswith(("given.", "fluid.")):
            continue
        try:
            number, text = units.split_entry(entry, kind)
            unit, stated = units.parse_unit(text, kind), units.stated_temperature(text, kind)
        except InputError:
            continue
        if unit.other:
            sentence = f"{quoted(entry)} is read as {number:g} {units.in_words(unit.reading)}."
            yield _Doubt(sentence, {path: f"{number:g} {unit.other}"}, unit.likely_slip)
        if stated is not None and abs(stated - (result.run.fluid.temperature or 0)) > 1:
            yield _Doubt(f"{quoted(entry)} is used as it stands. Enter the value at the temperature of the flow.", {})
