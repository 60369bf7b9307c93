"""From a fail to its closure. Above all, a hold never lifts by accident."""

from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from qc.models import Decision, NonConformance
from qc.services.assessment import Assessment
from qc.services.decisions import decide
from qc.services.inspections import result_for
from shop.services.runs import start_run
from tests.records import GOOD, RECOUNTED, SHORT_OF_TEETH, face, joint
from tests.site.pages import errors_of, inputs_of

OPEN, DECIDED, CLOSED = ("open", True), ("decided", True), ("closed", False)
WET, DRY = {"moisture": 25}, {"moisture": 15}


def standing(case):
    """Its state, and whether its run is on hold."""
    case = NonConformance.objects.get(pk=case.pk)
    return case.state, case.run.on_hold


def at_j7(**readings):
    return {"joints": [joint(**readings)]}


def plate_at_j7(result):
    return next(entry["plate"] for entry in result["joints"] if entry["id"] == "J7")


@pytest.fixture
def decided(designer, nonconformance):
    decide(designer, nonconformance, "repress")
    return nonconformance


@pytest.fixture
def closing(decided, inspect):
    return inspect(RECOUNTED, nonconformance=decided)


def test_only_a_fail_holds_the_run_and_the_job_shows_it(desk, job, run, inspect):
    shifted = at_j7(front=face((7, 0), B1=25, W1=15, W2=25))
    verdicts = [inspect(readings).verdict for readings in (GOOD, shifted, at_j7(back=None))]
    assert (verdicts, run.on_hold) == (["pass", "deviation", "incomplete"], False)
    seen = desk.get(job.get_absolute_url()).context["version"]
    assert standing(inspect(SHORT_OF_TEETH).opened) == OPEN
    polled = desk.get(f"{job.get_absolute_url()}?seen={seen}", headers={"HX-Request": "true"})
    assert "J7: B1 has 12 good teeth on the front" in polled.text
    assert "On hold" in desk.get("/jobs/").text


@pytest.mark.parametrize("kind", ["repress", "replate", "scrap"])
def test_a_decision_and_then_a_passing_reinspection_close_it(kind, designer, nonconformance, inspect):
    decide(designer, nonconformance, kind)
    assert standing(nonconformance) == DECIDED
    assert inspect(RECOUNTED, nonconformance=nonconformance).closed == nonconformance
    assert standing(nonconformance) == CLOSED


def test_a_closed_case_still_says_what_failed(desk, decided, closing):
    assert [each["kind"] for each in desk.get(decided.get_absolute_url()).context["failures"]] == ["teeth", "teeth"]


def test_a_pass_closes_nothing_before_the_decision_or_as_an_ordinary_inspection(designer, nonconformance, inspect):
    early = inspect(RECOUNTED, nonconformance=nonconformance)
    assert standing(nonconformance) == OPEN
    decide(designer, nonconformance, "repress")
    inspect(RECOUNTED)
    inspect(RECOUNTED | DRY, corrects=early)
    inspect(RECOUNTED, nonconformance=nonconformance, signed_at=timezone.now() - timedelta(minutes=10))
    assert standing(nonconformance) == DECIDED


# What failed; a pass that does not read it again; and one that does.
RETAKES = {
    "teeth": (SHORT_OF_TEETH, GOOD, RECOUNTED),
    "the joint": (at_j7(front={"missing": True}), {"joints": [joint("J6")]}, GOOD),
    "member gap": (at_j7(member_gap=4), at_j7(web_gap=0), at_j7(member_gap=0)),
    "web gap": (at_j7(member_gap=0, web_gap=4), at_j7(member_gap=0), at_j7(web_gap=1)),
    "gauge": (
        at_j7(back=face() | {"plate": {"gauge": 22}}),
        at_j7(front=face() | {"plate": {"gauge": 20}}, back=face() | {"plate": {"size": "3x5"}}),
        at_j7(back=face() | {"plate": {"gauge": 20}}),
    ),
    "length": ({"dimensions": {"length": 6110}}, {"dimensions": {"height": 1630}}, {"dimensions": {"length": 6096}}),
    "moisture": (WET, GOOD | {"moisture": None}, DRY),
    "lumber": (
        {"pieces": {"T1": {"lumber": "2x4 SPF No.3"}}},
        {"pieces": {"T2": {"lumber": "2x4 SPF No.2"}}},
        {"pieces": {"T1": {"lumber": "2x4 SPF No.2"}}},
    ),
    "split": ({"pieces": {"B1": {"split": True}}}, GOOD, GOOD | {"pieces": {"B1": {"split": False}}}),
    "two things": (WET | SHORT_OF_TEETH, DRY, DRY | RECOUNTED),
}


