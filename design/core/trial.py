"""One choice of webs and lumber, checked in two stages: the lumber, and then the far slower plates."""

from dataclasses import dataclass, replace
from functools import cached_property

from .checks import Check, Message
from .geometry import Point
from .joints.coverage import errors_of_edition
from .joints.plating import Plating, plate_truss
from .joints.shortfall import Shortfall
from .members.bearings import check_bearings_at_best
from .members.deflection import Deflections, check_deflections
from .members.fastening import Fastening, fasten_plies
from .members.heel_shear import check_loads_in_heels
from .members.heels import check_heels, errors_of_heels
from .members.materials import check_long_span, errors_of_material
from .members.notes import notes_on_members
from .members.scope import check_stock_lengths, errors_of_framing
from .members.strength import MemberDesign, design_members
from .members.top_bearings import check_top_bearings, errors_of_top_bearings
from .members.web_bearing import check_web_bearing
from .truss import Truss


@dataclass(frozen=True)
class Trial:
    truss: Truss
    suspect: Point | None = None  # where a like truss could not be plated: the joint to try first
    quick: bool = False  # it is wanted as it stands: plated to the end at once, and with no search for a way out
    entire: Truss | None = None  # if `truss` has only its major combinations; such a trial can fail, but never pass

    def abridged(self) -> "Trial":
        """Under its major combinations alone."""
        return replace(
            self, truss=replace(self.truss, uls=self.truss.uls.major, sls=self.truss.sls.major), entire=self.truss
        )

    def completed(self) -> "Trial":
        return replace(self, truss=self.entire, entire=None) if self.entire else self

    @cached_property
    def members(self) -> tuple[MemberDesign, ...]:
        return design_members(self.truss)

    @cached_property
    def fastening(self) -> Fastening | None:
        return fasten_plies(self.truss, self.members) if self.truss.plies > 1 else None

    @cached_property
    def deflections(self) -> Deflections:
        return check_deflections(self.truss)

    @cached_property
    def errors(self) -> tuple[Message, ...]:
        finders = (errors_of_framing, errors_of_material, errors_of_heels, errors_of_top_bearings, errors_of_edition)
        found = (error for finder in finders for error in finder(self.truss))
        unplatable = self.truss.spec.unplatable(piece.lumber for piece in self.truss.frame.pieces)
        return (*found, *unplatable, *(self.fastening.errors if self.fastening else ()))

    @property
    def notes(self) -> list[Message]:
        """What the builder must do for the lumber's checks to hold."""
        return notes_on_members(self.truss, self.members)

    @cached_property
    def lumber_checks(self) -> tuple[Check, ...]:
        truss = self.truss
        strength = (check for member in self.members for check in member.checks)
        checkers = (check_web_bearing, check_loads_in_heels, check_heels, check_top_bearings, check_long_span)
        others = (check for checker in checkers for check in checker(truss))
        nailing = self.fastening.checks if self.fastening else ()
        return (*strength, *self.deflections.checks, *others, *nailing, *check_stock_lengths(truss))

    @cached_property
    def bearing_checks(self) -> tuple[Check, ...]:
        """With the most help that plates could give: if one of these fails, no plating will pass."""
        return check_bearings_at_best(self.truss)

    @cached_property
    def attempt(self) -> Plating | Shortfall:
        """The plates, or the first joint that none will hold."""
        return plate_truss(self.truss, to_the_end=self.quick, first=self.suspect)

    @cached_property
    def plating(self) -> Plating:
        plating = self.attempt if isinstance(self.attempt, Plating) else plate_truss(self.truss, to_the_end=True)
        assert isinstance(plating, Plating)
        return plating

    @property
    def checks(self) -> tuple[Check, ...]:
        return (*self.lumber_checks, *self.plating.checks)

    @property
    def lumber_passes(self) -> bool:
        return not self.errors and all(check.passes for check in self.lumber_checks)

    @property
    def passes(self) -> bool:
        return not self.entire and self.lumber_passes and isinstance(self.attempt, Plating) and self.attempt.passes
