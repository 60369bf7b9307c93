import datetime
import io
import json
import zipfile

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from shop.models import Customer, Job
from shop.models.hangings import Hanging
from shop.services.exchange import import_job, job_file
from shop.services.layout import add_block
from shop.services.layout_plans import levels_of
from shop.services.trusses import add_truss, change_truss
from tests.samples import FINK, LOADS

FILE = {"kingpost_job": 1, "name": "Lot 9", "loads": LOADS, "trusses": [{"mark": "T1", "definition": FINK}]}


def encoded(**keys):
    return json.dumps(FILE | keys).encode()


def one_truss(**keys):
    return {"trusses": [{"mark": "T1", "definition": FINK} | keys]}


def contents(job):
    hangings = Hanging.objects.filter(girder__job=job).order_by("girder", "pk")
    return (
        (job.name, job.reference, job.address, job.due, job.loads),
        list(job.trusses.values_list("mark", "quantity", "definition", "is_girder", "design")),
        list(hangings.values_list("truss__mark", "girder__mark", "at", "bearing", "chord")),
        [(block.name, block.laid, dict(block.parts.values_list("key", "truss__mark"))) for block in job.blocks.all()],
    )


def test_a_job_with_a_hip_roof_arrives_whole(designer, job, truss, desk):
    add_block(designer, job, definition={"length": 3658, "width": 3000, "pitch": "6/12", "left": "hip"})
    Job.objects.update(due=datetime.date(2027, 3, 31), address="12 Côte <b>")
    Customer.objects.update(phone="555 0100")
    content = desk.get(reverse("job-export", args=[job.pk])).content
    Customer.objects.update(name="Another")
    answer = desk.post(reverse("job-import"), {"file": SimpleUploadedFile("job.json", content)})
    original, twin = Job.objects.all()
    assert answer.url == twin.get_absolute_url()
    assert contents(twin) == contents(original) and len(contents(twin)[2]) > 2
    assert (twin.customer.name, twin.customer.phone) == ("Sample Homes", "555 0100")
    assert levels_of(twin)[0].warnings == []
    assert job_file(twin) == content


def test_a_job_number_that_is_in_use_is_pointed_out(designer):
    first, second = (import_job(designer, encoded(reference="26-9")).notes for _ in range(2))
    assert (first, second) == ([], ["Another job here has the number 26-9. Edit this one to tell them apart."])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"Mark,Qty", "not valid JSON at line 1"),
        (json.dumps(FINK).encode(), "not a job file"),
        (encoded(kingpost_job=2), "A newer Kingpost"),
        (b" " * 20_000_001, "larger than 20 MB"),
        (encoded(truses=[]), "did you mean 'trusses'"),
        (encoded(due="31/03/2027"), "due: must be a date"),
        (encoded(name="a\nb"), "name: Use one line"),
        (encoded(customer={"name": "A", "email": "x"}), "customer: email"),
        (encoded(loads={"ground_snow": -1, "rain": 0}), "loads.ground_snow: cannot be negative"),
        (encoded(trusses=FILE["trusses"] * 2), "'T1' is listed twice"),
        (encoded(trusses=FILE["trusses"] * 1001), "at most 1000"),
        (encoded(**one_truss(definition={**FINK, "spacing": "wide"})), "T1: spacing"),
        (encoded(**one_truss(carries=[{"truss": "X", "at": 1}])), "no truss is 'X'"),
        (encoded(**one_truss(carries=[{"truss": "T1", "at": 1}])), "cannot hang on itself"),
        (encoded(blocks=[{"name": "Roof", "definition": {}, "parts": {}}]), "Roof: length: is required"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause_and_leaves_nothing(designer, content, cause):
    with pytest.raises(ValidationError, match=cause):
        import_job(designer, content)
    assert not Job.objects.exists() and not Customer.objects.exists()


def test_stock_that_the_plant_lacks_is_replaced_only_when_asked_and_is_named(people, api):
    content = encoded(**one_truss(definition={**FINK, "plate_series": "Theirs"}, designed_with="Theirs"))

    def send(**options):
        body = {"file": SimpleUploadedFile("job.json", content), **options}
        return api.post(reverse("api:job-import"), body, format="multipart")

    assert send().json()["file"][0].startswith("T1: plate_series")
    notes = send(substitute=True).json()["notes"]
    assert "Theirs plates" in notes[0] and "sample-20" in notes[0] and notes[1].endswith("T1.")
    assert Job.objects.get().trusses.get().definition == FINK
    with pytest.raises(PermissionDenied):
        import_job(people["inspector"], content)


def test_the_jobs_dxfs_are_all_there_or_none_and_say_what_is_released(designer, job, revision, desk, api, work):
    add_truss(designer, job, mark="../T01", definition=FINK)
    assert api.get(reverse("api:job-dxf", args=[job.pk])).json()["detail"].endswith("no design yet: ../T01.")
    work()
    archive = zipfile.ZipFile(io.BytesIO(desk.get(reverse("job-dxf", args=[job.pk])).content))
    assert archive.namelist() == ["T01.dxf", "T01_.dxf"]
    assert [b"NOT RELEASED" in archive.read(name) for name in archive.namelist()] == [True, False]
    change_truss(designer, revision.truss, quantity=9)
    assert b"NOT RELEASED" in api.get(reverse("api:truss-dxf", args=[revision.truss_id])).content
    assert b"quantity 4" in api.get(reverse("api:revision-dxf", args=[revision.pk])).content
