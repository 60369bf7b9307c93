"""Both chords, fitted to the outline and to each other."""

from dataclasses import dataclass, replace

from ..errors import refusal
from ..geometry import Polygon, point_at
from ..shapes.outline import Outline
from .chord import Chord
from .ends import FEATHER, End, EndRequest, fit_end

LEFT_AT_A_SEAT = 13.0
SHORTEST_PANEL = 200.0  # between a wedge or slider and the next corner


@dataclass(frozen=True)
class Chords:
    outline: Outline
    top: Chord
    bottom: Chord
    ends: tuple[End, End]

    def __getitem__(self, role: str) -> Chord:
        return {"top": self.top, "bottom": self.bottom}[role]

    @property
    def interior(self) -> Polygon:
        left, right = (
            [end.chord_throat] if end.chord_throat else [self.bottom.inner[end.side], self.top.inner[end.side]]
            for end in self.ends
        )
        return (*left[::-1], *self.bottom.inner[1:-1], *right, *self.top.inner[-2:0:-1])


def fit_chords(outline: Outline, top: Chord, bottom: Chord, requests: tuple[EndRequest, EndRequest]) -> Chords:
    outline = replace(outline, top=top.outer, bottom=bottom.outer)
    for side, name in ((0, "left"), (-1, "right")) if outline.seated else ():
        seat = outline.seated[side][1]
        if seat > bottom.outer[side][1] + FEATHER and (
            bottom.inner[side][1] < seat + LEFT_AT_A_SEAT or top.inner[side][1] < seat - FEATHER
        ):
            raise refusal(
                "shape.bottom", f"the level seat at the {name} end cuts away too much: shorten it or deepen the chord"
            )
    corners = [x for x, _ in (*top.inner[1:-1], *bottom.inner[1:-1])]
    rooms = (min(abs(x - at) for x in (*corners, outline.span - at)) - SHORTEST_PANEL for at in (0, outline.span))
    left, right = (
        fit_end(top, bottom, replace(request, room=min(request.room, room)))
        for request, room in zip(requests, rooms, strict=True)
    )
    for x in (*corners, (left.reach + right.reach) / 2):
        if not left.reach + 25 < x < right.reach - 25 or point_at(top.inner, x)[1] - point_at(bottom.inner, x)[1] < 1:
            raise refusal(
                requests[0].field, f"the truss is too shallow for its lumber: the chords overlap near x = {x:.0f}"
            )
    return Chords(outline, top, bottom, (left, right))
