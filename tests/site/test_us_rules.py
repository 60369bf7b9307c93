"""ANSI/TPI 1 on the site: the page and API for adjusted values, the plant's C_q, and a flagged joint's life."""

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from design.core import InputError
from qc.models import NonConformance
from qc.services.decisions import decide
from qc.services.inspections import record_inspection
from shop.models import Plant, Shift, Table, Truss
from shop.services.plant import change_plant
from shop.services.releases import release_job
from shop.services.runs import start_run
from shop.services.trusses import add_truss
from shop.services.variants import duplicate_truss
from tests.records import face, joint
from tests.samples import FINK
from tests.site.pages import errors_of, submit
from tests.us_rules import COUNTED, FLAGGED


@pytest.fixture
def flagged(designer, job, work):
    truss = add_truss(designer, job, mark="T09", definition=FINK | {"us_rules": FLAGGED["us_rules"]})
    work()
    return Truss.objects.get(pk=truss.pk)


def test_the_page_shows_each_factor_and_keeps_what_was_typed(desk):
    typed = {"reference_F_b": "1,000", "loads": "snow", "treatment": "fire_retardant"}
    refused = desk.get(reverse("us-values"), typed)
    assert "from the treater" in errors_of(refused)["C_tr_F_b"]
    assert 'name="reference_F_b" value="1,000"' in refused.text
    assert all(refused.text.count(f'name="{name}"') == 1 for name in refused.context["form"].fields)
    page = desk.get(reverse("us-values"), typed | {"C_tr_F_b": "0.9"}).text
    assert all(each in page for each in ("6.4.1", "1.150", "As you entered it", "<b>1,035</b>", "7.14"))
    assert "tooth count method" in desk.get(reverse("us-values"), {"reference_V_LR": 180, "C_q": 1.2}).text


def test_the_api_takes_the_plants_C_q(people, api_as):
    change_plant(people["manager"], cq_wide_face=0.9)
    api, url = api_as("inspector"), "/api/v1/us-values/"
    answer = api.post(url, {"reference": {"V_LR": 200}}, format="json").json()
    assert (answer["plate"]["values"]["V_LR"]["adjusted"], answer["tooth_count"]) == (180, False)
    assert list(api.post(url, {"reference": {"V_LR": 200}, "C_q": 1.3}, format="json").json()) == ["C_q"]


def test_the_plants_C_q_keeps_to_its_limits(signed_in):
    manager = signed_in("manager")
    assert "quality assurance" in errors_of(submit(manager, reverse("plant"), cq_wide_face="1.1"))["cq_wide_face"]
    submit(manager, reverse("plant"), cq_wide_face="1.1", cq_by_program="True")
    assert Plant.current().quality.wide_face == 1.1


def test_the_truss_form_sets_the_rules(desk, truss):
    url = reverse("truss-edit", args=[truss.pk])
    assert "loads as given" in errors_of(submit(desk, url, attic_live_alone="true"))["attic_live_alone"]
    submit(desk, url, {"quality_joints-0-joint": "J7", "quality_joints-0-C_q": "1.2"}, coating="epoxy")
    truss.refresh_from_db()
    assert truss.definition["us_rules"] == {"coating": "epoxy", "joints": [{"joint": "J7", "C_q": "1.2"}]}


def test_a_flag_shows_follows_a_mirror_and_waits_on_the_plants_C_q(people, desk, flagged, work):
    assert "<b>Tooth count</b>" in desk.get(flagged.get_absolute_url()).text
    copy = duplicate_truss(people["designer"], flagged, mirror=True)
    work()
    results = [Truss.objects.get(pk=each.pk).design.result for each in (flagged, copy)]
    xs = [each["at"][0] for r in results for each in r["joints"] if each["id"] == r["quality"]["joints"][0]["joint"]]
    assert sum(xs) == pytest.approx(6096, abs=1) and abs(xs[0] - xs[1]) > 1000
    change_plant(people["manager"], cq_wide_face=0.9)
    with pytest.raises(ValidationError, match="Redesign it"):
        release_job(people["manager"], flagged.job)


def test_a_named_joint_is_not_mirrored_before_it_is_designed(designer, job):
    truss = add_truss(designer, job, mark="T09", definition=FINK | {"us_rules": FLAGGED["us_rules"]})
    with pytest.raises(InputError, match="finished design"):
        duplicate_truss(designer, truss, mirror=True)


def test_no_hold_is_lifted_without_the_count(people, designer, flagged):
    (revision,) = release_job(people["manager"], flagged.job)
    run = start_run(people["manager"], revision, table=Table.objects.first(), shift=Shift.objects.first())

    def inspect(*joints, **options):
        return record_inspection(people["inspector"], run, {"joints": list(joints)}, **options)[0]

    case = inspect(joint("J1", member_gap=9)).opened
    with pytest.raises(ValidationError, match="J7's JSI is unknown"):
        decide(designer, case, "accept", note="The gap is shimmed.")
    decide(designer, case, "repress")
    inspect(joint("J1", member_gap=0), {"joint": "J7", "member_gap": 0}, nonconformance=case)
    with pytest.raises(ValidationError, match="J7's JSI is unknown"):
        decide(designer, case, "accept", note="The gap is shimmed.")
    for at_j7, state in ((COUNTED | {"back": face()}, "decided"), (COUNTED, "closed")):
        inspect(joint("J1", member_gap=0), at_j7, nonconformance=case)
        assert NonConformance.objects.get(pk=case.pk).state == state
