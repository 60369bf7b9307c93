"""Real processes and servers, broken with a job in flight. One file, so that they are started once."""

import json
import os
import signal
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from http.client import HTTPException
from threading import Barrier

import psycopg
from celery import Celery

from shop.site.postgres.base import WRITERS_LOCK
from tests.faults.backups import succeeds, tables_of
from tests.faults.site import LEASE, Job, new_mark
from tests.plant import eventually
from tests.samples import FINK
from tests.site.girders import GIRDER


def parent_of(pid):
    return int(subprocess.check_output(["ps", "-o", "ppid=", "-p", str(pid)]))


def test_a_worker_keeps_its_truss_while_it_lives_and_another_machine_takes_over_when_it_dies(many_machines):
    job = Job(site := many_machines)
    with job.in_flight() as truss:
        # Meanwhile the other machine does the rest.
        eventually(lambda: site.call(f"trusses/?job={job.id}&state=pass")["count"] == 2)
        time.sleep(LEASE * 1.5)
        (group,) = site.starts(truss["mark"])
        (machine,) = [each for each in site.commands.values() if each.process.pid == parent_of(group)]
        machine.stop(signal.SIGKILL)
    job.assert_whole()
    assert [len(site.starts(mark)) for mark in job.saved] == [2, 1, 1]


def test_a_message_that_comes_again_during_and_after_the_work_repeats_nothing(many_machines, redis):
    job = Job(site := many_machines)
    with Celery(broker=redis.url, set_as_current=False) as sender:
        with job.in_flight(behind=0) as truss:
            sender.send_task("design.run", [truss["design"]])
            eventually(lambda: not redis.client.llen("celery"))
        job.assert_whole()
        sender.send_task("design.run", [truss["design"]])
    # Its message is behind the copy.
    job.add()
    job.assert_whole()
    assert len(site.starts(truss["mark"])) == 1


def test_work_outlasts_redis_being_flushed_and_stopped(many_machines, redis):
    job = Job(site := many_machines)
    with job.in_flight(behind=0), job.in_flight():
        eventually(lambda: redis.client.llen("celery"))
        redis.client.flushall()
    job.assert_whole()

    with job.in_flight():
        redis.crash()
        try:
            job.add()
            assert "broker" in site.troubles()
        finally:
            redis.start()
    job.assert_whole()
    assert {len(site.starts(mark)) for mark in job.saved} == {1}


def test_work_outlasts_a_crash_of_the_database(many_machines, postgres):
    job = Job(site := many_machines)
    try:
        with job.in_flight():
            postgres.crash()
        status, answer = job.try_to_add(lost := new_mark())
        assert (status, "Try again" in json.loads(answer)["detail"]) == (503, True)
        assert site.fetch("jobs/")[0] == 503
        assert site.troubles() == {"database"}
    finally:
        postgres.start()
    job.assert_whole()
    assert lost not in job.finished()
    assert eventually(lambda: not site.troubles())


def test_a_print_delays_no_design_and_outlasts_its_worker(many_machines):
    job = Job(site := many_machines)
    job.add()
    job.assert_whole()
    site.call(f"jobs/{job.id}/release/", {})
    with site.holding("tags"):
        package = job.print_tags()
        (group,) = eventually(lambda: site.starts("tags"))
        other = Job(site)
        other.add()
        other.assert_whole()
        with site.holding("start"):
            os.killpg(group, signal.SIGKILL)
            # Its successors die as they start, and are not taken for workers.
            eventually(lambda: "print_workers" in site.troubles())
    assert job.printed(package).startswith(b"%PDF")
    assert len(site.starts("tags")) == 2


def test_nothing_acknowledged_is_lost_when_the_web_process_is_killed(either):
    job = Job(site := either)

    def save_until_it_dies():
        with suppress(OSError, HTTPException):
            while True:
                job.add()

    with job.in_flight(behind=0), ThreadPoolExecutor(2) as pool:
        saving = [pool.submit(save_until_it_dies) for _ in range(2)]
        eventually(lambda: len(job.saved) > 4)
        site.web.stop(signal.SIGKILL)
        assert [each.exception() for each in saving] == [None, None]
    if hasattr(site, "commands"):
        # The session that one web server made holds on the other.
        site.web = site.commands.pop("other web")
        site.commands["web"] = site.web
    else:
        site.web.start()
    job.assert_whole()


def test_a_full_disk_refuses_plainly_and_all_goes_on_when_there_is_room(either):
    site, job, printed = either, Job(either), Job(either)
    printed.add()
    printed.assert_whole()
    site.call(f"jobs/{printed.id}/release/", {})
    before = len(site.starts("tags"))
    with ExitStack() as disk:
        with site.holding("tags"):
            package = printed.print_tags()
            eventually(lambda: len(site.starts("tags")) > before)
            with job.in_flight():
                disk.enter_context(site.disk.full())
        # Files have room inside them for a few more rows.
        assert eventually(lambda: (status := job.try_to_add(new_mark())[0]) != 201 and status) == 503
        time.sleep(LEASE * 1.5)
    job.assert_whole()
    assert set(job.finished()) == set(job.saved)
    assert printed.printed(package).startswith(b"%PDF")


