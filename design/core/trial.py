"""One choice of webs and lumber, checked in two stages: the lumber, and then the far slower plates."""

from dataclasses import dataclass
from functools import cached_property

from .checks import Check, Message
from .framing.frame import Joint
from .joints.plating import Plating, errors_of_species, plate_truss
from .members.bearings import check_web_bearing
from .members.deflection import Deflections, check_deflections
from .members.heels import check_loads_in_heels, check_short_cantilevers
from .members.scope import check_stock_lengths, errors_of_framing
from .members.strength import MemberDesign, design_members
from .truss import Truss


@dataclass(frozen=True)
class Trial:
    truss: Truss

    @cached_property
    def members(self) -> tuple[MemberDesign, ...]:
        return design_members(self.truss)

    @cached_property
    def deflections(self) -> Deflections:
        return check_deflections(self.truss)

    @cached_property
    def errors(self) -> tuple[Message, ...]:
        return (*errors_of_framing(self.truss), *errors_of_species(self.truss))

    @cached_property
    def lumber_checks(self) -> tuple[Check, ...]:
        truss = self.truss
        strength = (check for member in self.members for check in member.checks)
        others = (*check_web_bearing(truss), *check_loads_in_heels(truss), *check_short_cantilevers(truss))
        return (*strength, *self.deflections.checks, *others, *check_stock_lengths(truss))

    @cached_property
    def attempt(self) -> Plating | Joint:
        """The plates, or the first joint that none will hold."""
        return plate_truss(self.truss, to_the_end=False)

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
        return self.lumber_passes and isinstance(self.attempt, Plating) and all(c.passes for c in self.attempt.checks)
