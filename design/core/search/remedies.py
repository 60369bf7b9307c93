"""From a truss whose lumber or framing fails to those that might not."""

from collections.abc import Iterator

from ..checks import Check
from ..framing.frame import Piece
from .changes import Remedy, other_heels, other_splices, resized, unproven, with_heel
from .drafts import Draft, Palette
from .sizing import Merit, Sizes, Sizing


def for_lumber(sizing: Sizing) -> list[Remedy]:
    """The members come first, since what mends them often mends the rest."""
    trial, failed = sizing.trial, sizing.failed
    weak = sizing.mended
    remedies = list(_for_members(sizing)) if weak else list(for_check(sizing, failed[0])) if failed else []
    clauses = [*(error.clause for error in trial.errors), *(check.rule.clause for check in failed)]
    hinged = any(len(each.member.pieces) > 1 for slot in weak for each in sizing.members.get(slot, ())[:1])
    if any(clause.startswith(("6.7.2", "6.5.3.1")) for clause in clauses):
        remedies += unproven(other_splices(sizing.palette, sizing.draft, trial.truss.frame))
    elif hinged:
        respliced = other_splices(sizing.palette, sizing.draft, trial.truss.frame, blocked=False)
        remedies += (Remedy(each, failed[0].ratio / 1.1) for each in respliced if each)
    if any(clause.startswith(("B.", "F.", "6.7.4.1", "6.7.7.1")) for clause in clauses):
        remedies += unproven(other_heels(sizing, (0, -1)))
    return remedies


def _for_members(sizing: Sizing) -> Iterator[Remedy]:
    found = sizing.mended
    sizes = {slot: lumber for slot, (lumber, _) in found.items() if lumber != sizing.current[slot]}
    forecast = max(forecast for _, forecast in found.values())
    yield from resized(sizing, sizes, forecast)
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
            yield from resized(sizing, sizes | deeper, forecast / 1.15, deepened=True)


def for_check(sizing: Sizing, check: Check) -> Iterator[Remedy]:
    """For a check of a joint, a bearing or the whole truss."""
    if check.subject == "truss" and check.rule.clause.startswith(("6.6", "5.2.2.3")):
        for sizes, forecast in sizing.stiffer(check.ratio):
            yield from resized(sizing, sizes, forecast)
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
            yield from resized(sizing, sizes, forecast, deepened=True)
    yield from resized(sizing, together, left, deepened=True)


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


def for_framing(palette: Palette, draft: Draft) -> list[Remedy]:
    """For a truss that could not be cut, or was a mechanism."""
    drafts = [palette.changed(draft, splices="joints")] if draft.choice.splices == "pinned" else []
    if draft.opening.start > 0 or draft.opening.end < draft.opening.span:
        drafts += [*with_heel(palette, draft, (0, -1), "vertical"), *with_heel(palette, draft, (0, -1), "standard")]
    return list(unproven(iter(drafts)))
