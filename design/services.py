"""The life of a Design. The row is the job; a message only wakes a worker, and may be lost or come twice."""

import hashlib
import json
import logging
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from datetime import timedelta
from functools import partial
from typing import Any

from celery import current_app
from celery.exceptions import SoftTimeLimitExceeded
from django.db import transaction
from django.db.models import F
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from .core import InputError, Problem, design_truss
from .core.fingerprint import fingerprint
from .core.spec import parse_spec
from .core.version import VERSION
from .models import WITH_WORKERS, Design, State, list_materials
from .summary import geometry_of, summary_of

TASK = "design.run"
TIME_LIMIT = timedelta(seconds=90)
LEASE = TIME_LIMIT + timedelta(seconds=30)
WAKE_AGAIN = timedelta(seconds=30)
MOST_ATTEMPTS = 3

logger = logging.getLogger(__name__)

# For work that follows from a design. `finished` (with `design_id`) may be lost, so its receivers also answer `swept`.
finished, swept = Signal(), Signal()


def request_design(truss_file: object, *, sketch: Mapping[str, Any] | None = None) -> Design:
    """The design of this input, queued unless it is known already. One that did not finish is tried again."""
    normalised = parse_spec(truss_file).to_dict()
    identity = {"input": normalised, "software": VERSION, "engine": fingerprint()}
    queued = {"state": State.QUEUED, "due_at": timezone.now() + WAKE_AGAIN}
    design, created = Design.objects.defer("result").get_or_create(
        key=_key(identity), defaults={**identity, **queued, "geometry": sketch and geometry_of(sketch)}
    )
    unfinished = Design.objects.filter(pk=design.pk, state=State.ERROR)
    if created or unfinished.update(**queued, attempts=0, problems=[], finished_at=None):
        design.refresh_from_db()
        transaction.on_commit(partial(_wake_worker, design.pk))
    return design


def stand_in(
    known_input: Mapping[str, Any], *, sketch: Mapping[str, Any] | None, problems: Sequence[Problem] = ()
) -> Design:
    """Holds the place of a design whose input is not whole: waiting, or with problems refused. No worker takes it."""
    identity = {
        "input": known_input,
        "software": VERSION,
        "engine": fingerprint(),
        "state": State.REFUSED if problems else State.WAITING,
        "problems": [asdict(problem) for problem in problems],
    }
    defaults = {**identity, "geometry": sketch and geometry_of(sketch)}
    return Design.objects.get_or_create(key=_key(identity), defaults=defaults)[0]


def run_design(design_id: int) -> None:
    if claim := claim_design(design_id):
        finish_design(design_id, claim, _outcome(Design.objects.get(pk=design_id)))


def claim_design(design_id: int) -> uuid.UUID | None:
    claim = uuid.uuid4()
    won = Design.objects.filter(pk=design_id, state=State.QUEUED).update(
        state=State.RUNNING, claim=claim, due_at=timezone.now() + LEASE, attempts=F("attempts") + 1
    )
    return claim if won else None


def finish_design(design_id: int, claim: uuid.UUID, outcome: Mapping[str, Any]) -> bool:
    """Stores the outcome only while the claim is still held."""
    held = Design.objects.filter(pk=design_id, state=State.RUNNING, claim=claim)
    with transaction.atomic():
        if stored := bool(held.update(**outcome, claim=None, due_at=None, finished_at=timezone.now())):
            list_materials(design_id, outcome.get("result"))
    if stored:
        finished.send_robust(Design, design_id=design_id)
    return stored


def sweep() -> None:
    """Takes back the work of dead workers, and repeats messages that may have been lost."""
    _requeue_overdue()
    swept.send_robust(Design)


def _requeue_overdue() -> None:
    now = timezone.now()
    overdue = Design.objects.filter(state__in=WITH_WORKERS, due_at__lte=now)
    if not overdue.exists():
        return
    expired = overdue.filter(state=State.RUNNING)
    gave_up = _error(_("The worker stopped each time it took this truss."))
    expired.filter(attempts__gte=MOST_ATTEMPTS).update(**gave_up, claim=None, due_at=None, finished_at=now)
    expired.update(state=State.QUEUED, claim=None)
    waiting = overdue.filter(state=State.QUEUED)
    design_ids = list(waiting.values_list("pk", flat=True))
    waiting.update(due_at=now + WAKE_AGAIN)
    for design_id in design_ids:
        _wake_worker(design_id)


def recover() -> None:
    """For when every worker is known to be new: their predecessors' leases need not be waited out."""
    Design.objects.filter(state__in=WITH_WORKERS).update(due_at=timezone.now())
    sweep()


def _key(identity: Mapping[str, Any]) -> str:
    return hashlib.sha256(json.dumps(identity, sort_keys=True).encode()).hexdigest()


def _outcome(design: Design) -> dict[str, Any]:
    if (design.software, design.engine) != (VERSION, fingerprint()):
        return _error(_("Kingpost was upgraded while this truss was waiting."))
    try:
        result = design_truss(design.input).to_dict()
        # The database refuses NaN; found here, it ends this design with a message.
        json.dumps(result, allow_nan=False)
        extracts = {"geometry": geometry_of(result), "summary": summary_of(result)}
        return {"state": State(result["status"]), "result": result, **extracts}
    except InputError as error:
        return {"state": State.REFUSED, "problems": [asdict(problem) for problem in error.problems]}
    except SoftTimeLimitExceeded:
        return _error(_("Designing took too long. Give the webs or the lumber, so that there is less to search."))
    except Exception:
        logger.exception("Design %s crashed.", design.pk)
        return _error(_("Kingpost met a fault of its own on this truss. The server's log has the details."))


def _error(text: str) -> dict[str, Any]:
    return {"state": State.ERROR, "problems": [{"field": "", "text": text}]}


def _wake_worker(design_id: int) -> None:
    limit = TIME_LIMIT.total_seconds()
    try:
        current_app.send_task(TASK, [design_id], soft_time_limit=limit, time_limit=limit + 10, ignore_result=True)
    except Exception:
        logger.exception("No worker could be woken for design %s; the sweeper will try again.", design_id)
