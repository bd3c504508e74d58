"""Products of the symbols in `resources/units.txt`, such as "kg/(m s)".

The text is split into names and small powers here. Pint is asked only about single names, so it never parses.
"""

import re
from functools import cache, lru_cache
from typing import Any

from ductgui.model.words.spellings import takes_prefix
from ductgui.shipped import RESOURCES

_WATER = r"[ _]?(?i:h2o|w\.?[cg]\.?)(?![a-z])"
_SPELLINGS = (
    (rf"\b([mc]?)m{_WATER}", r"\1metre_of_water"),
    (rf"\b(?:in|inch){_WATER}", "inch_of_water"),
    (rf"\bft{_WATER}", "foot_of_water"),
    (r"\b(mm|in) Hg", r"\1Hg"),
    (r"\b(US|UK|imp|imperial) (?=g)", r"\1_"),
    (r"^(\"|′′|''|”)$", "in"),
    (r"^['′’]$", "ft"),
    (r"^°$", "deg"),
    (r"°F", " degF"),
    (r"°C", " K"),
    (r" per ", "/"),
    (r"\bcubic (\w+)", r"\1^3"),
    (r"\.$", ""),
    (r"^(psi|bar)d$", r"\1"),
    (r"^kg/cm\^?2$", "kgf/cm2"),
)
_FACTOR = re.compile(r"([^\W\d]+) ?(?:(?:\^|\*\*)? ?(-?[1-4]))?(?![0-9])[ *·⋅.-]*")
_USUAL = (
    "mm cm m km in inch ft s min h hr L kg lb Pa kPa hPa bar mbar psi atm cP cSt gpm mgd cmh ccm cfm lpm deg Hz mmHg"
)
_ANY_CASE = {name.lower(): name for name in _USUAL.split()}


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(str(RESOURCES / "units.txt"), on_redefinition="raise")


def _named(name: str) -> Any:
    registry = _registry()
    for spelling in (name, _ANY_CASE.get(name.lower())):
        for prefix, unit, _ in registry.parse_unit_name(spelling) if spelling else ():
            if takes_prefix(unit, prefix):
                return registry.Quantity(1.0, registry.UnitsContainer({registry.get_name(prefix + unit): 1}))
    return None


@lru_cache(maxsize=512)
def _product(text: str) -> Any:
    """The quantity that a unit stands for, or None. Everything after a slash divides, as in "kg/m s"."""
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    product = None
    for place, part in enumerate(re.sub("[()]", " ", text).split("/")):
        part = part.strip()
        if not part:
            return None
        while part:
            found = _FACTOR.match(part)
            factor = _named(found[1]) if found else None
            if found is None or factor is None:
                return None
            factor = factor ** (int(found[2] or 1) * (-1 if place else 1))
            product, part = factor if product is None else product * factor, part[found.end() :]
    return product


def scale_of(text: str, si: str) -> float | None:
    """None if the text is no unit of the same dimensions."""
    quantity, base = _product(text), _product(si)
    if quantity is None or quantity.dimensionality != base.dimensionality:
        return None
    # Fifteen digits drop the rounding of Pint's chain of factors, so that a litre is exactly 1e-3.
    return float(f"{quantity.to(base.units).magnitude:.15g}")
