"""The editor's server side: the quick check, and saving what was seen."""

import json
import re

import pytest
from django.urls import reverse

from design.editing.checking import check_truss
from design.models import Design
from qc.rules import inspect_truss
from shop.services.trusses import add_truss, change_truss, hang
from tests.core.trusses import common, designed
from tests.records import face, joint
from tests.samples import FINK, LOADS

WEBS = [{"top": top, "bottom": bottom} for top, bottom in ((1600, 2100), (3048, 2100), (3048, 4000), (4500, 4000))]
DRAWN = {"shape": FINK["shape"], "webs": WEBS, "kept": {"top": "2x4 SPF No.2", "webs": "2x4 SPF No.2"}}
PINS = {
    "lumber": [{"piece": "web", **WEBS[0], "lumber": "2x6 SPF No.2"}],
    "plates": [{"joint": "bottom", "at": 4000, "size": "5x7", "centre": [3, 10], "angle": 12}],
}


def ask(client, truss, name, definition, **more):
    return client.post(
        reverse(f"editor-{name}", args=[truss.pk]), {"definition": json.dumps(definition), **more}
    ).json()


def start_of(client, truss):
    page = client.get(reverse("editor", args=[truss.pk])).text
    return json.loads(re.search(r'id="start"[^>]*>(.*?)</script>', page)[1])


def ratios(checks):
    return {f"{c['subject']} {c['part']} {c['name']}": c["ratio"] for c in checks}


def test_it_opens_on_the_truss_that_is_stored(desk, truss, work):
    assert not start_of(desk, truss)["ready"]
    work()
    checked = ask(desk, truss, "check", start_of(desk, truss)["definition"])
    assert ratios(checked["checks"]) == pytest.approx(ratios(Design.objects.get().result["checks"]), abs=1e-4)


def test_a_result_that_does_not_say_how_it_was_drawn_is_designed_first(desk, truss, work):
    old = {key: value for key, value in designed(common()).items() if key != "as_drawn"}
    Design.objects.update(key="old", state="pass", result=old)
    start = start_of(desk, truss)
    queued = ask(desk, truss, "choose", start["definition"])
    work()
    definition = ask(desk, truss, "choose", start["definition"], **queued)["definition"]
    assert (start["ready"], len(definition["webs"]), definition["shape"]) == (False, 4, FINK["shape"])


@pytest.mark.parametrize(("snow", "status"), [(0, "pass"), (20_000, "fail")])
def test_what_was_checked_is_what_is_stored(desk, truss, work, snow, status):
    definition = DRAWN | {"pins": PINS, "point_loads": [{"chord": "top", "at": 1600, "dead": 10, "snow": snow}]}
    checked = ask(desk, truss, "check", definition)
    definition["kept"] = DRAWN["kept"] | {"firm": status == "fail"}
    assert ask(desk, truss, "save", definition, version=truss.version) == {"url": truss.get_absolute_url()}
    work()
    truss.refresh_from_db()
    assert (checked["status"], truss.design.state) == (status, status)
    assert ratios(checked["checks"]) == pytest.approx(ratios(truss.design.result["checks"]), abs=1e-4)
    assert "5x7" in desk.get(truss.get_absolute_url()).text


def test_the_second_to_save_is_told_and_may_keep_a_copy(desk, people, truss):
    change_truss(people["manager"], truss, definition=FINK | {"spacing": 406})
    conflict = ask(desk, truss, "save", DRAWN, version=1)["conflict"]
    assert (conflict["by"], conflict["base"], conflict["theirs"]["spacing"]) == ("manager", FINK, 406)
    assert "already has" in ask(desk, truss, "save", DRAWN, mark="T01")["problems"][0]["text"]
    ask(desk, truss, "save", DRAWN, mark="T01-2")
    assert [each.definition for each in truss.job.trusses.all()] == [FINK | {"spacing": 406}, DRAWN]


