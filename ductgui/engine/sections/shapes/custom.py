"""A drawn or imported section. Its dimensions are its scale and, if one is sought, that of a part."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ductgui.engine.core.errors import InputError, within
from ductgui.engine.geometry.drawn import drawn_outline
from ductgui.engine.geometry.outline import Loop, Outline
from ductgui.engine.geometry.parts import Parts
from ductgui.engine.sections.shapes.base import Dimensions, Parameter, Shape

if TYPE_CHECKING:
    from ductgui.engine.geometry.composition import Composition

ID = "custom"
TITLE = "Drawn section"
_SCALE = Parameter("scale", "Scale", "σ", 1, "ratio")


@dataclass(frozen=True)
class DrawingUnit:
    name: str
    metres: float


@dataclass(frozen=True)
class PartDimension:
    number: int
    of: str
    """A size, "count" or "spacing"."""
    label: str

    @property
    def key(self) -> str:
        return f"part_{self.number + 1}_{self.of}"

    def value(self, parts: Parts) -> float:
        part = parts[self.number]
        return abs(part.step or 0) if self.of == "spacing" else float(getattr(part, self.of))

    def scale(self, unit: DrawingUnit) -> float:
        """Its SI value over its number in the drawing."""
        return 1.0 if self.of == "count" else unit.metres


@contextmanager
def _placed(field: str, unit: DrawingUnit) -> Iterator[None]:
    with within(field):
        try:
            yield
        except InputError as error:
            if error.place is None:
                raise
            where = f" It is near the point ({error.place.real:.6g}, {error.place.imag:.6g})."
            raise InputError(error.field, error.message + where, error.place * unit.metres) from None


@lru_cache(maxsize=64)
def of_loops(loops: tuple[Loop, ...], unit: DrawingUnit) -> Shape:
    """Nesting decides what each loop is."""
    with _placed("loops", unit):
        try:
            return _fixed(drawn_outline(loops).moved(unit.metres), ())
        except InputError as error:
            from ductgui.engine.geometry.composition import with_touches_mended

            mended = with_touches_mended(loops, error)
    return _fixed(mended.outline.moved(unit.metres), _notes(mended, (), unit))


@lru_cache(maxsize=64)
def of_parts(parts: Parts, unit: DrawingUnit, sought: PartDimension | None = None) -> Shape:
    from ductgui.engine.geometry.composition import composed, owners_of
    from ductgui.engine.geometry.resizing import with_dimension

    with _placed("parts", unit):
        drawn = composed(parts)
    if sought is None:
        return replace(
            _fixed(drawn.outline.moved(unit.metres), _notes(drawn, parts, unit)), owners=lambda _: owners_of(parts)
        )

    def resized(size: Dimensions) -> Parts:
        return with_dimension(parts, sought.number, sought.of, size[sought.key] / sought.scale(unit))

    def check(size: Dimensions) -> None:
        if dict(composed(resized(size)).idle).get(sought.number, 0) > dict(drawn.idle).get(sought.number, 0):
            raise InputError("", "Some of the part would lie outside the fluid.")

    kind, example = sought.of == "count", sought.value(parts) * sought.scale(unit)
    return Shape(
        id=ID,
        title=TITLE,
        parameters=(_SCALE, Parameter(sought.key, sought.label, "x", example, "count" if kind else "length")),
        outline=lambda size: composed(resized(size)).outline.moved(unit.metres * size["scale"]),
        marks=lambda _: [],
        check=check,
        owners=lambda size: owners_of(resized(size)),
        notes=lambda size: _notes(composed(resized(size)), resized(size), unit),
    )


def _fixed(outline: Outline, notes: tuple[str, ...]) -> Shape:
    return Shape(
        id=ID,
        title=TITLE,
        parameters=(_SCALE,),
        outline=lambda size: outline if size["scale"] == 1 else outline.moved(size["scale"]),
        marks=lambda _: [],
        measure=lambda size: (outline.area * size["scale"] ** 2, outline.perimeter * size["scale"]),
        notes=lambda _: notes,
    )


def _notes(drawn: "Composition", parts: Parts, unit: DrawingUnit) -> tuple[str, ...]:
    notes = []
    if miss := drawn.miss:
        notes.append(
            f"Walls that nearly touch are taken to touch. The widest miss closed is {miss.width:.2g} {unit.name}, "
            f"near ({round(miss.place.real, 9):.4g}, {round(miss.place.imag, 9):.4g})."
        )
    for number, count in drawn.idle[:3]:
        part = parts[number]
        which = (
            f"Part {number + 1}" if count == part.count else f"{count} of the {part.count} copies of part {number + 1}"
        )
        why = "there is no fluid there to take away" if part.solid else "that place is fluid already"
        notes.append(f"{which} ha{'s' if count in (1, part.count) else 've'} no effect: {why}. Parts apply in order.")
    if pair := _overlapping_rods(parts):
        notes.append(f"Round solids overlap each other, in part {' and part '.join(pair)}. They count as one solid.")
    return tuple(notes)


def _overlapping_rods(parts: Parts) -> list[str]:
    rods = [
        (k, part.copied(part.centre, copy), part.diameter)
        for k, part in enumerate(parts, 1)
        for copy in range(part.count)
        if part.solid and part.diameter
    ]
    if len(rods) < 2:
        return []
    numbers, centres, diameters = map(np.array, zip(*rods, strict=True))
    apart = 2 * np.abs(centres[:, None] - centres)
    crossing = np.argwhere(
        (apart < 0.99 * (diameters[:, None] + diameters)) & (apart > np.abs(diameters[:, None] - diameters))
    )
    return [str(number) for number in np.unique(numbers[crossing[:1]])]
