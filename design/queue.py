"""Work for the workers. The row is the job; a message only wakes a worker, and may be lost or come twice."""

import logging
import uuid
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from typing import Any

from celery import current_app
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from .models import WITH_WORKERS, State, Work

DESIGNS, PRINTS = "celery", "print"  # the broker's queues
WAKE_AGAIN = timedelta(seconds=30)
MOST_ATTEMPTS = 3
_KILL_AFTER, _LEASE_AFTER = timedelta(seconds=10), timedelta(seconds=30)  # past the time limit

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Queue:
    """The rows of one model, whose `state` is `queued` and then `running` while the workers have them."""

    model: type[Work]
    task: str
    name: str
    time_limit: timedelta
    given_up: Callable[[], Mapping[str, Any]]  # the outcome of a row that stopped its worker each time

    @staticmethod
    def queued() -> dict[str, Any]:
        """The fields of a row that starts afresh. Any claim on it is lost."""
        due = timezone.now() + WAKE_AGAIN
        return {"state": State.QUEUED, "due_at": due, "attempts": 0, "claim": None, "finished_at": None}

    def wake_on_commit(self, pk: int) -> None:
        transaction.on_commit(partial(self._wake, pk))

    def claim(self, pk: int) -> uuid.UUID | None:
        claim, lease = uuid.uuid4(), timezone.now() + self.time_limit + _LEASE_AFTER
        won = self._rows(pk=pk, state=State.QUEUED).update(
            state=State.RUNNING, claim=claim, due_at=lease, attempts=F("attempts") + 1
        )
        return claim if won else None

    def finish(self, pk: int, claim: uuid.UUID, outcome: Mapping[str, Any]) -> bool:
        """Stores the outcome only while the claim is still held."""
        held = self._rows(pk=pk, state=State.RUNNING, claim=claim)
        return bool(held.update(**outcome, claim=None, due_at=None, finished_at=timezone.now()))

    def sweep(self) -> None:
        """Takes back the work of dead workers, and repeats messages that may have been lost."""
        now = timezone.now()
        overdue = self._rows(state__in=WITH_WORKERS, due_at__lte=now)
        if not overdue.exists():
            return
        expired = overdue.filter(state=State.RUNNING)
        expired.filter(attempts__gte=MOST_ATTEMPTS).update(**self.given_up(), claim=None, due_at=None, finished_at=now)
        expired.update(state=State.QUEUED, claim=None)
        waiting = overdue.filter(state=State.QUEUED)
        ids = list(waiting.values_list("pk", flat=True))
        waiting.update(due_at=now + WAKE_AGAIN)
        for pk in ids:
            self._wake(pk)

    def end_leases(self) -> None:
        """For when every worker of the queue is known to be new: their predecessors need not be waited for."""
        self._rows(state__in=WITH_WORKERS).update(due_at=timezone.now())

    def _rows(self, **conditions: Any) -> QuerySet[Any]:
        return self.model._default_manager.filter(**conditions)

    def _wake(self, pk: int) -> None:
        soft, hard = self.time_limit.total_seconds(), (self.time_limit + _KILL_AFTER).total_seconds()
        try:
            current_app.send_task(
                self.task, [pk], queue=self.name, soft_time_limit=soft, time_limit=hard, ignore_result=True
            )
        except Exception:
            logger.exception("No worker could be woken for %s %s; the sweeper will try again.", self.task, pk)
