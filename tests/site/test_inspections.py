"""Sending inspections and photos: judged by the server, stored once, and never changed."""

import importlib
import io
import json
import sqlite3
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from django.db import IntegrityError, connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from PIL import Image

from qc.models import Decision, Inspection, NonConformance, Photo
from qc.services import photos
from qc.services.decisions import decide
from shop.models import ApiToken, Hold, Revision
from shop.services.runs import start_run
from tests.records import GOOD, SHORT_OF_TEETH, face, joint

MARKUP = "<script>alert(1)</script>"


@pytest.fixture
def tablet(api_as):
    return api_as("inspector")


@pytest.fixture
def send(tablet, run):
    def post(readings, to=run, **beside):
        body = json.dumps(readings | beside, default=str)
        return tablet.post(f"/api/v1/runs/{to.pk}/inspections/", body, content_type="application/json")

    return post


@pytest.fixture
def other_run(people, run):
    return start_run(people["manager"], run.revision, table=run.table, shift=run.shift)


@pytest.fixture
def upload(tablet, inspection):
    def put(content, id=None, client=tablet, **fields):
        url = f"/api/v1/inspections/{inspection.pk}/photos/{id or uuid.uuid4()}/"
        return client.put(url, {"file": io.BytesIO(content), **fields}, format="multipart")

    return put


def image(size=(40, 30), kind="JPEG", mode="RGB", **options):
    file = io.BytesIO()
    Image.new(mode, size).save(file, kind, **options)
    return file.getvalue()


def test_the_server_gives_the_verdict_and_takes_none_from_the_sender(send, tablet, run):
    trial = tablet.post(f"/api/v1/runs/{run.pk}/verdict/", SHORT_OF_TEETH).json()
    assert list(send(SHORT_OF_TEETH, verdict="pass").json()) == ["verdict"]
    assert (trial["verdict"], Inspection.objects.count(), run.on_hold) == ("fail", 0, False)
    stored = send(SHORT_OF_TEETH, inspector="Inspector").json()
    assert (stored["verdict"], stored["answer"], stored["readings"]) == ("fail", trial, SHORT_OF_TEETH)
    assert (stored["on_hold"], stored["follow_up"]["state"]) == (True, "open")


def test_a_resend_is_the_same_record_and_other_content_under_its_id_is_a_conflict(send, other_run):
    signed = {"id": uuid.uuid4(), "signed_at": "2026-01-05T10:00:00Z"}
    first, again = send(SHORT_OF_TEETH, **signed), send(SHORT_OF_TEETH, **signed)
    assert (first.status_code, again.status_code, again.json()) == (201, 200, first.json())
    changed = [
        send(GOOD, **signed),
        send(SHORT_OF_TEETH, note="x", **signed),
        send(SHORT_OF_TEETH, other_run, **signed),
    ]
    assert [each.status_code for each in changed] == [409] * 3
    assert [model.objects.count() for model in (Inspection, NonConformance, Hold)] == [1, 1, 1]


def test_resends_that_arrive_together_are_stored_once(start_plant):
    plant = start_plant("--demo")
    with closing(sqlite3.connect(plant.data / "kingpost.sqlite3", timeout=30)) as database:
        with database:
            database.execute(
                "insert into shop_apitoken (user_id, name, digest, created_at) "
                "select id, 'test', ?, created_at from shop_user where username = 'inspector'",
                [ApiToken.digest_of("secret")],
            )
        body = json.dumps({"id": str(uuid.uuid4()), "moisture": 30}).encode()
        headers = {"Authorization": "Bearer secret", "Content-Type": "application/json"}

        def send(_):
            request = Request(f"{plant.url}api/v1/runs/1/inspections/", body, headers)
            with build_opener(ProxyHandler({})).open(request) as response:
                return response.status

        with ThreadPoolExecutor(8) as pool:
            assert sorted(pool.map(send, range(8))) == [200] * 7 + [201]
        assert database.execute("select count(*) from shop_hold where run_id = 1").fetchone() == (1,)


