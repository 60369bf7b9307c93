"""The life of a Design."""

import hashlib
import json
import logging
import time
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from . import processes
from .core import InputError, Problem, design_truss
from .core.fingerprint import fingerprint
from .core.spec import parse_spec
from .core.version import VERSION
from .models import WITH_WORKERS, Design, State, list_materials
from .queue import DESIGNS, Queue
from .summary import geometry_of, summary_of

TASK = "design.run"
_GLANCE = 0.02  # seconds
QUEUE = Queue(
    Design,
    TASK,
    DESIGNS,
    timedelta(seconds=settings.DESIGN_SECONDS),
    lambda: _error(_("The worker stopped each time it took this truss.")),
)

logger = logging.getLogger(__name__)

# For work that follows from a design. `finished` (with `design_id`) may be lost, so its receivers also answer `swept`.
finished, swept = Signal(), Signal()


def request_design(truss_file: object, *, sketch: Mapping[str, Any] | None = None) -> Design:
    """The design of this input, queued unless it is known already. One that did not finish is tried again."""
    normalised = parse_spec(truss_file).to_dict()
    identity = {"input": normalised, "software": VERSION, "engine": fingerprint()}
    queued = QUEUE.queued()
    design, created = Design.objects.defer("result").get_or_create(
        key=_key(identity), defaults={**identity, **queued, "geometry": sketch and geometry_of(sketch)}
    )
    unfinished = Design.objects.filter(pk=design.pk, state=State.ERROR)
    if created or unfinished.update(**queued, problems=[], retried_at=timezone.now()):
        design.refresh_from_db()
        QUEUE.wake_on_commit(design.pk)
    return design


def await_new(design: Design, seconds: float) -> bool:
    """Whether it finished within so long of being asked for. One that is behind others is not waited for."""
    unfinished, end = Design.objects.filter(state__in=WITH_WORKERS), design.created_at + timedelta(seconds=seconds)
    if design.state not in WITH_WORKERS or timezone.now() >= end:
        return False
    if unfinished.filter(state=State.QUEUED).exclude(pk=design.pk).exists():
        return False
    for _turn in range(round(seconds / _GLANCE)):
        if not unfinished.filter(pk=design.pk).exists():
            return True
        if timezone.now() >= end:
            break
        time.sleep(_GLANCE)
    return False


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
    if not _awaits_another_version(design_id):
        QUEUE.work(design_id, lambda _claim: _outcome(Design.objects.get(pk=design_id)), finish_design)


def claim_design(design_id: int) -> uuid.UUID | None:
    return QUEUE.claim(design_id)


def finish_design(design_id: int, claim: uuid.UUID, outcome: Mapping[str, Any]) -> bool:
    """Stores the outcome only while the claim is still held."""
    with transaction.atomic():
        if stored := QUEUE.finish(design_id, claim, outcome):
            list_materials(design_id, outcome.get("result"))
    if stored:
        finished.send_robust(Design, design_id=design_id)
    return stored


def sweep() -> None:
    """Takes back the work of dead workers, and repeats messages that may have been lost."""
    QUEUE.sweep()
    swept.send_robust(Design)


def recover() -> None:
    """For when every worker is known to be new: their predecessors' leases need not be waited out."""
    QUEUE.end_leases()
    sweep()


def _key(identity: Mapping[str, Any]) -> str:
    return hashlib.sha256(json.dumps(identity, sort_keys=True).encode()).hexdigest()


def _awaits_another_version(design_id: int) -> bool:
    """In the middle of an upgrade, while the version that asked for it is still running."""
    others = Design.objects.filter(pk=design_id).exclude(software=VERSION, engine=fingerprint())
    return any(processes.alive().filter(**version).exists() for version in others.values("software", "engine"))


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
