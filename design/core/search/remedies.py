"""From a truss that fails to those that might not, and from one that passes to those that might cost less."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ..checks import Check
from ..framing.ends import End
from ..framing.frame import Frame, Joint, Piece
from ..lumber import Lumber
from ..spec.framing import HEEL_DETAILS
from .cost import BRACE
from .drafts import Draft, Palette
from .shortfalls import Unheld
from .sizing import Merit, Sizes, Sizing, ratio_of, tensile_strength


SAVED_AT_A_SPLICE, SAVED_AT_A_HEEL = 2.0, 3.0  # dollars, at the most
HIGHEST_HEEL_CUT = 400.0  # past which an end can only have a vertical


class Remedy(NamedTuple):
    draft: Draft
    forecast: float  # the worst ratio that it is expected to have


def for_lumber(sizing: Sizing) -> list[Remedy]:
    """The members come first, since what mends them often mends the rest."""
    trial, failed = sizing.trial, sizing.failed
    weak = sizing.mended
    remedies = list(_for_members(sizing)) if weak else list(for_check(sizing, failed[0])) if failed else []
    clauses = [*(error.clause for error in trial.errors), *(check.rule.clause for check in failed)]
    hinged = any(len(each.member.pieces) > 1 for slot in weak for each in sizing.members.get(slot, ())[:1])
    if any(clause.startswith(("6.7.2", "6.5.3.1")) for clause in clauses):
        remedies += _unproven(other_splices(sizing.palette, sizing.draft, trial.truss.frame))
    elif hinged:
        respliced = other_splices(sizing.palette, sizing.draft, trial.truss.frame, blocked=False)
        remedies += (Remedy(each, failed[0].ratio / 1.1) for each in respliced if each)
    if any(clause.startswith(("B.", "F.", "6.7.4.1", "6.7.7.1")) for clause in clauses):
        remedies += _unproven(_other_heels(sizing, (0, -1)))
    if trial.errors and not remedies:
        remedies += _unproven(_for_errors(sizing))
    return remedies


def _for_members(sizing: Sizing) -> Iterator[Remedy]:
    found = sizing.mended
    sizes = {slot: lumber for slot, (lumber, _) in found.items() if lumber != sizing.current[slot]}
    forecast = max(forecast for _, forecast in found.values())
    yield from _resized(sizing, sizes, forecast)
    # A chord that can grow no more may still be relieved by a stiffer one opposite, through the heel.
    if 1 < forecast < 1.3:
        stuck = {slot[:3] for slot, (_, each) in found.items() if each > 1}
        others = [slot for slot in sizing.members if {"top": "bot", "bot": "top"}.get(slot[:3]) in stuck]
        deeper = {
            slot: rungs[0]
            for slot in others
            if slot not in {*sizes, *sizing.draft.too_shallow} and (rungs := sizing.deeper(slot))
        }
        if deeper:
            yield from _resized(sizing, sizes | deeper, forecast / 1.15, deepened=True)


def for_check(sizing: Sizing, check: Check) -> Iterator[Remedy]:
    """For a check of a joint, a bearing or the whole truss."""
    if check.subject == "truss" and check.rule.clause.startswith(("6.6", "5.2.2.3")):
        for sizes, forecast in sizing.stiffer(check.ratio):
            yield from _resized(sizing, sizes, forecast)
        return
    hosts, webs = _pieces_at(sizing, check.subject)
    needs: list[tuple[list[Piece], Merit]] = [([piece], lambda lumber: lumber.d) for piece in hosts]
    if "f_cp" in check.values:
        crushed = [piece for piece in hosts if piece.role == "bottom"] or hosts
        needs = [(crushed, lambda lumber: lumber.f_cp), (webs, lambda lumber: lumber.d)]
    elif check.rule.clause == "6.7.2":
        needs = [(hosts, sizing.palette.spec.longest)]
    elif check.rule.clause.startswith(("6.7.6", "E.")):
        needs.append((webs, lambda lumber: lumber.d))
    together: Sizes = {}
    left = check.ratio
    for pieces, merit in needs:
        found = {slot: sizing.with_merit(slot, merit, check.ratio) for slot in map(sizing.slot_of, pieces)}
        if sizes := {slot: lumber for slot, (lumber, _) in found.items() if lumber != sizing.current[slot]}:
            forecast = max(forecast for _, forecast in found.values())
            together, left = together | sizes, left * forecast / check.ratio
            yield from _resized(sizing, sizes, forecast, deepened=True)
    yield from _resized(sizing, together, left, deepened=True)


def _pieces_at(sizing: Sizing, subject: str) -> tuple[list[Piece], list[Piece]]:
    """The chords and the webs of a piece, a joint or a bearing."""
    frame = sizing.trial.truss.frame
    if subject in sizing.pieces:
        return [sizing.pieces[subject]], []
    if joint := next((joint for joint in frame.joints if joint.id == subject), None):
        return list(joint.chords), list(joint.webs)
    if bearing := {f"R{n}": each for n, each in enumerate(frame.bearings, 1)}.get(subject):
        near = [
            joint for joint in frame.along[bearing.chord] if joint.station.distance_to(bearing.centre) < bearing.width
        ]
        over = [
            piece
            for piece in frame.pieces
            if piece.role == bearing.chord and min(piece.outline)[0] <= bearing.centre <= max(piece.outline)[0]
        ]
        chords = dict.fromkeys([*over, *(piece for joint in near for piece in joint.chords)])
        return list(chords), [web for joint in near for web in joint.webs]
    return [], []


def _for_errors(sizing: Sizing) -> Iterator[Draft | None]:
    """Some lumber is barred by its size alone, as a 2x3 is from a long span."""
    if any(error.clause.startswith("4.1") for error in sizing.trial.errors):
        ladder, choice = sizing.palette.ladder("web"), sizing.draft.choice
        if deeper := [each for each in ladder if each.d > choice.web.d]:
            yield sizing.palette.changed(sizing.draft, web=deeper[0])


def for_plates(sizing: Sizing, unheld: Unheld) -> list[Remedy]:
    joint, ratio = unheld.joint, unheld.ratio
    frame, remedies = sizing.trial.truss.frame, list[Remedy]()
    short = [piece for piece in unheld.pieces if piece.role != "block"]
    if unheld.torn and short:
        lumber, forecast = sizing.with_merit(slot := sizing.slot_of(short[0]), tensile_strength, ratio)
        remedies += _resized(sizing, {slot: lumber}, forecast)
    if joint.kind == "splice":
        remedies += _unproven(other_splices(sizing.palette, sizing.draft, frame))
    webs = [piece for piece in short if piece in joint.webs]
    for group in (webs, webs[:1], *([piece] for piece in joint.chords), joint.chords, (*joint.chords, *webs)):
        remedies += _deepened(sizing, group, ratio, alone=len(group) < 2 or joint.kind != "heel")
    if (side := _end_of(frame, joint)) is not None:
        # A wedge or a slider adds no room for the heel plate itself unless the heel is high.
        details = (draft for draft in _other_details(sizing, (side,)) if draft)
        remedies += (Remedy(draft, 1.0 if "vertical" in draft.choice.heels else ratio / 1.25) for draft in details)
    return remedies


def _deepened(sizing: Sizing, pieces: Sequence[Piece], ratio: float, alone: bool) -> Iterator[Remedy]:
    """Deeper wood lengthens the cuts and leaves room for a larger plate."""
    sizes: Sizes = {}
    gain = 1.0
    for piece in pieces:
        slot = sizing.slot_of(piece)
        now = sizing.current[slot]
        rungs = [each for each in sizing.deeper(slot) if sizing.fits(slot, each)]
        gains = {each: (each.d / now.d) ** (1.3 if alone else 1.8) for each in rungs}
        deepest = [each for each in rungs if gains[each] == max(gains.values())]
        if wanted := [each for each in rungs if gains[each] * 1.1 >= ratio] or deepest:
            lumber, _ = sizing.strong_enough(slot, wanted, beating=False)
            sizes |= dict.fromkeys([slot, *_harder_worked(sizing, piece)], lumber)
            gain = max(gain, gains.get(lumber, 1.0))
    return _resized(sizing, sizes, ratio / gain, deepened=True)


def _harder_worked(sizing: Sizing, piece: Piece) -> list[str]:
    """The webs of the same lumber that would surely fail as this one did."""
    slot = sizing.slot_of(piece)
    if not slot.startswith("web") or slot not in sizing.members:
        return []
    pull = sizing.members[slot][0].tension
    return [
        other
        for other, designs in sizing.members.items()
        if other.startswith("web") and sizing.current[other] == sizing.current[slot]
        if pull > sizing.members[slot][0].compression and designs[0].tension > 1.1 * pull
    ]


def _end_of(frame: Frame, joint: Joint) -> int | None:
    if joint.kind in ("heel", "corner", "tie") or any(piece.role == "slider" for piece in joint.webs):
        return 0 if joint.station.at[0] < frame.chords.outline.span / 2 else -1
    return None


def for_framing(palette: Palette, draft: Draft) -> list[Remedy]:
    """For a truss that could not be cut, or was a mechanism."""
    drafts = [palette.changed(draft, splices="joints")] if draft.choice.splices == "pinned" else []
    if draft.opening.start > 0 or draft.opening.end < draft.opening.span:
        drafts += [*_with_heel(palette, draft, (0, -1), "vertical"), *_with_heel(palette, draft, (0, -1), "standard")]
    return list(_unproven(iter(drafts)))


def economies(sizing: Sizing) -> Iterator[tuple[Draft, float]]:
    """For a truss that passes: others like it, each with the most that it might save on one ply."""
    palette, draft, frame = sizing.palette, sizing.draft, sizing.trial.truss.frame
    found: list[tuple[Draft | None, float]] = []
    for slot in sizing.members:
        ladder, now = palette.ladder(slot), sizing.current[slot]
        cheaper = ladder[: ladder.index(now)] if now in ladder else []
        rungs = (each for each in cheaper if each.d > draft.too_shallow.get(slot, 0.0))
        for lumber in islice((each for each in rungs if sizing.forecast(slot, each) <= 1), 2):
            found.append((palette.changed(draft, {slot: lumber}), -sizing.extra_cost({slot: lumber})))
    if unbraced := {slot: lumber for slot in sizing.members if (lumber := _less_braced(sizing, slot))}:
        found.append((palette.changed(draft, unbraced), BRACE * len(unbraced)))
    splices = sum(joint.kind == "splice" for joint in frame.joints)
    found += ((each, SAVED_AT_A_SPLICE * splices) for each in other_splices(palette, draft, frame, blocked=False))
    if sides := tuple(end.side for end in frame.chords.ends if end.reinforcement):
        found += ((each, SAVED_AT_A_HEEL * len(sides)) for each in _other_heels(sizing, sides))
    return ((each, saving) for each, saving in found if each)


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
            remedies += _resized(sizing, {slot: lumber}, forecast)
    return remedies


def other_splices(palette: Palette, draft: Draft, frame: Frame, blocked: bool = True) -> Iterator[Draft | None]:
    choice, listed = draft.choice, palette.spec.splices
    chosen = [j.station for j in frame.joints if j.kind == "splice" and getattr(listed, j.station.role, ()) is None]
    in_panels = any(not station.is_panel_point for station in chosen)
    if in_panels and choice.splices == "pinned":
        yield palette.changed(draft, splices="joints")
    if chosen and choice.splices != "moment":
        yield palette.changed(draft, splices="moment")
    if in_panels and blocked and not choice.blocked:
        yield palette.changed(draft, blocked=True)


def _low_ends(sizing: Sizing, sides: tuple[int, ...]) -> list[End]:
    ends = (sizing.trial.truss.frame.chords.ends[side] for side in sides)
    return [end for end in ends if end.detail != "open" and end.butt_cut < HIGHEST_HEEL_CUT]


def _other_details(sizing: Sizing, sides: tuple[int, ...]) -> Iterator[Draft | None]:
    chords, ends = sizing.trial.truss.frame.chords, _low_ends(sizing, sides)
    deep = all(chords.bottom.lumbers[end.side].d > chords.top.lumbers[end.side].d for end in ends)
    for detail in HEEL_DETAILS:
        if any(end.detail != detail for end in ends) and (detail != "girder" or deep):
            yield from _with_heel(sizing.palette, sizing.draft, tuple(end.side for end in ends), detail)


def _other_heels(sizing: Sizing, sides: tuple[int, ...]) -> Iterator[Draft | None]:
    """Another detail, or a deeper chord that lets the framing pick a plainer one."""
    yield from _other_details(sizing, sides)
    for role in ("bottom", "top"):
        pieces = [piece for piece in sizing.trial.truss.frame.pieces if piece.role == role]
        slots = sorted({sizing.slot_of(pieces[end.side]) for end in _low_ends(sizing, sides)})
        sizes = {slot: rungs[0] for slot in slots if (rungs := sizing.deeper(slot))}
        yield from (remedy.draft for remedy in _resized(sizing, sizes, 1.0, deepened=True))


def _with_heel(palette: Palette, draft: Draft, sides: tuple[int, ...], detail: str) -> Iterator[Draft | None]:
    """At as many of these ends as can take it; a symmetric truss takes it at both or neither."""
    pinned = palette.spec.heels or (None, None)
    for ends in dict.fromkeys([(0, -1)] if palette.symmetric else [sides, *((side,) for side in sides)]):
        left, right = (detail if side in ends and not pinned[side] else draft.choice.heels[side] for side in (0, -1))
        if (left, right) != draft.choice.heels and (changed := palette.changed(draft, heels=(left, right))):
            yield changed
            return


def _resized(sizing: Sizing, sizes: Sizes, forecast: float, deepened: bool = False) -> Iterator[Remedy]:
    if sizes and (draft := sizing.palette.changed(sizing.draft, sizes)):
        depths = {slot: sizing.current[slot].d for slot in sizes if deepened and sizes[slot].d > sizing.current[slot].d}
        yield Remedy(replace(draft, too_shallow={**draft.too_shallow, **depths}), forecast)


def _unproven(drafts: Iterator[Draft | None]) -> Iterator[Remedy]:
    return (Remedy(draft, 1.0) for draft in drafts if draft)
