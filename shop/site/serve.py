"""`kingpost serve` runs a whole plant until Ctrl-C. `web`, `worker` and `sweeper` each run one part of it."""

import gc
import os
import socket
import threading
from pathlib import Path
from typing import Any

from django.core.wsgi import get_wsgi_application
from django.db import connection
from django.urls import reverse
from waitress import create_server

from design.pango import pango_advice

from .data import data_directory
from .startup import await_database, migrate, share_secret, upgrading_alone, using_plant
from .terminal import RefusalError

LARGEST_REQUEST = 25_000_000  # room for the largest photo
THREADS = 8
LOOPBACK = ("127.0.0.1", "localhost", "::1")
EVERY_ADDRESS = ("0.0.0.0", "::")


def serve(*, host: str, port: int, data: Path | None, workers: int, demo: bool) -> int:
    greeting = _start_site(host, port, data, demo)
    return _run({"web": THREADS, "design": workers, "print": workers, "sweeper": 1}, greeting)


def web(*, host: str, port: int, data: Path | None, demo: bool) -> int:
    return _run({"web": THREADS}, _start_site(host, port, data, demo))


def worker(*, queue: str | None, data: Path | None, workers: int) -> int:
    queues = [queue] if queue else ["design", "print"]
    with using_plant(data):
        await_database()
    advice = pango_advice() if "print" in queues else ""
    lines = [f"Kingpost is working on the {name} queue, {workers} at a time." for name in queues]
    return _run(dict.fromkeys(queues, workers), "\n".join(filter(None, [*lines, advice, "Press Ctrl-C to stop."])))


def sweeper(*, data: Path | None) -> int:
    with using_plant(data):
        await_database()
    return _run({"sweeper": 1}, "Kingpost is sweeping for lost work.\nPress Ctrl-C to stop.")


def _run(slots: dict[str, int], greeting: str) -> int:
    from .supervisor import supervise

    supervise(slots, greeting)
    return 0


def _start_site(host: str, port: int, data: Path | None, demo: bool) -> str:
    if host not in LOOPBACK:
        # A plant's computers reach the server by names that it cannot know.
        os.environ.setdefault("KINGPOST_ALLOWED_HOSTS", "*")
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise RefusalError(
            f"cannot listen on {host} port {port}: {error.strerror}; choose another --host or --port"
        ) from None
    with using_plant(data), upgrading_alone():
        migrate()
        share_secret()
        passwords = _open_plant(demo=demo)
    server = create_server(
        get_wsgi_application(), sockets=[listener], threads=THREADS, max_request_body_size=LARGEST_REQUEST, **_proxy()
    )
    _warm_up()
    threading.Thread(target=server.run, daemon=True).start()
    return _greeting(_address(host, listener.getsockname()[1]), passwords)


def _warm_up() -> None:
    """Loads the pages' code before anyone asks, and spares the garbage collector from walking it again and again."""
    reverse("home")
    gc.freeze()


def _proxy() -> dict[str, Any]:
    """Waitress drops these headers unless told that a proxy sets them."""
    if os.environ.get("KINGPOST_HTTPS") != "1":
        return {}
    headers = "x-forwarded-proto x-forwarded-for"
    return {"trusted_proxy": "*", "trusted_proxy_count": 1, "trusted_proxy_headers": headers}


def _open_plant(*, demo: bool) -> dict[str, str]:
    from design.models import Process
    from design.processes import report
    from shop.services.plant import furnish_plant

    from .demo import add_demo_jobs
    from .first_run import starter_accounts

    # Before it asks for any design, so that a worker of another version knows to leave them.
    report({Process.Role.WEB: THREADS})
    passwords = starter_accounts(demo=demo)
    furnish_plant()
    if demo:
        add_demo_jobs()
    return passwords


def _address(host: str, port: int) -> str:
    name = socket.gethostname() if host in EVERY_ADDRESS else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}/"


def _greeting(address: str, passwords: dict[str, str]) -> str:
    name = connection.settings_dict["NAME"]
    place = data_directory() if connection.vendor == "sqlite" else f"the PostgreSQL database {name}"
    lines = ["", f"Kingpost is running at {address}", f"Its data is in {place}", ""]
    if passwords:
        lines += [f"  Sign in as {name:<9}  with the password {password}" for name, password in passwords.items()]
        lines += ["", "Each password is shown here until it is changed on the Account page."]
    else:
        lines.append("Sign in with your own user name and password.")
    if advice := pango_advice():
        lines.append(advice)
    return "\n".join([*lines, "Press Ctrl-C to stop."])