def test_a_truss_that_hangs_or_crashes_its_worker_fails_alone(one_machine):
    job = Job(one_machine)
    for mark in ("HANG", "CRASH", "GOOD"):
        job.add(mark)
    trusses = job.finished()
    assert {mark: each["state"] for mark, each in trusses.items()} == {
        "HANG": "error",
        "CRASH": "error",
        "GOOD": "pass",
    }
    assert "took too long" in trusses["HANG"]["problems"][0]["text"]
    assert "worker stopped each time" in trusses["CRASH"]["problems"][0]["text"]
    assert [len(one_machine.starts(mark)) for mark in job.saved] == [1, 3, 1]


def at_once(people, act):
    gate = Barrier(people)
    with ThreadPoolExecutor(people) as pool:
        return list(pool.map(lambda number: (gate.wait(), act(number))[1], range(people)))


def statuses_of(site, path, body, people=6):
    return Counter(status for status, _ in at_once(people, lambda _: site.send(path, body)))


def test_of_people_who_take_one_step_at_once_only_one_takes_it(either):
    job = Job(site := either)
    assert Counter(status for status, _ in at_once(6, lambda _: job.try_to_add("SAME", quantity=2))) == {201: 1, 400: 5}
    assert statuses_of(site, "customers/", {"name": new_mark()}) == {201: 1, 400: 5}
    girder, carried = job.add("G", GIRDER), [job.add() for _ in range(3)]
    hanging = {"girder": girder["id"], "bearing": "left"}
    at_once(3, lambda n: site.call("hangings/", {**hanging, "truss": carried[n]["id"], "at": [600 + 900 * n]}))
    job.assert_whole()
    assert {load["at"] for load in job.finished()["G"]["carried_loads"]} == {600, 1500, 2400}

    assert set(statuses_of(site, f"jobs/{job.id}/release/", {})) == {200}
    assert [each["number"] for each in site.call(f"revisions/?job={job.id}")["results"]] == [1] * 5
    one = {"counts": [{"revision": job.finished()["SAME"]["revision"], "count": 1}]}
    assert statuses_of(site, f"jobs/{job.id}/build/", {**one, "table": 1, "shift": 1}) == {201: 2, 400: 4}
    assert statuses_of(site, f"jobs/{job.id}/ship/", one) == {201: 2, 400: 4}
    assert sorted(each["number"] for each in site.call(f"shipments/?job={job.id}")["results"]) == [1, 2]


def test_on_postgresql_every_writer_waits_its_turn_and_no_reader_does(many_machines):
    job = Job(site := many_machines)
    waiting = "SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted"
    with ThreadPoolExecutor() as pool, psycopg.connect(site.settings["KINGPOST_DATABASE_URL"]) as writer:
        writer.execute("SELECT pg_advisory_xact_lock(%s)", [WRITERS_LOCK])
        saving = pool.submit(job.add)
        eventually(lambda: writer.execute(waiting).fetchone()[0])
        time.sleep(0.5)
        assert site.call(f"trusses/?job={job.id}")["count"] == 0 and not saving.done()
    job.assert_whole()


def test_both_databases_give_the_same_answers(one_machine, many_machines):
    def answers(site):
        job = Job(site)
        truss = job.add("FINK", FINK)
        job.assert_whole()
        names = ["zeta", "Émile", "émile", "Émile", "a-z", "ab", "A c"]
        made = [site.send("customers/", {"name": f"{name} alike"})[0] for name in names]
        listed = [each["name"] for each in site.call("search/customers/?q=alike")["results"]]
        nul = site.fetch(f"jobs/{job.id}/material/?q=%00")[0], site.fetch("floor/?q=%00")[0]
        return (
            made,
            listed,
            nul,
            site.send(f"designs/{truss['design']}/result/"),
            site.send(f"trusses/{truss['id']}/")[1].count(b'"shape":{"type"'),
        )

    assert answers(one_machine) == answers(many_machines)


def test_twenty_people_on_sqlite_see_no_lock_while_it_is_backed_up_and_moved_to_postgresql(one_machine, postgres):
    site, shared = one_machine, Job(one_machine)
    truss = shared.add()

    def work(_):
        job = Job(site)
        job.add("ALIKE")
        shared.add()
        site.call(f"trusses/{truss['id']}/", {"quantity": len(shared.saved)}, "PATCH")
        assert site.fetch(f"jobs/{job.id}/")[0] == site.fetch("board/")[0] == 200
        return job

    with ThreadPoolExecutor() as pool:
        backing_up = pool.submit(succeeds, "backup", "-", **site.settings)
        jobs = at_once(20, work)
        while not backing_up.done():
            site.call("customers/", {"name": new_mark()})
    for job in (shared, *jobs):
        job.assert_whole()

    tables = tables_of(backup := backing_up.result())
    actions = Counter(row["action"] for row in tables["shop_auditentry"]["rows"])
    added = actions["job_opened"], actions["truss_added"], actions["customer_added"]
    assert added == tuple(len(tables[f"shop_{name}"]["rows"]) for name in ("job", "truss", "customer"))
    moved = {"KINGPOST_DATABASE_URL": postgres.new_database("moved"), "KINGPOST_DATA": str(site.folder / "moved")}
    succeeds("restore", "-", given=backup, **moved)
    assert tables_of(succeeds("backup", "-", **moved)) == tables
