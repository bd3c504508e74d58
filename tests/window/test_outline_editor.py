import math
import sys

import ezdxf
import pytest
from cases import DATA, drawn, duct, polygon
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from ductgui.engine.field import process
from ductgui.engine.field.service import WORKER
from ductgui.model import edits
from ductgui.shipped import EXAMPLES

SQUARE = polygon((0, 0), (40, 0), (40, 40), (0, 40))


@pytest.fixture
def editor(user):
    user.space.document.replace(edits.with_section(edits.new_case(), 0, drawn(SQUARE)), None)
    user.wait()
    return user.window.outline_editor


def section(user):
    user.wait()
    return user.space.solving.result.segments[0].section


def drag(user, editor, *points):
    user.drag(editor.canvas, *map(editor.canvas.viewport.at, points))


def test_a_rod_drawn_in_a_square_gives_the_reference_constant(user, editor):
    user.click(editor.tools["circle"])
    drag(user, editor, 16 + 20j, 24 + 20j)
    user.type("parts.1.x", "1.5 cm")
    assert section(user).constant == pytest.approx(75.7605114, rel=1e-5)


def test_each_gesture_is_one_undo_step(user, editor):
    drag(user, editor, 40 + 40j, 40 + 36j, 40 + 30j)
    assert section(user).area == pytest.approx(1400e-6)
    drag(user, editor, 20 + 0j, 20 + 2j, 20 + 10j)
    assert editor.canvas.parts[0].points[0][2] == pytest.approx(-0.5)
    user.bot.mouseDClick(editor.canvas, Qt.MouseButton.LeftButton, pos=editor.canvas.viewport.at(10j).toPoint())
    assert len(editor.canvas.parts[0].points) == 5
    user.bot.mouseRelease(editor.canvas, Qt.MouseButton.LeftButton)
    drag(user, editor, 40j)
    user.bot.keyClick(editor.canvas, Qt.Key.Key_Delete)
    assert len(editor.canvas.parts[0].points) == 4
    for _ in range(4):
        user.do("undo")
    assert section(user).area == pytest.approx(1600e-6) and not user.window.commands["undo"].isEnabled()


def test_polygons_and_rectangles_inside_are_solids(user, editor):
    user.click(editor.tools["polygon"])
    for point in (10 + 10j, 20 + 10j, 10 + 20j, 10 + 10j):
        drag(user, editor, point)
    user.click(editor.tools["rectangle"])
    drag(user, editor, 20 + 20j, 30 + 30j)
    assert section(user).area == pytest.approx(1450e-6)


def test_a_crossing_is_marked_on_the_drawing(user, editor):
    editor.canvas.set_points(0, tuple(polygon((0, 0), (40, 40), (40, 0), (0, 40))))
    assert user.answer is None and editor.canvas.fault == pytest.approx(20 + 20j)


def test_the_pointer_reads_the_velocity_and_the_profile_line_is_dragged(user, editor):
    canvas = editor.canvas
    user.do("laminar_pattern")
    # The peak in a square is 2.096 times the mean (Shah and London), and the mean is 1.25 m/s.
    assert canvas.readout(canvas.viewport.at(20 + 20j)).startswith("2.62 m/s")
    user.results.open_page("velocity")
    drag(user, editor, 20j, 20 + 20j)
    assert user.results.charts()[0].x.limits[1] == pytest.approx(20, abs=0.3)


def test_a_stuck_mesher_can_be_cancelled_and_the_next_edit_works(user, editor, monkeypatch):
    WORKER.stop()
    with monkeypatch.context() as patch:
        patch.setattr(process, "worker_command", lambda: [sys.executable, "-c", "import time; time.sleep(600)"])
        editor.points.setData(editor.points.index(0, 0), "1,5")
        user.bot.waitUntil(lambda: user.results.is_stale and user.results.progress.isVisible())
        user.click(user.results.progress.cancel)
    assert "Stopped" in user.results.refusal.text()
    editor.points.setData(editor.points.index(0, 0), "3")
    assert section(user).area == pytest.approx(1540e-6)


