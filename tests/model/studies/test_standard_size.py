import pytest
from cases import (
    duct,
    example,
)

from ductgui.api import solve
from ductgui.model.case.records import edited
from ductgui.model.studies.standard_size import choosing


def test_the_next_standard_size_after_300_mm_is_12_inch_schedule_40():
    offer = choosing(solve(example(12)), 0, us=False).next_size()
    assert offer.size.name == "NPS 12" and offer.diameter == pytest.approx(11.938 * 0.0254, rel=1e-3)
    assert offer.result.flow == pytest.approx(0.342) and offer.result.head_loss < 8


@pytest.mark.parametrize(("us", "side"), [(False, "500 mm"), (True, "18 in")])
def test_a_rectangle_is_offered_the_next_side(us, side):
    case = duct(section={"shape": "rectangle", "width": "420 mm", "height": "200 mm"})
    drop = f"{solve(case).pressure_drop} Pa"
    sized = solve(edited(case, {"find": "size", "given.vary": "width", "given.pressure_drop": drop}))
    assert choosing(sized, 0, us).next_size().case.segment[0].section["width"] == side
