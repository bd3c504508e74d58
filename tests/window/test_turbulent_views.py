import pytest
from cases import duct, example, spec

from ductgui.content.blocks import Grid
from ductgui.engine.field import service
from ductgui.engine.field.service import WORKER


def show(user, case, tab):
    user.space.document.replace(case, None)
    user.wait()
    user.results.open_page(tab)
    user.wait()


def rows(user):
    return {row[0]: row[1:] for block in user.results.page().blocks if isinstance(block, Grid) for row in block.rows}


def test_the_opening_example_shows_its_turbulent_field_on_every_tab_without_the_mesher(start):
    before, user = WORKER.requests, start()
    for page_id in user.results.tabs.ids:
        user.results.open_page(page_id)
        user.wait()
    assert user.window.section_view.picture.caption == "Velocity in turbulent flow" and WORKER.requests == before


def test_the_laminar_pattern_is_one_click_away_in_the_menu_and_on_the_tab(user):
    show(user, duct(), "velocity")
    view = user.window.section_view
    assert 1.15 < view.picture.field.peak < 1.3 and float(rows(user)["Kinetic-energy factor"][0]) < 1.15
    user.do("laminar_pattern")
    assert view.picture.field.peak == pytest.approx(2) and "as if laminar" in view.picture.caption
    assert rows(user)["Kinetic-energy factor, laminar"] == ("2.000",)
    next(one.check for one in user.results.page().views if hasattr(one, "check")).click()
    user.wait()
    assert view.picture.field.peak < 1.3 and not user.window.commands["laminar_pattern"].isChecked()


def test_the_annulus_tab_sets_the_field_beside_the_papers(user):
    """Doshi and Gill's peak is from measurements, so the field should lie close to it."""
    show(user, example(1), "annulus")
    ours, theirs = ([float(cell) for cell in rows(user)[name]] for name in ("Turbulent field", "Doshi and Gill"))
    assert ours == pytest.approx(theirs, rel=0.01) and ours[2] > ours[3]


def test_a_rectangles_answer_waits_for_neither_its_map_nor_its_comparison(user):
    show(user, duct(spec("rectangle", width=60, height=31)), "compare")
    user.window.editor.form.edited.emit("segment.0.section.width", "73.7 mm")
    assert not user.results.is_stale and user.space.solving.outcome is not None
    assert rows(user)["Turbulent field"][0] == "solving…" and user.window.section_view.picture.field is None
    user.wait()
    assert float(rows(user)["Turbulent field"][0]) > 0 and user.window.section_view.picture.field.peak < 1.4


@pytest.mark.parametrize(("width", "flow"), [(47, "2 L/s"), (49, "1 L/min")])
def test_once_solved_another_flow_fluid_or_length_shows_at_once(user, width, flow):
    show(user, duct(spec("triangle", base=width, height=40), flow=flow), "figures")
    before, answers = WORKER.requests, {user.answer}
    for path, text in (("given.flow", "9 L/s"), ("fluid.viscosity", "2 cP"), ("segment.0.length", "3 m")):
        user.window.editor.form.edited.emit(path, text)
        assert user.space.solving.outcome is not None and user.window.section_view.picture.field is not None
        answers.add(user.results.value.text())
    user.wait()
    assert len(answers) == 4 and WORKER.requests == before


def test_a_field_that_cannot_be_solved_offers_the_effective_diameter(user, monkeypatch):
    monkeypatch.setattr(service.WORKER, "ask", lambda _: "No mesh passed.")
    user.space.document.replace(duct(spec("sector", radius=50, angle=57.3)), None)
    assert user.answer is None and "No mesh passed." in user.results.refusal.text()
    user.click(user.results.mend)
    assert user.case.turbulent_method == "effective_diameter" and user.answer and not user.results.mend.isVisible()
    assert "could not be solved" in user.window.section_view.picture.caption
