"""From a rectangle of building to its set of trusses. Plain Python; docs/layouts.md is its reference."""

from collections.abc import Mapping
from typing import Any

from .block import Floor, parse_block
from .floor import floor_set
from .roof import roof_set
from .sets import Hanging, Member, TrussSet

__all__ = ["Hanging", "Member", "TrussSet", "lay_out"]


def lay_out(definition: object, job_loads: Mapping[str, Any]) -> TrussSet:
    """Raises InputError, naming the block's key."""
    block = parse_block(definition)
    return floor_set(block) if isinstance(block, Floor) else roof_set(block, job_loads)