def test_hung_loads_count_but_are_not_the_drawings_own(desk, designer, truss, work):
    girder = add_truss(designer, truss.job, mark="G1", definition=DRAWN | {"kept": {"firm": True}})
    bare = ask(desk, girder, "check", DRAWN)
    hang(designer, truss, girder, 3000)
    assert ask(desk, girder, "check", DRAWN)["status"] == "incomplete"
    work()
    work()
    loaded = ask(desk, girder, "check", DRAWN)
    assert (bare["status"], loaded["status"]) == ("pass", "fail")
    assert [load["at"] for load in loaded["scene"]["hung"]] == [3000]
    assert "point_loads" not in start_of(desk, girder)["definition"]


@pytest.mark.parametrize(
    ("definition", "field", "text"),
    [
        (DRAWN | {"webs": [], "shape": {"type": "flat", "span": 4000, "depth": 600}}, "webs", "mechanism"),
        (DRAWN | {"webs": [*WEBS, {"top": 1000, "bottom": 3000}]}, "webs[4]", "crosses"),
        (DRAWN | {"webs": WEBS[1:], "pins": PINS}, "pins.lumber[0]", "there is no web"),
        ([], "definition", "must be an object"),
    ],
)
def test_a_refusal_says_why(desk, truss, definition, field, text):
    (problem,) = ask(desk, truss, "check", definition)["problems"]
    assert (problem["field"], text in problem["text"]) == (field, True)


def test_the_api_checks_without_storing(api, truss):
    url = reverse("api:truss-check", args=[truss.pk])
    whole, lumber = (
        api.post(url, {"definition": DRAWN, "plates": each}, format="json").json() for each in (True, False)
    )
    assert (whole["status"], lumber["status"], whole["as_drawn"]["webs"]) == ("pass", "incomplete", WEBS)
    refused = api.post(url, {"definition": DRAWN | {"plies": 0}}, format="json")
    assert (refused.status_code, list(refused.json()), Design.objects.count()) == (400, ["definition.plies"], 1)


@pytest.mark.parametrize(
    "shape",
    [
        {"type": "attic", "span": 7200, "pitch": "12/12"},
        {"type": "common", "span": 5000, "pitch": "4/12", "heel": 230},
        {"type": "gable", "span": 4000, "pitch": "8/12", "structural": True},
        {"type": "floor", "span": 2400, "depth": 300, "bearing": ["top", "bottom"], "chase": {}},
    ],
    ids=lambda shape: shape["type"],
)
def test_every_piece_and_plate_can_be_pinned_by_the_place_that_it_is_given(shape):
    truss = {"shape": shape, "loads": {"code": "given", "snow": 1.0}}
    truss |= check_truss(truss, plates=False)["as_drawn"]
    before = check_truss(truss)
    pieces = {json.dumps(each["place"]): each["lumber"] for each in before["scene"]["pieces"]}
    truss["pins"] = {
        "lumber": [json.loads(place) | {"lumber": lumber} for place, lumber in pieces.items()],
        "plates": [
            each["place"] | {key: each[key] for key in ("size", "centre", "angle")}
            for each in before["scene"]["plates"]
        ],
    }
    truss["splices"] = before["scene"]["splices"]
    assert ratios(check_truss(truss)["checks"]) == pytest.approx(ratios(before["checks"]), abs=1e-4)


def test_a_pinned_plate_is_inspected_where_it_was_put():
    result = designed(DRAWN | {"pins": PINS, "loads": LOADS})
    pinned = next(each for each in result["joints"] if each["plate"]["angle"] == 12)
    assert inspect_truss(result, {"joints": [joint(each["id"]) for each in result["joints"]]})["verdict"] == "pass"
    smaller = face() | {"plate": {"series": pinned["plate"]["series"], "size": "1.5x3"}}
    assert inspect_truss(result, {"joints": [joint(pinned["id"], front=smaller)]})["verdict"] == "fail"
