"""From fitted chords and a web layout to the numbered pieces and joints of a frame."""

from dataclasses import replace
from functools import partial

import shapely

from ..errors import refusal
from ..geometry import Point, segment_at
from ..shapes.patterns import Layout
from ..spec import Bearing, Spec
from .aiming import ROLES, voids_of
from .choice import Choice
from .chord import Chord
from .chords import Chords
from .cutting import chord_pieces, tips_of
from .frame import Frame
from .pieces import Joint, Piece
from .pins import refuse_unmet_pins
from .reinforcing import Reinforcement, fit_bearing_block, fit_block, fit_slider, fit_wedge
from .room import fit_collar
from .splices import SpliceRules, with_chosen_splices, with_listed_splices
from .stations import Station, stations_of
from .studs import fit_studs
from .webs import fit_webs

PREFIXES = {"slider": "SL", "wedge": "WD", "block": "BL", "bearing_block": "BB"}


def build_frame(spec: Spec, choice: Choice, chords: Chords, bearings: tuple[Bearing, ...], layout: Layout) -> Frame:
    frame = _Assembly(spec, choice, chords, bearings, layout).frame()
    refuse_unmet_pins(spec, frame)
    return frame


class _Assembly:
    def __init__(
        self, spec: Spec, choice: Choice, chords: Chords, bearings: tuple[Bearing, ...], layout: Layout
    ) -> None:
        self.spec, self.choice, self.chords, self.bearings = spec, choice, chords, bearings
        self.lumber_in = partial(choice.lumber_in, on_flat=chords.outline.on_flat)
        self.fitted, landings = fit_webs(chords, layout, self.lumber_in, listed=isinstance(spec.webs, tuple))
        self.collar = None
        if chords.outline.room:
            self.collar, self.fitted, landings = fit_collar(chords, self.fitted, landings, self.lumber_in)
        # A station's webs are indices into this.
        self.webs = [
            Piece(f"W{n}", "web", web.lumber, web.outline, web.grain, web.vertical, web.slot)
            for n, web in enumerate(self.fitted, 1)
        ]
        if self.collar:
            lumber = self.collar.chord.lumbers[0]
            self.webs.append(Piece("C1", "collar", lumber, self.collar.outline, (1.0, 0.0), slot="collar"))
        self.stations = {role: stations_of(chords, role, landings) for role in ROLES}
        self.extras: list[Piece] = []
        self.extras_at: dict[Point, list[tuple[int, Piece]]] = {}  # by station, each with the side that it lands on
        self.ties: list[tuple[Piece, Station, int]] = []  # the plates that are on no chord's line, each with its end

    def frame(self) -> Frame:
        firsts = {0: self.stations["top"][1], -1: self.stations["top"][-2]}
        for end in self.chords.ends:
            if end.detail == "wedge":
                self._add_reinforcement(fit_wedge(self.chords, end), firsts[end.side])
            elif end.detail == "slider":
                self._add_reinforcement(fit_slider(self.chords, end, firsts[end.side], self.fitted), firsts[end.side])
        pieces = {role: self._cut_chord(self.chords[role]) for role in ROLES}
        self._refuse_clashes()
        self._refuse_unheld_tails()
        for bearing in (bearing for bearing in self.bearings if bearing.block):
            self._add_bearing_block(bearing)
        joints, along = self._joints(pieces)
        every = [*pieces["top"], *pieces["bottom"], *self.webs, *self.extras]
        missing = 0.0
        if self.chords.outline.studs:
            studs, stud_joints, missing = fit_studs(self.chords, every, joints, self.lumber_in("stud"))
            every, joints = every + studs, joints + stud_joints
        collar = self.collar.chord if self.collar else None
        return Frame(self.chords, self.bearings, tuple(every), tuple(joints), along, collar, missing)

    def _add_extra(self, piece: Piece, *places: tuple[Point, int]) -> Piece:
        piece = replace(piece, id=f"{PREFIXES[piece.role]}{1 + sum(each.role == piece.role for each in self.extras)}")
        self.extras.append(piece)
        for at, side in places:
            self.extras_at.setdefault(at, []).append((side, piece))
        return piece

    def _add_reinforcement(self, fitted: Reinforcement, first: Station) -> None:
        end, tie = fitted.end, fitted.tie
        assert end.reinforcement and end.throat
        piece = Piece("", end.detail, end.reinforcement, fitted.outline, fitted.grain, slot=f"{end.detail}{-end.side}")
        if tie and end.detail == "wedge":
            self.ties.append((self._add_extra(piece), tie, end.side))
            return
        self._add_extra(piece, (end.throat, 0), ((tie or first).at, end.side))
        if tie:
            self.stations["top"].insert(end.inwards, tie)
        else:
            left, right = (replace(each, full_length=True) if each == end else each for each in self.chords.ends)
            self.chords = replace(self.chords, ends=(left, right))

    def _add_bearing_block(self, bearing: Bearing) -> None:
        end = self.chords.ends[bearing.centre > 0]
        slot = f"bearing{-end.side}"
        outline, tie = fit_bearing_block(self.chords, end, bearing, self.lumber_in(slot).depth)
        block = Piece("", "bearing_block", self.lumber_in(slot), outline, (0.0, 1.0), True, slot)
        self.ties.append((self._add_extra(block, (self.stations["top"][end.side].at, end.side)), tie, end.side))

    def _cut_chord(self, chord: Chord) -> list[Piece]:
        role, choice = chord.role, self.choice
        listed = getattr(self.spec.splices, role)
        if listed is None:
            centres = [each.centre for each in self.bearings if each.chord == role and not each.continuous]
            voids = list(voids_of(self.chords).values())
            rules = SpliceRules(choice.splices, choice.blocked, self.spec.longest, centres, voids)
            self.stations[role] = with_chosen_splices(chord, self.stations[role], tips_of(self.chords, role), rules)
        else:
            self.stations[role] = with_listed_splices(chord, self.stations[role], listed)
        if self.chords.outline.on_flat:
            # A moment splice on flat has its plates on the wide faces, where no block can lie.
            self.stations[role] = [replace(s, blocked=False) if s.moment else s for s in self.stations[role]]
        for splice in (station for station in self.stations[role] if station.blocked):
            lumber, grain = self.lumber_in("block"), chord.grains[segment_at(chord.inner, splice.at[0])]
            block = Piece("", "block", lumber, fit_block(chord, splice, lumber.depth), grain, slot="block")
            self._add_extra(block, (splice.at, 0))
        return chord_pieces(self.chords, chord, self.stations[role])

    def _refuse_clashes(self) -> None:
        for index, extra in enumerate(self.extras):
            shape = shapely.Polygon(extra.outline)
            others = (*self.webs, *self.extras[:index])
            overlap = sum(shape.intersection(shapely.Polygon(other.outline)).area for other in others)
            if overlap + shape.difference(shapely.Polygon(self.chords.interior)).area > 0.5:
                cause = f"there is no room for the {extra.role} near x = {shape.centroid.x:.0f}"
                raise refusal("splices" if extra.role == "block" else "webs", cause)

    def _refuse_unheld_tails(self) -> None:
        """The model's heel is rigid enough to hold a chord up alone, but no heel plate is checked for that."""
        for end in (end for end in self.chords.ends if end.detail == "open" and not self.fitted):
            heel = self.chords.ends[~end.side]
            for role in ROLES:
                if not any(
                    each.chord == role and heel.inset_of(each) + each.width > abs(end.x - heel.x) / 2
                    for each in self.bearings
                ):
                    raise refusal("bearings", f"the {role} chord needs a bearing at the open end")

    def _joints(self, pieces: dict[str, list[Piece]]) -> tuple[list[Joint], dict[str, tuple[Joint, ...]]]:
        stations = {role: [each for each in self.stations[role] if each.kind != "tail"] for role in ROLES}

        def hosts(station: Station) -> tuple[Piece, ...]:
            if station.role == "collar":
                return (self.webs[-1],)
            if station.kind == "heel":
                return tuple(pieces[role][station.vertex or 0] for role in ROLES)
            before = sum(other.cuts_chord for other in stations[station.role] if other.at < station.at)
            return tuple(pieces[station.role][before : before + 1 + station.cuts_chord])

        def landed(station: Station) -> tuple[Piece, ...]:
            extras = self.extras_at.get(station.at, [])
            before, after = ([piece for side, piece in extras if side == each] for each in (0, -1))
            return (*before, *(self.webs[index] for index in station.webs), *after)

        # Both chords share a heel, so the top chord borrows the bottom chord's station there.
        stations["top"] = [stations["bottom"][s.vertex or 0] if s.kind == "heel" else s for s in stations["top"]]
        hung = self.collar.stations if self.collar else ()
        in_order = dict.fromkeys([*stations["top"], *stations["bottom"][::-1], *hung])
        joints = {each: Joint(f"J{n}", each, hosts(each), landed(each)) for n, each in enumerate(in_order, 1)}
        along = {role: tuple(joints[station] for station in stations[role]) for role in ROLES}
        if self.collar:
            left, right = (joint for joint in along["top"] if self.webs[-1] in joint.webs)
            along["collar"] = (left, *(joints[station] for station in hung), right)
        every = list(joints.values())
        for piece, tie, side in self.ties:
            vertical = tuple(web for web in self.webs if web.slot == f"end{-side}")
            every.append(
                Joint(f"J{len(every) + 1}", tie, vertical or tuple(pieces[role][side] for role in ROLES), (piece,))
            )
        return every, along
