"""How the chords meet at an end, chosen from the heel's height and the bearing's place (Appendices B and F)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..errors import refusal
from ..geometry import Point, cross, meeting, step
from ..lumber import Lumber
from ..shapes.outline import ROUNDING
from ..spec import Bearing
from .chord import Chord

FEATHER = 0.5  # a butt cut of nothing may be rounded to less
SHORTEST_SEAT = 100.0  # of a slider on the bottom chord, to give the heel plate a line to shear on
ROOM_FOR_VERTICAL = 130.0  # between the chords, for a plate at each of its ends
DEEPEST_SLIDER = 184.0  # B.2.4


@dataclass(frozen=True)
class End:
    side: int  # 0 on the left and -1 on the right, to index a line's end
    x: float
    detail: str  # standard, girder, wedge or slider, which are heels; vertical; or open
    butt_cut: float
    throat: Point | None = None  # where a heel's scarf ends on the bottom chord, a wedge's or slider's included
    chord_throat: Point | None = None  # where the chords themselves part, if they touch
    reinforcement: Lumber | None = None  # a wedge's or slider's
    full_length: bool = False  # of a slider (B.1(5))

    @property
    def inwards(self) -> int:
        return 1 if self.side == 0 else -1

    @property
    def reach(self) -> float:
        return self.throat[0] if self.throat else self.x

    @property
    def scarf(self) -> float:
        """S_1 + S_2, on plan."""
        return abs(self.reach - self.x)

    @property
    def chord_scarf(self) -> float:
        """S_1, on plan."""
        return abs(self.chord_throat[0] - self.x) if self.chord_throat else 0.0

    def inset_of(self, bearing: Bearing) -> float:
        return bearing.start - self.x if self.side == 0 else self.x - bearing.end

    def longest_cantilever(self, L_b: float) -> float:
        """C of B.2.2 to B.2.4. B.2.2 prints its 12.7 with the other sign."""
        covered = self.scarf - (L_b + 12.7)
        # On a steep roof B.2.3 alone would let the bearing stand past the wedge, under bare chord.
        return max(min(covered, self.chord_scarf + 89) if self.detail == "wedge" else covered, ROUNDING)


@dataclass(frozen=True)
class EndRequest:
    side: int
    field: str  # the input to name if the lumber does not fit the heel
    detail: str | None = None  # if insisted on
    overhang: float = 0.0
    bearing: Bearing | None = None  # the nearest under the bottom chord
    room: float = math.inf  # from the end to whatever a wedge or slider must stop short of
    reinforcements: tuple[Lumber, ...] = ()  # shallowest first


def fit_end(top: Chord, bottom: Chord, request: EndRequest) -> End:
    side, wanted = request.side, request.detail
    name, (x, base) = "left" if side == 0 else "right", bottom.outer[side]
    end = End(side, x, "vertical", top.inner[side][1] - base)
    gap = top.inner[side][1] - bottom.inner[side][1]
    opens = cross(bottom.grains[side], top.grains[side]) * end.inwards > 1e-3
    if gap < 0.01:
        if not opens:
            raise refusal(
                request.field, f"the truss is too shallow for its lumber: the chords overlap at the {name} end"
            )
        throat = meeting(top.inner[side], top.grains[side], bottom.inner[side], bottom.grains[side])
        end = replace(end, detail="standard", throat=throat, chord_throat=throat)
    if end.throat and (end.butt_cut < -FEATHER or wanted == "girder"):
        if request.overhang or wanted not in (None, "girder"):
            least, lumber = top.outer[side][1] - top.inner[side][1], top.lumbers[side].name
            if end.butt_cut >= -FEATHER:
                raise refusal("heels", f"a girder heel cuts the top chord short, so the {name} end cannot overhang")
            cause = f"the {name} heel must be at least {least + 0.05:.1f} mm high for {lumber}"
            raise refusal(request.field, f"{cause}; only a girder heel, with no overhang, may be lower")
        return replace(end, detail="girder")
    if wanted == "open" and not end.throat:
        return replace(end, detail="open")
    reinforced = [each for each in _reinforced(top, bottom, end, request) if each.scarf < request.room] if opens else []
    if wanted is None:
        plain = _holds(end, request.bearing) if end.throat else gap >= ROOM_FOR_VERTICAL
        return end if plain else next((each for each in reinforced if _holds(each, request.bearing)), end)
    if fitting := [each for each in (end, *reinforced) if each.detail == wanted]:
        return next((each for each in fitting if _holds(each, request.bearing)), fitting[0])
    height = top.outer[side][1] - base
    if wanted == "open":
        raise refusal(request.field, f"the chords meet at the {name} end, so it cannot be open")
    raise refusal("heels", f"the {name} heel, {height:.0f} mm high, cannot be a {wanted} heel in this lumber")


def _holds(end: End, bearing: Bearing | None) -> bool:
    return bearing is None or end.inset_of(bearing) <= end.longest_cantilever(bearing.width)


def _reinforced(top: Chord, bottom: Chord, end: End, request: EndRequest) -> Iterator[End]:
    """The wedge and sliders that fit, least lumber first."""
    side, floor = end.side, (bottom.inner[end.side], bottom.grains[end.side])
    if end.chord_throat and request.reinforcements:
        lumber = request.reinforcements[0]
        deep_end = step(floor[0], bottom.inward(side), min(lumber.depth, bottom.lumbers[side].depth))  # B.2.3
        head = meeting(deep_end, floor[1], top.inner[side], top.grains[side])
        yield replace(end, detail="wedge", throat=meeting(head, bottom.inward(side), *floor), reinforcement=lumber)
    for lumber in request.reinforcements:
        seat = meeting(step(top.inner[side], top.inward(side), lumber.depth), top.grains[side], *floor)
        if lumber.d <= DEEPEST_SLIDER and (seat[0] - end.x) * end.inwards >= SHORTEST_SEAT:
            yield replace(end, detail="slider", throat=seat, reinforcement=lumber)