def test_bad_input_is_refused_at_its_field_and_stores_nothing(send):
    teeth = "joints[0].front.teeth.B1.counted"
    cases = [
        (teeth, {"joints": [joint(front=face(B1=-1))]}),
        (teeth, {"joints": [joint(front=face(B1={"counted": 3, "defect": 4}))]}),
        (teeth, {"joints": [joint(front=face(B1=5000))]}),
        ("joints[0].joint", {"joints": [joint("J99")]}),
        ("joints[0].front.plate.series", {"joints": [joint(front={"plate": {"series": "a\0"}})]}),
        ("id", {"id": "7"}),
        ("signed_at", {"signed_at": "yesterday"}),
        ("note", {"note": "x" * 2001}),
        ("corrects", {"corrects": uuid.uuid4()}),
        ("corrects", {"corrects": "nonsense"}),
        ("nonconformance", {"nonconformance": 10**30}),
    ]
    for field, body in cases:
        response = send(body)
        assert (response.status_code, list(response.json())) == (400, [field])
    assert not Inspection.objects.exists()


def test_a_broken_body_is_a_plain_error(tablet, run):
    bodies = ["{", "[]", "null", '{"\\ud800": 1}', '{"pieces": {"\\ud800": {}}}', '{"nonconformance": "\\ud800"}']
    for body in bodies:
        response = tablet.post(f"/api/v1/runs/{run.pk}/inspections/", body, content_type="application/json")
        assert (response.status_code, bool(response.json())) == (400, True), body


def test_nobody_sends_what_another_signed(send):
    assert send(GOOD, inspector="manager").status_code == 403
    assert not Inspection.objects.exists()


@pytest.mark.parametrize("signed_at", ["1970-01-01T00:05:00Z", "2999-01-01T00:00:00Z"])
def test_a_devices_wrong_clock_does_not_lose_the_inspection(send, signed_at):
    sent = {"id": uuid.uuid4(), "signed_at": signed_at}
    stored = send(GOOD, **sent).json()
    assert stored["signed_at"] == stored["received_at"]
    assert send(GOOD, **sent).status_code == 200


def test_a_correction_is_a_new_record_and_each_is_corrected_once(send, tablet, inspection, other_run):
    assert list(send(GOOD, other_run, corrects=inspection.pk).json()) == ["corrects"]
    sent = {"id": uuid.uuid4(), "corrects": inspection.pk, "moisture": 12}
    assert [send(GOOD, **sent).status_code for _ in range(2)] == [201, 200]
    assert list(send(GOOD, corrects=inspection.pk).json()) == ["corrects"]
    original = tablet.get(f"/api/v1/inspections/{inspection.pk}/").json()
    assert (original["readings"], original["corrected_by"]) == (GOOD, str(sent["id"]))
    assert [each.pk for each in Inspection.objects.current()] == [sent["id"]]
    assert tablet.get(f"/api/v1/inspections/?current=true&date={timezone.localdate()}").json()["count"] == 1


@pytest.mark.parametrize("model", [Inspection, Photo, Decision, Revision])
def test_records_cannot_be_changed_or_deleted_by_any_route(model, designer, nonconformance):
    decide(designer, nonconformance, "scrap")
    Photo.objects.create(inspection=nonconformance.inspection, jpeg=b"")
    row, rows, field = model.objects.get(), model.objects.all(), model._meta.fields[1].name
    attempts = [
        row.save,
        row.delete,
        rows.delete,
        model._base_manager.all().delete,
        lambda: rows.update(**{field: getattr(row, field)}),
        lambda: rows.bulk_update([row], [field]),
        lambda: rows.bulk_create([row], update_conflicts=True, update_fields=[field], unique_fields=["id"]),
    ]
    for attempt in attempts:
        with pytest.raises(TypeError, match="never changed"):
            attempt()
    with pytest.raises(IntegrityError), transaction.atomic():
        model(**rows.values().get()).save()


