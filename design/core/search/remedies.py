"""From a truss whose lumber or framing fails to those that might not."""

import math
from collections.abc import Iterator, Sequence
from itertools import permutations

from ..checks import UNBOUNDED, Check
from ..framing.frame import Piece
from ..members import rules
from .changes import Remedy, other_heels, other_splices, resized, unproven, with_heel
from .drafts import Draft, Palette
from .sizing import Merit, Sizes, Sizing

SPLICE_CLAUSES = ("6.7.2", "6.5.3.1")
HEEL_CLAUSES = ("B.", "F.", "6.7.4.1")
# The ratios worth trying to mend by another chord, which has to grow anyway or not, and by another splice.
MOST_RELIEF, MOST_RELIEF_UNASKED, MOST_FROM_RESPLICING = 3.0, 1.15, 1.6
MOST_AT_ONCE = 24
TABULATED_DEPTH = 184.0  # Table E.1 gives nothing more for deeper lumber


def for_lumber(sizing: Sizing) -> list[Remedy]:
    """The members come first, since what mends them often mends the rest."""
    trial, weak = sizing.trial, sizing.mended
    remedies = list(_for_members(sizing) if weak else for_checks(sizing, sizing.failed))
    if sizing.overlong_web:
        return [Remedy(remedy.draft, UNBOUNDED) for remedy in remedies[:1]]
    worst = max(map(sizing.ratio, weak), default=0.0)
    if worst > 1.3 and any(remedy.forecast <= 1 for remedy in remedies):
        return remedies
    least = min((remedy.forecast for remedy in remedies if weak), default=worst)
    clauses = [*(error.clause for error in trial.errors), *(check.rule.clause for check in sizing.failed)]
    palette, draft, frame = sizing.palette, sizing.draft, trial.truss.frame
    if any(clause.startswith(SPLICE_CLAUSES) for clause in clauses):
        remedies += (Remedy(each, least) for each in other_splices(palette, draft, frame, blocked=False) if each)
    if any(check.rule is rules.LONG_SPAN_HEEL for check in sizing.failed):
        remedies += (Remedy(each, least) for each in with_heel(palette, draft, (0, -1), "girder") if each)
    if any(clause.startswith(HEEL_CLAUSES) for clause in clauses):
        remedies += (Remedy(each, least) for each in other_heels(sizing, (0, -1)) if each)
    return remedies


def _for_members(sizing: Sizing) -> Iterator[Remedy]:
    found = sizing.mended
    sizes = {slot: lumber for slot, (lumber, _) in found.items() if lumber != sizing.current[slot]}
    forecast = max(forecast for _, forecast in found.values())
    yield from resized(sizing, sizes, forecast)
    yield from _with_relief(sizing, sizes, forecast)
    yield from _respliced(sizing, sizes)


def _with_relief(sizing: Sizing, sizes: Sizes, forecast: float) -> Iterator[Remedy]:
    """A deeper chord takes bending off the other through the heel, which a forecast cannot see."""
    for role, other in permutations(("top", "bottom")):
        relieved = [slot for slot in sizing.mended if slot.startswith(other)]
        own = [slot for slot in sizing.members if slot.startswith(role)]
        ratio, failing = max(map(sizing.ratio, relieved), default=math.inf), [slot for slot in own if slot in sizes]
        deeper = {slot: rungs[0] for slot in failing or own if (rungs := sizing.deeper(slot))}
        deeper |= {slot: sizes[slot] for slot in failing if sizes[slot].d > sizing.current[slot].d}
        if deeper and ratio < (MOST_RELIEF if failing else MOST_RELIEF_UNASKED):
            kept = {slot: lumber for slot, lumber in sizes.items() if slot not in relieved}
            yield from resized(sizing, kept | deeper, forecast)
        stuck = any(sizing.mended[slot][1] > 1 for slot in relieved)
        if deeper and stuck and not {*own} & {*sizing.draft.too_shallow}:
            yield from resized(sizing, sizes | deeper, forecast / MOST_RELIEF_UNASKED, deepened=True)


def _respliced(sizing: Sizing, sizes: Sizes) -> Iterator[Remedy]:
    """A chord that fails in a spliced panel may do as it is with the splice elsewhere."""
    found, members = sizing.mended, sizing.members
    hinged = [slot for slot in found if any(len(each.member.pieces) > 1 for each in members.get(slot, ())[:2])]
    if max(map(sizing.ratio, hinged), default=math.inf) < MOST_FROM_RESPLICING:
        forecast = max((each for slot, (_, each) in found.items() if slot not in hinged), default=1.0)
        if draft := sizing.palette.changed(sizing.draft, {slot: sizes[slot] for slot in sizes if slot not in hinged}):
            drafts = other_splices(sizing.palette, draft, sizing.trial.truss.frame, blocked=False)
            yield from (Remedy(each, forecast) for each in drafts if each)


def for_checks(sizing: Sizing, failed: Sequence[Check]) -> Iterator[Remedy]:
    """For checks of joints, bearings or the whole truss, the worst first. Those of its kind are mended with it."""
    for worst in failed[:1]:
        rest: Sizes = {}
        for check in failed[1:MOST_AT_ONCE]:
            if check.rule is worst.rule and check.subject != worst.subject and (options := _options(sizing, check)):
                rest |= min(options, key=lambda each: (max(1.0, each[1]), sizing.extra_cost(each[0])))[0]
        for sizes, forecast in _options(sizing, worst):
            yield from resized(sizing, rest | sizes, forecast, deepened=worst.subject != "truss")


def _options(sizing: Sizing, check: Check) -> list[tuple[Sizes, float]]:
    """Each with its forecast."""
    if check.subject == "truss":
        return sizing.stiffer(check.ratio) if check.rule.clause.startswith(("6.6", "5.2.2.3")) else []
    hosts, webs = _pieces_at(sizing, check.subject)
    needs: list[tuple[list[Piece], Merit]] = [([piece], lambda lumber: lumber.d) for piece in hosts]
    if "f_cp" in check.values:
        crushed = [piece for piece in hosts if piece.role == "bottom"] or hosts
        # Over a bearing, deeper webs widen only the top of the crushed wood, if that.
        power = {rules.BEARING: 0.0, rules.REINFORCED_BEARING: 0.0, rules.NEAR_SUPPORT: 0.5}.get(check.rule, 1.0)
        needs = [(crushed, lambda lumber: lumber.f_cp), (webs, lambda lumber: lumber.d**power)]
    elif check.rule is rules.STOCK_LENGTH:
        needs = [(hosts, sizing.palette.spec.longest)]
    elif check.rule is rules.LONG_SPAN_HEEL:
        # Only over a girder heel does a deeper top chord, by raising the heel, leave more of the bottom one.
        needs = needs[:1] if "girder" in sizing.draft.choice.heels else []
    elif check.rule is rules.TOP_REACTION:
        needs = [([*hosts, *(web for web in webs if not web.vertical)], lambda lumber: min(lumber.d, TABULATED_DEPTH))]
    options: list[tuple[Sizes, float]] = []
    for pieces, merit in needs:
        found = {slot: sizing.with_merit(slot, merit, check.ratio) for slot in map(sizing.slot_of, pieces)}
        if sizes := {slot: lumber for slot, (lumber, _) in found.items() if lumber != sizing.current[slot]}:
            options.append((sizes, max(found[slot][1] for slot in sizes)))
    if len(options) > 1:
        together = {slot: lumber for sizes, _ in options for slot, lumber in sizes.items()}
        options.append((together, check.ratio * math.prod(forecast / check.ratio for _, forecast in options)))
    return options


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
