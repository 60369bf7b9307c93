"""Writes a truss's history, as a step of a change that holds the job's lock."""

from django.db.models import F

from design.models import State

from ..models import Truss, User
from ..models.history import Cause, Snapshot

_OWN = ("version", "mark", "quantity", "definition", "is_girder", "mirrored_about")
_FOLLOWING = ("design_id", "carried_loads", "awaits_loads")


def note_change(truss: Truss, cause: Cause, actor: User | None) -> None:
    """With no actor, the change is loads that arrived. Those complete the snapshot that waited for them."""
    values = {field: getattr(truss, field) for field in (*_OWN, *_FOLLOWING)} | {"job_loads": truss.job.loads}
    recent = [] if cause == Cause.ADDED else list(truss.snapshots.annotate(state=F("design__state"))[:2])
    latest = recent[0] if recent else None
    follows = cause == Cause.REDESIGNED or (
        cause == Cause.CARRIED and (not actor or (latest and latest.actor == actor))
    )
    if latest and latest.state == State.WAITING and follows:
        if len(recent) == 2 and _shows(recent[1], truss):
            latest.delete()
        else:
            truss.snapshots.filter(pk=latest.pk).update(**values)
    elif not (latest and latest.state != State.WAITING and _shows(latest, truss)):
        Snapshot.objects.create(truss=truss, actor=actor, cause=cause, **values)


def _shows(snapshot: Snapshot, truss: Truss) -> bool:
    return (snapshot.version, snapshot.design_id) == (truss.version, truss.design_id)
