"""Installed trusses: their records, non-conformances, pages and reports."""

import uuid
from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from qc.models import Inspection, NonConformance
from qc.services.decisions import decide
from shop.models import Hold
from shop.models.life import Shipment
from shop.services.life_floor import ship
from tests.installed import CHORDS, TRUE, but
from tests.records import GOOD
from tests.reports.reading import csv_rows, pdf_of, text_of, words
from tests.tablet.inspector import picture

LEANING = but(plumb={"J3": 40}, bow=CHORDS | {"W2": 22})
MENDED = but(bow=CHORDS | {"W2": 4})


@pytest.fixture
def on_site(inspect, revision):
    def record(readings, **options):
        first_look = {} if {"corrects", "nonconformance"} & set(options) else {"location": "Tag 3 of 4"}
        return inspect(readings, of=revision, **first_look | options)

    return record


@pytest.fixture
def case(on_site):
    return on_site(LEANING).opened


def state_of(case):
    return NonConformance.objects.get(pk=case.pk).state


def test_the_api_gives_limits_and_stores_a_resend_once(api_as, revision):
    api, address = api_as("inspector"), f"/api/v1/revisions/{revision.pk}/site-"
    limits = {(each["check"], each["at"]): each["limit_mm"] for each in api.get(f"{address}limits/").json()}
    assert (limits["bow", "top chord"], limits["plumb", "J3"]) == pytest.approx((30.48, 32.59), abs=0.01)
    assert api.post(f"{address}verdict/", LEANING).json()["verdict"] == "fail"
    body = LEANING | {"id": str(uuid.uuid4()), "location": "Tag 3 of 4"}
    replies = [api.post(f"{address}inspections/", each) for each in (body, body, body | {"location": "Tag 4 of 4"})]
    assert [reply.status_code for reply in replies] == [201, 200, 409]
    record = replies[1].json()
    assert [record[key] for key in ("run", "revision", "location", "on_hold")] == [
        None,
        revision.pk,
        "Tag 3 of 4",
        False,
    ]
    assert record["follow_up"]["state"] == "open"
    assert Inspection.objects.count() == NonConformance.objects.count() == 1


def test_readings_sent_to_the_wrong_place_are_refused_by_field(api_as, revision, run, nonconformance, case):
    api, site = api_as("inspector"), f"/api/v1/revisions/{revision.pk}/site-inspections/"
    plant = f"/api/v1/runs/{run.pk}/inspections/"
    for address, body, field in (
        (site, TRUE, "location"),
        (site, GOOD | {"location": "Tag 1"}, "site"),
        (plant, TRUE, "site"),
        (site, TRUE | {"nonconformance": nonconformance.pk}, "nonconformance"),
        (plant, GOOD | {"nonconformance": case.pk}, "nonconformance"),
        (site, TRUE | {"corrects": str(nonconformance.inspection_id)}, "corrects"),
        (site, TRUE | {"nonconformance": case.pk, "location": "Tag 1 of 4"}, "location"),
    ):
        reply = api.post(address, body)
        assert (reply.status_code, list(reply.json())) == (400, [field])


def test_lists_keep_to_the_plant_unless_asked(api, job, nonconformance, case):
    for route, plant, site in (
        ("inspections", str(nonconformance.inspection_id), str(case.inspection_id)),
        ("nonconformances", nonconformance.pk, case.pk),
    ):
        found = [api.get(f"/api/v1/{route}/?{query}").json()["results"] for query in ("", f"site=true&job={job.pk}")]
        assert [[each["id"] for each in rows] for rows in found] == [[plant], [site]]
        assert api.get(f"/api/v1/{route}/{site}/").json()["location"] == "Tag 3 of 4"


def test_a_failure_holds_nothing_in_the_yard_but_is_shown_everywhere(people, desk, job, revision, case):
    assert not Hold.objects.exists()
    assert ship(people["manager"], job, {revision: 4}).created
    for address in (job.get_absolute_url(), "/nonconformances/", "/", case.get_absolute_url()):
        page = desk.get(address, follow=True)
        assert "The bow in web W2 is 22 mm; the limit is 19.05 mm." in words(page), address
        assert '<small class="alarm">1</small>' in page.text


def test_the_board_flags_a_failure_on_site_until_it_is_closed(signed_in, designer, on_site, case, nonconformance):
    manager = signed_in("manager")

    def board():
        return manager.get("/board/").text

    assert case.get_absolute_url() in board() and nonconformance.get_absolute_url() not in board()
    assert "Tag 3 of 4</a> (needs a decision)" in board()
    decide(designer, case, "adjust")
    assert "(needs a re-inspection)" in board()
    on_site(MENDED, nonconformance=case)
    assert "Failed inspection on site" not in board()


def test_only_a_whole_reinspection_of_all_that_failed_after_a_decision_closes_it(designer, on_site, case):
    on_site(MENDED, nonconformance=case)
    assert state_of(case) == "open"
    decide(designer, case, "adjust")
    for readings in (TRUE, {"site": {"bow": {"W2": 4}, "plumb": {"J3": 5}}}):
        on_site(readings, nonconformance=case)
        assert state_of(case) == "decided"
    on_site(but(position={"R1": 9}), nonconformance=case)
    assert state_of(case) == "open"
    decide(designer, case, "replace")
    closing = on_site(MENDED, nonconformance=case)
    assert (state_of(case), closing.location) == ("closed", "Tag 3 of 4")
    on_site(LEANING, corrects=closing)
    assert (state_of(case), Hold.objects.count()) == ("open", 0)