def test_a_photo_is_stored_once_upright_reduced_and_without_its_tags(upload, desk):
    tags = Image.Exif()
    tags.update({0x0112: 6, 0x010F: "A camera's maker"})  # 6: held on its side
    photo_id, content = uuid.uuid4(), image((4096, 2048), exif=tags)
    assert [upload(content, photo_id, joint="J7", face="back").status_code for _ in range(2)] == [201, 200]
    assert upload(image(), photo_id, joint="J7", face="back").status_code == 409
    url = Photo.objects.get().get_absolute_url()
    served = Image.open(io.BytesIO(desk.get(url).content))
    assert (served.format, served.size, dict(served.getexif())) == ("JPEG", (1024, 2048), {})
    assert Client().get(url).url.startswith("/sign-in/")


def test_a_bad_photo_is_refused_and_its_inspection_is_kept(upload, inspection, api_as, monkeypatch):
    # The renderer changes how Pillow treats a file that is cut short.
    importlib.import_module("design.drawings.pdf")
    cases = [
        ("not a whole", b"<svg onload='alert(1)'/>"),
        ("not a whole", image(kind="TIFF")),
        ("not a whole", image((400, 300))[:-900]),
        ("empty", b""),
        ("megapixels", image((8000, 7000), "PNG", "1")),
    ]
    for cause, content in cases:
        assert cause in upload(content).json()["file"][0]
    assert list(upload(image(), joint="J99").json()) == ["joint"]
    assert list(upload(image(), face="top").json()) == ["face"]
    assert upload(image(), client=api_as("manager")).status_code == 403
    assert (list(Inspection.objects.all()), Photo.objects.count()) == ([inspection], 0)
    monkeypatch.setattr(photos, "MOST_PHOTOS", 1)
    assert [upload(image(kind="PNG", mode="RGBA")).status_code for _ in range(2)] == [201, 400]
    monkeypatch.undo()
    monkeypatch.setattr(photos, "LARGEST_FILE", 100)
    assert "larger than" in upload(image()).json()["file"][0]


def test_the_record_shows_what_was_read_and_users_text_stays_text(desk, designer, inspect, job):
    front = face(("-1/8 in", 2), -3, B1={"counted": 20, "defect": 8}) | {"plate": {"series": MARKUP}}
    readings = {"dimensions": {"length": "20-0-2"}, "joints": [joint(front=front, back=face(B1=20))]}
    inspection = inspect(readings, note=MARKUP)
    decide(designer, inspection.opened, "scrap", note=MARKUP)
    record = desk.get(inspection.get_absolute_url()).text
    for shown in ("−1/8 in along, +2 mm across, turned −3°", "+1/8 in", "−8 unsound wood", "B1 has 12 good teeth"):
        assert shown in record
    pages = [inspection, inspection.opened, job]
    for url in [*(each.get_absolute_url() for each in pages), "/nonconformances/", f"/runs/{inspection.run_id}/"]:
        text = desk.get(url).text
        assert "&lt;script&gt;" in text
        assert MARKUP not in text


def test_lists_make_no_more_queries_as_they_grow(desk, people, job, run, inspect, nonconformance):
    def queries():
        pages = ["/jobs/", job.get_absolute_url(), "/nonconformances/", f"/runs/{run.pk}/"]
        with CaptureQueriesContext(connection) as captured:
            for url in [*pages, *(f"/api/v1/{name}/" for name in ("runs", "inspections", "nonconformances"))]:
                assert desk.get(url).status_code == 200
        return len(captured)

    decide(people["designer"], nonconformance, "scrap")
    few = queries()
    for _ in range(2):
        another = start_run(people["manager"], run.revision, table=run.table, shift=run.shift)
        decide(people["designer"], inspect({"moisture": 30}, another).opened, "scrap")
        inspect({"moisture": 30})
    assert queries() == few
