"""What more workers give, and what each truss costs the database.

python benchmarks/worker_speed.py [--trusses 60] [--workers 1 2] [--database-url URL] [--broker-url URL]

The trusses are job_speed.py's. A database given by URL must be empty, and is left full. Use a quiet machine.
"""

import argparse
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import django
from django.core.management import call_command
from django.db import connection
from job_speed import LOADS, definitions

from shop.site.data import prepare_data_directory

SAMPLE = 12  # trusses whose database time is measured
SHIFT = 8 * 3600


def save_job(name: str, count: int) -> Any:
    """Marks are part of a design's input, so no job finds another's results stored."""
    from shop.models import User
    from shop.services.jobs import open_job
    from shop.services.trusses import add_truss

    manager = User.objects.get()
    job = open_job(manager, name=name, loads=LOADS)
    for number, definition in enumerate(definitions(count), 1):
        add_truss(manager, job, mark=f"{name}-{number}", definition=definition)
    return job


def seconds_on_workers(count: int, workers: int) -> float:
    """From the first truss being taken to the last being stored. Nothing else runs, so two cores serve two workers."""
    from design.models import WITH_WORKERS, Design, State

    designs = Design.objects.filter(pk__in=save_job(f"W{workers}", count).trusses.values("design"))
    command = [
        str(Path(sys.executable).with_name("kingpost")),
        "worker",
        "--queue",
        "design",
        "--workers",
        str(workers),
    ]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as worker:
        try:
            while not designs.exclude(state=State.QUEUED).exists():
                if worker.poll() is not None:
                    raise RuntimeError("the worker did not start")
                time.sleep(0.02)
            start = time.time()
            while designs.filter(state__in=WITH_WORKERS).exists():
                time.sleep(0.5)
        finally:
            worker.send_signal(signal.SIGINT)
    if designs.exclude(state__in=[State.PASS, State.FAIL], attempts=1).exists():
        raise RuntimeError("a truss was not designed at its first attempt")
    return max(designs.values_list("finished_at", flat=True)).timestamp() - start


class Meter:
    """Seconds in SQL, and seconds holding the one lock that writers share."""

    def __init__(self) -> None:
        self.sql = self.locked = self.since = 0.0
        begin, commit = connection._start_transaction_under_autocommit, connection.commit

        def timed_begin() -> None:
            self.since = time.perf_counter()
            begin()

        def timed_commit() -> None:
            start = time.perf_counter()
            commit()
            self.sql += time.perf_counter() - start
            self.locked += time.perf_counter() - self.since

        connection._start_transaction_under_autocommit, connection.commit = timed_begin, timed_commit

    def __call__(self, execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
        sql_before, locked_before, start = self.sql, self.locked, time.perf_counter()
        try:
            return execute(sql, *rest)
        finally:
            self.sql = sql_before + (spent := time.perf_counter() - start)
            if sql.startswith(("INSERT", "UPDATE", "DELETE")) and not connection.in_atomic_block:
                self.locked = locked_before + spent  # a transaction of its own

    @contextmanager
    def step(self, name: str, rows: dict[str, tuple[float, ...]]) -> Iterator[None]:
        self.sql = self.locked = 0.0
        start = time.perf_counter()
        connection.execute_wrappers.insert(0, self)
        yield
        connection.execute_wrappers.remove(self)
        rows[name] = tuple(each / SAMPLE for each in (time.perf_counter() - start, self.sql, self.locked))


def database_time() -> dict[str, tuple[float, ...]]:
    """The services that the site and the workers call, in this one process."""
    from design.services import run_design
    from shop.models import User
    from shop.models.printing import Progress, Sheet
    from shop.services.printing import print_job
    from shop.services.printing_work import bind_package, draw_sheet

    meter, rows = Meter(), {}
    with meter.step("save", rows):
        job = save_job("D", SAMPLE)
    with meter.step("design", rows):
        for truss in job.trusses.all():
            run_design(truss.design_id)
    with meter.step("print", rows):
        package = print_job(User.objects.get(), job, kind="both", site="http://truss-server:8000")
        while sheet := Sheet.objects.filter(state=Progress.QUEUED).values_list("pk", flat=True).first():
            draw_sheet(sheet)
        bind_package(package.pk)
    package.refresh_from_db()
    if package.state != Progress.DONE:
        raise RuntimeError("the package was not printed")
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--trusses", type=int, default=60, metavar="N")
    parser.add_argument("--workers", type=int, nargs="+", default=[1, 2], metavar="W")
    parser.add_argument("--database-url", default="", metavar="URL")
    parser.add_argument("--broker-url", default="", metavar="URL")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(KINGPOST_DATABASE_URL=options.database_url, KINGPOST_BROKER_URL=options.broker_url)
        os.environ.update(KINGPOST_DATA=folder, DJANGO_SETTINGS_MODULE="shop.site.settings")
        prepare_data_directory()
        django.setup()
        if connection.introspection.table_names():
            parser.error("the database is not empty")
        call_command("migrate", verbosity=0)
        from shop.models import Role, User

        User.objects.create_user("manager", role=Role.MANAGER)
        print(f"{options.trusses} trusses, {connection.display_name}, {os.cpu_count()} cores")
        times = {workers: seconds_on_workers(options.trusses, workers) for workers in dict.fromkeys(options.workers)}
        for workers, seconds in times.items():
            print(f"  {workers} designing {seconds:8.1f} s {times[options.workers[0]] / seconds:6.2f} x")
        rows = database_time()
    rows["all"] = tuple(map(sum, zip(*rows.values(), strict=True)))
    print(f"\n{'ms for a truss':<16}{'in all':>10}{'in SQL':>10}{'locked':>10}")
    for name, figures in rows.items():
        print(f"  {name:<14}" + "".join(f"{1000 * each:10.1f}" for each in figures))
    print(
        f"\nIn eight hours, at half load: one core designs {SHIFT / 2 / rows['design'][0]:,.0f} trusses "
        f"or prints {SHIFT / 2 / rows['print'][0]:,.0f}; "
        f"one database saves, designs and prints {SHIFT / 2 / rows['all'][2]:,.0f}."
    )


if __name__ == "__main__":
    main()
