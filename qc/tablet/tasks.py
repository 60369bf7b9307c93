"""What there is to inspect: a run, a truss on site, a re-inspection or a correction, as the tablet has it."""

from typing import Any

from django.db.models import Count, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from design.core.standards.tpic2019.joints import WIDE_FACE
from design.core.version import VERSION
from design.downloads import result_of
from shop.models import Job, Plant, Revision, Run, User

from ..models import Inspection, NonConformance
from ..models.subjects import Subject
from ..services.assessment import Assessment
from ..services.decisions import version_of
from ..services.inspections import result_for
from ..services.retakes import retakes_for
from .pack import plain_readings, truss_pack
from .site import recent_sites, revisions_on_site, site_truss_pack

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
                "task": {**case.task, "nonconformance": case.pk},
                "run": _on_site(case.installed, case.location) if case.installed else _run(case.plant_run),
                "version": _version(case.subject, case, threshold),
                "decision": f"{case} · {case.decision}",
            }
            for case in cases.select_related("run__revision", "run__table", "run__shift", "installed")
        ],
        "sites": recent_sites(),
    }


def job_pack(job: Job) -> dict[str, Any]:
    """All that a visit needs, in one reply."""
    trusses = []
    for revision in revisions_on_site(job):
        trusses.append({"task": {"site": revision.pk}, "pack": _site_pack(revision, None, None)})
        # Or the results of a large job would all be held at once.
        revision.refresh_from_db(fields=["design"])
    return {"id": job.pk, "name": job.name, "address": job.address, "trusses": trusses}


def task_pack(run: Subject, corrects: Inspection | None, case: NonConformance | None) -> dict[str, Any]:
    if isinstance(run, Revision):
        return _site_pack(run, corrects, corrects.nonconformance if corrects else case)
    result, threshold = corrects.result if corrects else result_for(run, case), Plant.current().suggested_jsi
    case = corrects.nonconformance if corrects else case
    return {
        "version": _version(run, case, threshold),
        "run": _run(run),
        # A long span's joints are all held lower, and its most stressed are no less worth a look.
        "suggest_from": threshold * min(1, result["basis"]["tolerances"]["jsi_limit"] / WIDE_FACE.jsi_limit),
        "truss": truss_pack(result),
        **_purpose(result, corrects, case),
    }


def _site_pack(revision: Revision, corrects: Inspection | None, case: NonConformance | None) -> dict[str, Any]:
    result = result_of(revision.design)
    earlier = [*([corrects] if corrects else []), *(case.inspections() if case else [])]
    stations = [row["at"] for each in earlier for row in each.answer["site"] if row["check"] == "plumb"]
    return {
        "version": _version(revision, case, 0),
        "run": _on_site(revision, case.location if case else corrects.location if corrects else ""),
        "job": revision.truss.job_id,
        "truss": site_truss_pack(result, stations),
        "inspected": list(revision.site_inspections.current().values_list("location", flat=True)),
        **_purpose(result, corrects, case),
    }


def _purpose(result: dict[str, Any], corrects: Inspection | None, case: NonConformance | None) -> dict[str, Any]:
    return {
        "corrects": corrects
        and {"inspector": str(corrects.inspector), "readings": plain_readings(corrects.readings, result)},
        "reinspects": case and _reinspection(case),
        "warning": _warning(corrects, case),
    }


def _version(run: Subject, case: NonConformance | None, threshold: float) -> str:
    """Changes whenever a stored pack should be fetched again."""
    if isinstance(run, Revision):
        return f"{VERSION} {run.code} {case and version_of(case)}"
    return f"{VERSION} {run.revision.code} {run.on_hold} {threshold} {case and version_of(case)}"


def _named(revision: Revision) -> dict[str, Any]:
    return {"mark": revision.mark, "job": revision.job_name, "revision": revision.number, "code": revision.code}


def _on_site(revision: Revision, location: str) -> dict[str, Any]:
    """What stands for a run in the tablet's titles and lists."""
    return _named(revision) | {"on_site": True, "count": revision.title_block["quantity"], "location": location}


def _run(run: Run) -> dict[str, Any]:
    return {
        **_named(run.revision),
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
    if case and case.state == State.OPEN and case.on_site:
        return _("A designer has not decided what to do yet, so this re-inspection cannot close it.")
    if case and case.state == State.OPEN:
        return _("A designer has not decided what to do yet, so this re-inspection cannot lift the hold.")
    return _("This non-conformance is closed already.") if case and case.state == State.CLOSED else None