def test_a_region_is_picked_from_a_drawing(user):
    user.space.files.open(EXAMPLES / "cooling-channel.dxf")
    user.wait()
    preview = user.space.files.preview
    assert not preview.use.isEnabled()
    user.drag(preview.canvas, preview.canvas.viewport.at(0j))
    assert "60 × 30 mm" in preview.size_text.text()
    user.click(preview.use)
    assert section(user).area == pytest.approx((900 + 175 * math.pi) * 1e-6)


def test_a_drawing_without_a_unit_waits_for_one(user, tmp_path):
    sheet = ezdxf.new(units=0)
    sheet.modelspace().add_circle((0, 0), 1)
    sheet.saveas(tmp_path / "a.dxf")
    user.window.dropped.emit(tmp_path / "a.dxf")
    user.wait()
    preview = user.space.files.preview
    assert not preview.use.isEnabled()
    user.choose(preview.unit, "in")
    user.click(preview.use)
    assert section(user).hydraulic_diameter == pytest.approx(0.0508)


def test_a_sized_outline_shows_its_real_size_and_then_takes_it(user, editor):
    """At a fixed laminar flow, a sixteenth of the drop needs twice the size."""
    user.type("given.flow", "1 mL/s")
    user.wait()
    drop = user.space.solving.result.pressure_drop
    user.click(user.window.editor.find_switch.buttons["size"])
    user.type("pressure_drop", f"{drop / 16!r} Pa")
    assert user.answer == "2.000" and "80.00 × 80.00 mm" in user.results.remarks.text()
    user.click(user.window.editor.find_switch.buttons["pressure_drop"])
    assert editor.canvas.parts[0].points[2] == (80, 80, 0)


def test_the_five_fin_channel_takes_nine_gestures_and_its_fin_height_one(user):
    window, editor = user.window, user.window.outline_editor
    user.do("new")
    gestures = [
        lambda: user.click(window.editor.shapes["rectangle"]),
        lambda: user.type("section.width", "41 mm"),
        lambda: user.type("section.height", "10 mm"),
        lambda: user.click(window.editor.shapes["custom"]),
        lambda: user.click(editor.tools["rectangle"]),
        lambda: drag(user, editor, -12 - 4.8j, -10 + 0j),
        lambda: user.type("parts.1.width", "1"),
        lambda: user.type("parts.1.height", "7"),
        lambda: user.type("parts.1.count", "5"),
    ]
    for gesture in gestures:
        gesture()
    assert (section(user).area, section(user).perimeter) == pytest.approx((375e-6, 172e-3))
    assert editor.canvas.parts[1].step == pytest.approx(7) and len(gestures) <= 12
    top = editor.canvas.grip_at(editor.canvas.viewport.at(-14 + 2.7j))[1].shown_at
    drag(user, editor, top, top + 1j, top + 2j)
    assert section(user).area == pytest.approx(365e-6)
    user.type("parts.1.height", "4")
    assert (section(user).area, section(user).perimeter) == pytest.approx((390e-6, 142e-3))


@pytest.fixture
def cables(user):
    pipe = {"kind": "circle", "diameter": 50}
    parts = pipe, *({"kind": "circle", "solid": True, "x": 0, "y": y, "diameter": d} for y, d in ((-15, 20), (12, 10)))
    user.space.document.replace(duct({"shape": "custom", "unit": "mm", "parts": parts}, flow="1 mL/s"), None)
    user.wait()
    return user.window.outline_editor


def test_a_dragged_cable_comes_to_rest_against_the_wall_and_its_neighbour(user, cables):
    drag(user, cables, 12j, 5 + 5j, 14 - 13.2j)
    centre = cables.canvas.parts[2].centre
    assert (abs(centre), abs(centre + 15j)) == pytest.approx((20, 15), rel=1e-9)
    assert section(user).perimeter == pytest.approx(0.08 * math.pi)


