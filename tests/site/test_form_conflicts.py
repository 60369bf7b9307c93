"""Two people with the same form open."""

import pytest

from shop.forms.opened import Opened
from shop.models import Job, Truss
from shop.models.hangings import Hanging
from shop.services.jobs import change_job
from shop.services.trusses import add_truss, change_truss, hang, remove_truss
from shop.services.variants import mirror_truss
from tests.samples import FINK, LOADS
from tests.site.girders import CARRIED, GIRDER
from tests.site.pages import inputs_of

THEIRS = {**FINK, "spacing": 406, "plies": 2}


@pytest.fixture
def url(truss):
    return f"/trusses/{truss.pk}/edit/"


@pytest.fixture
def told(desk, people, truss, url):
    mine = inputs_of(desk.get(url)) | {"spacing": "488", "pitch": "7/12"}
    change_truss(people["manager"], truss, definition=THEIRS)
    return desk.post(url, mine)


def summary(truss):
    return truss.mark, truss.definition["shape"]["pitch"], truss.definition["spacing"], truss.definition.get("plies")


def test_the_second_to_save_is_told_who_changed_what_and_keeps_what_was_typed(desk, told, url):
    assert "manager changed T01" in told.text
    assert told.context["conflict"]["rows"] == [
        ("Spacing", "not set", "406", "488", True),
        ("Plies", "not set", "2", "", False),
        ("Pitch", "6/12", "", "7/12", False),
    ]
    assert (inputs_of(told)["pitch"], inputs_of(told)["plies"]) == ("7/12", "")
    assert desk.post(url, inputs_of(told)).context["conflict"]
    assert Truss.objects.get().definition == THEIRS


@pytest.mark.parametrize(
    ("choice", "stored"),
    [
        ("merge", [("T01", "7/12", "488", 2)]),
        ("over", [("T01", "7/12", "488", None)]),
        ("copy", [("T01", "6/12", 406, 2), ("T02", "7/12", "488", None)]),
    ],
)
def test_the_second_chooses_what_to_keep(desk, told, url, choice, stored):
    assert desk.post(url, inputs_of(told) | {"resolve": choice}).status_code == 302
    assert list(map(summary, Truss.objects.all())) == stored


def test_a_choice_does_not_cover_a_change_made_since_it_was_offered(desk, people, truss, told, url):
    change_truss(people["manager"], truss, quantity=9)
    assert ("Quantity", "4", "9", "", False) in desk.post(url, inputs_of(told) | {"resolve": "over"}).context[
        "conflict"
    ]["rows"]


def test_what_was_typed_for_a_truss_that_was_removed_can_be_added_again(desk, people, job, truss, url):
    mine = inputs_of(desk.get(url)) | {"spacing": "488"}
    remove_truss(people["manager"], truss)
    told = desk.post(url, mine)
    desk.post(told.context["action"], inputs_of(told))
    assert Truss.objects.get().definition == {**FINK, "spacing": "488"}


def test_two_shapes_are_never_mixed():
    def shaped(**keys):
        return {"definition": {"shape": FINK["shape"] | keys}}

    opened = Opened(1, 1, shaped())
    assert opened.merged(shaped(type="hip", setback=1800), shaped(span=5000)) == shaped(span=5000)
    assert opened.merged(shaped(pitch=30), shaped(span=5000)) == shaped(span=5000, pitch=30)


def test_a_job_is_shared_in_the_same_way(desk, people, job):
    url = f"/jobs/{job.pk}/edit/"
    mine = inputs_of(desk.get(url)) | {"address": "1 Sample Road"}
    change_job(people["manager"], job, loads={**LOADS, "ground_snow": 3})
    told = desk.post(url, mine)
    assert "manager changed this job" in told.text
    desk.post(url, inputs_of(told) | {"resolve": "merge"})
    job = Job.objects.get()
    assert (job.address, job.loads["ground_snow"], str(job.customer)) == ("1 Sample Road", 3, "Sample Homes")


@pytest.mark.parametrize(
    ("choice", "places"),
    [("over", [("T01", 1200)]), ("copy", [("T02", 1200), ("T01", 1800)]), ("merge", [("T01", 1800)])],
)
def test_loads_hang_as_i_saw_them_though_the_girder_was_mirrored_meanwhile(desk, people, job, choice, places):
    manager = people["manager"]
    girder = add_truss(manager, job, mark="T01", definition=GIRDER)
    hang(manager, add_truss(manager, job, mark="C1", definition=CARRIED), girder, 1200)
    url = f"/trusses/{girder.pk}/edit/"
    mine = inputs_of(desk.get(url)) | {"pitch": "7/12"}
    mirror_truss(manager, girder)
    told = desk.post(url, mine)
    assert "cannot be merged" in told.text and 'value="merge"' not in told.text
    assert desk.post(url, inputs_of(told) | {"resolve": choice}).status_code == (200 if choice == "merge" else 302)
    assert list(Hanging.objects.values_list("girder__mark", "at")) == places
    assert (Truss.objects.get(mark="T01").mirrored_about is None) == (choice == "over")
