"""Ways in which a truss could go on passing under less load than it has."""

import pytest
from django.core.exceptions import ValidationError

from shop.models import Truss
from shop.models.hangings import Hanging
from shop.services.copies import copy_job
from shop.services.doubts import doubts_of
from shop.services.exchange import import_job, job_file
from shop.services.jobs import change_job
from shop.services.layout import add_block, change_block
from shop.services.layout_plans import levels_of
from shop.services.many import change_trusses
from shop.services.trusses import add_truss, change_truss, hang
from shop.services.variants import duplicate_truss, mirror_truss
from tests.samples import LOADS
from tests.site.girders import CARRIED, GIRDER, stored
from tests.site.pages import inputs_of
from tests.site.test_editor import ask

JACK = {"shape": {"type": "jack", "span": 1800, "pitch": "6/12", "overhang": 300}}
SMALL_HIP = {"length": 3658, "width": 3000, "pitch": "6/12", "left": "hip"}


def doubts(job):
    job.refresh_from_db()
    return doubts_of(job, list(job.trusses.with_designs()))


def blown(left, right):
    given = {"left_wall": 0, "left_roof": left, "right_roof": right, "right_wall": 0}
    return LOADS | {"wind": {"pressures": [given]}}


def roof_pressures(job):
    cases = (truss.design.input["loads"]["wind"]["pressures"][0] for truss in job.trusses.all())
    return [(each["left_roof"], each["right_roof"]) for each in cases]


def test_a_mirror_image_follows_its_jobs_wind(designer, job):
    job = change_job(designer, job, loads=blown(-0.4, -0.3))
    plain = add_truss(designer, job, mark="T1", definition=CARRIED)
    turned = duplicate_truss(designer, plain, mirror=True)
    mirror_truss(designer, duplicate_truss(designer, turned))
    add_truss(designer, job, mark="T4", definition=CARRIED | {"loads": {"wind": blown(-2, -1)["wind"]}})
    job = change_job(designer, job, loads=blown(-0.9, -0.5))
    assert roof_pressures(job) == [(-0.9, -0.5), (-0.5, -0.9), (-0.9, -0.5), (-2, -1)]
    copy = copy_job(designer, job, loads=blown(-1.2, -0.6))
    assert roof_pressures(copy) == [(-1.2, -0.6), (-0.6, -1.2), (-1.2, -0.6), (-2, -1)]
    change_job(designer, job, loads=LOADS)
    assert "loads" not in stored(turned).definition


@pytest.mark.parametrize("copied", [copy_job, lambda actor, job: import_job(actor, job_file(job)).job])
def test_a_copied_job_knows_which_way_its_jacks_face(designer, job, copied):
    block = add_block(designer, job, definition=SMALL_HIP)
    mirror_truss(designer, block.trusses_by_key()["end_jack"])
    copy = copied(designer, job)
    # Putting a girder back has everything hung afresh.
    copy.trusses.get(mark="HG01").delete()
    change_block(designer, copy.blocks.get(), replace=True)
    jack = copy.trusses.get(mark="J01")
    low, high = jack.design.geometry["outline"]["heels"]
    assert (low < high, {each.bearing for each in jack.hangings.all()}) == (True, {"right"})


def test_the_plan_warns_of_a_jack_hung_by_its_wall_end(designer, job):
    add_block(designer, job, definition=SMALL_HIP)
    assert levels_of(job)[0].warnings == []
    Hanging.objects.filter(truss__mark="J01").update(bearing="left")
    assert "hung or taken down by hand" in levels_of(job)[0].warnings[0]


@pytest.mark.parametrize("page", ["form", "editor"])
def test_a_copy_made_in_a_conflict_carries_what_the_girder_does(designer, desk, job, page):
    girder = add_truss(designer, job, mark="G1", definition=GIRDER)
    hang(designer, add_truss(designer, job, mark="C1", definition=CARRIED), girder, [600, 1200])
    if page == "form":
        url = f"/trusses/{girder.pk}/edit/"
        desk.post(url, inputs_of(desk.get(url)) | {"resolve": "copy"})
    else:
        ask(desk, girder, "save", GIRDER, mark="G2")
    copy = Truss.objects.get(mark="G2")
    assert ([each.at for each in copy.carried.all()], copy.design.state) == ([600, 1200], "waiting")
    assert "point_loads" not in copy.definition


@pytest.mark.parametrize("own", [{"tributary": 490}, {"tributary_zones": [{"from": 0, "to": 900, "width": 300}]}])
def test_a_wider_spacing_is_refused_where_the_load_would_not_follow(designer, job, own):
    truss = add_truss(designer, job, mark="C1", definition=CARRIED | own | {"spacing": "24 in"})
    with pytest.raises(ValidationError, match="C1 has its own tributary width"):
        change_trusses(designer, job, [truss], patch={"spacing": 611})
    for patch in ({"spacing": 610}, {"spacing": 406}, {"spacing": 610, **dict.fromkeys(own)}):
        change_trusses(designer, job, [stored(truss)], patch=patch)
        assert stored(truss).design.input["spacing"] == patch["spacing"]


def test_the_form_says_that_the_spacing_does_not_set_the_load(designer, desk, job):
    truss = add_truss(designer, job, mark="C1", definition=CARRIED | {"tributary": 490})
    typed = inputs_of(desk.get(f"/trusses/{truss.pk}/edit/")) | {"spacing": "600"}
    echoes = desk.post(f"/jobs/{job.pk}/trusses/preview/", typed).json()["echoes"]
    assert echoes["spacing"] == "600 mm; loaded width 490 mm"


def test_taking_the_jobs_loads_keeps_a_drift(designer, job):
    placed = {"drifts": [{"side": "left", "height": 2500, "length": 9000, "width": 8000}], "from_end": 300}
    truss = add_truss(designer, job, mark="C1", definition=CARRIED | {"loads": placed | {"rain": 0.6}})
    change_trusses(designer, job, [truss], drop=["loads"])
    assert stored(truss).definition["loads"] == placed


def test_the_job_tells_of_trusses_left_behind_by_its_climate(designer, desk, job):
    own = {"ground_snow": "60 psf", "wind": {"q50": 0.4}}  # 2.873 kPa
    add_truss(designer, job, mark="C1", definition=CARRIED | {"loads": own})
    add_truss(designer, job, mark="C2", definition=CARRIED)
    change_job(designer, job, loads=LOADS | {"ground_snow": 2.87, "wind": {"q50": 0.4}})
    assert doubts(job) == []
    change_job(designer, job, loads=LOADS | {"ground_snow": 2.88, "wind": {"q50": 0.41}})
    assert doubts(job) == [
        "Designed for less ground snow than the job's 2.88 kPa: C1.",
        "Designed for less wind pressure than the job's 0.41 kPa: C1.",
    ]
    assert "Designed for less ground snow" in desk.get(job.get_absolute_url()).text


def test_the_job_tells_of_a_forgotten_place_and_of_the_wrong_end(designer, job):
    jack = add_truss(designer, job, mark="J1", definition=JACK, quantity=4)
    girder = add_truss(designer, job, mark="G1", definition=GIRDER, quantity=2)
    hang(designer, jack, girder, 600)
    assert doubts(job) == ["J1: the quantity is 4, and the number hung by the right end is 2."]
    hang(designer, jack, girder, 1200)
    mirror_truss(designer, jack)
    assert doubts(job) == []
    change_truss(designer, jack, definition=JACK)
    assert doubts(job) == ["J1 hangs by its left end, which is the end with the overhang."]