@pytest.mark.parametrize("what", RETAKES)
def test_a_reinspection_must_take_the_failed_reading_again(what, designer, inspect):
    failing, silent, complete = RETAKES[what]
    case = inspect(failing).opened
    decide(designer, case, "repress")
    assert inspect(silent, nonconformance=case).verdict == "pass"
    assert standing(case) == DECIDED
    inspect(complete, nonconformance=case)
    assert standing(case) == CLOSED


def test_an_incomplete_reinspection_does_not_close_it(decided, inspect):
    assert inspect(at_j7(front=face(B1=34), back=None), nonconformance=decided).verdict == "incomplete"
    assert standing(decided) == DECIDED


def test_failing_again_needs_a_new_decision_and_adds_to_what_is_read(designer, decided, inspect):
    inspect(RECOUNTED | WET, nonconformance=decided)
    inspect(RECOUNTED | DRY, nonconformance=decided)
    assert (standing(decided), NonConformance.objects.count()) == (OPEN, 1)
    decide(designer, decided, "scrap")
    for partial in (RECOUNTED, DRY):
        inspect(partial, nonconformance=decided)
        assert standing(decided) == DECIDED
    inspect(RECOUNTED | DRY, nonconformance=decided)
    assert standing(decided) == CLOSED


def test_a_run_is_held_until_its_last_nonconformance_closes(designer, decided, inspect):
    second = inspect(SHORT_OF_TEETH).opened
    decide(designer, second, "repress")
    inspect(RECOUNTED, nonconformance=decided)
    assert (standing(decided), standing(second)) == (("closed", True), DECIDED)
    inspect(RECOUNTED, nonconformance=second)
    assert standing(second) == CLOSED


def test_another_runs_truss_cannot_close_it(people, run, decided, inspect):
    other = start_run(people["manager"], run.revision, table=run.table, shift=run.shift)
    with pytest.raises(ValidationError, match="another run"):
        inspect(RECOUNTED, other, nonconformance=decided)


def test_correcting_a_fail_to_a_pass_leaves_the_hold_to_a_designer(designer, nonconformance, inspect):
    inspect(RECOUNTED, corrects=nonconformance.inspection)
    assert standing(nonconformance) == OPEN
    with pytest.raises(ValidationError, match="Write why"):
        decide(designer, nonconformance, "accept")
    decide(designer, nonconformance, "accept", note="The count was mistyped.")
    assert standing(nonconformance) == CLOSED


@pytest.mark.parametrize("correction", [DRY, GOOD])
def test_a_correction_that_leaves_the_failure_out_does_not_clear_it(correction, designer, nonconformance, inspect):
    inspect(correction, corrects=nonconformance.inspection)
    with pytest.raises(ValidationError, match="over 1"):
        decide(designer, nonconformance, "accept", note="It passes now.")


def test_correcting_a_pass_to_a_fail_opens_one_nonconformance(inspection, inspect):
    failing = inspect(WET, corrects=inspection)
    inspect({"moisture": 26}, corrects=failing)
    assert standing(NonConformance.objects.get()) == OPEN


