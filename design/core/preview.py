"""The truss as it would be cut, quickly and unchecked, for drawing while someone types."""

from typing import Any

from .report.geometry import geometry_of
from .search import first_guess
from .spec import parse_spec


def preview_truss(mapping: object) -> dict[str, Any]:
    return geometry_of(first_guess(parse_spec(mapping)).truss)
