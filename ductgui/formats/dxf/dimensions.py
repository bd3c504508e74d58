"""Whether a drawing's dimensions read what its geometry measures."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from ezdxf.lldxf.const import DXFError
from ezdxf.tools.text import plain_mtext

_LENGTH_KINDS = (0, 1, 3, 4)
"""Linear, aligned, diameter and radius."""
_ONE_NUMBER = re.compile(r"(?i)\s*(?:%%c|[ø⌀∅r])?\s*([0-9]*[.,]?[0-9]+)\s*(?:mm|cm|m|in|\")?\s*(?:(?:±|%%p).*)?")
_AGREE = 0.01


def stated_scale(entities: Iterable[Any]) -> tuple[float | None, list[str]]:
    """The factor by which most dimensions exceed the geometry, if that is not 1; and notes."""
    readings = []
    for entity in entities:
        if entity.dxftype() == "DIMENSION" and entity.dimtype in _LENGTH_KINDS:
            with suppress(ArithmeticError, AttributeError, DXFError, TypeError, ValueError):
                readings += _reading(entity)
    off = [(shown, measured) for shown, measured, slack in readings if abs(shown - measured) > slack]
    if not off:
        return None, []
    ratio = sorted(shown / measured for shown, measured in off)[len(off) // 2]
    alike = [(shown, measured) for shown, measured, slack in readings if abs(shown - ratio * measured) <= slack]
    shown, measured = max(alike or off)
    example = f"one reads {shown:.6g} where {measured:.6g} is drawn"
    if 2 * len(alike) < len(readings):
        return None, [f"{len(off):,} of {len(readings):,} dimensions disagree with the geometry: {example}."]
    scale = float(f"{shown / measured:.4g}")
    return scale, [f"The dimensions read {scale:g} times the geometry, as in a view drawn to a scale: {example}."]


def _reading(dimension: Any) -> list[tuple[float, float, float]]:
    """What it shows, what it measures, and how far rounding may part the two. Words are passed over."""
    measured, text = abs(float(dimension.get_measurement())), dimension.dxf.get("text", "<>") or "<>"
    if not 0 < measured < math.inf:
        return []
    if "<>" in text:
        shown = measured * abs(dimension.override().get("dimlfac", 1) or 1)
        return [(shown, measured, 1e-4 * shown)]
    found = _ONE_NUMBER.fullmatch(str(plain_mtext(text)))
    if not found or not (shown := float(found[1].replace(",", "."))):
        return []
    places = len(re.split("[.,]", found[1])[1]) if re.search("[.,]", found[1]) else 0
    return [(shown, measured, min(0.5 * 10.0**-places, 5 * _AGREE * shown))]
