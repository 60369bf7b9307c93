"""The Celery workers that a supervisor starts, and the handle by which each is stopped."""

import gc
import os
import signal
import subprocess
import sys
import threading
import warnings
from contextlib import suppress

from celery.exceptions import SecurityWarning
from celery.signals import worker_process_init, worker_ready

# Printing gets about a tenth of a core that a design or a page wants. With less, it could sit on a database lock.
PRINT_NICENESS = 10
LARGEST_PRINT_PROCESS = 300_000  # kB; one that has been larger is replaced when its sheet is done


class Worker:
    def __init__(self, processes: int, queue: str, *, printing: bool = False) -> None:
        self._word, word = os.pipe()
        # In a group of its own, so that Ctrl-C reaches only the server, which then stops things in order.
        # A session of its own would undo the niceness, since Linux may share the cores out by session.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(processes), queue, "printing" if printing else "", str(word)],
            pass_fds=[word],
            stdin=subprocess.PIPE,
            process_group=0,
            # Matrices are small, so numpy's threads would only fight the other processes for cores.
            # Django's checks would load every page of the site.
            env={"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "CELERY_SKIP_CHECKS": "1", **os.environ},
        )
        os.close(word)
        os.set_blocking(self._word, False)
        self._ready = False

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    @property
    def working(self) -> bool:
        """It has said that it is taking messages. One that dies each time it starts never does."""
        with suppress(BlockingIOError):
            self._ready = self._ready or bool(os.read(self._word, 1))
        return self._ready and self.alive

    def stop(self) -> None:
        """At once: a design is saved in one write, and any cut short is taken up by the next worker."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.communicate()
        os.close(self._word)


def _die_with_server(pipe: int) -> None:
    """The pipe closes however the server ends, even when it is killed."""
    os.read(pipe, 1)
    os.killpg(0, signal.SIGKILL)


def _work(processes: str, queue: str, printing: str, word: str) -> None:
    if printing:
        os.nice(PRINT_NICENESS)
    from .celery import app

    threading.Thread(target=_die_with_server, args=[os.dup(0)], daemon=True).start()
    worker_ready.connect(lambda **_: os.write(int(word), b"."), weak=False)
    # A full collection would walk all the loaded code, which takes as long as a small design.
    worker_process_init.connect(lambda **_: gc.freeze(), weak=False)
    # Messages are JSON, never pickles, so Celery's warning about root does not apply.
    warnings.filterwarnings("ignore", category=SecurityWarning)
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    limit = ["--max-memory-per-child", str(LARGEST_PRINT_PROCESS)] if printing else []
    app.start(["--quiet", "worker", "--concurrency", processes, "--queues", queue, *limit, *quiet])


if __name__ == "__main__":
    _work(*sys.argv[1:])
