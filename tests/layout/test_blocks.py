"""Blocks in a job: their trusses, hand edits and releases, through the services, the pages and the API."""

import io

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from pypdf import PdfReader

from design.editing.start import drawable
from design.models import Design
from design.services import run_design
from shop.models import Revision
from shop.models.hangings import Hanging
from shop.services.copies import copy_job
from shop.services.editing import editing
from shop.services.jobs import change_job
from shop.services.layout import LossesError, add_block, change_block, remove_block
from shop.services.layout_plans import levels_of
from shop.services.life import cancel_job
from shop.services.trusses import change_truss, remove_truss
from shop.services.variants import mirror_truss
from tests.layout.roofs import HOUSE, LOADS

GABLED = {"length": 3658, "width": 4000, "pitch": "6/12"}
SMALL_HIP = {**GABLED, "width": 3000, "left": "hip"}


def marks(job):
    return dict(job.trusses.values_list("mark", "quantity"))


def edit(designer, truss, **keys):
    return change_truss(designer, truss, definition={**truss.definition, **keys})


def release(people, truss):
    Revision.objects.create(
        truss=truss, number=1, design=truss.design, title_block=truss.title_block, released_by=people["manager"]
    )


def test_the_reactions_at_the_walls_add_up_to_the_roofs_load_and_the_pdf_lists_the_hangers(designer, job, desk):
    change_job(designer, job, loads=LOADS)
    block = add_block(designer, job, definition=HOUSE)
    # Reactions do not depend on the lumber, so nothing is left to search for.
    lumber = {"top": "2x6 SPF No.2", "bottom": "2x6 SPF No.2", "webs": "2x4 SPF No.2"}
    with editing(designer, job) as changes:
        for key, truss in block.trusses_by_key().items():
            pins = {"lumber": lumber, "plies": 2 if key == "hip_girder" else 1}
            pins |= {"webs": "double_howe"} if truss.definition["shape"]["span"] == 9000 else {}
            changes.change(truss, definition=truss.definition | pins)
    while queued := Design.objects.filter(state="queued", pk__in=job.trusses.values("design")).first():
        run_design(queued.pk)

    totals = {"D": 0, "S": 0}
    for truss in job.trusses.all():
        result = truss.design.result
        hung = result["bearings"][-1]["node"] if truss.hangings.exists() else None
        for case in (each for each in result["load_cases"] if each["id"] in totals):
            totals[case["id"]] += truss.quantity * sum(each["fy"] for each in case["reactions"] if each["node"] != hung)
    # The roof is 15.9 × 9.9 m over its eaves, and the ceiling 15 × 9 m. Snow is 0.55 × 2.4 + 0.4 kPa.
    assert 1 <= totals["S"] / (1720 * 15.9 * 9.9) <= 1.03
    assert 1 <= totals["D"] / (300 * 15.9 * 9.9 + 350 * 15 * 9) <= 1.03

    # Snow by statics, about the outer faces. A jack puts w (L + a)(L - a) / 2L on its girder: 1224 N from an end jack,
    # and 61, 525 and 875 N from the side jacks. Pairs of those, at 830, 1692 and 2554 of 3402 mm, give 1865 N at the
    # corner girder's head; its own 92 mm strip adds 270 N, and its tail takes off 66 N.
    hung = {load["label"]: load["snow"] for load in job.trusses.get(mark="HG01").carried_loads}
    assert hung == pytest.approx({"J01": 1224, "CG01": 2069}, rel=0.02)

    plan, tables = PdfReader(io.BytesIO(desk.get(reverse("job-plan-drawing", args=[job.pk])).content)).pages
    assert (plan.mediabox.width, plan.mediabox.height) == (792, 612)
    assert all(words in plan.extract_text() for words in ("Lot 7", "15000", "610 mm", *marks(job)))
    assert "T02 has the outline of T01" in tables.extract_text()
    # A 2419 jack with a 450 overhang: 2.34 kN by moments about the wall's centre, and 2.45 about its outer face.
    (jacks,) = (line.split() for line in tables.extract_text().splitlines() if line.startswith("J01 HG01"))
    assert jacks[-5] == "16" and 2.34 <= float(jacks[-4]) <= 2.46


