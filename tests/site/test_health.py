"""The health route and page. tests/faults shows them with real servers."""

from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.db import OperationalError
from django.test import Client
from django.utils import timezone

from design import processes
from design.models import Design, Process, State
from design.services import request_design
from shop.services import health

pytestmark = pytest.mark.django_db
PARTS = ("database", "broker", "design_workers", "print_workers", "sweeper", "waiting")


@pytest.fixture(autouse=True)
def crew(db):
    processes.report(dict.fromkeys(Process.Role, 2))


def troubles():
    response = Client().get("/health/")
    failing = {key for key, ok in response.json().items() if not ok}
    assert (response.status_code, "ok" in failing) == ((503, True) if failing else (200, False))
    return failing - {"ok"}


def test_nobody_learns_only_which_parts_work():
    assert Client().get("/health/").json() == dict.fromkeys(["ok", *PARTS], True)


def test_a_worker_that_fell_silent_or_is_of_another_version_does_not_count(signed_in):
    Process.objects.filter(role="print").update(seen_at=timezone.now() - timedelta(seconds=31))
    Process.objects.filter(role="design").update(engine="another")
    assert troubles() == {"design_workers", "print_workers"}
    page = signed_in("manager").get("/plant/health/").text
    assert "kingpost worker --queue print" in page and "Upgrade every machine" in page


@pytest.mark.parametrize(("minutes", "expected"), [(14, set()), (16, {"waiting"})])
def test_the_oldest_waiting_design_is_named_and_is_trouble_after_fifteen_minutes(truss, api_as, minutes, expected):
    Design.objects.update(created_at=timezone.now() - timedelta(minutes=minutes))
    request_design({**truss.truss_file, "name": "newer"})
    assert troubles() == expected
    found = api_as("manager").get("/api/v1/plant/health/").json()
    assert (found["oldest_waiting"]["count"], found["oldest_waiting"]["truss"]) == (2, truss.pk)
    assert f"{minutes} min" in found["parts"][-1]["detail"]


def test_a_design_that_is_tried_again_waits_from_then(truss):
    Design.objects.update(created_at=timezone.now() - timedelta(days=1), state=State.ERROR)
    assert request_design(truss.truss_file).state == State.QUEUED
    assert troubles() == set()


@pytest.mark.parametrize(("free", "expected"), [(50_000_000, set()), (49_999_999, {"database"})])
def test_a_nearly_full_disk_is_trouble(monkeypatch, settings, free, expected):
    monkeypatch.setattr(health.shutil, "disk_usage", lambda path: Mock(free=free))
    assert troubles() == (expected if "sqlite" in settings.DATABASES["default"]["ENGINE"] else set())


@pytest.mark.parametrize(("error", "status", "text"), [(OperationalError, 503, "Try again"), (KeyError, 500, "fault")])
def test_an_outage_is_told_from_a_fault(signed_in, monkeypatch, error, status, text):
    monkeypatch.setattr("shop.views.health.health", Mock(side_effect=error))
    client = signed_in("manager")
    client.raise_request_exception = False
    response = client.get("/plant/health/")
    assert (response.status_code, text in response.text) == (status, True)
