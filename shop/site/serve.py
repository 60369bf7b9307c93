"""`kingpost serve`: the site, its workers and the sweeper, until Ctrl-C."""

import logging
import os
import signal
import socket
import sys
import threading
from collections.abc import Callable
from pathlib import Path

import django
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError, close_old_connections
from waitress import create_server

from design.pango import pango_advice

from .data import data_directory, prepare_data_directory
from .worker import Worker

SWEEP_SECONDS = 5
LARGEST_REQUEST = 25_000_000  # room for the largest photo
LOOPBACK = ("127.0.0.1", "localhost", "::1")
EVERY_ADDRESS = ("0.0.0.0", "::")

logger = logging.getLogger(__name__)


def serve(*, host: str, port: int, data: Path | None, workers: int, demo: bool) -> int:
    if data:
        os.environ["KINGPOST_DATA"] = str(data)
    if host not in LOOPBACK:
        # A plant's computers reach the server by names that it cannot know.
        os.environ.setdefault("KINGPOST_ALLOWED_HOSTS", "*")
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        return _refuse(f"cannot listen on {host} port {port}: {error.strerror}; choose another --host or --port")
    try:
        prepare_data_directory()
        django.setup()
        call_command("migrate", interactive=False, verbosity=0)
    except (OSError, DatabaseError) as error:
        return _refuse(f"cannot use the data directory {data_directory()}: {error}")
    greeting = _greeting(_address(host, listener.getsockname()[1]), _open_plant(demo=demo))
    server = create_server(get_wsgi_application(), sockets=[listener], threads=8, max_request_body_size=LARGEST_REQUEST)
    threading.Thread(target=server.run, daemon=True).start()
    _supervise(workers, greeting)
    return 0


def _open_plant(*, demo: bool) -> dict[str, str]:
    from shop.services.plant import furnish_plant

    from .demo import add_demo_jobs
    from .first_run import starter_accounts

    passwords = starter_accounts(demo=demo)
    furnish_plant()
    if demo:
        add_demo_jobs()
    return passwords


def _supervise(workers: int, greeting: str) -> None:
    from design import services as designs
    from design.queue import DESIGNS, PRINTS
    from shop.services import printing_work

    stopping = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        # Under nohup the hang-up is ignored, and should stay so.
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda *_: stopping.set())
    # Each queue has its own processes, so that no design waits behind a print.
    recoveries = {DESIGNS: designs.recover, PRINTS: printing_work.recover}
    running: dict[str, Worker] = {}

    def start(queue: str) -> None:
        running[queue] = Worker(workers, queue, printing=queue == PRINTS)

    try:
        for queue in recoveries:
            start(queue)
        print(greeting, flush=True)
        for recover in recoveries.values():
            _tolerantly(recover)
        while not stopping.wait(SWEEP_SECONDS):
            for queue in [queue for queue, worker in running.items() if not worker.alive]:
                logger.warning("The worker of the queue %s stopped; starting another.", queue)
                running[queue].stop()
                start(queue)
                _tolerantly(recoveries[queue])
            _tolerantly(designs.sweep)
    finally:
        for worker in running.values():
            worker.stop()


def _tolerantly(chore: Callable[[], None]) -> None:
    try:
        chore()
    except DatabaseError:
        logger.exception("The sweep failed and will be tried again.")
        close_old_connections()


def _address(host: str, port: int) -> str:
    name = socket.gethostname() if host in EVERY_ADDRESS else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}/"


def _greeting(address: str, passwords: dict[str, str]) -> str:
    lines = ["", f"Kingpost is running at {address}", f"Its data is in {data_directory()}", ""]
    if passwords:
        lines += [f"  Sign in as {name:<9}  with the password {password}" for name, password in passwords.items()]
        lines += ["", "Each password is shown here until it is changed on the Account page."]
    else:
        lines.append("Sign in with your own user name and password.")
    if advice := pango_advice():
        lines.append(advice)
    return "\n".join([*lines, "Press Ctrl-C to stop."])


def _refuse(cause: str) -> int:
    print(f"kingpost: {cause}", file=sys.stderr)
    return 2
