"""Live load: whole, in patterns, and concentrated at each place in turn."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ..framing.frame import Frame
from ..spec import Spec
from ..standards.nbc.live import ROOF, Concentrated
from ..standards.tpic2019.loads import ATTIC_LIVE
from .area import AreaLoads, carries_floor, is_deck
from .dead import collar_ends
from .lines import LineLoad
from .patterns import WHOLE, by_span, halves, patterns_of
from .recipe import Recipe, area_working, widened
from .workings import Working, n

ROOM_STEP = 450.0  # between the places of a concentrated load on the bottom chord
OUTWEIGHS_ROOF_LIVE, OUTWEIGHS_AS_COMPANION = 1.5, 3.2  # kPa of snow


def live_recipes(spec: Spec, frame: Frame, loads: AreaLoads) -> Iterator[Recipe]:
    roof, outline = loads.roof, frame.chords.outline
    lines = [LineLoad("top", roof.start, roof.end, loads.top_live), *_ceiling_live(frame, loads)]
    whole = Recipe("L", "Live", widened(lines, loads), lambda: _explain(frame, loads), "live")
    yield whole
    carried = any(load.live for load in spec.point_loads) or any(load.live for load in spec.line_loads)
    heavy = carried or loads.top_live > 0 or loads.bottom_live > ATTIC_LIVE
    uneven = loads.code != "part9" or bool(spec.loads.top_live)
    yield from map(whole.patterned, patterns_of("L", frame, uneven, heavy))
    if loads.use and loads.use.concentrated:
        yield from _moving(spec, frame, loads, loads.use.concentrated, whole)
    if loads.engineered and not outline.floor:
        yield from _roof_live(spec, frame, loads, whole)


def _ceiling_live(frame: Frame, loads: AreaLoads) -> list[LineLoad]:
    """In the roof space: all along the bottom chord, or beside a room and above it."""
    span, room = frame.chords.outline.span, frame.chords.outline.room
    if not (room and loads.room):
        return [LineLoad("bottom", 0, span, loads.bottom_live)]
    return [
        LineLoad("bottom", 0, room.left, loads.bottom_live),
        LineLoad("bottom", room.left, room.right, max(loads.room.live, loads.bottom_live)),
        LineLoad("bottom", room.right, span, loads.bottom_live),
        LineLoad("collar", *collar_ends(frame), loads.bottom_live),
    ]


def _explain(frame: Frame, loads: AreaLoads) -> Iterator[Working]:
    use, clause = (f", {loads.use.name}", "NBC Table 4.1.5.3") if loads.use else ("", "5.2.2.1(1)")
    floor = frame.chords.outline.floor
    rows = [
        (f"{'Floor' if floor else 'Top chord'}{use}", loads.top_live, clause if floor or use else "5.1.3.1(4)"),
        (f"Room{use}", loads.room.live if loads.room else 0, clause),
        ("Bottom chord", loads.bottom_live, "5.1.3.1(4)" if floor else "5.2.1.2(5)"),
    ]
    yield from (area_working(name, load, loads.width, clause) for name, load, clause in rows if load)
    if loads.sustained:
        yield Working("Long-term share", "for K_D and permanent deflection", loads.sustained, "", "6.4.4.2, 6.6.3")


def _moving(spec: Spec, frame: Frame, loads: AreaLoads, load: Concentrated, whole: Recipe) -> Iterator[Recipe]:
    """It takes the place of the use's even load, but not of what a girder carries."""
    outline, bare = frame.chords.outline, replace(whole, lines=[], explain=list)
    on_top = outline.floor or is_deck(spec, outline)
    spans = by_span(frame, "L")
    for x in _top_places(frame, loads, load.short) if on_top else _bottom_places(frame, load.short):
        # A girder may get all of it, from the truss that it stands on.
        width = math.inf if carries_floor(spec) else max(spec.spacing, loads.width_at(x) * 1000)
        recipe = _concentrated(bare, load, "top" if on_top else "bottom", x, width)
        # Partitions lie where they add to it: on its own span, and on alternate spans from there.
        key = next((each.key for each in spans if each.share_at(x) == 1), "")
        yield replace(recipe, pattern=WHOLE._replace(key=key))


