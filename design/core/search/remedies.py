"""From a truss that fails to those that might not, and from one that passes to those that might cost less."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..checks import Check
from ..framing.frame import Frame, Joint, Piece
from ..joints.shortfall import Shortfall
from ..lumber import Lumber
from ..spec.framing import HEEL_DETAILS
from .cost import BRACE
from .drafts import Draft, Palette
from .sizing import Merit, Sizes, Sizing

NET_SECTION = "7.5.5"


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
    if hinged or any(clause.startswith(("6.7.2", "6.5.3.1")) for clause in clauses):
        remedies += _unproven(other_splices(sizing.palette, sizing.draft, trial.truss.frame))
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
    if 1 < forecast < 1.5:
        stuck = {slot[:3] for slot, (_, each) in found.items() if each > 1}
        others = [slot for slot in sizing.members if {"top": "bot", "bot": "top"}.get(slot[:3]) in stuck]
        deeper = {slot: rungs[0] for slot in others if slot not in sizes and (rungs := sizing.deeper(slot))}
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


def for_plates(sizing: Sizing, shortfall: Shortfall) -> list[Remedy]:
    """The likeliest first."""
    joint, ratio = shortfall.joint, shortfall.ratio
    remedies: list[Remedy] = []
    for check in shortfall.checks[:1]:
        if check.rule.clause == NET_SECTION and (piece := sizing.pieces.get(check.part or "")):
            lumber, forecast = sizing.with_merit(slot := sizing.slot_of(piece), _tension, check.ratio)
            remedies += _resized(sizing, {slot: lumber}, forecast)
    if joint.kind == "splice":
        remedies += _unproven(other_splices(sizing.palette, sizing.draft, sizing.trial.truss.frame))
    short = [piece for piece in shortfall.pieces if piece.role != "block"]
    groups = [short, *([piece] for piece in (*short[:2], *joint.chords)), list(joint.chords), list(joint.pieces)]
    for group in groups:
        sizes: Sizes = {}
        gains = []
        for piece in group:
            slot = sizing.slot_of(piece)
            rungs = [each for each in sizing.deeper(slot) if sizing.fits(slot, each)]
            # A plate's room grows both ways with the wood, so the root of the shortfall is depth enough.
            wanted = [each for each in rungs if (each.d / sizing.current[slot].d) ** 2 >= ratio] or rungs[-1:]
            if wanted:
                lumber, _ = sizing.strong_enough(slot, wanted, beating=False)
                sizes |= dict.fromkeys(
                    [slot, *_harder_worked(sizing, piece)], lumber if lumber in wanted else wanted[0]
                )
                gains.append((wanted[0].d / sizing.current[slot].d) ** 2)
        remedies += _resized(sizing, sizes, ratio / max(gains, default=1), deepened=True)
    if (side := _end_of(sizing.trial.truss.frame, joint)) is not None:
        remedies += _unproven(_other_heels(sizing, (side,)))
    return remedies


def _tension(lumber: Lumber) -> float:
    return lumber.f_t * lumber.d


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


def economies(sizing: Sizing) -> Iterator[Draft]:
    """For a truss whose lumber passes."""
    palette, draft, frame = sizing.palette, sizing.draft, sizing.trial.truss.frame
    drafts: list[Draft | None] = []
    unbraced: Sizes = {}
    for slot, designs in sizing.members.items():
        ladder, now = palette.ladder(slot), sizing.current[slot]
        if now in ladder[1:] and slot not in draft.deepened:
            cheaper = (each for each in ladder[: ladder.index(now)] if sizing.forecast(slot, each) <= 1)
            drafts += [palette.changed(draft, {slot: each}) for each in cheaper]
        if braces := sum(design.braces + design.t_brace for design in designs):
            for lumber in sizing.dearer(slot):
                if sizing.extra_cost({slot: lumber}) * draft.choice.plies >= BRACE * braces:
                    break
                again = [sizing.redesigned(design, lumber) for design in designs]
                if sum(each.braces + each.t_brace for each in again) < braces and all(
                    c.passes for each in again for c in each.checks
                ):
                    unbraced[slot] = lumber
                    break
    if unbraced:
        drafts.append(palette.changed(draft, unbraced))
    drafts += other_splices(palette, draft, frame, blocked=False)
    if sides := tuple(end.side for end in frame.chords.ends if end.reinforcement):
        drafts += _other_heels(sizing, sides)
    return (each for each in drafts if each)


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


def _other_heels(sizing: Sizing, sides: tuple[int, ...]) -> Iterator[Draft | None]:
    """Another detail, or a deeper chord that lets the framing pick a plainer one."""
    palette, draft, frame = sizing.palette, sizing.draft, sizing.trial.truss.frame
    ends = [frame.chords.ends[side] for side in sides]
    low = [end for end in ends if end.detail != "open" and end.butt_cut < 400]
    for detail in HEEL_DETAILS:
        # A girder heel is for a bottom chord deeper than the top, and no slider is for a heel whose chords meet.
        deep = all(frame.chords.bottom.lumbers[end.side].d > frame.chords.top.lumbers[end.side].d for end in low)
        if low and any(end.detail != detail for end in low) and (detail != "girder" or deep):
            yield from _with_heel(palette, draft, tuple(end.side for end in low), detail)
    for role in ("bottom", "top") if low else ():
        pieces = [piece for piece in frame.pieces if piece.role == role]
        slots = {sizing.slot_of(pieces[end.side]) for end in low}
        if sizes := {slot: rungs[0] for slot in sorted(slots) if (rungs := sizing.deeper(slot))}:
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
        deeper = {slot for slot, lumber in sizes.items() if deepened and lumber.d > sizing.current[slot].d}
        yield Remedy(replace(draft, deepened=draft.deepened | deeper), forecast)


def _unproven(drafts: Iterator[Draft | None]) -> Iterator[Remedy]:
    return (Remedy(draft, 1.0) for draft in drafts if draft)
