"""What Part 9's even snow will not do for."""

from collections.abc import Sequence

from ..framing.frame import Frame
from ..loads.code import outside_part_9
from ..shapes.outline import Outline
from ..spec import Bearing, Spec
from ..truss import Truss


def needs_given_loads(spec: Spec, outline: Outline, bearings: Sequence[Bearing]) -> str | None:
    """Why a Part 9 roof takes Part 4's loads: "attic", "span", "spacing" or "bowstring"."""
    return next(iter(outside_part_9(spec, outline, bearings)), None)


def under_even_snow_only(truss: Truss) -> bool:
    return truss.loads.code == "part9" and not truss.outline.floor


def has_open_bay(frame: Frame) -> bool:
    """A four-sided bay that spans. Over a continuous bearing, or at an open end, the bearings hold its corners."""
    return bool(frame.spans) and not any(frame.chords.outline.open_ends) and not frame.is_triangulated
