"""Where the joints go along each chord of one bay."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from .opening import Opening

CLOSEST = 300.0  # between joints that the layout is free to place
LOWEST_WEB = 130.0
WITHIN_THE_END = 100.0  # the centre of an end bearing, even beside a vertical on flat
NEAR_END = 900.0
LOW_VERTICAL, RUN_TO_RISE = 500.0, 4.0
LONGEST_ON_FLAT = 750.0  # 5.2.2.3
SNAP_TO_JOINT, SNAP_TO_LOAD = 0.15, 0.3  # of a panel

Stations = tuple[float, ...]


@dataclass(frozen=True)
class Scheme:
    """A way to web any outline, in panels no longer than these.

    "posts" has a vertical at each pitch break and bearing, and "fans" divides each chord on its own. "warren" puts the
    bottom joints midway between the top ones, and "trestle" does the reverse. "studs" has verticals only.
    """

    style: str
    top_panel: float
    bottom_panel: float
    struts: bool = False  # of two like diagonals, take the one in compression
    at_loads: bool = False
    bare_cantilevers: bool = False  # no joint over a bearing near an end
    short_ends: bool = False  # a short bottom panel beside each low vertical, so that its diagonal is steep enough
    slots: bool = False  # a vertical at every break, and no diagonal between two that stand close


def stations_of(opening: Opening, scheme: Scheme, left: float, right: float) -> tuple[Stations, Stations]:
    """The top and the bottom chord's joints, the bay's two ends included."""
    top, bottom = (_fixed(opening, scheme, chord, left, right) for chord in ("top", "bottom"))
    if any(opening.open_ends) and len(top) == len(bottom) == 2 and (post := {left, right} & {*opening.uprights}):
        # With its other end open, only a diagonal keeps an end vertical upright.
        x = post.pop()
        run = min((right - left) / 2, max(1.3 * opening.height_at(x), CLOSEST))
        bottom.insert(1, left + run if x == left else right - run)
        return tuple(_divided(opening, top, scheme.top_panel)), tuple(_divided(opening, bottom, scheme.bottom_panel))
    for x in low_verticals(opening) if scheme.short_ends else ():
        run = math.copysign(max(CLOSEST, RUN_TO_RISE * opening.height_at(x)), opening.span / 2 - x)
        top, bottom = _with(top, [x], 1.6 * opening.web_depth), _with(bottom, [x + run])
    if scheme.style == "posts":
        closest = narrowest_slot(opening) if scheme.slots else CLOSEST
        top, bottom = _with(top, _plumb(opening, bottom), closest), _with(bottom, _plumb(opening, top), closest)
    elif scheme.style != "fans":
        top = _with(top, [x for x in bottom if x in opening.supports])
    if scheme.style == "trestle":
        bottom = _divided(opening, _with(bottom, _plumb(opening, top)), scheme.bottom_panel)
        return tuple(_between(opening, top, bottom)), tuple(bottom)
    loads = {chord: [at for at, _ in _loads_on(opening, chord)] for chord in ("top", "bottom")}
    fixed_top, top = top, _divided(opening, top, scheme.top_panel)
    if scheme.style == "warren":
        return tuple(top), tuple(_between(opening, bottom, top))
    fixed_bottom, bottom = bottom, _divided(opening, bottom, scheme.bottom_panel)
    if opening.studs and scheme.style == "posts":
        # A gable's verticals serve as studs if they stand on the studs' lines.
        each_way = int(opening.span / 2 / opening.studs)
        lines = [opening.span / 2 + index * opening.studs for index in range(-each_way, each_way + 1)]
        top = _snapped(top, fixed_top, lines, SNAP_TO_LOAD)
        bottom = _snapped(bottom, fixed_bottom, lines, SNAP_TO_LOAD)
    if scheme.at_loads:
        bottom = _snapped(bottom, fixed_bottom, loads["bottom"], SNAP_TO_LOAD)
        if loads["top"]:
            top = _snapped(top, fixed_top, loads["top"], SNAP_TO_LOAD)
        elif not opening.on_flat:
            top = _snapped(top, fixed_top, _plumb(opening, bottom), SNAP_TO_LOAD)
    return tuple(top), tuple(_snapped(bottom, fixed_bottom, _plumb(opening, top), SNAP_TO_JOINT))


def bearings_needing_joints(opening: Opening) -> list[float]:
    """Those clear of the ends, with room for a web over them."""
    clear = max(1.6 * opening.web_depth, WITHIN_THE_END)
    inside = (x for x in opening.supports if opening.start + clear < x < opening.end - clear)
    return [x for x in inside if opening.height_at(x) >= LOWEST_WEB / 2]


def low_verticals(opening: Opening) -> list[float]:
    """At a raised heel, or over a bearing near a heel, where the chords then draw apart."""
    xs = [*opening.uprights, *(x for x in bearings_needing_joints(opening) if is_near_end(opening, x))]
    return [x for x in xs if opening.height_at(x) < LOW_VERTICAL and _opens_inwards(opening, x)]


def _opens_inwards(opening: Opening, x: float) -> bool:
    return opening.height_at(x + math.copysign(100, opening.span / 2 - x)) > opening.height_at(x) + 10


def narrowest_slot(opening: Opening) -> float:
    return opening.web_depth + 30


def is_near_end(opening: Opening, x: float) -> bool:
    return min(x - opening.start, opening.end - x) < NEAR_END


def _has_room(opening: Opening, x: float) -> bool:
    """Not deep in a heel. A truss that is shallow all along has room anywhere."""
    return opening.height_at(x) >= min(LOWEST_WEB, 0.6 * opening.tallest)


def _fixed(opening: Opening, scheme: Scheme, chord: str, left: float, right: float) -> list[float]:
    # A break this near one of the framing's own verticals shares its joint.
    shared = opening.web_depth / 2 + 60
    breaks = [
        x for x in opening.breaks(chord) if left < x < right and all(abs(x - post) > shared for post in opening.posts)
    ]
    fixed = [left, *breaks, right]
    if chord == "bottom":
        bearings = bearings_needing_joints(opening)
        wanted = [x for x in bearings if not (scheme.bare_cantilevers and is_near_end(opening, x))]
        fixed = _with(fixed, wanted, 1.6 * opening.web_depth)
    if scheme.at_loads and (loads := _loads_on(opening, chord)):
        # One of a row of like loads gets a joint only if a joint falls near it anyway.
        usual = statistics.median(force for _, force in loads) if len(loads) > 3 * (1 + opening.is_symmetric) else 0.0
        for at, force in sorted(loads, key=lambda load: (-load[1], abs(load[0] - opening.span / 2))):
            if force > 1.5 * usual and _has_room(opening, at):
                fixed = _with(fixed, [at])
    return fixed


def _loads_on(opening: Opening, chord: str) -> list[tuple[float, float]]:
    """Places and forces. A symmetric outline keeps symmetric webs, so each of its loads counts on both sides."""
    loads = [(at, force) for each, at, force in opening.loads if each == chord and at is not None]
    return loads + [(opening.span - at, force) for at, force in loads if opening.is_symmetric]


def _plumb(opening: Opening, stations: Sequence[float]) -> list[float]:
    """Those that a vertical can reach."""
    corners = [*opening.inside_corners("top"), *opening.inside_corners("bottom")]
    return [x for x in stations if x not in corners]


def _with(stations: Sequence[float], more: Sequence[float], closest: float = CLOSEST) -> list[float]:
    kept = list(stations)
    for x in more:
        if stations[0] < x < stations[-1] and all(abs(x - other) >= closest for other in kept):
            kept.append(x)
    return sorted(kept)


def _divided(opening: Opening, fixed: Sequence[float], panel: float) -> list[float]:
    stations = []
    for left, right in pairwise(fixed):
        count = max(1, min(math.ceil((right - left) / panel - 1e-6), int((right - left) / CLOSEST)))
        inner = (left + (right - left) * index / count for index in range(1, count))
        stations += [left, *(x for x in inner if _has_room(opening, x))]
    return [*stations, fixed[-1]]


def _between(opening: Opening, fixed: Sequence[float], others: Sequence[float]) -> list[float]:
    """A joint midway along each of the other chord's panels that has none, except next to a heel."""
    heels = {opening.start, opening.end} - set(opening.uprights)
    middles = [
        (left + right) / 2
        for left, right in pairwise(others)
        if right - left >= CLOSEST and not heels & {left, right} and not any(left < x < right for x in fixed)
    ]
    return _with(fixed, middles, 2 * opening.web_depth + 75)


def _snapped(stations: list[float], fixed: Sequence[float], targets: Sequence[float], share: float) -> list[float]:
    """Each free station moves to the nearest target within this share of a panel."""
    moved = list(stations)
    middle = (stations[0] + stations[-1]) / 2
    for index, x in enumerate(stations):
        if x not in fixed and targets:
            nearest = min(targets, key=lambda target: (round(abs(target - x)), abs(target - middle)))
            room = min(x - stations[index - 1], stations[index + 1] - x)
            if abs(nearest - x) <= min(share * room, (room - CLOSEST) / 2):
                moved[index] = nearest
    return moved
