"""Warnings, each with how much it matters and its mend where those are known. The lesser ones come last."""

from ductgui.content.blocks import Notice
from ductgui.content.subject import Subject
from ductgui.engine.runs.cautions import BORROWED_FITTINGS, run_cautions
from ductgui.model.solve.result import DuctResult
from ductgui.model.studies.compare import sought
from ductgui.model.studies.remedies import remedy
from ductgui.model.words.numbers import format_change

_MINOR, _UNSEEN = 0.03, 5e-4
"""As shares of the answer."""


def notices(subject: Subject) -> list[Notice]:
    found = [_notice(subject, warning) for warning in subject.result.warnings]
    return sorted(found, key=lambda notice: notice.minor)


def _notice(subject: Subject, warning: str) -> Notice:
    result, text = subject.result, subject.display.annotated(warning)
    if not isinstance(result, DuctResult):
        return Notice(text)
    if BORROWED_FITTINGS in warning:
        states = [one.state for one in result.segments]
        where = {
            index
            for index, (holds, words) in run_cautions(result.run, result.answer.flow)
            if holds and words in warning
        }
        whole = sum(float(one.fitting_loss + one.friction_loss) for one in states)
        share = sum(float(one.fitting_loss) for index, one in enumerate(states) if index in where) / (whole or 1)
        return Notice(
            f"{text} They are {f'{100 * share:.0f}' if share > 0.01 else 'under 1'} % of the loss.",
            minor=share < 3 * _MINOR,
        )
    mend = remedy(result, warning)
    if mend is None or mend.result is None:
        return Notice(text, mend.label, mend.case) if mend else Notice(text)
    now, then = (sought(result.case.find, one.answer) for one in (result, mend.result))
    if abs(then - now) < _UNSEEN * abs(now):
        return Notice(f"{text} That leaves the {subject.sought[0].lower()} as it is.", mend.label, mend.case, True)
    change = f" ({format_change(then / now)})" if now * then > 0 else ""
    figure = f"Then the {subject.sought[0].lower()} is {subject.sought_text(then)}{change}."
    return Notice(f"{text} {figure}", mend.label, mend.case, abs(then - now) < _MINOR * abs(now))
