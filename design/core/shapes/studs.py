"""Verticals alone, for a frame that a wall or the trusses below carry all along."""

import math
from itertools import pairwise

from ..geometry import point_at
from .opening import CHORDS, Layout, Opening, WebLine
from .stations import CLOSEST

SHORTEST_STUD = 100.0


def stud_layout(opening: Opening, spacing: float) -> Layout:
    """One at each pitch break, and the rest at this spacing from the higher end of each slope."""
    breaks = sorted({x for chord in CHORDS for x in opening.breaks(chord) if x not in opening.inside_corners(chord)})
    xs = [opening.start]
    for left, right in pairwise([opening.start, *breaks, opening.end]):
        xs += [*_along(opening, left, right, spacing), right]
    webs = [WebLine(x, x) for x in xs[1:-1] if x in breaks or opening.height_at(x) >= SHORTEST_STUD]
    # A heel holds the top chord in place. With a vertical at each end, nothing would.
    if len(opening.uprights) - len(opening.posts) == 2:
        webs.append(WebLine(xs[1], xs[0]))
        if opening.is_symmetric and len(xs) > 2:
            webs.append(WebLine(xs[-2], xs[-1]))
    return tuple(sorted(webs))


def _along(opening: Opening, left: float, right: float, spacing: float) -> list[float]:
    rise, length = point_at(opening.top, right)[1] - point_at(opening.top, left)[1], right - left
    if abs(rise) > 1:
        start, end, way = (right, left, -1) if rise > 0 else (left, right, 1)
        return sorted(start + way * offset for offset in _offsets(opening, length, spacing, end))
    if length <= spacing:
        return []
    middle = (left + right) / 2
    offsets = _offsets(opening, length / 2, spacing, None)
    return sorted([middle, *(middle + way * offset for offset in offsets for way in (-1, 1))])


def _offsets(opening: Opening, length: float, spacing: float, far_end: float | None) -> list[float]:
    offsets = [spacing * index for index in range(1, math.ceil(length / spacing - 1e-6))]
    into_heel = far_end in (opening.start, opening.end) and far_end not in opening.uprights
    if offsets and not into_heel and length - offsets[-1] < CLOSEST:
        offsets[-1] = (offsets[-1] - spacing + length) / 2
    return offsets
