"""The lumber that an analysed truss would need, judged with its forces held as they are."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ..checks import ROUNDING, Check
from ..framing.frame import Piece
from ..lumber import Lumber
from ..members import rules
from ..members.strength import MemberDesign, design_member
from ..standards.tpic2019 import members as tpic
from ..trial import Trial
from .drafts import Draft, Palette

# Another section moves the forces, and another depth the joints too, so a forecast this far over is still worth a try.
SAME_DEPTH_DOUBT, OTHER_DEPTH_DOUBT, SHALLOWER_DOUBT = 1.03, 1.06, 1.25
DEEP_WEB, DEEPEST_POST = 140.0, 184.0
NEARLY = 0.75  # members stressed this much of the worst in their slot might govern in other lumber

Merit = Callable[[Lumber], float]
Sizes = dict[str, Lumber]


class _Stiffening(NamedTuple):
    sizes: Sizes
    energy: float  # saved
    cost: float


def stiffness(lumber: Lumber) -> float:
    return lumber.E * lumber.inertia


class Sizing:
    def __init__(self, palette: Palette, draft: Draft, trial: Trial) -> None:
        self.palette, self.draft, self.trial = palette, draft, trial
        self.pieces = {piece.id: piece for piece in trial.truss.frame.pieces}
        self.forecasts = 0

    @cached_property
    def members(self) -> dict[str, list[MemberDesign]]:
        """By slot, twins together, the most stressed first."""
        slots: dict[str, list[MemberDesign]] = {}
        for design in sorted(self.trial.members, key=lambda design: -ratio_of(design.checks)):
            slots.setdefault(self.slot_of(design.member.piece), []).append(design)
        return slots

    @cached_property
    def failed(self) -> list[Check]:
        """Of all that can be checked without plates, the worst first. The bearings wait until the lumber passes."""
        failed = [check for check in self.trial.lumber_checks if not check.passes]
        failed = failed or [check for check in self.trial.bearing_checks if not check.passes]
        return sorted(failed, key=lambda check: -check.ratio)

    @cached_property
    def overlong_web(self) -> bool:
        """A web cannot be spliced, so no lumber or ply mends one that is longer than all the stock."""
        webs = (self.pieces[check.subject] for check in self.failed if check.rule is rules.STOCK_LENGTH)
        return any(web.role == "web" and web.length > self.draft.opening.longest_web for web in webs)

    @cached_property
    def current(self) -> Sizes:
        return {self.slot_of(piece): piece.lumber.on_edge() for piece in self.pieces.values()}

    @cached_property
    def _piece_checks(self) -> dict[str, list[tuple[float, Merit]]]:
        """By slot: the checks of one piece that are not its strength, and what each one's capacity goes with."""
        found: dict[str, list[tuple[float, Merit]]] = {}
        for check in self.trial.lumber_checks:
            if check.subject in self.pieces and check.ratio > 0.3 and (merit := self._merit_for(check)):
                found.setdefault(self.slot_of(self.pieces[check.subject]), []).append((check.ratio, merit))
        return found

    @cached_property
    def mended(self) -> dict[str, tuple[Lumber, float]]:
        """For each slot that fails, what `strong_enough` finds."""
        weak = (slot for slot in self.current if self.ratio(slot) > 1 + ROUNDING)
        return {slot: self.strong_enough(slot, self.dearer(slot)) for slot in weak}

    def _merit_for(self, check: Check) -> Merit | None:
        if check.rule is rules.STOCK_LENGTH and self.pieces[check.subject].role == "web":
            return self.palette.spec.longest
        if check.rule.clause.startswith("6.6"):
            return stiffness
        return (lambda lumber: lumber.d) if check.rule.clause == "6.7.8.2" else None

    def slot_of(self, piece: Piece) -> str:
        return self.palette.twins(self.draft, piece.slot)[0]

    def ratio(self, slot: str) -> float:
        own = (ratio for ratio, _ in self._piece_checks.get(slot, ()))
        return max([*own, *(ratio_of(design.checks) for design in self.members.get(slot, ())[:1]), 0.0])

    def price(self, lumber: Lumber) -> float:
        return self.palette.spec.stock_of(lumber).price

    def dearer(self, slot: str) -> list[Lumber]:
        ladder, now = self.palette.ladder(slot), self.current[slot]
        rungs = ladder[ladder.index(now) + 1 :] if now in ladder else ladder if len(ladder) > 1 else []
        return [each for each in rungs if self.draft.too_shallow.get(slot, 0.0) < each.d <= self._deepest(slot)]

    def deeper(self, slot: str) -> list[Lumber]:
        return [each for each in self.palette.ladder(slot) if self.current[slot].d < each.d <= self._deepest(slot)]

    def _deepest(self, slot: str) -> float:
        """A web deeper than 2x6 crowds its neighbours; a post or a slider may match the chords."""
        if slot.startswith(("top", "bottom", "collar")):
            return math.inf
        chords = max(lumber.d for other, lumber in self.current.items() if other.startswith(("top", "bottom")))
        return DEEP_WEB if slot.startswith("web") else min(max(chords, DEEP_WEB), DEEPEST_POST)

    def fits(self, slot: str, lumber: Lumber) -> bool:
        return slot.startswith("web") or self.palette.fits(self.draft, {slot: lumber})

    def laid(self, lumber: Lumber) -> Lumber:
        return lumber.on_flat() if self.trial.truss.outline.on_flat else lumber

    def redesigned(self, design: MemberDesign, lumber: Lumber) -> MemberDesign:
        self.forecasts += 1
        pieces = tuple(replace(piece, lumber=self.laid(lumber)) for piece in design.member.pieces)
        return design_member(self.trial.truss, replace(design.member, pieces=pieces))

    def forecast(self, slot: str, lumber: Lumber) -> float:
        """The slot's worst ratio in this lumber, less the benefit of the doubt. It stops at the first one over 1."""
        now, new = self.laid(self.current[slot]), self.laid(lumber)
        doubt = SAME_DEPTH_DOUBT if new.d == now.d or slot.startswith("web") else OTHER_DEPTH_DOUBT
        doubt = SHALLOWER_DOUBT if new.d < now.d and not slot.startswith("web") else doubt
        checks = self._piece_checks.get(slot, ())
        worst = max((ratio * merit(now) / merit(new) for ratio, merit in checks), default=0.0)
        designs = self.members.get(slot, [])
        for design in designs[:4]:
            if design is designs[0] or (worst <= doubt and ratio_of(design.checks) > NEARLY * min(1, self.ratio(slot))):
                worst = max(worst, ratio_of(self.redesigned(design, lumber).checks))
        return worst / doubt

    def strong_enough(self, slot: str, rungs: Sequence[Lumber], beating: bool = True) -> tuple[Lumber, float]:
        """The first of these that should pass, or else the one that comes nearest, and its forecast.

        If `beating`, that is the present lumber unless another does better.
        """
        best = self.current[slot], self.ratio(slot) if beating else math.inf
        worst = self.members.get(slot, [])[:1]
        least = {each: max((_least_ratio(design, self.laid(each)) for design in worst), default=0.0) for each in rungs}
        hopeful = [each for each in rungs if least[each] < 1.2] or sorted(rungs, key=least.__getitem__)[:3]
        for lumber in hopeful:
            forecast = self.forecast(slot, lumber)
            if (forecast <= 1 or forecast < best[1] / OTHER_DEPTH_DOUBT - 1e-3) and self.fits(slot, lumber):
                best = lumber, forecast
                if forecast <= 1:
                    break
        return best

    def with_merit(self, slot: str, merit: Merit, ratio: float) -> tuple[Lumber, float]:
        """The same, for a capacity that goes with `merit`."""
        now = self.current[slot]
        best = now, ratio
        for lumber in dict.fromkeys([*self.dearer(slot), *self.deeper(slot)]):
            forecast = ratio * merit(self.laid(now)) / merit(self.laid(lumber))
            if forecast < best[1] - 1e-3 and self.fits(slot, lumber):
                best = lumber, forecast
                if forecast <= SAME_DEPTH_DOUBT:
                    break
        return best[0], best[1] / SAME_DEPTH_DOUBT

    def stiffer(self, ratio: float) -> list[tuple[Sizes, float]]:
        """Chords that should cut the truss's deflection by this ratio, cheapest first; or else the stiffest."""
        total = sum(self._energy(slot, self.current[slot]) for slot in self.members) or 1.0
        pairs = product(self._stiffenings("top"), self._stiffenings("bottom"))
        options = [
            (top.sizes | bottom.sizes, ratio * (1 - (top.energy + bottom.energy) / total) / SAME_DEPTH_DOUBT)
            for top, bottom in sorted(pairs, key=lambda pair: pair[0].cost + pair[1].cost)
            if top.sizes or bottom.sizes
        ]
        return [each for each in options if each[1] <= 1][:3] or sorted(options, key=lambda each: each[1])[:1]

    def _stiffenings(self, role: str) -> list[_Stiffening]:
        """None, and then each that gains on the last: of the whole chord, and of each of a few slopes alone."""
        slots = [slot for slot in self.members if slot.startswith(role)]
        found = [_Stiffening({}, 0.0, 0.0)]
        for group in (slots, *([slot] for slot in slots if 1 < len(slots) <= 3)):
            most = 0.0
            for lumber in self.palette.ladder(role):
                saved = {slot: self._energy(slot, self.current[slot]) - self._energy(slot, lumber) for slot in group}
                usable = (slot for slot in group if saved[slot] > 0 and lumber in self.dearer(slot))
                sizes = {slot: lumber for slot in usable if self.fits(slot, lumber)}
                if (energy := sum(saved[slot] for slot in sizes)) > most:
                    most = energy
                    found.append(_Stiffening(sizes, energy, self.extra_cost(sizes)))
        return found

    def extra_cost(self, sizes: Sizes) -> float:
        pieces = ((self.slot_of(piece), piece.length) for piece in self.pieces.values())
        return sum(
            (self.price(sizes[slot]) - self.price(self.current[slot])) * L / 1000 for slot, L in pieces if slot in sizes
        )

    def _energy(self, slot: str, lumber: Lumber) -> float:
        """Strain energy, with which deflection goes. Bending counts most in the chords that carry a span by it."""
        laid, spans = self.laid(lumber), slot.startswith("bottom") or self.trial.truss.outline.room is not None
        bending = 0.4 if spans else 0.04
        return (
            sum(
                design.member.length
                * (max(design.tension, design.compression) ** 2 / laid.area + bending * design.moment**2 / laid.inertia)
                for design in self.members[slot]
            )
            / laid.E
        )


def ratio_of(checks: Sequence[Check]) -> float:
    return max((check.ratio for check in checks), default=0.0)


def _least_ratio(design: MemberDesign, new: Lumber) -> float:
    """From bending and tension alone, which scale simply: it spares the full check of lumber that cannot do."""
    now, ratios = design.member.piece.lumber, {check.rule: check.ratio for check in design.checks}
    bending, tension = (
        ratios.get(rule, 0.0) * strength(now) / strength(new)
        for rule, strength in ((rules.BENDING, _bending_strength), (rules.TENSION, tensile_strength))
    )
    return bending + tension if rules.TENSION_BENDING in ratios and rules.COMPRESSION not in ratios else bending / 1.3


def _bending_strength(lumber: Lumber) -> float:
    return lumber.f_b * tpic.K_Zb(lumber) * lumber.inertia / lumber.d


def tensile_strength(lumber: Lumber) -> float:
    return lumber.f_t * tpic.K_Zt(lumber) * lumber.area
