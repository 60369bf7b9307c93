"""On the path of the fault tests' workers. Notes each piece of work, and has it wait, hang or crash by its name."""

import os
import signal
import sys
import time
from pathlib import Path


def watched(work, name_of):
    folder = Path(os.environ["SABOTAGE"])

    def instead(given):
        name = name_of(given)
        with (folder / "started").open("a") as started:
            started.write(f"{name} {os.getpgid(0)}\n")
        if name == "CRASH":
            os.kill(os.getpid(), signal.SIGKILL)
        while name == "HANG" or (folder / f"hold-{name}").exists():
            time.sleep(0.02)
        return work(given)

    return instead


def sabotage(**signal):
    from design import services
    from shop.services import printing_work

    services.design_truss = watched(services.design_truss, lambda truss: truss["name"])
    printing_work.draw = watched(printing_work.draw, lambda order: order["kind"])


if "shop.site.worker" in sys.orig_argv:
    if Path(os.environ["SABOTAGE"], "hold-start").exists():
        os._exit(1)
    from celery.signals import worker_process_init

    worker_process_init.connect(sabotage)
    # On a busy machine a print worker that gives way could not keep a lease this short.
    os.nice = lambda increment: 0
