"""For a truss that fails: a change to its file under which one has been seen to pass."""

from collections.abc import Iterator
from contextlib import suppress

from ..errors import InputError
from ..framing.bearings import bearings_of
from ..members.rules import LONG_SPAN_HEEL, STOCK_LENGTH
from ..report.choice import description_of, lumber_by_role
from ..spec import Bearing, LumberChoice, Spec
from ..spec.framing import WIDEST_POINT_BEARING, Splices
from ..trial import Trial
from . import Passed, any_pass
from .effort import Effort

EFFORT, EFFORT_A_CHANGE = 3000.0, 1800.0
WIDER_BEARINGS = (140.0, 184.0, 235.0, 286.0)
CLOSER_SPACINGS = (406.0, 305.0)
SHORT_OVERHANG, RAISED_HEEL = 600.0, 600.0
AS_DRAWN = "It is kept as it was drawn. To size what is not pinned, use Choose again in the editor, or leave out kept."
TOO_TALL = "No layout keeps every web within the stock: build it as a piggyback base and cap, or stock longer lumber."


def way_out(trial: Trial) -> str | None:
    if trial.quick:
        return AS_DRAWN
    truss, left = trial.truss, EFFORT
    too_long = {check.subject for check in trial.lumber_checks if check.rule is STOCK_LENGTH and not check.passes}
    if truss.spec.webs is None and any(piece.role == "web" and piece.id in too_long for piece in truss.frame.pieces):
        return TOO_TALL
    for spec, change in _changes(trial):
        effort = Effort(min(left, EFFORT_A_CHANGE))
        with suppress(InputError):
            if passed := any_pass(spec, effort):
                if change:
                    return f"It passes with {change}: {description_of(passed.trial.truss)}."
                return _freed(trial, passed)
        if (left := left - effort.spent) <= 0:
            break
    return None


def _changes(trial: Trial) -> Iterator[tuple[Spec, str]]:
    """First what the designer pinned is freed, a key at a time, and only then is the building changed."""
    spec = trial.truss.spec
    pins = {"pins": None, "splices": Splices(), "heels": None, "lumber": LumberChoice(), "webs": None, "plies": None}
    for key, unpinned in pins.items():
        if getattr(spec, key) != unpinned:
            yield (spec := spec.model_copy(update={key: unpinned})), ""
    failed = [check for check in trial.checks if not check.passes]
    bearings, outline = bearings_of(spec, trial.truss.outline), trial.truss.outline
    if any(check.rule is LONG_SPAN_HEEL for check in failed) and "heel" in type(spec.shape).model_fields:
        raised = type(spec.shape).model_validate(spec.to_dict()["shape"] | {"heel": RAISED_HEEL, "butt_cut": None})
        yield spec.model_copy(update={"shape": raised}), f"heels {RAISED_HEEL:g} mm high"
    if any(check.subject.startswith("R") for check in failed):
        needed = max((each.required_width or 0.0 for each in trial.plating.bearings), default=0.0)
        width = next(
            (width for width in WIDER_BEARINGS if width >= needed and width > min(b.width for b in bearings)), 0
        )
        if width:
            wider = tuple(_widened(bearing, width, outline.span) for bearing in bearings)
            yield spec.model_copy(update={"bearings": wider}), f"bearings {width:g} mm wide"
    overhanging = any({"OL", "OR"} & set((check.part or "").split("-")) for check in failed)
    if overhanging and max(outline.overhang) > SHORT_OVERHANG and all(each.chord == "bottom" for each in bearings):
        shorter = tuple(min(each, SHORT_OVERHANG) for each in outline.overhang)
        shape = spec.shape.model_copy(update={"overhang": shorter})
        yield spec.model_copy(update={"shape": shape}), f"overhangs of {SHORT_OVERHANG:g} mm"
    worst = max((check.ratio for check in failed), default=1.0)
    closer = [each for each in CLOSER_SPACINGS if each * worst**0.75 < spec.spacing and each < spec.spacing - 5]
    if closer and not spec.is_girder:
        yield spec.model_copy(update={"spacing": closer[0]}), f"a spacing of {closer[0]:g} mm"
    for left, right in sorted(trial.truss.frame.spans, key=lambda pair: pair[0].end - pair[1].start)[:1]:
        if right.start - left.end > 2000:
            added = Bearing.model_validate({"from": round((left.end + right.start) / 2 - 70), "width": 140})
            change = f"another bearing, from x = {added.start:g} mm"
            yield spec.model_copy(update={"bearings": (*bearings, added)}), change


def _widened(bearing: Bearing, width: float, span: float) -> Bearing:
    if bearing.chord == "top" or bearing.width >= min(width, WIDEST_POINT_BEARING):
        return bearing
    start = min(max(bearing.centre - width / 2, 0.0), span - width)
    return bearing.model_copy(update={"start": start, "width": width})


def _freed(trial: Trial, passed: Passed) -> str | None:
    """Only what differs from the truss that failed."""
    before, after = trial.truss, passed.trial.truss
    was, now = lumber_by_role(before), lumber_by_role(after)
    changes = [f"{role} {lumber}" for role, lumber in now.items() if lumber != was.get(role)]
    if after.spec.webs != before.spec.webs:
        webs = after.choice.webs
        changes.append(f"{webs.replace('_', ' ')} webs" if isinstance(webs, str) else "the webs left open")
    if after.plies != before.plies:
        changes.append(f"{after.plies} plies" if after.plies > 1 else "one ply")
    changes += [
        f"the {key} left open"
        for key in ("pins", "splices", "heels")
        if getattr(after.spec, key) != getattr(before.spec, key)
    ]
    return f"It passes with {' and '.join(changes)}." if changes else None
