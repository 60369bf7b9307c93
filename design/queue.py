"""Work for the workers. The row is the job; a message only wakes a worker, and may be lost or come twice."""

import errno
import logging
import threading
import time
import uuid
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from typing import Any

from celery import current_app
from django.db import Error, InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from .models import WITH_WORKERS, State, Work
from .processes import LEASE, is_out_of_step

DESIGNS, PRINTS = "celery", "print"  # the broker's queues
MOST_ATTEMPTS = 3
# The sweeper repeats the messages of the oldest rows alone, and none while so many are unread.
WOKEN_AGAIN, MOST_UNREAD = 100, 1000
_KILL_AFTER = timedelta(seconds=10)  # past the time limit
_SLOW_FAILURE, _REST = 1, 10  # seconds

Outcome = Mapping[str, Any]

logger = logging.getLogger(__name__)
_broker_rests_until = 0.0


def is_outage(error: BaseException | None) -> bool:
    """The database is away or a disk is full: the same work will succeed later."""
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT)
    return isinstance(error, OperationalError | InterfaceError)


def unread(queue: str) -> int:
    """How many messages the broker holds. Raises whatever its client does when it is down."""
    with current_app.connection_for_write() as broker:
        return int(broker.default_channel.queue_declare(queue).message_count)


@dataclass(frozen=True)
class Queue:
    """The rows of one model, whose `state` is `queued` and then `running` while the workers have them."""

    model: type[Work]
    task: str
    name: str
    time_limit: timedelta
    given_up: Callable[[], Outcome]  # for a row that stopped its worker each time

    @staticmethod
    def queued() -> dict[str, Any]:
        """The fields of a row that starts afresh. Any claim on it is lost."""
        due = timezone.now() + LEASE
        return {"state": State.QUEUED, "due_at": due, "attempts": 0, "claim": None, "finished_at": None}

    def wake_on_commit(self, pk: int) -> None:
        transaction.on_commit(partial(self._wake, pk))

    def work(
        self, pk: int, compute: Callable[[uuid.UUID], Outcome], store: Callable[[int, uuid.UUID, Outcome], bool]
    ) -> bool:
        """Claims the row, computes outside any transaction, and says whether the outcome was stored."""
        if is_out_of_step() or not (claim := self.claim(pk)):
            return False
        try:
            with self._renewing(pk, claim):
                return _patiently(partial(store, pk, claim, compute(claim)))
        except Exception as error:
            if not is_outage(error):
                raise
            logger.warning("%s %s will be tried again: %s", self.task, pk, error)
            _reconnect()
            # The attempt does not count, or a long outage would end work that has nothing wrong with it.
            _patiently(
                partial(self._held(pk, claim).update, state=State.QUEUED, claim=None, attempts=F("attempts") - 1)
            )
            return False

    def claim(self, pk: int) -> uuid.UUID | None:
        claim, waiting = uuid.uuid4(), self._rows(pk=pk, state=State.QUEUED)
        if not waiting.exists():
            return None
        # The lease starts once this writer's turn has come.
        with transaction.atomic():
            lease = timezone.now() + LEASE
            won = waiting.update(state=State.RUNNING, claim=claim, due_at=lease, attempts=F("attempts") + 1)
        return claim if won else None

    def finish(self, pk: int, claim: uuid.UUID, outcome: Outcome) -> bool:
        """Stores the outcome only while the claim is still held."""
        return bool(self._held(pk, claim).update(**outcome, claim=None, due_at=None, finished_at=timezone.now()))

    def sweep(self) -> None:
        """Takes back the work of dead workers, and repeats messages that may have been lost."""
        now = timezone.now()
        overdue = self._rows(state__in=WITH_WORKERS, due_at__lte=now)
        if not overdue.exists():
            return
        with transaction.atomic():
            expired = overdue.filter(state=State.RUNNING)
            ended = {"claim": None, "due_at": None, "finished_at": now}
            expired.filter(attempts__gte=MOST_ATTEMPTS).update(**self.given_up(), **ended)
            expired.update(state=State.QUEUED, claim=None)
        oldest = list(self._rows(state=State.QUEUED).order_by("pk").values_list("pk", flat=True)[:WOKEN_AGAIN])
        ids = list(overdue.filter(pk__in=oldest).values_list("pk", flat=True))
        if ids and self._has_room():
            self._rows(pk__in=ids, state=State.QUEUED).update(due_at=now + LEASE)
            for pk in ids:
                self._wake(pk)

    def end_leases(self) -> None:
        """For when every worker of the queue is known to be new: their predecessors need not be waited for."""
        self._rows(state__in=WITH_WORKERS).update(due_at=timezone.now())

    def _rows(self, **conditions: Any) -> QuerySet[Any]:
        return self.model._default_manager.filter(**conditions)

    def _held(self, pk: int, claim: uuid.UUID) -> QuerySet[Any]:
        return self._rows(pk=pk, state=State.RUNNING, claim=claim)

    @contextmanager
    def _renewing(self, pk: int, claim: uuid.UUID) -> Iterator[None]:
        """A lease lasts as long as the process lives, so it can be short. The time limit ends one that hangs."""
        done = threading.Event()

        def renew() -> None:
            while not done.wait(LEASE.total_seconds() / 4):
                with suppress(Error), transaction.atomic():
                    self._held(pk, claim).update(due_at=timezone.now() + LEASE)
                connection.close()

        # Inside a transaction nobody else can see the claim.
        if not connection.in_atomic_block:
            threading.Thread(target=renew, daemon=True).start()
        try:
            yield
        finally:
            done.set()

    def _has_room(self) -> bool:
        try:
            return unread(self.name) < MOST_UNREAD
        except Exception as error:
            logger.warning("The broker does not answer, so work is waiting: %s", error)
            return False

    def _wake(self, pk: int) -> None:
        global _broker_rests_until
        if (start := time.monotonic()) < _broker_rests_until:
            return
        soft, hard = self.time_limit.total_seconds(), (self.time_limit + _KILL_AFTER).total_seconds()
        try:
            current_app.send_task(
                self.task, [pk], queue=self.name, soft_time_limit=soft, time_limit=hard, ignore_result=True
            )
        except Exception as error:
            # Or saving a whole roof would wait out a timeout for each truss.
            if time.monotonic() - start > _SLOW_FAILURE:
                _broker_rests_until = time.monotonic() + _REST
            logger.warning("No worker could be woken for %s %s; the sweeper will try again: %s", self.task, pk, error)


def _patiently(write: Callable[[], Any]) -> Any:
    """Outlasts a restart of the database, so that finished work is not thrown away."""
    deadline = time.monotonic() + LEASE.total_seconds()
    while True:
        try:
            return write()
        except Error as error:
            if not is_outage(error) or time.monotonic() > deadline or connection.in_atomic_block:
                raise
            _reconnect()
            time.sleep(0.5)


def _reconnect() -> None:
    if not connection.in_atomic_block:
        connection.close()
