"""What lies outside a hip girder: end jacks, corner girders and side jacks.

Each stands in its roof plane and stops at the face of what carries it. The hip girder's outer face is at the setback,
and its further plies go inward. A corner girder has jacks on both faces, so its plies are fixed with them.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from design.core.errors import refusal
from design.core.geometry import Point

from .block import Roof
from .marks import Standing, Zone
from .sets import PLY, Hanging, Place, bearing_at
from .spacing import NARROWEST_BAY, SLACK, from_both_ends, shares

ROOT_2 = math.sqrt(2)
SHORTEST_LEVEL_TOP = 400.0  # room for the plates of two pitch breaks
USUAL_SETBACKS = (1219.2, 1828.8, 2438.4, 3048.0)  # past these, longer jacks cost a girder more than depth gives it
GIRDER_SPAN_TO_DEPTH = 12
SHORTEST_JACK, LOWEST_JACK_END = 350.0, 230.0
SEAT, DEEP_SEAT = 38.1, 76.2  # of a hanger; a jack longer than the usual 8 ft takes the deep one
TAIL_MOMENTS = {88.9: 1.05e6, 139.7: 2.6e6}  # N·mm that one ply of a top chord can be counted on for, by its depth


def setback_of(block: Roof) -> float:
    """By default 8 ft, less on a narrow roof and more where the girder would be shallow, with the girder on module."""
    most = block.width / 2 - SHORTEST_LEVEL_TOP / 2
    if most < USUAL_SETBACKS[0] - PLY / 2:
        raise refusal("width", f"must be at least {2 * USUAL_SETBACKS[0] - PLY + SHORTEST_LEVEL_TOP:.0f} mm for a hip")
    if block.setback:
        if block.setback > most:
            raise refusal("setback", f"must be at most {math.floor(most)} mm on a roof of this width")
        return block.setback
    fitting = [each for each in USUAL_SETBACKS if each <= block.width * 0.37] or [USUAL_SETBACKS[0]]
    usual = max(each for each in fitting if each <= USUAL_SETBACKS[2])
    depth = block.width / GIRDER_SPAN_TO_DEPTH - block.heel_height
    centre = next((each for each in fitting if each >= usual and each * block.slope >= depth), fitting[-1])
    on_module = round(centre / block.spacing) * block.spacing
    return (on_module if 1119.1 <= on_module <= most + PLY / 2 else centre) - PLY / 2


def corner_plies_of(block: Roof, setback: float, load: float, point: float) -> int:
    """Enough for the tail, which the heel keeps shallow, and for the span, under factored loads in kPa and N."""
    if block.corner_plies:
        return block.corner_plies
    slope, tail = block.slope / ROOT_2, block.overhang * ROOT_2
    room = _corner_heel(block, 1) / math.hypot(1, slope)
    strength = TAIL_MOMENTS[139.7 if room >= 139.7 - 1.5 else 88.9]
    width = (max(block.spacing, 610) + 2 * block.overhang / 3) / ROOT_2
    tail_moment = max(load / 1000 * width * tail**2 / 2, point * tail)
    # The jacks put a rising load on the span, whose moment its chords resist at about 0.58 of its full height.
    span_moment = 0.128 * (load + 0.45) / 1000 * setback**2 / 2 * setback * ROOT_2
    chord_force = span_moment / (block.heel_height - 90 + 0.58 * block.slope * setback)
    return min(3, max(1, math.ceil(tail_moment / strength), math.ceil(chord_force / (strength / 40))))


def _corner_heel(block: Roof, plies: int) -> float:
    """Dropped, so that its edges and not its centre line meet the two planes; but never too low for a 2x4."""
    slope = block.slope / ROOT_2
    return max(block.heel_height - plies * PLY / 2 * slope, 88.9 * math.hypot(1, slope) + 0.1)


@dataclass(frozen=True)
class HipEnd:
    block: Roof
    setback: float
    corner_plies: int
    loads: dict[str, Any]

    @property
    def girder_centre(self) -> float:
        """Of its outer ply, from the end wall; and of the outer end jacks, from the side walls."""
        return self.setback + PLY / 2

    @property
    def cutback(self) -> float:
        """From the hip line to the square end of a side jack, whose near edge touches the corner girder."""
        return self.corner_plies * PLY / ROOT_2 + PLY / 2

    @cached_property
    def side_jacks(self) -> list[float]:
        """From the corner, along either wall. None is too short or too low to be plated."""
        block = self.block
        nearest = self.cutback + max(SHORTEST_JACK, (LOWEST_JACK_END - block.heel_height) / block.slope)
        places = [self.girder_centre]
        while (following := places[0] - block.spacing) >= nearest:
            places.insert(0, following)
        if places[0] > block.spacing + SLACK or len(places) == 1:
            extra = max(nearest, places[0] / 2)
            places[:0] = [extra] if places[0] - extra >= NARROWEST_BAY else []
        return places[:-1]

    @cached_property
    def end_jacks(self) -> list[float]:
        return from_both_ends(self.girder_centre, self.block.width, self.block.spacing)

    @property
    def corner_bound(self) -> float:
        """Where the side jacks' share of the roof ends, and that of the girder or the outer end jack begins."""
        return (self.side_jacks[-1] + self.girder_centre) / 2

    @property
    def corner_span(self) -> float:
        return self.setback * ROOT_2 - self.corner_plies * PLY / 2

    def trusses(self, right: bool) -> Iterator[Standing]:
        block = self.block

        def at(x: float, y: float, back: bool = False) -> Point:
            return block.length - x if right else x, block.width - y if back else y

        jack = self._jack(self.setback, block.rise, block.heel_height, block.overhang)
        widths = shares(self.end_jacks, self.corner_bound, block.width - self.corner_bound)
        for y, share in zip(self.end_jacks, widths, strict=True):
            yield Standing("end_jack", jack, Place(at(0, y), at(self.setback, y)), share)
        first, far = self.side_jacks[0], self.corner_span / ROOT_2
        for back in (False, True):
            for number, (x, share) in enumerate(self._side_shares(), 1):
                span = x - self.cutback
                jack = self._jack(span, block.rise, block.heel_height, block.overhang)
                # Out at the eave, the first jack is further from the corner girder than it is at the wall.
                zones = self._tail(block.overhang, share + block.overhang / 3) if x == first else ()
                for place in (Place(at(x, 0, back), at(x, span, back)), Place(at(0, x, back), at(span, x, back))):
                    yield Standing(f"side_jack:{number}", jack, place, share, zones=zones)
            yield self._corner_girder(Place(at(0, 0, back), at(far, far, back)))

    def hangings(self, key_of_end_jack: dict[float, str]) -> Iterator[Hanging]:
        for y in self.end_jacks:
            yield Hanging(key_of_end_jack[y], "hip_girder", round(y, 1))
        for y in (self.setback, self.block.width - self.setback):
            yield Hanging("corner_girder", "hip_girder", round(y, 1))
        for number, x in enumerate(self.side_jacks, 1):
            at = round((2 * x - self.cutback) / ROOT_2, 1)
            yield from [Hanging(f"side_jack:{number}", "corner_girder", at)] * 2

    def _side_shares(self) -> list[tuple[float, float]]:
        places = self.side_jacks
        return list(zip(places, shares(places, places[0] / 2, self.corner_bound), strict=True))

    def _corner_girder(self, place: Place) -> Standing:
        """It carries the strip that the side jacks stop short of, the corner before the first, and its own eave."""
        block, first, plies = self.block, self.side_jacks[0], self.corner_plies
        tail = block.overhang * ROOT_2
        definition = self._jack(self.corner_span, block.rise / ROOT_2, _corner_heel(block, plies), tail)
        share = self.cutback * ROOT_2 + (first / 2) ** 2 / self.corner_span
        zones = self._tail(tail, (first + 2 * block.overhang / 3) / ROOT_2)
        return Standing("corner_girder", definition | {"plies": plies}, place, share, zones=zones)

    @staticmethod
    def _tail(overhang: float, width: float) -> tuple[Zone, ...]:
        return ((-overhang, 0.0, width),) if overhang >= 10 else ()

    def _jack(self, span: float, rise: float, heel: float, overhang: float) -> dict[str, Any]:
        span, seat = round(span, 1), DEEP_SEAT if span > USUAL_SETBACKS[2] else SEAT
        shape = {"type": "jack", "span": span, "pitch": f"{round(rise, 4):g}/12", "heel": round(heel, 1)}
        return {
            "shape": shape | {"overhang": [round(overhang, 1), 0]},
            "bearings": [bearing_at(0, min(self.block.wall, round(span / 2))), bearing_at(span - seat, seat)],
            "spacing": self.block.spacing,
            "loads": self.loads | {"exposed_ends": [True, False]},
        }
