"""A truss's history as it is read: who changed what, and what that did to the results."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from design.drawings.figures import Units, dollars, ratio
from design.models import Design, State

from ..models import Truss
from ..models.history import Snapshot
from ..models.jobs import inherited
from .differences import Difference, carried_differences, differences

# How far back a result to compare with is looked for.
_LOOK_BACK = 10


@dataclass(frozen=True)
class Entry:
    snapshot: Snapshot
    changes: list[Difference]
    effects: list[Difference]
    releases: list[int]  # the numbers of the revisions that were released from it


def snapshots_of(truss: Truss) -> QuerySet[Snapshot]:
    """The latest first."""
    return truss.snapshots.select_related("actor", "design").defer("design__result")


def entries_of(truss: Truss, shown: Sequence[Snapshot], *, imperial: bool) -> list[Entry]:
    """For one page of `snapshots_of`, in a fixed number of queries."""
    if not shown:
        return []
    units, revisions = Units(imperial), list(truss.revisions.all())
    row = [*shown, *snapshots_of(truss).filter(pk__lt=shown[-1].pk)[:_LOOK_BACK]]
    designed = [each.design_id for each in row if each.design.has_result][: len(shown) + 1]
    joints = dict(Design.objects.filter(pk__in=designed).values_list("pk", "result__joints"))
    entries = []
    for index, snapshot in enumerate(shown):
        earlier = row[index + 1 :]
        releases = [
            each.number
            for each in revisions
            if (each.design_id, each.title_block["quantity"]) == (snapshot.design_id, snapshot.quantity)
        ]
        changes = list(_changes(snapshot, earlier, units))
        entries.append(Entry(snapshot, changes, list(_effects(snapshot, earlier, joints, units)), releases))
    return entries


def _changes(now: Snapshot, earlier: Sequence[Snapshot], units: Units) -> Iterator[Difference]:
    if earlier:
        was = earlier[0]
        yield from differences(_typed(was), _typed(now), units)
        own = now.definition.get("loads") or {}
        from_job = (inherited(own, each.job_loads) for each in (was, now))
        for each in differences(next(from_job), next(from_job), units, ("loads",)):
            yield replace(each, label=_("%s (the job's)") % each.label)
        if was.design.input.get("catalogue") != now.design.input.get("catalogue"):
            yield Difference(_("Catalogue"), "", _("other stock, prices or plate values"))
        if was.design.engine != now.design.engine:
            yield Difference(_("Kingpost"), "", _("upgraded, to %s") % now.design.software)
    else:
        yield from differences(None, {key: value for key, value in _typed(now).items() if value}, units)
    if not now.awaits_loads:
        known: list[Any] = next((each.carried_loads for each in earlier if not each.awaits_loads), [])
        yield from carried_differences(known, now.carried_loads, units)


def _typed(snapshot: Snapshot) -> dict[str, Any]:
    """Without the editor's note of what was last chosen, which the effects tell better."""
    definition = {key: value for key, value in snapshot.definition.items() if key != "kept"}
    return {"mark": snapshot.mark, "quantity": snapshot.quantity, "girder": snapshot.is_girder, **definition}


def _effects(now: Snapshot, earlier: Sequence[Snapshot], joints: dict[int, Any], units: Units) -> Iterator[Difference]:
    design = now.design
    settled = next((each.design for each in earlier if not each.design.pending), None)
    if settled and not design.pending and settled.state != design.state:
        yield Difference(_("Status"), settled.get_state_display(), design.get_state_display())
    if design.has_result:
        before = next((each.design for each in earlier if each.design.has_result), None)
        was, is_now = ({} if each is None else _figures(each, joints, units) for each in (before, design))
        for label in {**is_now, **was}:
            if was.get(label) != is_now.get(label):
                yield Difference(label, was.get(label, ""), is_now.get(label, ""))


def _figures(design: Design, joints: dict[int, Any], units: Units) -> dict[str, str]:
    summary, bearings = design.summary, design.geometry["bearings"]
    roles = {"top": _("Top chord"), "bottom": _("Bottom chord"), "web": _("Webs")}
    plates = Counter(joint["plate"]["size"] for joint in joints.get(design.pk) or ())

    def forces(key: str) -> str:
        return f"{', '.join(units.force(each[key]) for each in bearings)} {units.force_unit}"

    figures = {
        _("CSI"): ratio(summary["csi"]),
        _("JSI"): ratio(summary["jsi"]),
        _("Factored reactions"): forces("reaction"),
        _("Factored uplift"): forces("uplift") if any(each["uplift"] for each in bearings) else "",
        _("Plies"): str(summary.get("plies", 1)),
        **{label: ", ".join(sorted(summary["lumber"].get(role, ()))) for role, label in roles.items()},
        _("Plates"): ", ".join(f"{size} in ({number})" for size, number in sorted(plates.items())),
        _("Cost"): dollars(summary["cost"]) if design.state == State.PASS and summary.get("cost") else "",
    }
    return {label: words for label, words in figures.items() if words}
