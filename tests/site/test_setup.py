"""Setting up a plant, on its pages and through the API."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from rest_framework.test import APIClient

from shop.models import Plant, Shift, Table, User
from shop.services.plant import furnish_plant
from shop.services.setup import begin_setup
from shop.services.setup_logo import LARGEST_FILE
from tests.samples import PASSWORD
from tests.site.pages import errors_of, submit
from tests.site.routes.boards import picture


@pytest.fixture
def office(signed_in):
    begin_setup()
    furnish_plant()
    return signed_in("manager")


def upload(content):
    return SimpleUploadedFile("logo.png", content)


def landing(client):
    return client.get("/", follow=True).redirect_chain[-1][0]


def test_the_first_manager_is_led_through_every_step(office, desk):
    assert (landing(office), landing(desk)) == ("/setup/details/", "/today/")
    details = {"name": "Sample Truss", "logo": upload(picture(size=(1200, 300), kind="JPEG")), "address": "saw:8000/"}
    assert submit(office, "/setup/details/", details).url == "/setup/units/" == landing(office)
    assert submit(office, "/setup/units/", units="imperial", paper="a4").url == "/setup/tables/"
    typed = {"table-new0-name": "Gantry", "table-new0-capacity": "40", "shift-new1-name": "Night"}
    assert submit(office, "/setup/tables/", typed).url == "/setup/stock/"
    assert submit(office, "/setup/stock/").url == "/setup/people/"
    person = {"username": "second", "role": "inspector", "password": PASSWORD}
    assert submit(office, "/setup/people/", person).url == "/board/" == landing(office)
    plant = Plant.current()
    assert (plant.name, plant.address, plant.paper) == ("Sample Truss", "http://saw:8000", "a4")
    assert plant.review_required and not plant.setting_up
    assert Image.open(io.BytesIO(desk.get("/plant/logo.png").content)).size == (600, 150)
    assert list(Table.objects.values_list("name", "capacity")) == [("Table 1", None), ("Gantry", 40)]
    assert [shift.name for shift in Shift.objects.all()] == ["Day", "Night"]
    assert set(User.objects.filter(units="imperial").values_list("username", flat=True)) == {"manager", "second"}


def test_skipped_steps_are_offered_on_the_board_until_it_is_told_not_to(office):
    for step in ("details", "units", "tables", "stock", "people"):
        office.post(f"/setup/{step}/", {"skip": "1", "name": "Not saved"})
    assert (landing(office), Plant.current().name) == ("/board/", "")
    assert "Next: Plant details" in office.get("/board/").text
    assert "Next:" not in office.post("/setup/dismiss/", follow=True).text


def test_a_refused_step_saves_nothing_and_loses_nothing(office):
    refused = submit(office, "/setup/tables/", {"table-new0-name": "Gantry", "table-new1-name": "table 1"})
    assert errors_of(refused) == {"table-new1-name": "Another already has this name."}
    assert 'value="Gantry"' in refused.text and Table.objects.count() == 1
    refused = submit(office, "/setup/details/", address="http://a b", logo=upload(picture()))
    assert list(errors_of(refused)) == ["address"] and Plant.current().logo_digest


def test_a_logo_that_cannot_be_printed_is_refused_with_the_cause(api_as):
    api = api_as("manager")
    causes = {
        b"<svg/>": "Save the logo as a PNG",
        picture(size=(300, 300))[:200]: "not a whole",
        picture("white"): "all white",
        picture().ljust(LARGEST_FILE + 1): "larger than 5 MB",
    }
    for content, cause in causes.items():
        assert cause in api.put("/api/v1/plant/logo/", {"logo": upload(content)}, "multipart").json()["logo"][0]
    largest = {"logo": upload(picture().ljust(LARGEST_FILE))}
    assert api.put("/api/v1/plant/logo/", largest, "multipart").json()["logo_digest"]
    assert api.get("/api/v1/plant/logo/", headers={"Accept": "image/png"})["Content-Type"] == "image/png"
    assert (api.delete("/api/v1/plant/logo/").status_code, api.get("/api/v1/plant/logo/").status_code) == (204, 404)


def test_the_api_sets_up_the_plant_by_the_same_rules(api_as):
    api = api_as("manager")
    api.patch("/api/v1/plant/", {"name": "Sample Truss", "quota": 5})
    plant = api.patch("/api/v1/plant/", {"paper": "a4"}).json()
    assert (plant["name"], plant["quota"], plant["paper"]) == ("Sample Truss", 5, "a4")
    for name, value in {"quota": 1000, "paper": "legal", "nam": "x", "suggested_jsi": "nan"}.items():
        assert list(api.patch("/api/v1/plant/", {name: value}).json()) == [name]
    assert (
        api.post("/api/v1/plant/setup/", {"name": "units", "progress": "done"}).json()["setup_steps"]["units"] == "done"
    )
    table = api.post("/api/v1/tables/", {"name": "Gantry", "capacity": 40}).json()
    assert api.post("/api/v1/tables/", {"name": "gantry"}).json() == {"name": ["Another already has this name."]}
    assert "at least one" in api.patch(f"/api/v1/tables/{table['id']}/", {"is_active": False}).json()["is_active"][0]


def test_a_person_is_deactivated_never_deleted_and_their_tokens_stay_dead(api_as, api, people):
    office, designer = api_as("manager"), f"/api/v1/people/{people['designer'].pk}/"
    assert list(office.post("/api/v1/people/", {"username": "second"}).json()) == ["password"]
    added = office.post("/api/v1/people/", {"username": "second", "password": PASSWORD}).json()
    assert "password" not in added and User.objects.get(pk=added["id"]).check_password(PASSWORD)
    assert office.delete(designer).status_code == 405
    for active in (False, True):
        assert office.patch(designer, {"is_active": active}).json()["is_active"] is active
        assert api.get("/api/v1/account/").status_code == 401
    assert office.patch(f"/api/v1/people/{people['manager'].pk}/", {"is_active": False}).status_code == 400


def test_anyone_looks_after_their_own_account_and_tokens_and_no_more(api_as, api, people):
    floor = api_as("inspector")
    account = floor.patch("/api/v1/account/", {"units": "imperial", "role": "manager"}).json()
    assert (account["units"], account["role"]) == ("imperial", "inspector")
    typed = {"current": "wrong", "password": "rafter tail 42"}
    assert list(floor.post("/api/v1/account/password/", typed).json()) == ["current"]
    assert floor.post("/api/v1/account/password/", typed | {"current": PASSWORD}).status_code == 204
    assert User.objects.get(username="inspector").check_password("rafter tail 42")
    token = floor.post("/api/v1/tokens/", {"name": "saw"}).json()
    saw = APIClient(headers={"Authorization": f"Bearer {token['secret']}"})
    listed = saw.get("/api/v1/tokens/")
    assert [each["name"] for each in listed.json()["results"]] == ["tests", "saw"] and "kp_" not in listed.text
    assert api.delete(f"/api/v1/tokens/{token['id']}/").status_code == 404
    assert floor.delete(f"/api/v1/tokens/{token['id']}/").status_code == 204
    assert saw.get("/api/v1/account/").status_code == 401
