"""Web patterns, laid out as lines between the chords."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from ..geometry import Point, cross, heading, point_at

if TYPE_CHECKING:
    from ..spec import Bearing
    from .outline import Outline

CLOSEST_STATIONS = 250.0


class WebLine(NamedTuple):
    top: float
    bottom: float


Layout = tuple[WebLine, ...]


class Pattern(NamedTuple):
    top_panels: int  # on each side of the peak
    posts: bool
    half: tuple[tuple[float, float], ...]  # top and bottom, from 0 at the heel to 1 at the peak


PATTERNS = {
    "king_post": Pattern(1, True, ((1, 1),)),
    "queen_post": Pattern(2, True, ((1 / 2, 1), (1, 1))),
    "fink": Pattern(2, False, ((1 / 2, 2 / 3), (1, 2 / 3))),
    "howe": Pattern(2, True, ((1 / 2, 1 / 2), (1 / 2, 1), (1, 1))),
    "fan": Pattern(3, False, ((1 / 3, 2 / 3), (2 / 3, 2 / 3), (1, 2 / 3))),
    "double_fink": Pattern(3, False, ((1 / 3, 2 / 5), (2 / 3, 2 / 5), (2 / 3, 4 / 5), (1, 4 / 5))),
    "double_howe": Pattern(3, True, ((1 / 3, 1 / 3), (1 / 3, 2 / 3), (2 / 3, 2 / 3), (2 / 3, 1), (1, 1))),
}


@dataclass(frozen=True)
class Opening:
    """The space for webs. It starts at a heel's scarf, or at the very end where there is an end vertical."""

    top: tuple[Point, ...]
    bottom: tuple[Point, ...]
    start: float
    end: float
    inner_bearings: tuple[float, ...]  # the centre of every point bearing under the bottom chord
    posts: tuple[float, ...] = ()  # verticals that the framing adds: knee walls and the sides of a chase
    voids: tuple[tuple[float, float], ...] = ()  # between those posts, where no web may go
    outline: "Outline | None" = None
    bearings: "tuple[Bearing, ...]" = ()

    @property
    def span(self) -> float:
        return self.bottom[-1][0]

    @property
    def peak(self) -> float | None:
        """Where a gable or a single slope is highest; None for any other top."""
        heights = [y for _, y in self.top]
        if len(heights) == 3 and heights[0] < heights[1] > heights[2]:
            return self.top[1][0]
        if len(heights) == 2 and abs(heights[1] - heights[0]) > self.span / 12:
            return self.end if heights[1] > heights[0] else self.start
        return None

    def is_end(self, x: float) -> bool:
        return x in (self.start, self.end)

    def is_heel(self, x: float) -> bool:
        return self.is_end(x) and 0 < x < self.span

    def length_of(self, web: WebLine) -> float:
        return math.dist(point_at(self.top, web.top), point_at(self.bottom, web.bottom))

    def sharpest_angle(self, web: WebLine) -> float:
        """The sine of the smaller angle that the web makes with a chord."""
        along = heading(point_at(self.top, web.top), point_at(self.bottom, web.bottom))
        middle = (web.top + web.bottom) / 2
        chords = (heading(point_at(edge, middle), point_at(edge, middle + 1)) for edge in (self.top, self.bottom))
        return min(abs(cross(along, chord)) for chord in chords)


def pattern_layout(name: str, opening: Opening) -> Layout:
    """Panels divide evenly between the scarfs. With no single peak, the pattern lends its style and panel count."""
    pattern, peak = PATTERNS[name], opening.peak
    if peak is None or opening.is_heel(peak):
        style = posts_layout if pattern.posts else zigzag_layout
        return style(opening, (opening.end - opening.start) / (2 * pattern.top_panels))
    webs = set()
    for end in {opening.start, opening.end} - {peak}:
        half = [WebLine(*(round(end + (peak - end) * share, 6) for share in shares)) for shares in pattern.half]
        if not opening.is_heel(end):
            # An end vertical leaves a four-sided bay, which takes whichever diagonal meets the chords less sharply.
            webs.add(max(WebLine(half[0].top, end), WebLine(end, half[0].bottom), key=opening.sharpest_angle))
        # On a single slope the other end vertical is the king post.
        webs.update(half[:-1] if pattern.posts and opening.is_end(peak) else half)
    return tuple(sorted(webs))


def posts_layout(opening: Opening, panel: float) -> Layout:
    """A vertical at every pitch break, inner bearing and panel point, and a diagonal in each bay."""
    fixed = [*(x for x, _ in (*opening.top[1:-1], *opening.bottom[1:-1])), *opening.inner_bearings]
    stations = _stations(opening, fixed, panel, split_middle=True)
    webs = [WebLine(x, x) for x in stations[1:-1]]
    for left, right in pairwise(stations):
        if not opening.is_heel(left) and not opening.is_heel(right):
            # The shorter diagonal; between equals, the one that hangs towards midspan and so is in tension.
            falling, rising = WebLine(left, right), WebLine(right, left)
            choices = (falling, rising) if left + right <= opening.span else (rising, falling)
            webs.append(min(choices, key=lambda web: round(opening.length_of(web))))
    return tuple(sorted(webs))


def zigzag_layout(opening: Opening, panel: float) -> Layout:
    """Diagonals only, each bottom joint lying between two top joints."""
    tops = _stations(opening, [x for x, _ in opening.top[1:-1]], panel)[1:-1]
    if len(tops) < 2:
        return posts_layout(opening, panel)
    wanted = [*(x for x, _ in opening.bottom[1:-1]), *opening.inner_bearings]
    webs = []
    for left, right in pairwise(tops):
        foot = next((x for x in wanted if left < x < right), (left + right) / 2)
        webs += [WebLine(left, foot), WebLine(right, foot)]
    ends = ((tops[0], opening.start), (tops[-1], opening.end))
    return tuple(sorted([*webs, *(WebLine(top, end) for top, end in ends if not opening.is_heel(end))]))


def _stations(opening: Opening, fixed: Sequence[float], panel: float, split_middle: bool = False) -> list[float]:
    kept = [opening.start, opening.end]
    for x in fixed:
        if opening.start < x < opening.end and all(abs(x - other) >= CLOSEST_STATIONS for other in kept):
            kept.append(x)
    stations = []
    for left, right in pairwise(sorted(kept)):
        count = max(1, math.ceil((right - left) / panel - 0.01))
        # One diagonal across midspan would make a symmetric truss lopsided.
        if split_middle and abs(left + right - opening.span) < 1 and right - left >= 2 * CLOSEST_STATIONS:
            count += count % 2
        stations += [left + (right - left) * index / count for index in range(count)]
    return [*stations, opening.end]
