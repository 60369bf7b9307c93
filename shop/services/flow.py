"""Loads flow from carried trusses to their girders.

A girder's design is always either the one for its carried trusses' present reactions, or a stand-in with no result.
Every edit keeps that true in its own transaction. A finished design, or failing that the sweeper, ends the wait.
"""

import logging
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from graphlib import TopologicalSorter
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext as _

from design.carrying import mismatches
from design.core import InputError, Problem
from design.core.spec import parse_spec
from design.models import TROUBLED, Design, State
from design.reactions import Json, bearings_at, point_loads_at
from design.services import request_design, stand_in

from ..models import Job, Truss
from ..models.hangings import Hanging
from ..models.history import Cause
from .snapshots import note_change

logger = logging.getLogger(__name__)


def locked(job_id: int) -> Job:
    """Read again under the lock, so that a truss is never designed for loads that were just replaced."""
    return Job.objects.select_for_update().get(pk=job_id)


def settle(job: Job, edited: Mapping[int, Truss], sketches: Mapping[int, Json]) -> list[Truss]:
    """Brings each girder in line with what it carries, and returns those that this or the edits bear on."""
    carried: dict[int, list[Hanging]] = defaultdict(list)
    for hanging in Hanging.objects.filter(girder__job=job):
        carried[hanging.girder_id].append(hanging)
    graph = {girder: {each.truss_id for each in hangings} for girder, hangings in carried.items()}
    involved = Q(pk__in=set(graph).union(*graph.values())) | Q(awaits_loads=True)
    trusses = {truss.pk: truss for truss in job.trusses.with_designs().filter(involved)}
    # One moment's states for all, since a worker may finish a design while an edit goes on.
    for pk, truss in edited.items():
        truss.design = trusses[pk].design if pk in trusses else truss.design
        trusses[pk] = truss
    reached = []
    stirred = set(edited)
    for pk in TopologicalSorter({pk: graph.get(pk, set()) for pk in trusses}).static_order():
        girder = trusses[pk]
        if not (carried[pk] or girder.carried_loads or girder.awaits_loads):
            continue
        moved = _load(girder, carried[pk], trusses, sketches.get(pk, girder.design.geometry))
        if moved or (girder.awaits_loads and stirred & graph.get(pk, set())):
            stirred.add(pk)
            reached.append(girder)
    return reached


def follow_design(design_id: int, **signal: Any) -> None:
    _settle_jobs(Truss.objects.filter(awaits_loads=True, carried__truss__design=design_id).values_list("job"))


def follow_up(**signal: Any) -> None:
    """The sweeper's part: every girder that awaits loads, but for those known to carry a truss in trouble."""
    stopped = Exists(Hanging.objects.filter(girder=OuterRef("pk"), truss__design__state__in=TROUBLED))
    awaiting = Truss.objects.filter(awaits_loads=True).exclude(stopped, design__state=State.REFUSED)
    _settle_jobs(awaiting.order_by().values_list("job"))


def _settle_jobs(job_ids: Iterable[tuple[int]]) -> None:
    for (job_id,) in set(job_ids):
        try:
            with transaction.atomic():
                for girder in settle(locked(job_id), {}, {}):
                    note_change(girder, Cause.CARRIED, None)
        except Exception:
            logger.exception("The loads of job %s could not be passed on; the sweeper will try again.", job_id)


def _load(girder: Truss, hangings: Sequence[Hanging], trusses: Mapping[int, Truss], sketch: Json | None) -> bool:
    """Gives the girder its design or a stand-in, and says whether that changed anything."""
    before = (girder.design_id, girder.carried_loads, girder.awaits_loads)
    hung = [(hanging, trusses[hanging.truss_id]) for hanging in hangings]
    causes = dict.fromkeys(cause for hanging, truss in hung if (cause := obstacle(hanging, truss, sketch)))
    problems = [Problem("", cause) for cause in causes]
    if problems or any(truss.design.pending for _hanging, truss in hung):
        girder.carried_loads, girder.awaits_loads = [], True
        girder.design = _stand_in(girder, sketch, problems)
    else:
        loads = [
            load
            for hanging, truss in sorted(hung, key=lambda pair: (pair[0].at, pair[1].order, pair[0].bearing))
            for load in point_loads_at(
                truss.design.geometry["bearings"],
                end=hanging.bearing,
                at=hanging.at,
                chord=hanging.chord,
                label=truss.mark,
            )
        ]
        known = loads == girder.carried_loads and not girder.awaits_loads
        girder.carried_loads, girder.awaits_loads = loads, False
        if problems := _mismatches(girder, {truss.mark: truss.design.input for _hanging, truss in hung}):
            girder.carried_loads, girder.awaits_loads = [], True
            girder.design = _stand_in(girder, sketch, problems)
        elif not known:
            try:
                girder.design = request_design(girder.truss_file, sketch=sketch)
            except InputError as error:
                girder.design = _stand_in(girder, sketch, error.problems)
    if moved := before != (girder.design_id, girder.carried_loads, girder.awaits_loads):
        girder.save()
    return moved


def _mismatches(girder: Truss, carried: Mapping[str, Json]) -> list[Problem]:
    try:
        return [Problem("", cause) for cause in mismatches(girder.truss_file, carried)] if carried else []
    except InputError:
        return []  # asking for its design reports this


def obstacle(hanging: Hanging, truss: Truss, sketch: Json | None) -> str:
    """Why this truss gives no loads to the girder of that sketch, however long it waits."""
    names = {"mark": truss.mark}
    if sketch and not 0 <= hanging.at <= round(sketch["outline"]["span"], 1):
        return _("%(mark)s hangs beyond the end of this girder. Take it down, or lengthen the girder.") % names
    if truss.design.state == State.FAIL:
        return _("It carries %(mark)s, which fails. Mend that truss, and this one will follow.") % names
    if truss.design.state in TROUBLED:
        return _("It carries %(mark)s, which has no design. Mend that truss, and this one will follow.") % names
    if truss.design.has_result and lies_on_a_wall(truss, hanging.bearing):
        return _("%(mark)s has a continuous bearing at the end that hangs, so it gives no point load.") % names
    return ""


def lies_on_a_wall(truss: Truss, end: str) -> bool:
    return any(bearing["continuous"] for bearing in bearings_at(truss.design.geometry["bearings"], end))


def _stand_in(girder: Truss, sketch: Json | None, problems: Sequence[Problem]) -> Design:
    try:
        known = parse_spec(girder.job.truss_file(girder.definition, girder.mark)).to_dict()
    except InputError:
        # The catalogue has lost something that it names. That is reported once its loads are known.
        known = girder.design.input
    return stand_in(known, sketch=sketch, problems=problems)
