"""The main thread of every long-running command: keeps its workers alive, reports in, and sweeps."""

import logging
import signal
import threading
from collections.abc import Callable, Mapping
from functools import partial

from django.db import Error, connection

from design import processes
from design import services as designs
from design.models import Process
from design.queue import DESIGNS, PRINTS
from shop.services import printing_work

from .worker import Worker

Role = Process.Role
# Each queue has its own processes, so that no design waits behind a print.
_QUEUES = {Role.DESIGN: DESIGNS, Role.PRINT: PRINTS}
_RECOVERIES = {Role.DESIGN: designs.recover, Role.PRINT: printing_work.recover}

logger = logging.getLogger(__name__)


def supervise(slots: Mapping[str, int], greeting: str) -> None:
    """Fills each role until Ctrl-C."""
    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        # Under nohup the hang-up is ignored, and should stay so.
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda *_: stopping.set())
    crew = _Crew({Role(role): count for role, count in slots.items()})
    try:
        _tolerantly(processes.forget_the_dead)
        crew.tend()
        print(greeting, flush=True)
        while not stopping.wait(processes.LEASE.total_seconds() / 6):
            crew.tend()
    finally:
        crew.stop_workers()
        _tolerantly(partial(processes.report, {}))


class _Crew:
    def __init__(self, slots: Mapping[Role, int]) -> None:
        self.slots, self.workers, self.standing_by = slots, dict[Role, Worker](), False

    def tend(self) -> None:
        if Role.WEB not in self.slots:
            _tolerantly(self._keep_in_step)
        if self.standing_by:
            self.stop_workers()
        else:
            for role in self.slots.keys() & _QUEUES.keys():
                self._keep_running(role)
        starting = {role for role, worker in self.workers.items() if not worker.working}
        _tolerantly(partial(processes.report, {role: self.slots[role] for role in self.slots.keys() - starting}))
        if Role.SWEEPER in self.slots and not self.standing_by:
            _tolerantly(designs.sweep)

    def stop_workers(self) -> None:
        while self.workers:
            self.workers.popitem()[1].stop()

    def _keep_in_step(self) -> None:
        before, self.standing_by = self.standing_by, processes.is_out_of_step()
        if self.standing_by and not before:
            logger.warning("The site is served by another version of Kingpost. Standing by; install that version here.")

    def _keep_running(self, role: Role) -> None:
        if worker := self.workers.get(role):
            if worker.alive:
                return
            logger.warning("The %s worker stopped; starting another.", role.value)
            self.workers.pop(role).stop()
        _tolerantly(partial(_recover, role))
        self.workers[role] = Worker(self.slots[role], _QUEUES[role], printing=role == Role.PRINT)


def _recover(role: Role) -> None:
    """If the queue has workers elsewhere, the leases that they are renewing must stand. The rest will lapse."""
    if not processes.elsewhere().filter(role=role).exists():
        _RECOVERIES[role]()


def _tolerantly(chore: Callable[[], None]) -> None:
    try:
        chore()
    except Error as error:
        logger.warning("The database failed and will be tried again: %s", error)
        connection.close()