def _roof_live(spec: Spec, frame: Frame, loads: AreaLoads, beneath: Recipe) -> Iterator[Recipe]:
    """NBC 4.1.5.5: in place of snow, wherever snow is not sure to outweigh it."""
    roof, load = loads.roof, ROOF.concentrated
    assert load and loads.snowfall
    lines = widened([LineLoad("top", roof.start, roof.end, ROOF.uniform)], loads)
    even = Recipe("L", "Roof live", lines, lambda: [area_working("Roof", ROOF.uniform, loads.width, "NBC 4.1.5.3")])
    ridge = roof.ridges[0] if len(roof.ridges) == 1 else frame.chords.outline.span / 2
    # Beside other live load it is a principal load, where snow would be only a companion.
    snow = min(loads.snowfall.on(facet.alpha) for facet in roof.facets) / max(loads.snowfall.I_s, 1.0)
    # In service that companion is only 0.35 of the snow, which tells where the other live load is a floor's.
    lived_in = loads.room or loads.bottom_live > ATTIC_LIVE or carries_floor(spec)
    outweighs = snow >= (OUTWEIGHS_AS_COMPANION if lived_in else OUTWEIGHS_ROOF_LIVE)
    governs = not outweighs and bool(beneath.lines or spec.is_girder)
    # Unbalanced snow is as heavy on one side, and leaves the other just as bare.
    unbalanced = sum(each.special == "unbalanced" and 0 in each.shares for each in patterns_of("S", frame, True)) == 2
    patterns = (*by_span(frame, "L"), *(halves(ridge, 0.0) if governs or not unbalanced else ()))
    for part in (*[even] * governs, *map(even.patterned, patterns)):
        lines = [*part.lines, *beneath.lines]
        yield replace(part, lines=lines, entered="live", special="roof_live", pattern=WHOLE)
    span, points = frame.chords.outline.span, _panel_points(frame)
    places = [(left + right) / 2 for left, right in pairwise(points) if right - left > load.short]
    places += [roof.start + load.short / 2] * (roof.start < 0) + [roof.end - load.short / 2] * (roof.end > span)
    for x in sorted(places or [span / 2]):
        yield replace(_concentrated(beneath, load, "top", x, math.inf), special="roof_concentrated")


def _concentrated(beside: Recipe, load: Concentrated, chord: str, x: float, width: float) -> Recipe:
    force = load.force * min(1.0, width / load.short)

    def explain() -> Iterator[Working]:
        formula = f"{n(load.force / 1000)} kN on {load.short:g} × {load.long:g} mm"
        formula += f", of which this truss takes {width:g}/{load.short:g}" * (width < load.short)
        yield Working("Concentrated load", formula, force / 1000, "kN", "NBC Table 4.1.5.9")
        yield from beside.explain()

    patch = LineLoad(chord, x - load.short / 2, x + load.short / 2, force / load.short)
    name = f"Live, concentrated at x = {x:.0f}"
    return replace(beside, name=name, lines=[patch, *beside.lines], explain=explain, special="concentrated")


def _panel_points(frame: Frame) -> list[float]:
    """Along the top chord, the truss's ends included."""
    points = [joint.station.at[0] for joint in frame.along["top"] if joint.station.is_panel_point]
    left, right = frame.chords.outline.open_ends
    return [0.0] * left + points + [frame.chords.outline.span] * right


def _top_places(frame: Frame, loads: AreaLoads, patch: float) -> list[float]:
    """Over each joint and in each panel's middle; a small patch also goes beside each joint, for the chord's shear."""
    points, clear = _panel_points(frame), patch / 2 + frame.chords.top.lumbers[0].depth
    places = [*points, *((left + right) / 2 for left, right in pairwise(points))]
    wide = [(left, right) for left, right in pairwise(points) if right - left > 2 * clear + patch]
    places += [x for left, right in wide for x in (left + clear, right - clear)]
    return _within(places, loads.roof.start, loads.roof.end, patch)


def _bottom_places(frame: Frame, patch: float) -> list[float]:
    outline = frame.chords.outline
    first, last = outline.room[:2] if outline.room else (0.0, outline.span)
    count = 2 * math.ceil((last - first) / ROOM_STEP / 2)
    return _within([first + (last - first) * step / count for step in range(count)], first, last, patch)


def _within(places: list[float], first: float, last: float, patch: float) -> list[float]:
    middle = (first + last) / 2
    least, most = min(first + patch / 2, middle), max(last - patch / 2, middle)
    return sorted({round(min(max(x, least), most), 3) for x in (first, last, *places)})
