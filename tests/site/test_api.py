import io

import pytest
from django.core.management import call_command
from pypdf import PdfReader

from shop.models import Truss
from tests.samples import FINK, LOADS, OVERLOADED


def text_of(pdf):
    assert pdf["Content-Type"] == "application/pdf"
    return "".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf.content)).pages)


def test_from_a_customer_to_a_drawing(api, work):
    customer = api.post("/api/v1/customers/", {"name": "Sample Homes"}).json()
    job = api.post("/api/v1/jobs/", {"name": "Lot 7", "customer": customer["id"], "loads": LOADS}).json()
    created = api.post("/api/v1/trusses/", {"job": job["id"], "mark": "T01", "quantity": 4, "definition": FINK})
    assert (created.status_code, created.json()["state"], created.json()["definition"]) == (201, "queued", FINK)
    url = f"/api/v1/trusses/{created.json()['id']}/"
    early = api.get(f"{url}pdf/", headers={"Accept": "application/pdf"})
    assert (early.status_code, early.json()) == (409, {"detail": "The truss is still being designed."})
    work()
    assert api.get(url).json()["state"] == "pass"
    result = api.get(f"{url}result/").json()
    assert (result["name"], result["status"]) == ("T01", "pass")
    assert api.get(f"/api/v1/designs/{created.json()['design']}/result/").json() == result
    drawing = text_of(api.get(f"{url}pdf/?units=imperial", headers={"Accept": "application/pdf"}))
    assert all(text in drawing for text in ("Lot 7", "Sample Homes", "T01", "20-0-0"))


def test_a_truss_file_can_be_designed_outside_any_job(api, work):
    queued = api.post("/api/v1/designs/", {**OVERLOADED, "name": "X9"})
    work()
    known = api.post("/api/v1/designs/", {**OVERLOADED, "name": "X9"})
    assert (queued.status_code, known.status_code, known.json()["state"]) == (202, 200, "fail")
    assert known.json()["id"] == queued.json()["id"]
    assert "X9" in text_of(api.get(f"/api/v1/designs/{known.json()['id']}/pdf/"))


def test_changes_move_the_truss_to_a_new_design_only_when_they_matter(api, truss, work):
    work()
    url = f"/api/v1/trusses/{truss.pk}/"
    assert api.patch(url, {"quantity": 7}).json()["design"] == truss.design_id
    api.patch(f"/api/v1/jobs/{truss.job_id}/", {"loads": {**LOADS, "rain": 0.2}})
    assert api.get(url).json()["state"] == "queued"
    assert api.get(f"{url}result/").status_code == 409


def test_what_was_read_can_be_put_back(api, truss):
    for url in (f"/api/v1/trusses/{truss.pk}/", f"/api/v1/jobs/{truss.job_id}/"):
        read = api.get(url).json()
        assert api.put(url, read).json() == read


def test_lists_are_filtered_and_paged(api, truss):
    found = api.get("/api/v1/trusses/", {"job": truss.job_id, "state": "queued"}).json()
    assert (found["count"], found["next"], found["results"][0]["mark"]) == (1, None, "T01")
    assert api.get("/api/v1/trusses/", {"state": "pass"}).json()["count"] == 0


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"definition": {"shape": {**FINK["shape"], "span": 0}}}, "definition.shape.span", "must be from"),
        ({"definition": {**FINK, "loads": {"ground_snw": 3}}}, "definition.loads.ground_snw", "'ground_snow'?"),
        ({"definition": {**FINK, "loads": {"ground_snw": None}}}, "definition.loads.ground_snw", "unknown key"),
        ({"definition": {**FINK, "loads": []}}, "definition.loads", "must be an object"),
        ({"definition": {**FINK, "name": ["T"]}}, "definition.name", "must be text"),
        ({"definition": {**FINK, "webs": [{"top": 30000, "bottom": 0}]}}, "definition.webs[0].top", ""),
        ({"definition": {}}, "definition.shape", "is required"),
        ({"definition": "fink"}, "definition", "must be an object"),
        ({"quantty": 3}, "quantty", "'quantity'?"),
        ({"quantity": 0}, "quantity", "greater than"),
        ({"mark": "t01"}, "mark", "already has"),
        ({"job": 10**30}, "job", "does not exist"),
    ],
)
def test_a_bad_truss_is_refused_at_its_field(api, truss, change, field, cause):
    response = api.post("/api/v1/trusses/", {"job": truss.job_id, "mark": "T02", "definition": FINK} | change)
    assert response.status_code == 400
    assert cause in response.json()[field][0]
    assert Truss.objects.count() == 1


@pytest.mark.parametrize(
    ("loads", "field"),
    [({}, "loads.rain"), ({**LOADS, "rain": -1}, "loads.rain"), ({**LOADS, "wind": {"q": 1}}, "loads.wind.q")],
)
def test_a_jobs_loads_are_checked_before_it_has_trusses(api, loads, field):
    assert field in api.post("/api/v1/jobs/", {"name": "Lot 7", "loads": loads}).json()


def test_a_truss_stays_in_its_job(api, truss):
    other = api.post("/api/v1/jobs/", {"name": "Lot 8", "loads": LOADS}).json()
    assert list(api.patch(f"/api/v1/trusses/{truss.pk}/", {"job": other["id"]}).json()) == ["job"]


@pytest.mark.parametrize("route", ["customers", "jobs", "trusses", "designs"])
@pytest.mark.parametrize(
    "body", ["", "{", "[]", "null", '{"name": NaN}', '{"name": "a", "name": "b"}', '{"\\ud800": 1}', "[" * 9999]
)
def test_a_broken_body_is_a_plain_error(api, route, body):
    response = api.post(f"/api/v1/{route}/", body, content_type="application/json")
    assert (response.status_code, bool(response.json())) == (400, True)


def test_the_schema_is_valid_and_describes_tokens_and_drawings(api):
    call_command("spectacular", validate=True, fail_on_warn=True, stdout=io.StringIO())
    schema = api.get("/api/v1/schema/").json()
    assert schema["components"]["securitySchemes"]["tokenAuth"]["scheme"] == "bearer"
    assert "application/pdf" in schema["paths"]["/api/v1/trusses/{id}/pdf/"]["get"]["responses"]["200"]["content"]
