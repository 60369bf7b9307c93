"""The truss as it would be cut, quickly and unchecked, for drawing while someone types."""

from typing import Any

from .report.drawn import as_drawn
from .report.geometry import geometry_of
from .search import first_guess
from .spec import parse_spec


def preview_truss(mapping: object) -> dict[str, Any]:
    return geometry_of(first_guess(parse_spec(mapping)).truss)


def drawn_preview(mapping: object) -> dict[str, Any]:
    """The same truss, as a result's `as_drawn`."""
    return as_drawn(first_guess(parse_spec(mapping)).truss)
