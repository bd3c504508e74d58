"""What a line's dash pattern says that it is."""

from functools import lru_cache
from typing import Any

CENTRE, DASHED = "Centre and phantom lines", "Dashed lines"
_NAMES = {
    CENTRE: ("CENTER", "CENTRE", "DASHDOT", "PHANTOM", "DIVIDE", "BORDER"),
    DASHED: ("DASHED", "HIDDEN"),
}


def style_of(document: Any, line_type: str) -> str | None:
    """A chain of long and short dashes marks an axis or a limit, never a wall (ISO 128)."""
    known = document.linetypes.has_entry(line_type)
    return _style(line_type, document.linetypes.get(line_type) if known else None)


@lru_cache(maxsize=64)
def _style(name: str, definition: Any) -> str | None:
    lengths = [tag.value for tag in definition.pattern_tags.tags if tag.code == 49] if definition is not None else []
    dashes = [length for length in lengths if length >= 0]
    if dashes and len(dashes) < len(lengths):
        return CENTRE if max(dashes) > 1.5 * min(dashes) else DASHED
    return next((style for style, starts in _NAMES.items() if name.upper().startswith(starts)), None)
