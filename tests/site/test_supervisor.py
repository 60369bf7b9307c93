"""What a machine does about the others. tests/faults has real ones."""

from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from design.core.fingerprint import fingerprint
from design.core.version import VERSION
from design.models import Design, Process, State
from design.services import claim_design
from shop.site import startup, supervisor
from shop.site.terminal import RefusalError

pytestmark = pytest.mark.django_db


@pytest.fixture
def crew(monkeypatch):
    monkeypatch.setattr(supervisor, "Worker", Mock())
    return supervisor._Crew({Process.Role.DESIGN: 1})


def elsewhere(role, engine):
    facts = {"host": "other", "pid": 1, "slots": 1, "software": VERSION, "seen_at": timezone.now()}
    return Process.objects.create(role=role, engine=engine, **facts)


def test_a_worker_stands_by_while_another_version_serves_the_site(crew):
    crew.tend()
    (worker,), web = crew.workers.values(), elsewhere("web", "newer")
    crew.tend()
    assert (worker.stop.call_count, crew.workers) == (1, {})
    Process.objects.filter(pk=web.pk).update(engine=fingerprint())
    crew.tend()
    assert len(crew.workers) == 1


@pytest.mark.parametrize(("silent", "state"), [(0, State.RUNNING), (31, State.QUEUED)])
def test_a_new_worker_ends_leases_only_if_no_other_is_alive(crew, truss, silent, state):
    claim_design(truss.design_id)
    other = elsewhere("design", fingerprint())
    Process.objects.filter(pk=other.pk).update(seen_at=timezone.now() - timedelta(seconds=silent))
    crew.tend()
    assert Design.objects.get().state == state


def test_a_database_that_a_newer_version_has_changed_is_refused():
    MigrationRecorder(connection).record_applied("shop", "9999_later")
    for start in (startup.migrate, startup.await_database):
        with pytest.raises(RefusalError, match="newer version"):
            start()