def test_a_change_keeps_marks_spares_and_lumber_and_asks_before_it_drops_a_splice(designer, job):
    block = add_block(designer, job, definition=GABLED)
    assert marks(job) == {"T01": 5, "GE01": 2}
    common = change_truss(designer, block.trusses_by_key()["common"], mark="A", quantity=6)
    edit(designer, common, lumber={"top": "2x6 SPF No.2"}, splices={"bottom": [2000]})

    change_block(designer, block, definition={**GABLED, "length": 4877})
    assert marks(job) == {"A": 8, "GE01": 2}
    assert "splices" in job.trusses.get(mark="A").definition

    with pytest.raises(LossesError, match="A loses what was set by hand: splices"):
        change_block(designer, block, definition={**GABLED, "width": 4400})
    assert job.trusses.get(mark="A").definition["shape"]["span"] == 4000
    change_block(designer, block, definition={**GABLED, "width": 4400}, replace=True)
    kept = job.trusses.get(mark="A").definition
    assert (kept["shape"]["span"], kept["lumber"], "splices" in kept) == (4400, {"top": "2x6 SPF No.2"}, False)

    change_block(designer, block, discard_edits=True, replace=True)
    assert "lumber" not in job.trusses.get(mark="A").definition
    assert marks(job)["A"] == 5


def test_released_trusses_are_never_changed_unasked_or_removed(people, designer, job):
    block = add_block(designer, job, definition=GABLED)
    release(people, block.trusses_by_key()["gable"])
    with pytest.raises(LossesError, match="need a new release: GE01"):
        change_block(designer, block, definition={**GABLED, "pitch": "8/12"})
    with pytest.raises(ValidationError, match="have been released: GE01"):
        remove_block(designer, block)
    with pytest.raises(LossesError, match="GE01 leaves the set"):
        change_block(designer, block, definition=SMALL_HIP)
    block = change_block(designer, block, definition=SMALL_HIP, replace=True)
    assert "gable" not in block.trusses_by_key()
    assert job.trusses.get(mark="GE01").current_revision
    remove_block(designer, block)
    assert marks(job) == {"GE01": 2}


def test_the_plan_warns_of_a_removed_truss_and_saving_hangs_it_again(designer, job):
    block = add_block(designer, job, definition=SMALL_HIP)
    hung = Hanging.objects.count()
    assert levels_of(job)[0].warnings == []
    remove_truss(designer, block.trusses_by_key()["end_jack"])
    edit(designer, block.trusses_by_key()["corner_girder"], plies=2)
    removed, thicker = levels_of(job)[0].warnings
    assert "removed: end jack" in removed and "CG01 was edited by hand" in thicker
    change_block(designer, block)
    assert Hanging.objects.count() == hung > 0


def test_the_plan_warns_when_new_loads_call_for_another_layout(designer, job):
    add_block(designer, job, definition={**GABLED, "eave_height": 2500})
    site = {"building": {"length": 3000, "width": 3000, "eave_height": 2500}, "wind": {"q50": 0.4}}
    job = change_job(designer, job, loads={**LOADS, "code": "part4", **site})
    assert "call for another layout" in levels_of(job)[0].warnings[0]


@pytest.mark.parametrize("change", [{"pitch": "8/12"}, {"width": 3200}])
def test_a_mirrored_truss_turns_back_with_its_loads_when_the_set_is_placed_afresh(designer, job, change):
    def hangings(of):
        return sorted(
            Hanging.objects.filter(girder__job=of).values_list("truss__mark", "girder__mark", "bearing", "at")
        )

    untouched = copy_job(designer, job)
    add_block(designer, untouched, definition=SMALL_HIP | change)
    block = add_block(designer, job, definition=SMALL_HIP)
    typed = {"chord": "top", "at": 300, "dead": 500}
    mirror_truss(designer, edit(designer, block.trusses_by_key()["corner_girder"], point_loads=[typed]))
    with pytest.raises(LossesError, match="CG01 was mirrored"):
        change_block(designer, block, definition=SMALL_HIP | change)
    change_block(designer, block, definition=SMALL_HIP | change, replace=True)
    assert hangings(job) == hangings(untouched)
    corner = job.trusses.get(mark="CG01")
    low, high = corner.design.geometry["outline"]["heels"]
    assert low < high and (corner.mirrored_about, corner.definition["point_loads"]) == (None, [typed])
    assert corner.definition["loads"]["exposed_ends"] == [True, False]


def test_opening_a_truss_in_the_editor_or_its_form_changes_nothing_unseen(designer, job, desk):
    block = add_block(designer, job, definition=SMALL_HIP | {"overhang": 300})
    for truss in block.trusses_by_key().values():
        change_truss(designer, truss, definition=drawable(truss.definition, truss.truss_file, {}))
    assert levels_of(job)[0].warnings == []
    # With the right end's field blank, the one in view serves both eaves.
    form = desk.get(reverse("truss-edit", args=[block.trusses_by_key()["hip_girder"].pk])).context["form"]
    assert (form["overhang"].value(), form["overhang_right"].value()) == ("300", "")


