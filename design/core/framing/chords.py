"""The two chords' edges, and how they meet at each end."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..errors import refusal
from ..geometry import HalfPlane, Point, Polygon, cross, heading, left_of, meeting, point_at, scaled, segment_at, step
from ..lumber import Lumber
from ..shapes.outline import Outline

Line = tuple[Point, ...]


@dataclass(frozen=True)
class Chord:
    """A whole chord from x = 0 to the span. Its pitch breaks are mitred, so a symmetric peak is plumb."""

    role: str
    lumber: Lumber
    outer: Line

    @cached_property
    def grains(self) -> tuple[Point, ...]:
        return tuple(heading(a, b) for a, b in pairwise(self.outer))

    @cached_property
    def inner(self) -> Line:
        return self._offset(self.lumber.depth)

    @cached_property
    def centre(self) -> Line:
        return self._offset(self.lumber.depth / 2)

    def inward(self, segment: int) -> Point:
        return scaled(left_of(self.grains[segment]), -1 if self.role == "top" else 1)

    def clear_side(self, segment: int) -> HalfPlane:
        """The side of this segment's inner edge where the webs are."""
        return HalfPlane.behind(self.inner[segment], scaled(self.inward(segment), -1))

    def is_reentrant(self, vertex: int) -> bool:
        """Whether the break points into the truss, as a valley or a scissor's apex does."""
        turn = cross(self.grains[vertex - 1], self.grains[vertex])
        return turn > 0 if self.role == "top" else turn < 0

    def across(self, inner_point: Point, share: float) -> Point:
        """From a point on the inner edge, square across this share of the depth."""
        return step(inner_point, self.inward(segment_at(self.inner, inner_point[0])), -share * self.lumber.depth)

    def _offset(self, distance: float) -> Line:
        starts = [step(point, self.inward(index), distance) for index, point in enumerate(self.outer[:-1])]
        lines = list(zip(starts, self.grains, strict=True))
        ends = [meeting(*lines[side], self.outer[side], (0, 1)) for side in (0, -1)]
        first, last = ((self.outer[side][0], ends[side][1]) for side in (0, -1))
        return (first, *(meeting(*before, *after) for before, after in pairwise(lines)), last)


@dataclass(frozen=True)
class End:
    """One end of the truss: a heel if the top chord's underside cuts the bottom chord, else an end vertical."""

    side: int  # 0 on the left and -1 on the right, to index a line's end
    x: float
    butt_cut: float
    throat: Point | None  # where a heel's scarf ends and the chords part

    @property
    def inwards(self) -> int:
        return 1 if self.side == 0 else -1

    @property
    def reach(self) -> float:
        return self.throat[0] if self.throat else self.x

    @property
    def scarf(self) -> float:
        return abs(self.reach - self.x)


@dataclass(frozen=True)
class Chords:
    outline: Outline
    top: Chord
    bottom: Chord
    ends: tuple[End, End]

    def __getitem__(self, role: str) -> Chord:
        return self.top if role == "top" else self.bottom

    @property
    def interior(self) -> Polygon:
        left, right = (
            [end.throat] if end.throat else [self.bottom.inner[end.side], self.top.inner[end.side]] for end in self.ends
        )
        return (*left[::-1], *self.bottom.inner[1:-1], *right, *self.top.inner[-2:0:-1])


def fit_chords(outline: Outline, top_lumber: Lumber, bottom_lumber: Lumber, field: str) -> Chords:
    """`field` is the input that set the outline, named if the lumber does not fit it."""
    top, bottom = Chord("top", top_lumber, outline.top), Chord("bottom", bottom_lumber, outline.bottom)
    for chord in (top, bottom):
        if any(b[0] - a[0] < 25 for a, b in pairwise(chord.inner)):
            raise refusal(field, f"two corners of the {chord.role} edge are too close for {chord.lumber.name}")
    ends = _end(top, bottom, 0, field), _end(top, bottom, -1, field)
    start, stop = ends[0].reach, ends[1].reach
    corners = [x for x, _ in (*top.inner[1:-1], *bottom.inner[1:-1])]
    for x in (*corners, (start + stop) / 2):
        if not start + 25 < x < stop - 25 or point_at(top.inner, x)[1] - point_at(bottom.inner, x)[1] < 1:
            raise refusal(field, f"the truss is too shallow for its lumber: the chords overlap near x = {x:.0f}")
    return Chords(outline, top, bottom, ends)


def _end(top: Chord, bottom: Chord, side: int, field: str) -> End:
    name = "left" if side == 0 else "right"
    x, base = bottom.outer[side]
    butt_cut = top.inner[side][1] - base
    if butt_cut < -1e-6:
        least = top.outer[side][1] - top.inner[side][1]
        raise refusal(field, f"the {name} heel must be at least {least + 0.05:.1f} mm high for {top.lumber.name}")
    if top.inner[side][1] >= bottom.inner[side][1] - 0.01:
        return End(side, x, butt_cut, None)
    if cross(bottom.grains[side], top.grains[side]) * (1 if side == 0 else -1) < 1e-3:
        raise refusal(field, f"the truss is too shallow for its lumber: the chords overlap at the {name} end")
    return End(side, x, butt_cut, meeting(top.inner[side], top.grains[side], bottom.inner[side], bottom.grains[side]))
