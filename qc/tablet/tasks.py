"""What there is to inspect: a run, a re-inspection or a correction, as the tablet lists and opens it."""

from typing import Any

from django.db.models import Count, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from design.core.standards.tpic2019.joints import WIDE_FACE
from design.core.version import VERSION
from shop.models import Plant, Run, User

from ..models import Inspection, NonConformance
from ..services.assessment import Assessment
from ..services.decisions import version_of
from ..services.inspections import result_for
from ..services.retakes import retakes_for
from .pack import plain_readings, truss_pack

State = NonConformance.State


def todays_tasks(user: User) -> dict[str, Any]:
    date, threshold = timezone.localdate(), Plant.current().suggested_jsi
    current = Count("inspections", filter=Q(inspections__correction=None))
    runs = Run.objects.filter(date=date).for_listing().annotate(inspected=current).order_by("table", "-pk")
    cases = NonConformance.objects.filter(state=State.DECIDED).prefetch_related("decisions", "run__holds")
    return {
        "user": {"id": user.pk, "username": user.username, "name": str(user), "imperial": user.imperial},
        "date": date,
        "now": timezone.now(),
        "runs": [
            {
                "task": {"run": run.pk},
                "run": _run(run) | {"inspections": run.inspected},
                "version": _version(run, None, threshold),
            }
            for run in runs
        ],
        "reinspections": [
            {
                "task": {"run": case.run_id, "nonconformance": case.pk},
                "run": _run(case.run),
                "version": _version(case.run, case, threshold),
                "decision": f"{case} · {case.decision}",
            }
            for case in cases.select_related("run__revision", "run__table", "run__shift")
        ],
    }


def task_pack(run: Run, corrects: Inspection | None, case: NonConformance | None) -> dict[str, Any]:
    result, threshold = corrects.result if corrects else result_for(run, case), Plant.current().suggested_jsi
    case = corrects.nonconformance if corrects else case
    return {
        "version": _version(run, case, threshold),
        "run": _run(run),
        # A long span's joints are all held lower, and its most stressed are no less worth a look.
        "suggest_from": threshold * min(1, result["basis"]["tolerances"]["jsi_limit"] / WIDE_FACE.jsi_limit),
        "truss": truss_pack(result),
        "corrects": corrects
        and {"inspector": str(corrects.inspector), "readings": plain_readings(corrects.readings, result)},
        "reinspects": case and _reinspection(case),
        "warning": _warning(corrects, case),
    }


def _version(run: Run, case: NonConformance | None, threshold: float) -> str:
    """Changes whenever a stored pack should be fetched again."""
    return f"{VERSION} {run.revision.code} {run.on_hold} {threshold} {case and version_of(case)}"


def _run(run: Run) -> dict[str, Any]:
    revision = run.revision
    return {
        **{"mark": revision.mark, "job": revision.job_name, "revision": revision.number, "code": revision.code},
        **{"count": run.count, "table": run.table.name, "shift": run.shift.name, "date": run.date},
        "on_hold": run.on_hold,
    }


def _reinspection(case: NonConformance) -> dict[str, Any]:
    decision = case.decision
    return {
        "name": str(case),
        "decision": decision and {"id": decision.pk, "kind": str(decision), "note": decision.note},
        "failures": Assessment(case).failures,
        "retakes": [each._asdict() for each in retakes_for(case)],
    }


def _warning(corrects: Inspection | None, case: NonConformance | None) -> str | None:
    if corrects:
        stale = _("That inspection has been corrected already. Correct the latest record.")
        return stale if corrects.corrected_by else None
    if case and case.state == State.OPEN:
        return _("A designer has not decided what to do yet, so this re-inspection cannot lift the hold.")
    return _("This non-conformance is closed already.") if case and case.state == State.CLOSED else None
