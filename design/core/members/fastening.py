"""Nails, bolts and screws between the plies (6.7.4.2, Appendix C)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..arrays import Array
from ..checks import Check, Message, Value, governing
from ..framing.frame import Piece
from ..geometry import extent
from ..lumber import THICKNESS
from ..spec import Spec
from ..standards.o86 import RELATIVE_DENSITY
from ..standards.tpic2019 import girders
from ..standards.tpic2019.girders import Nailing
from ..standards.tpic2019.members import CLOSE_NAILING
from ..truss import Truss
from . import rules
from .axial import MemberDesign
from .side_loads import SideLoad, is_one_sided, side_loads


class Stretch(NamedTuple):
    pieces: tuple[Piece, ...]
    nailing: Nailing
    between: tuple[float, float] | None = None  # the x of closer nailing; None for the whole of the pieces


class Through(NamedTuple):
    """In each panel of both chords."""

    kind: str
    per_panel: int
    diameter: float
    length: float | None


@dataclass(frozen=True)
class Fastening:
    one_sided: bool
    alternate_faces: bool
    stretches: tuple[Stretch, ...]
    through: Through | None
    nails: int  # in the whole truss
    through_count: int
    checks: tuple[Check, ...]
    errors: tuple[Message, ...]


def most_plies(spec: Spec) -> int:
    return girders.MOST_PLIES_ONE_SIDED if is_one_sided(spec) else girders.MOST_PLIES_EVEN


def fasten_plies(truss: Truss, members: Sequence[MemberDesign]) -> Fastening:
    one_sided, plies, very_long = is_one_sided(truss.spec), truss.plies, truss.conditions.very_long_span
    close = {p.id for each in members if each.built_up or (very_long and each.compression) for p in each.member.pieces}
    groups: dict[tuple[str, float], list[Piece]] = {}
    for piece in truss.frame.pieces:
        groups.setdefault((piece.role, piece.lumber.d), []).append(piece)
    loads = {role: side_loads(truss, role) for role in ("top", "bottom")}
    stretches: list[Stretch] = []
    checks = [Check(rules.PLIES, "truss", None, plies, girders.MOST_PLIES_ONE_SIDED)] if one_sided else []
    for (role, depth), pieces in groups.items():
        if role in loads:
            chord = _ChordNailing(truss, tuple(pieces), loads[role], any(piece.id in close for piece in pieces))
            stretches += chord.stretches()
            checks += chord.checks()
        else:
            stretches.append(Stretch(tuple(pieces), Nailing(girders.nail_rows(depth)[0], girders.WEB_NAIL_SPACING)))
    through = _through(truss)
    panels = sum(each.member.piece.role in loads and not each.member.overhang for each in members)
    return Fastening(
        one_sided=one_sided,
        alternate_faces=any(each.built_up for each in members),
        stretches=tuple(stretches),
        through=through,
        nails=(plies - 1) * _nails(stretches),
        through_count=through.per_panel * panels if through else 0,
        checks=tuple(checks),
        errors=tuple(_errors(truss, [role for role in loads if loads[role]])),
    )


class _ChordNailing:
    """For a chord's pieces of one depth: one pattern that serves most of their length, and closer ones where needed."""

    def __init__(self, truss: Truss, pieces: tuple[Piece, ...], loads: list[SideLoad], close: bool) -> None:
        self.truss, self.pieces = truss, pieces
        patterns = girders.nailings(pieces[0].lumber.d, truss.plies)
        self.patterns = [each for each in patterns if not close or each.spacing <= CLOSE_NAILING]
        extents = [extent(piece.outline, (1, 0)) for piece in pieces]
        self.loaded = [
            (piece, SideLoad(max(load.start, left), min(load.end, right), load.w))
            for piece, (left, right) in zip(pieces, extents, strict=True)
            for load in loads
            if load.start < right and left < load.end
        ]
        needs = [self._least_pattern(load.w) for _, load in self.loaded]
        lengths, half = [load.end - load.start for _, load in self.loaded], sum(b - a for a, b in extents) / 2
        self.usual = next(
            rank
            for rank in range(len(self.patterns))
            if sum(length for length, need in zip(lengths, needs, strict=True) if need > rank) <= half
        )
        self.ranks = [max(need, self.usual) for need in needs]
        # Closer nailing that touches other closer nailing is all done alike, so the builder has one pattern to follow.
        self.runs: list[list[int]] = []
        for n, (_, load) in enumerate(self.loaded):
            if needs[n] > self.usual:
                if not self.runs or self.loaded[self.runs[-1][-1]][1].end < load.start - 1:
                    self.runs.append([])
                self.runs[-1].append(n)
        for run in self.runs:
            closest = max(needs[n] for n in run)
            for n in run:
                self.ranks[n] = closest

    def _capacity(self, nailing: Nailing) -> float:
        spec = self.truss.spec
        return girders.outer_ply_load(nailing, self.truss.plies, spec.fastening.nails, spec.edition.nail_share)

    def _least_pattern(self, w: Array) -> int:
        """Its place among the patterns; the last if none will do."""
        needed = (w / self.truss.uls.K_D).max()
        return next(
            (n for n, each in enumerate(self.patterns) if self._capacity(each) >= needed), len(self.patterns) - 1
        )

    def stretches(self) -> list[Stretch]:
        found = [Stretch(self.pieces, self.patterns[self.usual])]
        for run in self.runs:
            pieces, loads = zip(*(self.loaded[n] for n in run), strict=True)
            between = min(load.start for load in loads), max(load.end for load in loads)
            found.append(Stretch(tuple(dict.fromkeys(pieces)), self.patterns[self.ranks[run[0]]], between))
        return found

    def checks(self) -> list[Check]:
        """The governing one of each piece."""
        uls, worst = self.truss.uls, dict[str, Check]()
        for (piece, load), rank in zip(self.loaded, self.ranks, strict=True):
            nailing = self.patterns[rank]
            values: dict[str, Array | Value] = {"from": load.start, "to": load.end, **nailing._asdict(), "K_D": uls.K_D}
            values["w_listed"] = listed = self._capacity(nailing)
            capacity = listed * uls.K_D
            check = governing(rules.PLY_NAILING, piece.id, None, uls.ids, load.w, capacity, **values)
            if piece.id not in worst or check.ratio > worst[piece.id].ratio:
                worst[piece.id] = check
        return list(worst.values())