def test_a_copied_job_has_its_own_block(designer, job):
    add_block(designer, job, definition=GABLED)
    copy = copy_job(designer, job)
    change_block(designer, copy.blocks.get(), definition={**GABLED, "length": 4877})
    assert (marks(job)["T01"], marks(copy)["T01"]) == (5, 7)


def test_the_form_previews_refuses_and_asks_before_it_replaces(designer, job, desk):
    typed = {"length": "12 ft", "width": "4", "pitch": "6/12", "name": "<b>Shed</b>"}
    answer = desk.post(reverse("block-preview", args=[job.pk]), typed).json()
    assert "write '4 m'" in answer["errors"]["width"] and "picture" not in answer
    refused = desk.post(reverse("block-new", args=[job.pk]), {**typed, "width": "13 m"})
    assert set(refused.context["form"].errors) == {"eave_height", "q50"} and 'value="13 m"' in refused.text
    typed["width"] = "4 m"
    assert "GE01" in desk.post(reverse("block-preview", args=[job.pk]), typed).json()["picture"]
    assert not job.trusses.exists()

    desk.post(reverse("block-new", args=[job.pk]), typed)
    block = job.blocks.get()
    common = change_truss(designer, block.trusses_by_key()["common"], mark="<i>")
    edit(designer, common, splices={"bottom": [2000]})
    page = desk.get(job.get_absolute_url()).text
    assert f'<a href="{common.get_absolute_url()}" data-state="queued"' in page
    assert "<i>" not in page and "<b>Shed" not in page

    typed |= {"width": "4.4 m", "version": 1}
    losses = desk.post(block.get_absolute_url(), typed).context["losses"]
    assert desk.post(block.get_absolute_url(), {**typed, "replace": "", "loss": losses}).status_code == 302
    late = desk.post(block.get_absolute_url(), {**typed, "width": "5 m"})
    assert "Someone else has changed" in late.text and 'value="5 m"' in late.text
    assert job.blocks.get().definition["width"] == "4.4 m"


def test_the_api_lays_out_a_floor_beside_a_roof(api, job):
    floor = {"kind": "floor", "length": 1260, "width": 3000}
    trial = api.post("/api/v1/blocks/preview/", {"job": job.pk, "definition": floor}, format="json").json()
    assert [(each["mark"], each["quantity"]) for each in trial["trusses"]] == [("F01", 4)]
    wrong = api.post("/api/v1/blocks/", {"job": job.pk, "definition": {**floor, "dept": 300}}, format="json")
    assert "did you mean 'depth'" in wrong.json()["definition.dept"][0]
    for definition in (GABLED, floor):
        made = api.post("/api/v1/blocks/", {"job": job.pk, "definition": definition}, format="json").json()
    assert (made["name"], made["trusses"]) == ("Floor", {"floor": job.trusses.get(mark="F01").pk})
    plans = api.get(f"/api/v1/jobs/{job.pk}/plan/").json()["plans"]
    assert [(each["title"], len(each["trusses"])) for each in plans] == [("Roof plan", 7), ("Floor plan", 4)]

    url = f"/api/v1/blocks/{made['id']}/"
    assert api.patch(url, {"definition": {**floor, "length": 1660}}, format="json").json()["version"] == 2
    assert marks(job)["F01"] == 5
    assert api.delete(url).status_code == 204
    assert "F01" not in marks(job)


def test_a_truss_added_by_hand_is_not_marked_as_a_gable_end(designer, job, desk):
    add_block(designer, job, definition=GABLED)
    assert set(marks(job)) == {"T01", "GE01"}
    assert 'value="T02"' in desk.get(reverse("truss-new", args=[job.pk])).text


def test_a_closed_job_offers_its_schedule_but_no_change(people, designer, job, desk):
    block = add_block(designer, job, definition=SMALL_HIP)
    girder = job.trusses.get(mark="HG01")
    changes = {
        job.get_absolute_url(): [block.get_absolute_url(), "Change together", 'name="truss"'],
        girder.get_absolute_url(): [reverse("truss-edit", args=[girder.pk]), "Duplicate", "Hang another", "Take down"],
        reverse("job-connections", args=[job.pk]): [reverse("job-hang", args=[job.pk]), "Take down"],
    }

    def offered():
        pages = {address: desk.get(address).text for address in changes}
        return {each in pages[address] for address, some in changes.items() for each in some}

    assert offered() == {True}
    cancel_job(people["manager"], job, reason="Sold the lot")
    assert offered() == {False}
    assert reverse("job-schedule-csv", args=[job.pk]) in desk.get(job.get_absolute_url()).text
