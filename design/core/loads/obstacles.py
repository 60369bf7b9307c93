"""The steps, projections and valleys that gather snow: those entered, and those in the truss's own outline."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from ..spec import Spec
from ..spec.site import Drift
from ..standards.nbc import snow as nbc
from .roof import LEVEL, Facet, Roof

WALL_SLOPE = 60.0  # degrees: a steeper facet above another is a wall to it


class Obstacle(NamedTuple):
    drift: Drift
    at: float  # the x of its face, or of a valley's left edge
    until: float  # of a valley's right edge
    widths: tuple[float, float] = (0.0, 0.0)  # from a valley to the ridge on each side

    def distance(self, x: float) -> float:
        """In m. Behind a wall it is endless."""
        drift = self.drift
        if drift.side == "along":
            return max(drift.distance or 0.0, drift.gap or 0.0) / 1000
        if drift.kind == "valley":
            return max(self.at - x, x - self.until, 0.0) / 1000
        ahead = x - self.at if drift.side == "left" else self.at - x
        return ahead / 1000 if ahead >= -1e-9 else math.inf

    def nearest(self, roof: Roof) -> float:
        return min(map(self.distance, (roof.start, roof.end, min(max(self.at, roof.start), roof.end))))

    def places(self, *distances: float) -> list[float]:
        """Every x that may be at one of these distances, in m."""
        return [x for each in (0, *distances) for x in (self.at - each * 1000, self.until + each * 1000)]

    @property
    def name(self) -> str:
        drift = self.drift
        if drift.side == "along":
            return f"a {drift.kind} {self.distance(0) * 1000:.0f} mm to one side"
        return f"the {drift.kind} at x = {(self.at + self.until) / 2 + 0:.0f}"


def obstacles_of(spec: Spec, roof: Roof) -> list[Obstacle]:
    return [*entered_obstacles(spec, roof), *_own_steps(spec, roof), *_own_valleys(roof)]


def entered_obstacles(spec: Spec, roof: Roof) -> Iterator[Obstacle]:
    for drift in spec.loads.drifts or ():
        gap = drift.gap or 0.0
        at = drift.at if drift.at is not None else roof.end + gap if drift.side == "right" else roof.start - gap
        yield Obstacle(drift, at, at, (drift.width or 0.0,) * 2)


def why_snow_stays(spec: Spec, roof: Roof) -> str | None:
    """NBC 4.1.6.2(6) is for an unobstructed roof: what keeps snow from sliding right off this one."""
    for each in obstacles_of(spec, roof):
        drift = each.drift
        falling = (
            facet for facet in roof.facing(drift.side) if each.distance((facet.start + facet.end) / 2) < math.inf
        )
        if each.nearest(roof) == 0 and (drift.kind != "step" or any(map(_sheds, falling))):
            return f"{each.name} holds it"
    for left, right in pairwise(roof.facets):
        lands = (_sheds(right) and right.slope > 0 and not _sheds(left)) or (
            _sheds(left) and left.slope < 0 and not _sheds(right)
        )
        if lands and all(abs(step.x - left.end) > 1 for step in roof.steps):
            return f"the flatter slope at x = {left.end:.0f} holds it"
    return None


def _sheds(facet: Facet) -> bool:
    return facet.alpha > nbc.SLIPPERY_SLOPE + nbc.ANGLE_ROUNDING


def _own_steps(spec: Spec, roof: Roof) -> Iterator[Obstacle]:
    # Each is its foot's x, its rise going right, and its head's x.
    walls = [(step.x, step.rise, step.x) for step in roof.steps]
    for facet in roof.facets:
        foot, head = (facet.start, facet.end) if facet.slope > 0 else (facet.end, facet.start)
        if facet.alpha > WALL_SLOPE and roof.start < foot < roof.end:
            walls.append((foot, facet.slope * (facet.end - facet.start), head))
    building = spec.loads.building
    for foot, rise, head in walls:
        above = [each for each in roof.facets if ((each.start + each.end) / 2 - head) * rise > 0][
            :: 1 if rise > 0 else -1
        ]
        sheds = list(takewhile(partial(_rises, rise), above))
        width = roof.end - foot if rise > 0 else foot - roof.start
        drift = Drift.model_construct(
            kind="step",
            side="right" if rise > 0 else "left",
            height=abs(rise),
            length=building.length if building else width,
            width=width if roof.is_whole or not building else building.width,
            pitch=max((each.alpha for each in sheds), default=None),
            run=sum(each.end - each.start for each in sheds),
            slippery=spec.loads.slippery,
        )
        yield Obstacle(drift, foot, foot)


def _rises(way: float, facet: Facet) -> bool:
    return facet.slope * way > 0


def _own_valleys(roof: Roof) -> Iterator[Obstacle]:
    sloping = (facet for facet in roof.facets if abs(facet.slope) > LEVEL)
    sides: list[list[Facet]] = [list(run) for _, run in groupby(sloping, lambda facet: facet.slope > 0)]
    for left, right in pairwise(sides):
        steepest = max(facet.alpha for facet in (*left, *right))
        if left[0].slope < 0 and steepest > nbc.VALLEY_SLOPE + nbc.ANGLE_ROUNDING:
            widths = left[-1].end - left[0].start, right[-1].end - right[0].start
            yield Obstacle(Drift.model_construct(kind="valley", side="left"), left[-1].end, right[0].start, widths)