def test_parts_are_selected_together_mirrored_nudged_pasted_and_deleted(user, cables):
    canvas, run = cables.canvas, {name: action.trigger for name, action in cables.commands.actions.items()}
    drag(user, cables, -15j)
    user.bot.mouseClick(
        canvas, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier, canvas.viewport.at(12j).toPoint()
    )
    run["flip"]()
    assert [part.centre for part in canvas.parts] == [0, 15j, -12j]
    drag(user, cables, 40 + 0j)
    drag(user, cables, -12j)
    for _ in range(8):
        user.bot.keyClick(canvas, Qt.Key.Key_Right)
    run["twin"]()
    assert [part.centre for part in canvas.parts[2:]] == [8 - 12j, -8 - 12j]
    for name in ("copy", "delete", "paste"):
        run[name]()
    assert section(user).area == pytest.approx(math.pi * (625 - 100 - 50) * 1e-6)


def test_a_half_typed_dimension_locks_the_canvas_and_loses_nothing(user, cables):
    drag(user, cables, 12j)
    user.type("parts.2.x", "1 2 x")
    drag(user, cables, -15j, -10j)
    assert user.answer is None and "Part 3, x" in user.results.refusal.text()
    assert user.case.segment[0].section["parts"][2]["x"] == "1 2 x" and cables.canvas.parts[1].centre == -15j


def test_tab_moves_on_through_the_coordinates(user, editor):
    user.click(editor.show_table)
    editor.table.setFocus()
    editor.table.setCurrentIndex(editor.points.index(1, 0))
    for text in ("50", "2", "45"):
        user.bot.keyClicks(QApplication.focusWidget(), text[0])
        user.bot.keyClicks(QApplication.focusWidget(), text[1:])
        user.bot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        user.wait()
    assert editor.canvas.parts[0].points[1:3] == ((50, 2, 0), (45, 40, 0))


def test_changing_shape_and_back_keeps_the_dimensions(user, cables):
    drawing = user.case.segment[0].section
    user.click(user.window.editor.shapes["annulus"])
    user.type("inner_diameter", "13 mm")
    annulus = user.case.segment[0].section
    for shape, wanted in (("rectangle", None), ("annulus", annulus), ("custom", drawing)):
        user.click(user.window.editor.shapes[shape])
        assert wanted in (None, user.case.segment[0].section)


def test_regions_merge_and_the_scale_must_be_chosen(user, tmp_path):
    user.space.files.open(DATA / "drawings" / "view-scale-1to2.dxf")
    user.wait()
    preview = user.space.files.preview
    user.choose(preview.unit, "mm")
    assert not preview.use.isEnabled()
    user.choose(preview.scale, "2.0")
    user.click(preview.use)
    assert section(user).area == pytest.approx(4000e-6)
    user.space.files.open(DATA / "drawings" / "divider.dxf")
    user.wait()
    preview = user.space.files.preview
    user.choose(preview.unit, "mm")
    for point in (10 + 10j, 50 + 10j):
        user.drag(preview.canvas, preview.canvas.viewport.at(point))
    user.click(preview.use)
    assert section(user).perimeter == pytest.approx(0.26)
    user.dialogs.file = tmp_path / "out.dxf"
    user.do("export_dxf")
    assert [len(entity) for entity in ezdxf.readfile(user.dialogs.file).modelspace()] == [4]


def test_hatching_that_is_refused_can_be_switched_off_in_the_preview(user, tmp_path):
    sheet = ezdxf.new(units=4)
    sheet.modelspace().add_circle((0, 0), 10)
    for k in range(400):
        for start, end in (((k, 0), (k, 400)), ((0, k), (400, k))):
            sheet.modelspace().add_line(start, end, {"layer": "Hatch"})
    sheet.saveas(tmp_path / "a.dxf")
    user.space.files.open(tmp_path / "a.dxf")
    user.wait()
    preview = user.space.files.preview
    assert "100,000" in preview.refusal.text()
    preview.layers.item(1).setCheckState(Qt.CheckState.Unchecked)
    user.wait()
    user.click(preview.use)
    assert section(user).hydraulic_diameter == pytest.approx(0.02)