def _through(truss: Truss) -> Through | None:
    if truss.plies < girders.THROUGH_FASTENED_PLIES:
        return None
    if truss.spec.fastening.through == "bolts":
        return Through("bolts", 1, girders.BOLT_DIAMETER, None)
    length = math.ceil((truss.plies - 1) * THICKNESS + girders.SCREW_PENETRATION)
    return Through("screws", 2, girders.SCREW_DIAMETER, length)


def _nails(stretches: list[Stretch]) -> int:
    """Between two plies."""
    total, usual = 0.0, 0.0
    for pieces, nailing, between in stretches:
        if between:
            total += (nailing.per_mm - usual) * (between[1] - between[0])
        else:
            usual = nailing.per_mm
            total += usual * sum(piece.length for piece in pieces)
    return math.ceil(total)


def _errors(truss: Truss, loaded: list[str]) -> list[Message]:
    spec, pieces, causes = truss.spec, truss.frame.pieces, []
    if max(piece.lumber.b for piece in pieces) > THICKNESS:
        causes.append("76 mm nails cannot join plies over 38 mm thick")
    unseasoned = spec.green_lumber or (spec.edition.nails_need_seasoning and truss.plate_factors.K_SF < 1)
    if loaded and (spec.service == "wet" or unseasoned or spec.treatment != "none"):
        causes.append("Appendix C's nails are for dry, untreated lumber in dry service")
    light = (p.lumber.name for p in pieces if p.role in loaded and p.lumber.density < RELATIVE_DENSITY["SPF"])
    causes += [f"Appendix C has no nail values for {name}" for name in dict.fromkeys(light)]
    advice = "Use one ply, or have the fastening of the plies designed by other means."
    return [Message("error", "6.7.4.2", f"Not checked: {cause}. {advice}") for cause in causes]