@pytest.mark.parametrize(("readings", "after"), [(RECOUNTED | DRY, CLOSED), (GOOD, DECIDED), (SHORT_OF_TEETH, OPEN)])
def test_correcting_the_closing_inspection_judges_the_closure_again(readings, after, decided, closing, inspect):
    correction = inspect(readings, corrects=closing)
    assert standing(decided) == after
    assert NonConformance.objects.get().closed_by == (correction if after == CLOSED else None)


def test_a_new_failure_in_the_first_record_reopens_it_but_a_new_note_does_not(decided, closing, inspect):
    noted = inspect(SHORT_OF_TEETH, corrects=decided.inspection, note="The third truss.")
    assert standing(decided) == CLOSED
    inspect(SHORT_OF_TEETH | WET, corrects=noted)
    assert standing(decided) == OPEN


def test_a_failing_reinspection_that_arrives_late_puts_the_hold_back(decided, closing, inspect):
    inspect(SHORT_OF_TEETH, nonconformance=decided)
    assert (standing(decided), decided.run.holds.count()) == (OPEN, 2)


def test_a_replate_is_inspected_against_its_new_plate_and_old_holes(designer, run, nonconformance, inspect):
    decision = decide(designer, nonconformance, "replate")
    drawn, new = plate_at_j7(result_for(run)), plate_at_j7(result_for(run, nonconformance))
    assert (drawn["size"], decision.jsi <= 1) == ("3x5", True)
    assert new["width"] * new["length"] > drawn["width"] * drawn["length"]
    # 20 teeth would do in new wood; all in old holes they count for 10.
    again = inspect(at_j7(front=face(B1=20), back=face(B1=20)), nonconformance=nonconformance)
    assert again.answer["joints"][0]["members"][0]["effective"] == {"front": 10, "back": 10}
    assert standing(nonconformance) == OPEN
    decide(designer, nonconformance, "repress")
    assert plate_at_j7(result_for(run, nonconformance)) == new
    decide(designer, nonconformance, "scrap")
    assert (plate_at_j7(result_for(run, nonconformance)), plate_at_j7(again.result)) == (drawn, new)


def test_a_replate_that_is_changed_before_it_is_done_leaves_no_trace(designer, run, nonconformance):
    decide(designer, nonconformance, "replate")
    decide(designer, nonconformance, "repress")
    assert result_for(run, nonconformance) == result_for(run)


def test_a_replate_needs_a_failed_joint_and_a_plate_that_suffices(designer, desk, inspect, nonconformance, monkeypatch):
    with pytest.raises(ValidationError, match="No joint has failed"):
        decide(designer, inspect(WET).opened, "replate")
    with pytest.raises(ValidationError, match="joints that failed: J7"):
        decide(designer, nonconformance, "replate", joints=["J1"])
    monkeypatch.setattr("design.core.as_built.cheapest_plate", lambda *args: None)
    assert "no plate in the series suffices" in desk.get(nonconformance.get_absolute_url()).text
    with pytest.raises(ValidationError, match="No plate suffices"):
        decide(designer, nonconformance, "replate")


@pytest.mark.parametrize(("front", "back", "holding"), [(12, 20, 12 / 0.85), (15, 16, 15.5)])
def test_the_jsi_as_built_is_the_teeth_needed_over_those_that_hold(front, back, holding, inspect):
    (strength,) = Assessment(inspect(at_j7(front=face(B1=front), back=face(B1=back))).opened).strengths()
    chord = strength.members[0]
    assert 16 < chord.needed <= 17  # the drawing's 17, before it was rounded up
    assert strength.jsi == pytest.approx(chord.needed / holding)


def test_a_truss_short_only_of_the_rounded_count_can_be_accepted(designer, inspect):
    # W1 is drawn with 10 teeth, rounded up from a little over 9.
    case = inspect(at_j7(front=face(W1=9), back=face(W1=10))).opened
    assert 9 / 9.5 < decide(designer, case, "accept").jsi <= 1
    assert standing(case) == CLOSED
    inspect(at_j7(front=face(W1=10), back=None), corrects=case.inspection)
    assert standing(case) == OPEN


