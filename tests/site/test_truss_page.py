"""What a designer can do from a truss's result: adopt a runner-up, or give the loads that it lacks."""

from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone

from design.models import Design
from design.services import run_design
from shop.models import Truss
from shop.services.trusses import add_truss, change_truss
from tests.samples import FINK, LUMBER, OVERLOADED
from tests.site.pages import submit

OPEN_WEBS = {"shape": {"type": "common", "span": 5000, "pitch": "6/12"}, "lumber": LUMBER}


@pytest.fixture
def chosen(designer, job, work):
    add_truss(designer, job, mark="T01", definition=OPEN_WEBS)
    work()
    return Truss.objects.get()


def adopt(client, truss, alternative="0"):
    data = {"alternative": alternative, "design": truss.design_id}
    return client.post(f"/trusses/{truss.pk}/adopt/", data, follow=True)


def test_a_runner_up_is_adopted_in_one_click_and_can_then_be_edited(desk, chosen, work):
    runner_up = chosen.design.result["alternatives"][0]
    assert f'action="/trusses/{chosen.pk}/adopt/"' in desk.get(chosen.get_absolute_url()).text
    assert "now pinned" in adopt(desk, chosen).text
    work()
    truss = Truss.objects.get()
    assert truss.definition == OPEN_WEBS | runner_up["pin"]
    assert (truss.design.state, truss.design.summary["cost"]) == ("pass", runner_up["cost"])
    pinned = " ".join(desk.get(truss.get_absolute_url()).text.split())
    assert "not chosen for cost: webs, top chord, bottom chord, web lumber, plies" in pinned
    assert submit(desk, f"/trusses/{truss.pk}/edit/").status_code == 302
    assert Truss.objects.get().design == truss.design


def test_a_runner_up_that_is_not_on_offer_changes_nothing(desk, designer, chosen, work):
    assert all("Choose again" in adopt(desk, chosen, index).text for index in ("9", "-1", "first"))
    longer = OPEN_WEBS | {"shape": OPEN_WEBS["shape"] | {"span": 5200}}
    change_truss(designer, chosen, definition=longer)
    work()
    assert "Choose again" in adopt(desk, chosen).text
    assert Truss.objects.get().definition == longer


def test_a_truss_that_fails_for_want_of_the_building_and_wind_leads_to_them(desk, designer, job, work):
    wide = add_truss(designer, job, mark="T01", definition=FINK | {"spacing": 650})
    weak = add_truss(designer, job, mark="T02", definition=OVERLOADED)
    work()
    assert f'href="/jobs/{job.pk}/edit/#building"' in desk.get(wide.get_absolute_url()).text
    assert "#building" not in desk.get(weak.get_absolute_url()).text


def test_cards_show_plies_and_cost_and_the_job_totals_them_only_while_all_pass(desk, designer, job, work):
    add_truss(designer, job, mark="G01", quantity=3, definition=FINK | {"plies": 2})
    work()
    each = Truss.objects.get().design.result["cost"]["total"]
    page = desk.get(job.get_absolute_url()).text
    assert all(text in page for text in ("2 ply", f"${each:.2f} each", f"Estimated cost ${3 * each:,.2f}"))
    add_truss(designer, job, mark="T02", definition=OVERLOADED)
    work()
    page = desk.get(job.get_absolute_url()).text
    assert (page.count(" each<"), "Estimated cost" in page) == (1, False)


def test_a_failure_is_the_nearest_miss_only_if_something_was_left_open(desk, designer, job, work):
    pinned = OVERLOADED | {"plies": 1}
    open_web_lumber = pinned | {"lumber": {role: LUMBER[role] for role in ("top", "bottom")}}
    trusses = [add_truss(designer, job, mark=m, definition=d) for m, d in (("T01", pinned), ("T02", open_web_lumber))]
    work()
    pages = [desk.get(truss.get_absolute_url()).text for truss in trusses]
    assert [("This truss fails" in page, "nearest miss" in page) for page in pages] == [(True, False), (True, True)]


def test_a_card_never_rounds_a_failing_index_down_to_one(desk, job, chosen):
    Design.objects.update(summary=chosen.design.summary | {"csi": 1.002})
    assert "CSI 1.01" in desk.get(job.get_absolute_url()).text


@pytest.mark.parametrize(("ahead", "age", "shown"), [(0, 0, True), (1, 0, False), (0, 601, False)])
def test_the_page_waits_for_a_new_design_unless_it_is_old_or_behind_others(
    desk, designer, job, settings, monkeypatch, ahead, age, shown
):
    for number in range(ahead + 1):
        truss = add_truss(designer, job, mark=f"T{number}", definition=FINK)
    Design.objects.update(created_at=timezone.now() - timedelta(seconds=age))
    settings.RESULT_WAIT_SECONDS = 600
    monkeypatch.setattr("design.services.time", SimpleNamespace(sleep=lambda _: run_design(truss.design_id)))
    assert ("PDF drawing" in desk.get(truss.get_absolute_url()).text) == shown
