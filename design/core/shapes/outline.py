"""The general outline that every shape becomes."""

from dataclasses import dataclass
from itertools import pairwise

from ..errors import refusal
from ..geometry import Point
from ..spec import Bearing
from ..spec.quantities import TALLEST
from ..spec.shape import ROUNDING, Custom, Flat, Floor, HalfHip, Hip, Pitched, Shape
from .edges import Line, custom_edges, without_seats
from .parallel import parallel_edges
from .pitched import pitched_edges
from .spaces import Room, chase_of, room_of
from .supports import default_bearings, open_ends_of

__all__ = ["ROUNDING", "Outline", "Room", "outline_of"]


@dataclass(frozen=True)
class Outline:
    """The outer edges of both chords, left to right and without overhangs."""

    top: tuple[Point, ...]
    bottom: tuple[Point, ...]
    overhang: tuple[float, float]
    open_ends: tuple[bool, bool] = (False, False)  # no end vertical: each chord ends on its own bearing
    room: Room | None = None
    chase: tuple[float, float] | None = None  # clear between its verticals
    studs: float | None = None  # their spacing
    on_flat: bool = False
    floor: bool = False
    purlined: tuple[float, float] | None = None  # a level stretch of top chord under a pitched roof
    bearings: tuple[Bearing, ...] = ()  # used if the truss file gives none
    seated: tuple[Point, ...] = ()  # `bottom` with a level seat cut into either end

    @property
    def underside(self) -> tuple[Point, ...]:
        """As built."""
        return self.seated or self.bottom

    @property
    def span(self) -> float:
        return self.bottom[-1][0]

    @property
    def height(self) -> float:
        return max(y for _, y in self.top) - min(y for _, y in self.underside)

    @property
    def heel_heights(self) -> tuple[float, float]:
        return self.top[0][1] - self.underside[0][1], self.top[-1][1] - self.underside[-1][1]

    @property
    def top_slopes(self) -> tuple[float, ...]:
        return tuple((y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(self.top))

    @property
    def is_bowstring(self) -> bool:
        """More facets than a gambrel has, each falling away from the last."""
        slopes = self.top_slopes
        return len(slopes) > 4 and all(after < before for before, after in pairwise(slopes))


def outline_of(shape: Shape, top_depth: float, bottom_depth: float) -> Outline:
    """Heel heights and headroom follow from the depths of the chords' lumber."""
    top, bottom, overhang = _edges(shape, top_depth)
    span, open_ends = bottom[-1][0], open_ends_of(shape)
    if (height := max(y for _, y in top) - min(y for _, y in bottom)) > TALLEST:
        field = "shape.pitch" if isinstance(shape, Pitched) else shape.height_field
        raise refusal(field, f"makes the truss {height:.0f} mm tall; the limit is {TALLEST} mm")
    room, chase = getattr(shape, "room", None), getattr(shape, "chase", None)
    return Outline(
        top,
        without_seats(bottom),
        overhang,
        open_ends=open_ends,
        room=room_of(room, top, bottom, top_depth, bottom_depth) if room else None,
        chase=chase_of(chase, span) if chase else None,
        studs=getattr(shape, "studs", None),
        on_flat=shape.lumber_on_flat,
        floor=shape.is_floor,
        purlined=_purlined(shape, top),
        bearings=default_bearings(shape, span, open_ends),
        seated=bottom if without_seats(bottom) != bottom else (),
    )


def _edges(shape: Shape, top_depth: float) -> tuple[Line, Line, tuple[float, float]]:
    if isinstance(shape, Flat | Floor):
        return parallel_edges(shape)
    if isinstance(shape, Pitched):
        return *pitched_edges(shape, top_depth), shape.overhang
    assert isinstance(shape, Custom)
    return *custom_edges(shape, top_depth), shape.overhang


def _purlined(shape: Shape, top: Line) -> tuple[float, float] | None:
    asked = isinstance(shape, Custom) and shape.purlined
    if not asked and not isinstance(shape, Hip | HalfHip):
        return None
    level = [(left[0], right[0]) for left, right in pairwise(top) if abs(left[1] - right[1]) < 1e-6]
    if asked and not level:
        raise refusal("shape.purlined", "the top edge has no level stretch")
    return max(level, key=lambda run: run[1] - run[0], default=None)
