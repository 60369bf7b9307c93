"""The wedges and sliders of Appendix B, and the blocks at splices and bearings, cut to fit."""

from dataclasses import dataclass

from ..errors import refusal
from ..geometry import (
    HalfPlane,
    Point,
    Polygon,
    area,
    clipped,
    dot,
    extent,
    left_of,
    meeting,
    point_at,
    scaled,
    segment_at,
    step,
)
from ..spec import Bearing
from .aiming import FittedWeb
from .chord import Chord
from .chords import Chords
from .ends import End
from .stations import Station

TIE_ROOM = 250.0  # along a slider, from the end of its seat, for a tie plate clear of the heel plate
CLEAR_OF_WEBS = 150.0
BLOCK_LENGTH = 406.4
TIE_FROM_FOOT = 75.0  # 6.7.6.1.2(1) allows 150


@dataclass(frozen=True)
class Reinforcement:
    end: End
    outline: Polygon
    grain: Point
    tie: Station | None  # None for a slider that runs into the first joint


def fit_wedge(chords: Chords, end: End) -> Reinforcement:
    assert end.throat and end.chord_throat
    top, bottom, side = chords.top, chords.bottom, end.side
    head = meeting(end.throat, bottom.inward(side), top.inner[side], top.grains[side])
    start, stop = sorted((end.chord_throat[0], end.reach))
    outline = _anticlockwise((end.chord_throat, end.throat, head))
    return Reinforcement(end, outline, bottom.grains[side], Station("bottom", "tie", end.throat, start, stop))


def fit_slider(chords: Chords, end: End, first: Station, webs: list[FittedWeb]) -> Reinforcement:
    """`first` is the next station up the top chord."""
    assert end.throat and end.reinforcement
    top, side, depth = chords.top, end.side, end.reinforcement.depth
    foot, up, inward = top.inner[side], scaled(top.grains[side], end.inwards), top.inward(side)
    panel, seat = (dot(point, up) - dot(foot, up) for point in (first.at, end.throat))
    bounds = [HalfPlane.behind(foot, (-end.inwards, 0)), chords.bottom.clear_side(side)]
    web = webs[first.webs[side]] if first.webs and first.webs[side] < len(webs) else None
    if web:
        towards = scaled(left_of(web.grain), -end.inwards)
        bounds.append(HalfPlane(towards, extent(web.outline, towards)[0]))
    elif first.kind == "tail":
        bounds.append(HalfPlane.behind(first.at, (end.inwards, 0)))
    else:
        bounds.append(HalfPlane.behind(step(foot, up, panel - CLEAR_OF_WEBS), up))
    whole = clipped(_strip(top, side, step(foot, up, -20 * depth), step(foot, up, panel + 20 * depth), depth), *bounds)
    underside = [point for point in whole if dot(point, inward) - dot(foot, inward) > depth - 0.01]
    clear = min(panel, max((dot(point, up) - dot(foot, up) for point in underside), default=0))
    if clear < seat + 1:
        raise refusal("webs", f"the first joint is too near the {'right' if side else 'left'} heel for its slider")
    length = max(panel / 2 + depth, seat + TIE_ROOM)  # B.2.4.A: at least half the panel
    if web and (end.full_length or length > clear - CLEAR_OF_WEBS):
        return Reinforcement(end, whole, top.grains[side], None)
    length = clear if end.full_length else min(length, clear)
    at = step(foot, up, length - top.lumbers[side].depth / 2)  # A.2.1(6)
    outline = clipped(whole, HalfPlane.behind(step(foot, up, length), up))
    return Reinforcement(end, outline, top.grains[side], Station("top", "tie", at, at[0], at[0]))


def fit_block(chord: Chord, splice: Station, depth: float) -> Polygon:
    segment = segment_at(chord.inner, splice.at[0])
    start, end = (step(splice.at, chord.grains[segment], way * BLOCK_LENGTH / 2) for way in (-1, 1))
    return _strip(chord, segment, start, end, depth)


def fit_bearing_block(chords: Chords, end: End, bearing: Bearing, depth: float) -> tuple[Polygon, Station]:
    """Beside the end vertical, from the bearing up to the top chord (A.2.8.2); and the plate that ties its foot."""
    assert bearing.block
    head, outside = chords.top.inner[end.side], end.x - end.inwards * depth
    foot = head[1] - bearing.block
    tie = Station("web", "tie", (end.x, foot + TIE_FROM_FOOT), end.x, end.x)
    if end.detail != "vertical" or tie.at[1] < chords.bottom.inner[end.side][1] + CLEAR_OF_WEBS:
        raise refusal("bearings", "a bearing block needs an end vertical that runs on 75 mm or more below it")
    if chords.outline.overhang[end.side] < depth - 0.01:
        raise refusal("bearings", f"the top chord must overhang by {depth:.0f} mm to cover its bearing block")
    return _anticlockwise((head, point_at(chords.top.inner, outside), (outside, foot), (end.x, foot))), tie


def _strip(chord: Chord, segment: int, start: Point, end: Point, depth: float) -> Polygon:
    """A board laid along the chord's inner edge."""
    inward = chord.inward(segment)
    return _anticlockwise((start, end, step(end, inward, depth), step(start, inward, depth)))


def _anticlockwise(polygon: Polygon) -> Polygon:
    return polygon if area(polygon) > 0 else polygon[::-1]
