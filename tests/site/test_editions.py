"""Entering an existing truss's plates, and seeing its joints under 1996 and 2019."""

import io

import pytest
from pypdf import PdfReader

from design.drawings.sheet import design_pdf
from shop.forms.editions import PlatesForm
from shop.services.trusses import change_truss
from tests.core.test_tpic1996 import ERRATA, FIRE, TESTS, spliced
from tests.core.trusses import designed

HEEL = {"J1_size": '3" x 4"', "J1_right": "3 1/2 in", "J1_up": "44.45 mm", "J1_angle": "0"}


@pytest.fixture
def drawn(truss, work):
    work()
    truss.refresh_from_db()
    return truss


def words_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


def test_plates_are_entered_mirrored_and_compared(desk, api, drawn, work):
    url = f"/trusses/{drawn.pk}"
    assert 'class="state pass"' not in desk.get(f"{url}/editions/").text
    weak = HEEL | {"J1_size": "2x3", "version": drawn.version, "mirror": "on"}
    assert "Checking the truss" in desk.post(f"{url}/plates/", weak, follow=True).text
    work()
    compared = api.get(f"/api/v1{url}/editions/").json()
    heels = [each for each in compared["joints"] if each["kind"] == "heel"]
    assert [each["plate"]["centre"] for each in heels] == [[88.9, 44.45], [-88.9, 44.45]]
    assert {each[side]["verdict"] for each in heels for side in ("older", "newer")} == {"fail"}
    assert heels[0]["differences"][0]["newer"] == "7.1.6(4)"
    assert 'value="44.45"' in desk.get(f"{url}/plates/").text
    printed = words_of(desk.get(f"{url}/editions.pdf?edition=tpic1996_no_errata").content)
    for words in ("TPIC 1996 without errata", "Joints fail", "Not entered", "5.1.(6) / 7.1.6(4)", "bottom dead 0.35"):
        assert words in printed


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"J1_size": "3x7"}, "has no 3x7 plate"),
        ({"J1_up": ""}, "Give both distances"),
        ({"J1_right": "5 m"}, "J1_right_note"),
        ({"J1_angle": "steep"}, "Give degrees"),
        ({"version": 99}, "after you opened it"),
    ],
)
def test_a_bad_row_saves_nothing_and_keeps_what_was_typed(desk, drawn, typed, cause):
    page = desk.post(f"/trusses/{drawn.pk}/plates/", HEEL | {"version": drawn.version} | typed)
    assert cause.lower() in page.text.lower()
    assert page.context["form"].errors
    assert page.context["form"]["J1_size"].value() == (HEEL | typed)["J1_size"]
    drawn.refresh_from_db()
    assert "pins" not in drawn.definition


def test_the_api_enters_plates_and_takes_them_off(api, designer, drawn, work):
    url, plate = f"/api/v1/trusses/{drawn.pk}", {"joint": "J1", "size": "4x6", "centre": ["4 in", 50.8], "angle": 0}
    for plates, field in (([plate, plate], "plates[1].joint"), ([plate | {"size": "big"}], "plates[0].size")):
        assert list(api.post(f"{url}/plates/", {"plates": plates}, format="json").json()) == [field]
    assert api.post(f"{url}/plates/", {"plates": [plate]}, format="json").json()["definition"]["kept"]["firm"]
    assert api.get(f"{url}/editions/").status_code == 409
    work()
    assert api.get(f"{url}/editions/").json()["joints"][0]["entered"] == ["size", "centre", "angle"]
    assert api.get(f"{url}/editions/?edition=tpic2019").status_code == 400
    assert "pins" not in api.post(f"{url}/plates/", {"plates": []}, format="json").json()["definition"]
    drawn.refresh_from_db()
    stale = drawn.version
    change_truss(designer, drawn, quantity=9)
    assert api.post(f"{url}/plates/", {"plates": [], "based_on": stale}, format="json").status_code == 409


def test_the_sheet_names_both_editions():
    printed = words_of(design_pdf(designed(spliced(ERRATA, **FIRE))))
    assert "members to TPIC 2019, joints to TPIC 1996 with 2004 errata" in printed
    assert "But on the plates" in printed


def test_values_are_derived_by_1996(signed_in, api):
    typed = {"standard": "tpic1996", "species": "SPF"}
    typed |= {f"{key}{n}": "2.9 2.4 2.8 2.5 3 2.6 2.7 3.1 2.9 3.1" for key in ("ultimate", "slip") for n in range(4)}
    office = signed_in("manager")
    assert "<b>2.000</b>" in office.get("/catalogue/plates/derive/", typed).text
    filled = office.get("/catalogue/plates/new/", typed).text
    assert 'value="2"' in filled and 'value="tpic1996" selected' in filled
    assert "of 10 tests, not 2" in office.get("/catalogue/plates/derive/", typed | {"slip2": "2 3"}).text
    assert api.post("/api/v1/plate-series/derive/", TESTS, format="json").json()["tension"]["along"] == 215


def test_a_bare_distance_is_in_the_unit_of_its_column():
    typed = {"version": 1, "J1_right": "-3 1/2", "J1_up": "2", "J1_angle": "-6/12"}
    form = PlatesForm(typed, designed(spliced(ERRATA, **FIRE)), 1, imperial=True)
    assert form.is_valid()
    assert form.plates == [{"joint": "J1", "centre": [-88.9, 50.8], "angle": pytest.approx(-26.565, abs=1e-3)}]
    assert "-1 3/4" in form.initial.values()
