"""The webs that tie given joints into triangles with least lumber and fewest awkward cuts."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise

from .opening import CHORDS, SAME_PLACE, Layout, Opening, WebLine
from .stations import CLOSEST, Stations

EASY_ANGLE = 30.0
UNBRACED = 2400.0
# Penalties, in metres of web.
SHARP, BRACE, CROWDED, WRONG_WAY = 12.0, 1.0, 3.0, 0.12
BESIDE_A_BREAK = 52.0  # any nearer and the framing would aim the web at the break itself
FARTHEST = 3.0  # panels that one web may cross


def triangulated(opening: Opening, top: Stations, bottom: Stations, struts: bool, mirrored: bool) -> Layout:
    """One bay's webs. If `mirrored`, the bay is the middle one and comes out symmetric."""
    if mirrored and (half := _left_half(opening, top, bottom)):
        webs = _staircase(opening, *half, struts, ends_on_web=True)
        return tuple(sorted({*webs, *(mirror_of(opening, web) for web in webs)}))
    return _staircase(opening, top, bottom, struts, ends_on_web=False)


def mirror_of(opening: Opening, web: WebLine) -> WebLine:
    top, bottom = (_mirrored(opening, x) for x in web)
    return WebLine(top, bottom)


def _mirrored(opening: Opening, x: float) -> float:
    for xs in map(opening.breaks, CHORDS):
        if x in xs:
            return xs[-1 - xs.index(x)]
    return x if abs(2 * x - opening.span) <= SAME_PLACE else opening.span - x


def _left_half(opening: Opening, top: Stations, bottom: Stations) -> tuple[Stations, Stations] | None:
    """With a joint at midspan on at least one chord, since one diagonal across it would be lopsided."""
    middle = opening.span / 2
    upper, lower = (tuple(x for x in chord if x <= middle + SAME_PLACE / 2) for chord in (top, bottom))
    if len(upper) == len(lower) == 1 and (top[0] not in opening.uprights or middle - top[0] < CLOSEST / 2):
        return None
    if middle - max(upper[-1], lower[-1]) <= SAME_PLACE / 2:
        return upper, lower
    halves = {"top": upper, "bottom": lower}
    hung = len(upper) == 1 and opening.hung_ends[0]
    for chord in CHORDS if upper[-1] <= lower[-1] + 1 and not hung else CHORDS[::-1]:
        half = halves[chord]
        if middle - half[-1] >= CLOSEST or len(half) == 1:
            halves[chord] = (*half, middle)
        elif half[-1] not in (*opening.breaks(chord), *opening.supports):
            halves[chord] = (*half[:-1], middle)
        else:
            continue
        break
    return halves["top"], halves["bottom"]


def _staircase(opening: Opening, top: Stations, bottom: Stations, struts: bool, ends_on_web: bool) -> Layout:
    """Each web shares a joint with the one before, so a way through is a staircase on the grid of joints."""
    # No web lands in a heel or at an open end: the first triangle there has two chords for sides.
    first = int(top[0] not in opening.uprights)
    short = int(not ends_on_web and top[-1] not in opening.uprights)
    last = len(top) - 1 - short, len(bottom) - 1 - short
    if min(last) < first:
        return ()
    reach = FARTHEST * max(b - a for chord in (top, bottom) for a, b in pairwise((*chord, chord[-1])))
    shunned = {
        WebLine(top[1 % len(top)], 0.0) if opening.hung_ends[0] else None,
        WebLine(top[-2 % len(top)], opening.span) if opening.hung_ends[1] else None,
    }
    ways: dict[tuple[int, int], dict[int, tuple[float, Layout]]] = {}
    ways[first, first] = {0: (0.0, (WebLine(top[first], bottom[first]),))}
    for i in range(first, last[0] + 1):
        for j in range(first, last[1] + 1):
            web = WebLine(top[i], bottom[j])
            if (i, j) in ways or abs(web.top - web.bottom) > reach:
                continue
            own = _penalty(opening, web, struts) + 10 * SHARP * (web in shunned)
            best = ways[i, j] = {}
            for before, side in (((i, j - 1), 1), ((i - 1, j), -1)):
                for run, (cost, webs) in ways.get(before, {}).items():
                    count = abs(run) + 1 if run * side > 0 else 2
                    cost += own + CROWDED * (count > 3) + _sharpness(angle_between(opening, webs[-1], web))
                    key = side * min(count, 3)
                    if key not in best or cost < best[key][0] - 1e-9:
                        best[key] = cost, (*webs, web)
    webs = min(ways[last].values())[1] if ways.get(last) else ()
    return tuple(web for web in webs if not (web.top == web.bottom and web.top in opening.uprights))


