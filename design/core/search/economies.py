"""From a truss that passes to those that might cost less, or that a designer might prefer."""

from collections.abc import Iterator
from itertools import islice, permutations

from ..lumber import Lumber
from .changes import Remedy, other_heels, other_splices, resized
from .cost import BRACE
from .drafts import Draft
from .sizing import Sizing, ratio_of

SAVED_AT_A_SPLICE, SAVED_AT_A_HEEL = 2.0, 3.0  # dollars, at the most


def for_passing(sizing: Sizing) -> list[tuple[Draft, float]]:
    """For a truss that passes: others like it, each with the most that it might save on one ply."""
    palette, draft, frame = sizing.palette, sizing.draft, sizing.trial.truss.frame
    found: list[tuple[Draft | None, float]] = []
    for slot in sizing.members:
        ladder, now = palette.ladder(slot), sizing.current[slot]
        cheaper = ladder[: ladder.index(now)] if now in ladder else []
        rungs = (each for each in cheaper if each.d > draft.too_shallow.get(slot, 0.0))
        for lumber in islice((each for each in rungs if sizing.forecast(slot, each) <= 1), 2):
            found.append((palette.changed(draft, {slot: lumber}), -sizing.extra_cost({slot: lumber})))
    if unbraced := {slot: stouter for slot in sizing.members if (stouter := _less_braced(sizing, slot))}:
        found.append((palette.changed(draft, unbraced), BRACE * len(unbraced)))
    splices = sum(joint.kind == "splice" for joint in frame.joints)
    found += ((each, SAVED_AT_A_SPLICE * splices) for each in other_splices(palette, draft, frame, blocked=False))
    if sides := tuple(end.side for end in frame.chords.ends if end.reinforcement):
        found += ((each, SAVED_AT_A_HEEL * len(sides)) for each in other_heels(sizing, sides))
    return [(each, saving) for each, saving in (*found, *_trades(sizing)) if each]


def _trades(sizing: Sizing) -> Iterator[tuple[Draft | None, float]]:
    """A chord back in the cheapest lumber, helped by the other chord or a splice, which a forecast cannot see."""
    palette, draft, frame = sizing.palette, sizing.draft, sizing.trial.truss.frame
    for role, other in permutations(("top", "bottom")):
        opposite = (slot for slot in sizing.members if slot.startswith(other))
        deeper = {slot: rungs[0] for slot in opposite if (rungs := sizing.deeper(slot))}
        for slot in (slot for slot in sizing.members if slot.startswith(role)):
            cheapest = {slot: palette.ladder(slot)[0]}
            if cheapest[slot] == sizing.current[slot]:
                continue
            if deeper and (saving := -sizing.extra_cost(cheapest | deeper)) > 0:
                yield palette.changed(draft, cheapest | deeper), saving
            if lighter := palette.changed(draft, cheapest):
                saving = -sizing.extra_cost(cheapest)
                yield from ((each, saving) for each in other_splices(palette, lighter, frame, blocked=False))


def _less_braced(sizing: Sizing, slot: str) -> Lumber | None:
    """Dearer lumber that more than pays for itself in braces."""
    designs = sizing.members[slot]
    braces = sum(design.braces + design.t_brace for design in designs)
    for lumber in sizing.dearer(slot) if braces else ():
        if sizing.extra_cost({slot: lumber}) * sizing.draft.choice.plies >= BRACE * braces:
            break
        again = [sizing.redesigned(design, lumber) for design in designs]
        if sum(each.braces + each.t_brace for each in again) < braces and all(
            ratio_of(each.checks) <= 1 for each in again
        ):
            return lumber
    return None


def other_chords(sizing: Sizing) -> list[Remedy]:
    """Where a chord needed more than the cheapest lumber, the cheapest that would do in another depth."""
    remedies: list[Remedy] = []
    for slot in ("top0", "bottom0"):
        ladder, now = sizing.palette.ladder(slot), sizing.current[slot]
        if now != ladder[0] and (rungs := [each for each in sizing.dearer(slot) if each.d != now.d]):
            lumber, forecast = sizing.strong_enough(slot, rungs, beating=False)
            remedies += resized(sizing, {slot: lumber}, forecast)
    return remedies
