"""A case in US units, to start from."""

from ductgui.model.case.records import Case, edited
from ductgui.model.case.typed import typed_entries
from ductgui.model.words import units


def in_us_units(case: Case) -> Case:
    """To three figures, so it is nearly the same case."""
    return edited(
        case,
        {
            path: units.written_like(units.parse_quantity(entry, kind), kind, kind.examples[-1], 3)
            for path, entry, kind in typed_entries(case)
        },
    )
