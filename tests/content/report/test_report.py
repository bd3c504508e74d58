import pypdf
import pytest
from cases import drawn, example, polygon

from ductgui import __version__
from ductgui.api import save_case
from ductgui.engine.components.fittings import FITTINGS
from ductgui.model.case.records import Fitting, edited

MARKUP = "<b>A&B</b> Ωмега"


def report(command, folder, case, *options):
    save_case(case, folder / "a.duct")
    assert command("report", folder / "a.duct", "-o", folder / "a.pdf", *options)[0] == 0
    pages = pypdf.PdfReader(folder / "a.pdf").pages
    return pages, [" ".join(page.extract_text().split()) for page in pages]


@pytest.mark.parametrize(("paper", "width"), [("a4", 595), ("letter", 612)])
def test_the_report_holds_the_calculation_and_users_text_as_typed(qapp, command, tmp_path, paper, width):
    pages, texts = report(
        command, tmp_path, edited(example(17), {"title": MARKUP, "author": "<i>x</i>"}), "--paper", paper, "--full"
    )
    assert pages[0].mediabox.width == width and not any(page.images for page in pages)
    assert all(f"Page {number} of {len(pages)}" in text for number, text in enumerate(texts, 1))
    for words in (
        MARKUP,
        "<i>x</i>",
        __version__,
        "31.46 kPa",
        "1.002 mPa s",
        "Moody chart",
        "31455.6",
        "Gnielinski",
        "Sources",
        "Checked by",
    ):
        assert words in " ".join(texts)
    assert any("Fanning" in text and "Entrance length" in text for text in texts)


@pytest.mark.parametrize(
    "case", [example(5), edited(example(1), {"segment": example(1).segment * 14})], ids=["layers", "long run"]
)
def test_other_kinds_of_case_are_reported(qapp, command, tmp_path, case):
    assert "Pressure drop" in " ".join(report(command, tmp_path, case)[1])


NOTES = "Checked against the pump schedule. " * 30
CROWDED = {
    "notes": NOTES,
    "project": "Plant room 2",
    "revision": "C",
    "given.friction_rate": "100 Pa/m",
    "given.max_velocity": "0.1 m/s",
    "segment.0.rise": "2 m",
    "segment.0.fittings": tuple(Fitting(name=name, count=2) for name in list(FITTINGS)[:20]),
}


@pytest.mark.parametrize("paper", ["a4", "letter"])
@pytest.mark.parametrize("case", [*map(example, (1, 2, 3, 12, 15, 18)), edited(example(1), CROWDED)])
def test_a_single_duct_takes_two_pages_and_is_signed_on_the_first(qapp, command, tmp_path, case, paper):
    pages, texts = report(command, tmp_path, case, "--paper", paper)
    assert len(pages) == 2 and all(
        words in texts[0] for words in ("Answer", "Checked by", case.project, case.notes.strip())
    )
    assert "Where the pressure goes" in texts[1] and "_" not in texts[0] and "Appendix" not in texts[1]


def test_a_us_report_is_on_letter_paper_and_names_an_imported_drawing(qapp, command, tmp_path):
    section = drawn(polygon((0, 0), (2, 0), (0, 1)), unit="in") | {"source": "port 7.dxf"}
    pages, texts = report(command, tmp_path, edited(example(3), {"segment.0.section": section}), "--us")
    assert (
        pages[0].mediabox.width == 612
        and "port 7.dxf" in texts[0]
        and "Ethylene glycol in water, 40 % by mass" in texts[0]
    )