def test_a_failure_stands_until_its_own_spot_is_read_again(desk, on_site):
    case = on_site(but(bow={"W1": 25, "W2": 22})).opened
    on_site(but(bow={"W1": 3}), nonconformance=case)
    failures = words(desk.get(case.get_absolute_url())).split("What failed")[1].split("What is to be done")[0]
    assert "W2" in failures and "W1" not in failures


def test_decisions_fit_the_place_and_accepting_needs_a_reason(designer, desk, case, nonconformance):
    for which, kind, field in (
        *((case, kind, "kind") for kind in ("repress", "replate", "scrap")),
        *((nonconformance, kind, "kind") for kind in ("adjust", "replace")),
        (case, "accept", "note"),
    ):
        with pytest.raises(ValidationError) as refused:
            decide(designer, which, kind, note=" ")
        assert list(refused.value.message_dict) == [field]
    assert "Re-press" not in words(desk.get(case.get_absolute_url()))
    form = {"kind": "accept", "note": "Braced at mid-web.", "seen": 1}
    assert "Decision: Accept as installed" in words(desk.post(f"{case.get_absolute_url()}decide/", form, follow=True))
    assert state_of(case) == "closed"


def test_a_correction_may_name_another_truss(designer, on_site, case):
    decide(designer, case, "adjust")
    on_site(LEANING, corrects=case.inspection, location=" Tag 2  of 4 ")
    assert (state_of(case), on_site(MENDED, nonconformance=case).location) == ("decided", "Tag 2 of 4")


def test_they_are_in_neither_the_quota_nor_the_charts(api, desk, inspection, on_site):
    def figures():
        return [api.get(f"/api/v1/quality/{each}/").json() for each in ("board", "trends")]

    before = figures()
    on_site(TRUE), on_site(LEANING)
    assert figures() == before
    assert (before[0]["quotas"][0]["done"], before[0]["outcomes"]["percent"]) == (1, 100)
    assert words(desk.get("/quality/"), "on-site").count("Tag 3 of 4") == 2


def test_the_audit_package_has_the_report_its_photo_and_its_case(api_as, signed_in, designer, run, on_site):
    run.date -= timedelta(days=60)
    run.save()
    record = on_site(but(plumb={"5-0-0": "1 1/2 in"}), location="=3rd <b>from</b> north")
    tablet = api_as("inspector")
    for place, status in (("5-0-0", 201), ("", 201), ("W9", 400)):
        upload = {"file": SimpleUploadedFile("a.png", picture()["buffer"]), "joint": place}
        address = f"/api/v1/inspections/{record.pk}/photos/{uuid.uuid4()}/"
        assert tablet.put(address, upload, format="multipart").status_code == status
    decide(designer, record.opened, "accept", note="Braced.")
    manager, days = signed_in("manager"), dict.fromkeys(["first", "last"], timezone.localdate())
    text = text_of(*pdf_of(manager.get("/quality/audit.pdf", days)).pages)
    # 1524 mm along a 6/12 chord from a heel of 105.7 mm is 867.7 mm deep: 0.683 in of plumb.
    for expected in (
        "Site inspection report",
        "=3rd <b>from</b> north",
        "1 1/2 in out of plumb at 5-0-0 from the left end; the limit is 0.683 in.",
        "Decision: Accept as installed",
        "Photos 5-0-0",
        "signed on these dates: 1.",
    ):
        assert expected in text
    assert "on hold" not in text
    (row,) = csv_rows(manager.get("/quality/audit.csv", days), record="reading", item="plumb")
    assert [row[key] for key in ("piece", "value", "verdict", "table")] == ["5-0-0", "38.1", "fail", ""]
    assert row["location"] == "'=3rd <b>from</b> north"
    assert "=3rd &lt;b&gt;from" in manager.get(record.get_absolute_url()).text
    pack = manager.get(f"/inspect/site-pack/{record.installed_id}/?corrects={record.pk}").json()
    assert "5-0-0" in [spot["name"] for spot in pack["truss"]["spots"]]


def test_a_tag_leads_to_the_site_once_its_trusses_have_left(people, signed_in, job, revision, run):
    tablet, tag, site = signed_in("inspector"), f"/inspect/r/{revision.code}/", f"/inspect/?site={revision.pk}"
    assert tablet.get(tag).url == f"/inspect/?run={run.pk}"
    assert site in tablet.get(tag, {"all": 1}).text
    assert tablet.get("/inspect/today/").json()["sites"] == []
    ship(people["manager"], job, {revision: 4})
    assert site in tablet.get(tag).text
    run.date -= timedelta(days=1)
    run.save()
    assert tablet.get(tag).url == site
    assert f"/inspect/?job={job.pk}" in tablet.get(job.get_absolute_url()).text
    for days, listed in ((30, [job.pk]), (31, [])):
        Shipment.objects.update(date=timezone.localdate() - timedelta(days=days))
        assert [each["id"] for each in tablet.get("/inspect/today/").json()["sites"]] == listed
    assert tablet.get("/inspect/site-job/first/").status_code == 404
