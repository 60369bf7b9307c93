"""The truss as it is cut and assembled: numbered pieces and joints."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..geometry import Point, Polygon, clipped, extent, heading, point_at
from ..lumber import Lumber
from ..shapes.patterns import Layout
from ..spec import Bearing, Spec
from .chords import Chord, Chords
from .splices import with_chosen_splices, with_listed_splices
from .stations import Station, stations_of
from .webs import ROLES, fit_webs

Cut = tuple[Point, Point]  # on the outer and the inner edge


@dataclass(frozen=True)
class Piece:
    id: str
    role: str
    lumber: Lumber
    outline: Polygon
    grain: Point
    vertical: bool = False

    @cached_property
    def length(self) -> float:
        start, end = extent(self.outline, self.grain)
        return end - start


@dataclass(frozen=True)
class Joint:
    id: str
    station: Station  # the bottom chord's, at a heel
    chords: tuple[Piece, ...]  # left then right; top then bottom at a heel
    webs: tuple[Piece, ...]  # left to right

    @property
    def kind(self) -> str:
        return self.station.kind

    @property
    def pieces(self) -> tuple[Piece, ...]:
        """In order around the joint."""
        return (self.chords[0], *self.webs, *self.chords[1:])


@dataclass(frozen=True)
class Frame:
    chords: Chords
    bearings: tuple[Bearing, ...]  # left to right
    pieces: tuple[Piece, ...]
    joints: tuple[Joint, ...]  # clockwise from the left end
    along: dict[str, tuple[Joint, ...]]  # each chord's joints, left to right

    @property
    def clear_spans(self) -> list[float]:
        return [right.start - left.start - left.width for left, right in pairwise(self.bearings)]

    @property
    def cantilevers(self) -> tuple[float, float]:
        last = self.bearings[-1]
        return self.bearings[0].start, max(0.0, self.chords.outline.span - last.start - last.width)

    @property
    def is_triangulated(self) -> bool:
        """Every joint is on a chord and no webs cross, so a count of bars decides it."""
        joints = sum(joint.station.is_panel_point for joint in self.joints)
        webs = sum(piece.role == "web" for piece in self.pieces)
        end_verticals = sum(not end.throat for end in self.chords.ends)
        return webs - end_verticals == joints - 3


def build_frame(
    spec: Spec, chords: Chords, bearings: tuple[Bearing, ...], layout: Layout, web_lumber: Lumber, panel_splices: bool
) -> Frame:
    fitted, landings = fit_webs(chords, layout, web_lumber.depth, listed=isinstance(spec.webs, tuple))
    webs = [Piece(f"W{n}", "web", web_lumber, web.outline, web.grain, web.vertical) for n, web in enumerate(fitted, 1)]
    stations, pieces = {}, {}
    for role in ROLES:
        chord, listed = chords[role], getattr(spec.splices, role)
        unspliced, tips = stations_of(chords, role, landings), _tips(chords, role)
        if listed is None:
            centres = [bearing.centre for bearing in bearings]
            # A hinge within a compressed panel would weaken it against buckling.
            in_panels = panel_splices and role == "bottom"
            stations[role] = with_chosen_splices(chord, unspliced, tips, spec.stock_length, centres, in_panels)
        else:
            stations[role] = with_listed_splices(chord, unspliced, listed)
        pieces[role] = _chord_pieces(chords, chord, stations[role], tips)

    def chords_at(station: Station) -> tuple[Piece, ...]:
        if station.kind == "heel":
            return tuple(pieces[role][station.vertex or 0] for role in ROLES)
        before = sum(other.cuts_chord for other in stations[station.role] if other.at < station.at)
        return tuple(pieces[station.role][before : before + 1 + station.cuts_chord])

    # Both chords share a heel, so the top chord borrows the bottom chord's station there.
    top = [stations["bottom"][s.vertex or 0] if s.kind == "heel" else s for s in stations["top"]]
    clockwise = dict.fromkeys([*top, *stations["bottom"][::-1]])
    joints = {
        station: Joint(f"J{n}", station, chords_at(station), tuple(webs[index] for index in station.webs))
        for n, station in enumerate(clockwise, 1)
    }
    along = {"top": tuple(joints[s] for s in top), "bottom": tuple(joints[s] for s in stations["bottom"])}
    ordered = tuple(sorted(bearings, key=lambda bearing: bearing.start))
    return Frame(chords, ordered, (*pieces["top"], *pieces["bottom"], *webs), tuple(joints.values()), along)


def _tips(chords: Chords, role: str) -> tuple[Cut, Cut]:
    chord, outline = chords[role], chords.outline
    left, right = outline.overhang if role == "top" else (0.0, 0.0)
    first, last = ((point_at(chord.outer, x), point_at(chord.inner, x)) for x in (0 - left, outline.span + right))
    return first, last


def _chord_pieces(chords: Chords, chord: Chord, stations: list[Station], tips: tuple[Cut, Cut]) -> list[Piece]:
    inner_cuts = [
        (chord.outer[station.vertex] if station.vertex else chord.across(station.at, 1), station.at)
        for station in stations
        if station.cuts_chord
    ]
    outlines: list[Polygon] = []
    grains = []
    for (outer_left, inner_left), (outer_right, inner_right) in pairwise([tips[0], *inner_cuts, tips[1]]):
        outline = (outer_left, outer_right, inner_right, inner_left)
        outlines.append(outline if chord.role == "bottom" else outline[::-1])
        grains.append(heading(outer_left, outer_right))
    for end in chords.ends:
        if end.throat and chord.role == "bottom":
            outlines[end.side] = clipped(outlines[end.side], chords.top.clear_side(end.side))
    return [
        Piece(f"{chord.role[0].upper()}{n}", chord.role, chord.lumber, outline, grain)
        for n, (outline, grain) in enumerate(zip(outlines, grains, strict=True), 1)
    ]
