import os
import signal
import socket
import sqlite3
import subprocess
from contextlib import closing
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest

from tests.plant import KINGPOST, eventually

fetch = build_opener(ProxyHandler({})).open


def running():
    """Each live process's id, parent and group."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,pgid=,stat="], text=True)
    return [tuple(map(int, ids)) for *ids, state in map(str.split, table.splitlines()) if not state.startswith("Z")]


def worker_of(plant, printing=False):
    """The print worker is the one that gives way to the server."""
    server = plant.process.pid
    workers = [pid for pid, parent, _ in running() if parent == server]
    nicer = [pid for pid in workers if os.getpriority(os.PRIO_PROCESS, pid) > os.getpriority(os.PRIO_PROCESS, server)]
    return next((pid for pid in workers if nicer and (pid in nicer) == printing), None)


def group_of(worker):
    return [pid for pid, _, group in running() if group == worker]


def sql(plant, statement):
    with closing(sqlite3.connect(plant.data / "kingpost.sqlite3", timeout=30)) as database, database:
        return [row[0] for row in database.execute(statement)]


def states_when_designed(plant, job="Demo %"):
    trusses = f"select design_id from shop_truss join shop_job on shop_job.id = job_id where name like '{job}'"
    query = f"select state from design_design where id in ({trusses})"
    eventually(lambda: not {"waiting", "queued", "running"} & set(sql(plant, query)))
    return set(sql(plant, query))


def test_a_new_plant_has_one_manager_a_private_secret_and_no_debug_pages(start_plant):
    plant = start_plant()
    assert plant.url.startswith("http://127.0.0.1:")
    assert list(plant.passwords) == ["manager"]
    assert {(plant.data / name).stat().st_mode & 0o777 for name in ("secret", "first-passwords.json")} == {0o600}
    assert b"--accent" in fetch(f"{plant.url}static/shop/site.css").read()
    with pytest.raises(HTTPError) as missing:
        fetch(f"{plant.url}no-such-page/")
    assert b"nothing at this address" in missing.value.read()


def test_the_demo_is_designed_by_workers_that_ctrl_c_stops_and_a_restart_repeats_nothing(start_plant):
    plant = start_plant("--demo")
    assert len(set(plant.passwords.values())) == 3
    assert states_when_designed(plant) == {"pass"}
    worker, printer = worker_of(plant), worker_of(plant, printing=True)
    assert len(group_of(worker)) > 1
    assert printer in group_of(printer)
    sql(plant, "update shop_user set password = '!changed' where username = 'designer'")
    assert plant.stop() == 0
    assert eventually(lambda: not group_of(worker) and not group_of(printer))

    again = start_plant("--demo")
    assert again.passwords == {name: plant.passwords[name] for name in ("manager", "inspector")}
    stages = ["production", "design", "design", "quote", "review", "released", "shipped"]
    assert sql(again, "select stage from shop_job order by id") == stages
    assert sql(again, "select verdict from qc_inspection order by verdict") == ["deviation", "fail", "pass", "pass"]
    assert sql(again, "select state from qc_nonconformance") == ["open"]


def test_work_is_finished_after_its_worker_is_killed_and_no_worker_outlives_a_killed_server(start_plant):
    plant = start_plant("--demo")
    first = eventually(lambda: worker_of(plant))
    # The released demo job is designed before any worker starts.
    taken = "select id from design_design where attempts > 0 and id not in (select design_id from shop_revision)"
    eventually(lambda: sql(plant, taken))
    os.killpg(first, signal.SIGKILL)
    assert states_when_designed(plant, "Demo house") == {"pass"}

    second = eventually(lambda: worker_of(plant))
    assert second != first
    plant.process.kill()
    assert eventually(lambda: not group_of(second))


def test_a_port_in_use_or_an_unusable_data_directory_gets_one_line(tmp_path):
    (tmp_path / "file").touch()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        cases = {"cannot listen": (taken.getsockname()[1], "data"), "cannot use the data directory": (0, "file")}
        for cause, (port, data) in cases.items():
            command = [KINGPOST, "serve", "--port", str(port), "--data", tmp_path / data]
            done = subprocess.run(command, capture_output=True, text=True)
            assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
            assert cause in done.stderr
