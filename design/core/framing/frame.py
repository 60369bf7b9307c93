"""The whole frame: every piece cut, and gathered into joints."""

from dataclasses import dataclass
from itertools import pairwise

from ..spec import Bearing
from .chord import Chord
from .chords import Chords
from .pieces import Joint, Piece

__all__ = ["Frame", "Joint", "Piece"]


@dataclass(frozen=True)
class Frame:
    chords: Chords
    bearings: tuple[Bearing, ...]  # left to right
    pieces: tuple[Piece, ...]
    joints: tuple[Joint, ...]  # clockwise from the left end, and then those that are on neither chord
    along: dict[str, tuple[Joint, ...]]  # each chord's joints in the model, left to right
    collar: Chord | None = None
    missing_studs: float = 0.0  # the length of a gable's studs that its webs and joints left no room for

    def chord(self, role: str) -> Chord:
        return self.collar if self.collar and role == "collar" else self.chords[role]

    @property
    def spans(self) -> list[tuple[Bearing, Bearing]]:
        """Neighbouring bearings with a gap between them; of two at an open end, the one that makes it wider."""
        groups: list[list[Bearing]] = []
        for bearing in self.bearings:
            if not groups or bearing.start >= max(each.end for each in groups[-1]):
                groups.append([])
            groups[-1].append(bearing)
        return [
            (min(left, key=lambda each: each.end), max(right, key=lambda each: each.start))
            for left, right in pairwise(groups)
        ]

    @property
    def clear_spans(self) -> list[float]:
        """A truss on one continuous bearing has a clear span of nothing."""
        return [right.start - left.end for left, right in self.spans] or [0.0]

    @property
    def cantilevers(self) -> tuple[float, float]:
        start, end = min(each.start for each in self.bearings), max(each.end for each in self.bearings)
        return max(0.0, start), max(0.0, self.chords.outline.span - end)

    @property
    def is_triangulated(self) -> bool:
        """Every joint is on a chord and no webs cross, so a count of bars decides it."""
        joints = sum(joint.station.is_panel_point for joint in self.joints)
        webs = sum(piece.role == "web" for piece in self.pieces)
        details = [end.detail for end in self.chords.ends]
        return not self.collar and "open" not in details and webs - details.count("vertical") == joints - 3
