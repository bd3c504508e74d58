"""The tabs of the results dock. A page is built only while it is in view."""

from collections.abc import Callable
from dataclasses import dataclass

from ductgui.content.blocks import Block
from ductgui.content.charts import moody, run_charts, velocity, wall
from ductgui.content.results import annulus, comparison, figures, heat, layers, pins, verdict, working
from ductgui.content.subject import Subject
from ductgui.model.solve.result import LayersResult


@dataclass(frozen=True)
class Page:
    id: str
    title: str
    hint: str
    build: Callable[[Subject], list[Block]]
    applies: Callable[[Subject], bool] = lambda _: True
    forward: bool = False
    """Whether it comes into view when it first applies."""


_PINS = Page("pins", "Pinned", "The pinned results beside this one", pins.pins_page, pins.has_pins, True)
EVERY_PAGE = (
    Page("sizes", "Sizes", "The neighbouring standard sizes", verdict.sizes_page, verdict.has_sizes, True),
    Page("figures", "Figures", "All the numbers", figures.figures_page),
    Page("heat", "Heat", "Temperatures, the map and the heat flux", heat.heat_page, heat.has_heat, True),
    Page("moody", "Moody", "Friction factor against Reynolds number", moody.moody_page),
    Page("curve", "Curve", "Pressure drop against flow", run_charts.system_page),
    Page("run", "Run", "Pressure along the run, and where it goes", run_charts.run_page, run_charts.has_run),
    Page("velocity", "Profile", "The velocity along a line", velocity.velocity_page),
    Page("wall", "Wall", "Wall stress and the wall layer", wall.wall_page),
    Page("annulus", "Annulus", "The inner and the outer wall", annulus.annulus_page, annulus.has_annulus),
    Page("compare", "Compare", "Every method side by side", comparison.comparison_page, comparison.has_comparison),
    Page("working", "Working", "The calculation step by step", working.working_blocks),
    _PINS,
)
LAYER_PAGES = (Page("figures", "Figures", "All the numbers", layers.layers_page), _PINS)


def pages_for(subject: Subject) -> list[Page]:
    pages = LAYER_PAGES if isinstance(subject.result, LayersResult) else EVERY_PAGE
    return [page for page in pages if page.applies(subject)]
