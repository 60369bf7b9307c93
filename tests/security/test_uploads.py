"""Every upload, through the API: what a file is comes from its content, and one byte past its limit is too many."""

import io
import random
import uuid
from typing import NamedTuple

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from rest_framework.test import APIClient

from shop.models.reviews import Review
from shop.services.exchange import job_file
from shop.services.jobs import open_job
from tests.samples import LOADS
from tests.security.fuzzing import DEPTH, SEED, Crashes
from tests.security.marked import blank_pdf
from tests.site.routes.boards import picture

PAGE = b"<!doctype html><script>alert(1)</script>"
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>'
MB = 1_000_000


class Upload(NamedTuple):
    method: str
    route: str
    field: str | None  # None where the file is the body
    good: bytes
    largest: int
    more: dict = {}


@pytest.fixture
def uploads(people, inspection, job):
    other = open_job(people["manager"], name="Lot 8", loads=LOADS)
    review = Review.objects.create(job=other, number=1, sent_by=people["manager"])
    engineer = {"engineer": "The engineer", "licence": "1"}
    return {
        "photo": Upload("put", f"inspections/{inspection.pk}/photos/{uuid.uuid4()}", "file", picture(), 20 * MB),
        "logo": Upload("put", "plant/logo", "logo", picture(), 5 * MB),
        "sealed": Upload("post", f"reviews/{review.pk}/approve", "file", blank_pdf(), 20 * 2**20, engineer),
        "schedule": Upload("post", f"jobs/{other.pk}/schedules", "file", b"Mark,Span,Pitch\nS1,3 m,6/12\n", 5 * MB),
        "climate": Upload("post", "towns/import", None, b"Town,Ss,Sr\nSample,2,0.4\n", 5 * MB),
        "job": Upload("post", "jobs/import", "file", job_file(other), 20 * MB),
    }


@pytest.fixture
def send(people):
    def sent(upload, content):
        client = APIClient(raise_request_exception=False)
        client.force_authenticate(people["inspector" if "photos" in upload.route else "manager"])
        request, url = getattr(client, upload.method), f"/api/v1/{upload.route}/"
        if upload.field is None:
            return request(url, content, content_type="text/csv")
        file = SimpleUploadedFile("page.html", content, "text/html")
        return request(url, {upload.field: file, **upload.more}, format="multipart")

    return sent


def test_each_refuses_another_kind_of_file_and_takes_its_own_up_to_the_limit(uploads, send):
    for kind, upload in uploads.items():
        for wrong in (b"", PAGE, SVG, bytes(range(256)), upload.good[: len(upload.good) // 4]):
            assert send(upload, wrong).status_code == 400, (kind, wrong[:20])
        full = upload.good.ljust(upload.largest, b" " if kind == "job" else b"\0")
        assert " MB" in send(upload, full + b"\0").text, kind
        assert send(upload, full).status_code in (200, 201), kind


def test_no_damage_to_a_good_file_is_a_server_error(uploads, send):
    chance, crashes = random.Random(SEED), Crashes()
    pictures = [picture(kind=kind) for kind in ("PNG", "JPEG", "WEBP", "GIF", "BMP")]
    for kind, upload in uploads.items():
        for _ in range(5 * DEPTH):
            content = bytearray(chance.choice(pictures) if kind in ("photo", "logo") else upload.good)
            for _ in range(chance.randint(1, 3)):
                content[chance.randrange(len(content))] = chance.choice([0, 255, chance.randrange(256)])
            with crashes.during((kind, content)):
                send(upload, bytes(content))
    assert not crashes, crashes.report()


def test_a_picture_is_drawn_afresh_and_a_sealed_pdf_is_only_ever_downloaded(uploads, send, desk):
    for kind, served_as in (("photo", "JPEG"), ("logo", "PNG")):
        send(uploads[kind], picture() + PAGE)
        served = desk.get(f"/api/v1/{uploads[kind].route}/")
        assert (Image.open(io.BytesIO(served.content)).format, PAGE in served.content) == (served_as, False)
        assert (served["Content-Type"], served["X-Content-Type-Options"]) == (f"image/{served_as.lower()}", "nosniff")
    send(uploads["sealed"], sealed := PAGE + b"\n" + blank_pdf())
    served = desk.get(f"/api/v1/{uploads['sealed'].route.replace('approve', 'sealed')}/")
    assert (served.content, served["Content-Type"]) == (sealed, "application/pdf")
    assert served["Content-Disposition"] == 'attachment; filename="Lot-8-review-1-sealed.pdf"'
    assert (served["X-Content-Type-Options"], served["Cache-Control"]) == ("nosniff", "no-store")
    assert "default-src 'none'" in served["Content-Security-Policy"]
