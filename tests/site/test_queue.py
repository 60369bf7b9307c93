"""A design is done once, whatever happens to its messages and workers."""

from datetime import timedelta
from unittest.mock import Mock

import pytest
from celery import current_app
from celery.exceptions import SoftTimeLimitExceeded
from django.db import OperationalError
from django.utils import timezone

from design import queue, services
from design.core import InputError, Problem, design_truss
from design.models import Design, Process, State
from design.queue import MOST_ATTEMPTS
from design.services import claim_design, finish_design, request_design, run_design, sweep
from tests.samples import FINK, LOADS, OVERLOADED

pytestmark = pytest.mark.django_db
TRUSS = {**FINK, "loads": LOADS}


@pytest.fixture
def send(monkeypatch):
    monkeypatch.setattr(current_app, "send_task", send := Mock())
    return send


def woken(send):
    return [call.args[1][0] for call in send.call_args_list]


def let_time_run_out():
    Design.objects.update(due_at=timezone.now() - timedelta(seconds=1))


def stored(design):
    return Design.objects.get(pk=design.pk)


@pytest.mark.parametrize(("truss", "state"), [(TRUSS, State.PASS), (OVERLOADED, State.FAIL)])
def test_the_stored_result_is_the_engines(truss, state):
    design = request_design(truss)
    run_design(design.pk)
    assert stored(design).state == state
    assert stored(design).result["checks"] == design_truss(truss).to_dict()["checks"]
    assert bool(stored(design).summary["failure"]) == (state == State.FAIL)


def test_the_same_truss_in_other_units_is_the_same_design():
    metric = {**TRUSS, "shape": {**FINK["shape"], "span": "6.096 m"}}
    assert request_design(metric) == request_design(TRUSS)


@pytest.mark.parametrize(("name", "value"), [("VERSION", "99.0"), ("fingerprint", lambda: "other values")])
def test_another_version_or_engine_makes_another_design(monkeypatch, name, value):
    before = request_design(TRUSS)
    monkeypatch.setattr(services, name, value)
    assert request_design(TRUSS) != before
    run_design(before.pk)
    assert stored(before).state == State.ERROR
    assert "upgraded" in stored(before).problems[0]["text"]


def test_a_worker_is_woken_only_after_the_commit(send, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        design = request_design(TRUSS)
        assert woken(send) == []
    assert woken(send) == [design.pk]


def test_a_message_that_could_not_be_sent_is_sent_by_the_sweeper(send, django_capture_on_commit_callbacks):
    send.side_effect = [OSError("disk full"), None]
    with django_capture_on_commit_callbacks(execute=True):
        design = request_design(TRUSS)
    sweep()
    assert woken(send) == [design.pk]
    let_time_run_out()
    sweep()
    sweep()
    assert woken(send) == [design.pk, design.pk]


def test_a_message_that_comes_twice_is_worked_once():
    design = request_design(TRUSS)
    run_design(design.pk)
    first = stored(design)
    run_design(design.pk)
    assert (stored(design).attempts, stored(design).finished_at) == (1, first.finished_at)


def test_a_live_claim_is_left_alone(send):
    design = request_design(TRUSS)
    assert claim_design(design.pk)
    sweep()
    assert claim_design(design.pk) is None


def test_a_worker_that_outlived_its_lease_cannot_save(send):
    design = request_design(TRUSS)
    late = claim_design(design.pk)
    let_time_run_out()
    sweep()
    current = claim_design(design.pk)
    assert woken(send) == [design.pk]
    assert not finish_design(design.pk, late, {"state": State.FAIL})
    assert finish_design(design.pk, current, {"state": State.PASS})


def test_a_truss_that_keeps_killing_workers_is_given_up_until_asked_for_again(send):
    design = request_design(TRUSS)
    for _ in range(MOST_ATTEMPTS):
        assert claim_design(design.pk)
        let_time_run_out()
        sweep()
    assert stored(design).state == State.ERROR
    assert request_design(TRUSS).state == State.QUEUED
    run_design(design.pk)
    assert (stored(design).state, stored(design).problems) == (State.PASS, [])


@pytest.mark.parametrize(
    ("error", "state", "text"),
    [
        (InputError(Problem("webs", "is a mechanism")), State.REFUSED, "is a mechanism"),
        (ZeroDivisionError(), State.ERROR, "fault of its own"),
        (SoftTimeLimitExceeded(), State.ERROR, "too long"),
    ],
)
def test_trouble_in_the_engine_ends_the_design_with_a_message(monkeypatch, error, state, text):
    monkeypatch.setattr(services, "design_truss", Mock(side_effect=error))
    design = request_design(TRUSS)
    run_design(design.pk)
    assert (stored(design).state, stored(design).result) == (state, None)
    assert text in stored(design).problems[0]["text"]


def test_a_finished_design_never_changes(send):
    design = request_design(TRUSS)
    run_design(design.pk)
    let_time_run_out()
    sweep()
    assert request_design(TRUSS).state == State.PASS
    with pytest.raises(TypeError, match="never changes"):
        stored(design).save()


def running_elsewhere(role, **version):
    facts = {"software": services.VERSION, "engine": services.fingerprint(), **version}
    return Process.objects.create(role=role, host="other", pid=1, slots=1, seen_at=timezone.now(), **facts)


def test_a_worker_takes_nothing_while_the_site_is_served_by_another_version_alone():
    design = request_design(TRUSS)
    running_elsewhere("web", engine="newer")
    run_design(design.pk)
    assert (stored(design).state, stored(design).attempts) == (State.QUEUED, 0)
    running_elsewhere("web")
    run_design(design.pk)
    assert stored(design).state == State.PASS


def test_a_design_is_left_for_its_own_version_while_that_is_running(monkeypatch):
    design, old = request_design(TRUSS), running_elsewhere("design")
    monkeypatch.setattr(services, "VERSION", "99.0")
    run_design(design.pk)
    assert stored(design).state == State.QUEUED
    old.delete()
    run_design(design.pk)
    assert stored(design).state == State.ERROR


def test_an_outage_uses_up_no_attempts(monkeypatch):
    design = request_design(TRUSS)
    with monkeypatch.context() as outage:
        outage.setattr(services, "_outcome", Mock(side_effect=OperationalError("database or disk is full")))
        for _ in range(MOST_ATTEMPTS + 1):
            run_design(design.pk)
    run_design(design.pk)
    assert (stored(design).state, stored(design).attempts) == (State.PASS, 1)


def test_the_sweeper_repeats_only_the_oldest_messages_and_none_to_a_broker_that_nobody_reads(send, monkeypatch):
    ids = [request_design({**TRUSS, "name": name}).pk for name in "ABC"]
    monkeypatch.setattr(queue, "WOKEN_AGAIN", 2)
    let_time_run_out()
    for unread, expected in ((1000, []), (999, ids[:2])):
        monkeypatch.setattr(queue, "unread", Mock(return_value=unread))
        sweep()
        assert woken(send) == expected


def test_a_broker_that_fails_slowly_is_waited_for_once(send, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(queue, "_SLOW_FAILURE", 0)
    monkeypatch.setattr(queue, "_broker_rests_until", 0)
    send.side_effect = TimeoutError
    with django_capture_on_commit_callbacks(execute=True):
        first, _ = (request_design({**TRUSS, "name": name}) for name in "AB")
    assert woken(send) == [first.pk]
