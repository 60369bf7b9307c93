"""A chord cut into its pieces."""

from ..geometry import HalfPlane, Point, Polygon, clipped, point_at, scaled
from .chord import Chord
from .chords import Chords
from .ends import End
from .pieces import Piece
from .stations import Station

Cut = tuple[Point, Point]  # on the outer and the inner edge


def tips_of(chords: Chords, role: str) -> tuple[Cut, Cut]:
    chord, outline = chords[role], chords.outline
    left, right = outline.overhang if role == "top" else (0.0, 0.0)
    first, last = ((point_at(chord.outer, x), point_at(chord.inner, x)) for x in (0 - left, outline.span + right))
    return first, last


def chord_pieces(chords: Chords, chord: Chord, stations: list[Station]) -> list[Piece]:
    role, (first, last) = chord.role, tips_of(chords, chord.role)
    starts, ends, segments = [first], [], [0]
    for station in (station for station in stations if station.cuts_chord):
        before, after = _cuts_at(chord, station)
        ends.append(before)
        starts.append(after)
        segments.append(station.next_segment or segments[-1])
    outlines: list[Polygon] = []
    for (outer_left, inner_left), (outer_right, inner_right) in zip(starts, [*ends, last], strict=True):
        outline = (outer_left, outer_right, inner_right, inner_left)
        outlines.append(outline if role == "bottom" else outline[::-1])
    for end in chords.ends:
        if role == "bottom" and (seat := chords.outline.underside[end.side])[1] > chord.outer[end.side][1]:
            outlines[end.side] = clipped(outlines[end.side], HalfPlane.behind(seat, (0, -1)))
        if end.chord_throat:
            outlines[end.side] = clipped(outlines[end.side], *_heel_cuts(chords, role, end))
    return [
        Piece(f"{role[0].upper()}{n}", role, chord.lumbers[at], outline, chord.grains[at], slot=f"{role}{at}")
        for n, (outline, at) in enumerate(zip(outlines, segments, strict=True), 1)
    ]


def _cuts_at(chord: Chord, station: Station) -> tuple[Cut, Cut]:
    """Of the piece that ends here and the one that starts."""
    vertex = station.vertex
    if vertex is None or station.kind != "lap":
        cut = chord.outer[vertex] if vertex else chord.across(station.at, 1), station.at
        return cut, cut
    outer, inner = ((edge[vertex], edge[vertex + 1]) for edge in (chord.outer, chord.inner))
    return (outer, inner) if chord.outer_side(vertex) < vertex else (inner[::-1], outer[::-1])


def _heel_cuts(chords: Chords, role: str, end: End) -> list[HalfPlane]:
    """The bottom chord is scarfed under the top chord; in a girder heel it runs through and seats the top chord."""
    top, side = chords.top, end.side
    if end.detail != "girder":
        return [top.clear_side(side)] if role == "bottom" else []
    if role == "top":
        return [chords.bottom.clear_side(side)]
    return [HalfPlane.behind(top.outer[side], scaled(top.inward(side), -1))]
