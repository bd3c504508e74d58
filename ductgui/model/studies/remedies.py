"""For each warning that has one, the change to the case that mends it, and the answer that this gives."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ductgui.engine.core.errors import InputError, Mend
from ductgui.engine.core.numeric import ATMOSPHERE
from ductgui.engine.core.task import WouldBlock
from ductgui.engine.friction.factor import SMOOTH_ONLY
from ductgui.engine.friction.methods.base import POORLY_DESCRIBED
from ductgui.engine.runs import cautions
from ductgui.engine.runs.margins import phase_margins
from ductgui.model.case.records import ADIABATIC, AUTO, Case, Fitting, edited, value_at
from ductgui.model.edits.questions import with_find
from ductgui.model.solve.answer import solve_problem
from ductgui.model.solve.limits import NOT_MET
from ductgui.model.solve.problem import resolve
from ductgui.model.solve.result import DuctResult
from ductgui.model.words import units
from ductgui.model.words.habits import USUAL_UNITS


@dataclass(frozen=True)
class Remedy:
    label: str
    case: Case
    result: DuctResult | None = None
    """Where the answer moves, and is at hand without a new mesh."""


def mend_for(error: InputError, case: Case) -> Mend | None:
    """Its own; or, for a comma that may mark thousands, the entry without it."""
    doubt = re.match(r'"([0-9]+),([0-9]{3})" is ambiguous', error.message)
    if doubt and isinstance(entry := value_at(case, error.field), str):
        plain = entry.replace(f"{doubt[1]},{doubt[2]}", doubt[1] + doubt[2])
        return Mend(f"Use {plain}", plain) if plain != entry else None
    return error.mend


def remedy(result: DuctResult, warning: str) -> Remedy | None:
    case = result.case
    if NOT_MET in warning and case.find == "pressure_drop":
        unmet = [check.limit.segment for check in result.checks if not check.met]
        return Remedy("Find the size that meets it", with_find(case, "size", max(unmet), result))
    if (cautions.BELOW_ZERO in warning or cautions.BOILS in warning) and (entry := _enough_pressure(result)):
        return Remedy(f"Set the inlet pressure to {entry}", edited(case, {"fluid.pressure": entry}))
    if meant := result.slips.get(warning):
        return Remedy("Read it that way", edited(case, dict(meant)))
    for opening, label, changes in _mends(result):
        if opening in warning and changes:
            mended = edited(case, changes)
            return Remedy(label, mended, _at_hand(mended))
    return None


def _mends(result: DuctResult) -> Iterator[tuple[str, str, dict[str, Any]]]:
    yield cautions.UNDEVELOPED, "Include the developing flow", {"developing": True}
    yield cautions.FAST_GAS, "Take the gas as adiabatic", {"thermal": ADIABATIC}
    yield cautions.HEAVY_GAS, "Count against the air outside", {"outside_air": True}
    yield POORLY_DESCRIBED, "Use the turbulent field", {"turbulent_method": "field"}
    yield SMOOTH_ONLY, "Use a method for rough walls", {"turbulent_method": AUTO, "friction_law": "colebrook"}
    ducts, segments = result.run.ducts, result.case.segment
    uncounted = [k for k in range(1, len(ducts)) if cautions.change_is_uncounted(ducts[k - 1], ducts[k])]
    added = {f"segment.{k}.fittings": (Fitting(name="sudden_change"), *segments[k].fittings) for k in uncounted}
    yield cautions.UNCOUNTED_CHANGE, "Add a sudden change of area", added


def _at_hand(case: Case) -> DuctResult | None:
    """A figure for a warning is not worth a wait, unless the caller is waiting anyway."""
    with suppress(InputError, WouldBlock):
        return solve_problem(case, resolve(case))
    return None


def _enough_pressure(result: DuctResult) -> str:
    """The inlet pressure, rounded up, that keeps a liquid clear of boiling by a tenth of an atmosphere."""
    fluid, typed = result.run.fluid, result.case.fluid.pressure
    short = -min(float(margin.least) for margin in phase_margins(result.run, result.answer.flow))
    if fluid.pressure is None or not math.isfinite(short):
        return ""
    like = typed if re.search(r"(?i)bar|psi|pa", str(typed)) else USUAL_UNITS.pick("1 barg", "1 psig")
    return units.written_like(1.06 * (fluid.pressure + short + ATMOSPHERE / 10), units.ABSOLUTE_PRESSURE, like, 2)