def angle_between(opening: Opening, one: WebLine, other: WebLine) -> float:
    """Of two webs that share a joint. Twins, which `parted` sets side by side, make no sharp angle."""
    if _are_twins(opening, one, other):
        return 90.0
    return abs(opening.run_of(one).direction - opening.run_of(other).direction)


def _are_twins(opening: Opening, one: WebLine, other: WebLine) -> bool:
    a, b = opening.run_of(one), opening.run_of(other)
    return math.dist(a.head, b.head) + math.dist(a.foot, b.foot) < CLOSEST and abs(a.direction - b.direction) < 20


def _sharpness(angle: float) -> float:
    return SHARP * (1 - angle / EASY_ANGLE) ** 2 if angle < EASY_ANGLE else 0.0


def _penalty(opening: Opening, web: WebLine, struts: bool) -> float:
    length, _, sharpest, *_ = opening.run_of(web)
    cost = (
        length / 1000
        + BRACE * (length > UNBRACED)
        + _sharpness(sharpest)
        + 10 * SHARP * (sharpest < 3 or length > opening.longest_web)
    )
    if web.top != web.bottom and _hangs(opening, web) == struts:
        cost += WRONG_WAY * length / 1000
    return cost


def _hangs(opening: Opening, web: WebLine) -> bool:
    """Whether its head is nearer a bearing than its foot, which between level chords puts it in tension."""
    middle = (web.top + web.bottom) / 2
    bearing = min(opening.supports, key=lambda x: abs(x - middle))
    return abs(web.top - bearing) < abs(web.bottom - bearing)


def parted(opening: Opening, layout: Layout, depths: Sequence[float] = ()) -> Layout:
    """Two webs from joints very near each other would taper to slivers, so they land side by side in their joint."""
    uprights = [WebLine(x, x) for x in opening.uprights]
    webs = sorted([*layout, *uprights])
    depth_of = dict(zip(layout, depths, strict=False))
    moved = {web: list(web) for web in webs}
    for shared in (0, 1):
        for _, group in groupby(webs, key=lambda web: web[shared]):
            joint = list(group)
            shifts = [0.0]
            for one, other in pairwise(joint):
                widths = [depth_of.get(web, opening.web_depth) / _steepness(opening, web) for web in (one, other)]
                shifts.append(shifts[-1] + (sum(widths) / 2 + 1 if _are_twins(opening, one, other) else 0))
            plumb = [shift for web, shift in zip(joint, shifts, strict=True) if web.top == web.bottom]
            origin = plumb[0] if plumb else shifts[-1] / 2
            if plumb and (x := joint[0][shared]) in (0, opening.span):
                origin -= math.copysign(opening.web_depth / 2, opening.span / 2 - x)
            for web, shift in zip(joint, shifts, strict=True):
                if shifts[-1] and not (plumb and shift == plumb[0]):
                    moved[web][shared] += shift - origin
        for x, aside in _crowded_breaks(opening, shared).items():
            for web in webs:
                if abs(web[shared] - x) <= SAME_PLACE and web.top != web.bottom:
                    moved[web][shared] = aside
    return tuple(sorted(WebLine(*moved[web]) for web in webs if web not in uprights))


def _crowded_breaks(opening: Opening, end: int) -> dict[float, float]:
    """Where webs should land to keep off the short piece between two pitch breaks."""
    outer, inner = (opening.bottom, opening.bottom_inner) if end else (opening.top, opening.top_inner)
    aside = {}
    for one, other in pairwise(range(1, len(outer) - 1)):
        if outer[other][0] - outer[one][0] >= 1 and math.dist(inner[one], inner[other]) < CLOSEST:
            aside[outer[one][0]] = min(outer[one][0], inner[one][0]) - BESIDE_A_BREAK
            aside[outer[other][0]] = max(outer[other][0], inner[other][0]) + BESIDE_A_BREAK
    return aside


def _steepness(opening: Opening, web: WebLine) -> float:
    return max(0.3, abs(math.sin(math.radians(opening.run_of(web).direction))))
