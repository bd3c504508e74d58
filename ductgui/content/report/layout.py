"""How a report's blocks are grouped on paper."""

from collections.abc import Sequence
from dataclasses import dataclass

from ductgui.content.blocks import Block


@dataclass(frozen=True)
class Beside:
    left: Sequence[Block]
    right: Sequence[Block]
    share: float = 0.5
    """Of the width, for the left."""


@dataclass(frozen=True)
class Sheet:
    """It starts a page."""

    blocks: Sequence[Block | Beside]
    foot: Block | None = None
    """Set at the foot of its first page."""
    one_page: bool = False
    """Whether it may be set smaller to fit one."""


def every_block(sheets: Sequence[Sheet]) -> list[Block]:
    groups = (group for sheet in sheets for group in (*sheet.blocks, *filter(None, [sheet.foot])))
    return [one for group in groups for one in ((*group.left, *group.right) if isinstance(group, Beside) else (group,))]
