"""What an edition of the joint rules must supply. Formulas that every edition shares are in tpic2019."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from ..arrays import Array
from ..checks import Rule
from ..lumber import Lumber

if TYPE_CHECKING:
    from .tpic2019.members import Conditions


class PlateFactors(NamedTuple):
    """The modification factors on plates, which need not be those on the lumber."""

    K_SF: float
    K_T: float
    K_F: float


class Pressed(NamedTuple):
    """The lumber when it was plated."""

    moisture: float | None = None  # percent
    seasoned_after_treatment: bool = False
    fire_retardant: bool = False

    @classmethod
    def of(cls, keys: Mapping[str, Any]) -> "Pressed":
        """From a truss file's."""
        dried, treated = bool(keys.get("seasoned_after_treatment")), keys["treatment"] == "fire_retardant"
        return cls(keys.get("moisture"), dried, treated)


class CentredMoment(Protocol):
    def __call__(self, b: float, d: float, C: Array, t_p: Array, w_br: Array, T_f: Array) -> tuple[Array, Array]:
        """The neutral axis and the moment resistance of a pair of plates that is centred on the chord."""


@dataclass(frozen=True, eq=False)
class Edition:
    key: str  # as a truss file has it
    name: str
    dry_limit: float  # percent moisture when plated, up to which K_SF is 1
    dry_clause: str
    factors: Callable[["Conditions", Pressed], PlateFactors]
    minimum_bite: Callable[[Lumber, float], float | None]  # None where its table has no entry
    lone_web_bite: float | None  # along the chord, where it has that exception
    gross_heels: bool  # a heel counts its gross area at net-area values
    butts_bear: bool  # chords that butt are spared the net section check in compression
    blocking_never_hurts: bool  # a blocked splice plate is at least as wide as an unblocked one
    centred_moment: CentredMoment | None  # None: by 7.5.8.4.1 of 2019
    takes_values_by: tuple[str, ...]  # the standards whose listed plate values it accepts
    nail_share: Mapping[str, float]
    nails_need_seasoning: bool  # by its own `dry_limit`
    citations: Mapping[tuple[str, str], tuple[str, str | None]] = field(default_factory=dict)

    def cited(self, rule: Rule) -> Rule:
        """Rules are written with 2019's clause and formula. One that this edition lacks keeps them."""
        if (found := self.citations.get((rule.name, rule.clause))) is None:
            return rule
        return rule._replace(clause=found[0], formula=found[1] or rule.formula)