UNACCEPTABLE = {
    "over 1": SHORT_OF_TEETH,
    "plate is missing": at_j7(back={"missing": True}),
    "not counted on both faces": at_j7(front=face(B1=14)),
    "position was not measured": at_j7(front=face(B1=14), back=None),
    "no values for the back plate": at_j7(back=face() | {"plate": {"gauge": 18}}),
    "J7's JSI is unknown": WET | at_j7(front=face((9, 0))),
    "J1's JSI as built": {"joints": [joint("J1", front=face((-70, 0), T1=90, B1=90), back=face(T1=90, B1=90))]},
}


@pytest.mark.parametrize("cause", UNACCEPTABLE)
def test_no_reason_accepts_a_jsi_that_is_over_1_or_unknown(cause, designer, inspect):
    case = inspect(UNACCEPTABLE[cause]).opened
    with pytest.raises(ValidationError, match=cause):
        decide(designer, case, "accept", note="It looks fine.")
    assert (standing(case), Decision.objects.count()) == (OPEN, 0)


@pytest.mark.parametrize("what", ["member gap", "length", "lumber"])
def test_what_the_jsi_cannot_settle_needs_a_written_reason(what, designer, inspect):
    case = inspect(RETAKES[what][0]).opened
    with pytest.raises(ValidationError, match="Write why"):
        decide(designer, case, "accept", note="  ")
    decision = decide(designer, case, "accept", note="Checked by hand.")
    assert (standing(case), decision.jsi is None) == (CLOSED, what in ("length", "lumber"))
    with pytest.raises(ValidationError, match="is closed"):
        decide(designer, case, "scrap")


def test_the_page_keeps_a_refused_note_and_will_not_decide_on_old_news(desk, nonconformance, inspect):
    url = nonconformance.get_absolute_url()
    shown = desk.get(url)
    assert 'aria-label="J7 ' in shown.text
    typed = inputs_of(shown) | {"note": "Mind the knot."}
    refused = desk.post(f"{url}decide/", typed | {"kind": "accept"})
    assert ("over 1" in errors_of(refused)["kind"], "Mind the knot." in refused.text) == (True, True)
    inspect(SHORT_OF_TEETH | WET, corrects=nonconformance.inspection)
    stale = desk.post(f"{url}decide/", typed | {"kind": "replate"})
    assert "has arrived since" in errors_of(stale)["__all__"]
    done = desk.post(f"{url}decide/", inputs_of(stale), follow=True)
    assert "Decision: Re-plate" in done.text
    assert "Read the moisture." in done.text


def test_the_api_takes_it_from_decision_to_closure_and_says_what_is_unread(api, api_as, desk, run, nonconformance):
    tablet, url = api_as("inspector"), f"/api/v1/nonconformances/{nonconformance.pk}/"
    assert api.post(f"{url}decisions/", {"kind": "repress"}).status_code == 201
    (owed,) = api.get(url).json()["to_read"]
    assert (owed["joint"], owed["path"]) == ("J7", ["front", "teeth", "B1", "counted"])
    link = {"nonconformance": nonconformance.pk}
    assert tablet.post(f"/api/v1/runs/{run.pk}/verdict/", GOOD | link).json()["still_to_read"] == [owed]
    partial, whole = (
        tablet.post(f"/api/v1/runs/{run.pk}/inspections/", each | link).json() for each in (GOOD, RECOUNTED)
    )
    assert (partial["on_hold"], partial["follow_up"]["still_to_read"]) == (True, [owed])
    assert (whole["on_hold"], api.get(url).json()["closed_by"]) == (False, whole["id"])
    assert f"left out: {owed['text']}" in desk.get(nonconformance.get_absolute_url()).text
    assert str(nonconformance) in desk.get("/nonconformances/?show=closed").text
