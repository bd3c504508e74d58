"""Changing one dimension of a part as a designer means it: a fin stays on its floor, and a row fills its room."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely

from ductgui.engine.core.errors import InputError
from ductgui.engine.core.numeric import dot
from ductgui.engine.geometry.composition import composed
from ductgui.engine.geometry.edges import xy
from ductgui.engine.geometry.near_misses import NEAR
from ductgui.engine.geometry.parts import CIRCLE, Part, Parts, every_copy

_CENTRED = 0.02
"""A row is centred if its two end gaps differ by less than this share of its room."""


def with_dimension(parts: Parts, number: int, key: str, value: float) -> Parts:
    """`key` is one of its sizes, "count" or "spacing"."""
    part = parts[number]
    if key == "count":
        part = _with_count(parts, number, round(value))
    elif key == "spacing":
        assert part.step
        step = part.step * value / abs(part.step)
        part = replace(part, step=step).shifted((part.step - step) * (part.count - 1) / 2)
    else:
        shift = _drift(parts, number, key) * (value - getattr(part, key))
        part = replace(part.shifted(shift, whole=False), **{key: value})  # type: ignore[arg-type]
    return (*parts[:number], part, *parts[number + 1 :])


@lru_cache(maxsize=32)
def _drift(parts: Parts, number: int, key: str) -> complex:
    """How far the centre moves for each unit that the size grows, so that the part keeps its footing."""
    try:
        outline = composed(parts).outline
    except InputError:
        return 0j
    part, reach = parts[number], NEAR * outline.hydraulic_diameter
    if part.kind == CIRCLE:
        return _keeping_contacts(parts, number, reach) / 2
    sides, samples = part.first.edges, (np.arange(64)[:, None] + 0.5) / 64
    low, high = (
        np.mean(outline.edges.distance(sides[side : side + 1].point(samples)).min(axis=1) <= reach)
        for side in ((3, 1) if key == "width" else (0, 2))
    )
    # The side that is less wetted is the one that something holds.
    way = np.sign(high - low) or float(key == "height" and high < 1)
    return complex(way / 2 * (1 if key == "width" else 1j))


def _keeping_contacts(parts: Parts, number: int, reach: float) -> complex:
    """The move of a solid circle's centre, per unit of radius, with which it still touches what it does."""
    part, normals = parts[number], []
    radius = part.diameter / 2
    if part.solid and (others := [other for other in parts if other is not part]):
        edges = every_copy(others).edges
        away = part.centre - edges.point(edges.fraction_nearest(part.centre))
        normals = list(away[np.abs(np.abs(away) - radius) <= reach] / radius)
    own = [(part.centre - part.copied(part.centre, k)) / part.diameter for k in (1, -1) if part.around is not None]
    for wanted in (normals + [one for one in own if abs(abs(one) - 1) * part.diameter <= reach], normals):
        if wanted:
            rows = xy(np.array(wanted))
            move = np.linalg.lstsq(rows, np.ones(len(rows)), rcond=1e-2)[0]
            if np.allclose(rows @ move, 1, atol=1e-2):
                return complex(*move)
    return 0j


def _with_count(parts: Parts, number: int, count: int) -> Part:
    """A row that is centred between two walls is spread again, with its gaps in the same proportions."""
    part = parts[number]
    if part.around is not None or count == part.count or count < 1:
        return replace(part, count=count)
    if not part.step:
        holder = next((one for one in reversed(parts[:number]) if not one.solid), None)
        if part.solid and holder and holder.kind == CIRCLE and abs(holder.centre - part.first.centre) > 0:
            return replace(part, count=count, around=holder.centre)
        return in_a_row(parts, number, count)
    way = part.step / abs(part.step)
    room, (low, high) = _room(parts, number, way), _span(part, way)
    if room is None:
        return replace(part, count=count)
    before, after = low - room[0], room[1] - high - (part.count - 1) * abs(part.step)
    gap = abs(part.step) - (high - low) if part.count > 1 else before
    if abs(before - after) > _CENTRED * (room[1] - room[0]) or min(before, after, gap) <= 0:
        return replace(part, count=count)
    return _spread(part, count, way, room, (before + after) / 2 / gap)


def in_a_row(parts: Parts, number: int, count: int) -> Part:
    """Side by side: evenly between the walls round it, if it has any."""
    part = replace(parts[number], around=None)
    size = part.first.bounds[1] - part.first.bounds[0]
    way = 1 + 0j if size.real <= size.imag * (1 + 1e-9) else 1j
    if room := _room(parts, number, way):
        return _spread(part, count, way, room, 1.0)
    return replace(part, count=count, step=1.5 * dot(size, way) * way)


def _spread(part: Part, count: int, way: complex, room: tuple[float, float], end_share: float) -> Part:
    low, high = _span(part, way)
    gap = (room[1] - room[0] - count * (high - low)) / (count - 1 + 2 * end_share)
    if gap <= 0:
        raise InputError("count", f"{count} of this part do not fit between the walls. Use fewer, or thinner ones.")
    return replace(part, count=count, step=(high - low + gap) * way).shifted((room[0] + end_share * gap - low) * way)


def _span(part: Part, way: complex) -> tuple[float, float]:
    along = dot(part.first.polylines(np.pi / 180)[0], way)
    return float(along.min()), float(along.max())


def _room(parts: Parts, number: int, way: complex) -> tuple[float, float] | None:
    """Where the walls before and behind a solid lie, measured along a direction."""
    part = parts[number]
    with suppress(InputError):
        outline, at = composed(parts[:number]).outline, part.first.centre
        if part.solid and outline.edges.winding(at).sum():
            walls = shapely.MultiLineString([xy(np.r_[line, line[0]]) for line in outline.polylines(0.01)])
            ray = shapely.LineString(xy(at + way * outline.extent * np.array([-1, 1])))
            along = dot(shapely.get_coordinates(walls.intersection(ray)) @ [1, 1j], way)
            here = dot(at, way)
            return float(along[along <= here].max(initial=-np.inf)), float(along[along >= here].min(initial=np.inf))
    return None
