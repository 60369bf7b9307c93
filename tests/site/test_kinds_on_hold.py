"""From a fail to its closure and its reports, on the details of tests.kinds."""

import io

import pytest
from django.core.exceptions import ValidationError
from pypdf import PdfReader

from qc.reports.samples import for_reporting
from qc.reports.trends import scatters
from qc.services.decisions import decide
from tests.core.catalogues import LVL
from tests.kinds import joint_of, result_of
from tests.records import face, joint

# The joint that each kind is there for.
DETAILS = {
    "on flat": {"kind": "web"},
    "wide face": {"face": "wide"},
    "wedge": {"kind": "tie"},
    "slider": {"kind": "tie"},
    "blocked splice": {"kind": "splice"},
    "moment splice": {"moment": True},
    "shear plate": {"kind": "shear"},
    "gable": {"kind": "stud"},
    "attic": {"chord": "collar"},
    "open jack": {"kind": "heel"},
    "lap": {"kind": "lap"},
    "composite": {"kind": "pitch_break"},
}


def at(entry, **readings):
    return {"joints": [joint(entry["id"], **readings)]}


def state_of(case):
    case.refresh_from_db()
    return case.state


def report_text(client, inspection):
    pdf = PdfReader(io.BytesIO(client.get(f"/inspections/{inspection.pk}/report.pdf").content))
    return " ".join(" ".join(page.extract_text() for page in pdf.pages).split())


@pytest.mark.parametrize("kind", DETAILS)
def test_a_joint_with_no_plates_is_plated_and_closed(kind, run_of, inspect, designer, desk):
    run, entry = run_of(kind), joint_of(result_of(kind), **DETAILS[kind])
    failed = inspect(at(entry, front={"missing": True}, back={"missing": True}), run)
    case = failed.opened
    assert desk.get(case.get_absolute_url()).context["can_replate"]
    (new,) = decide(designer, case, "replate").joints
    # With no old holes, the joint needs what it was designed with.
    assert new["plate"]["size"] == entry["plate"]["size"]
    closing = inspect(at(entry), run, nonconformance=case)
    assert (closing.verdict, state_of(case)) == ("pass", "closed")
    assert f"{new['plate']['size']} plate" in desk.get(closing.get_absolute_url()).text


def test_a_missing_wedge_cannot_be_accepted_and_must_be_seen_to_be_in(run_of, inspect, designer, desk):
    run, heel = run_of("wedge"), joint_of(result_of("wedge"), kind="heel")
    case = inspect(at(heel, missing_block=True), run).opened
    with pytest.raises(ValidationError, match=r"JSI is unknown: the wedge \w+ is missing"):
        decide(designer, case, "accept", note="It looks fine.")
    decide(designer, case, "repress")
    assert inspect(at(heel), run, nonconformance=case).verdict == "pass"
    assert state_of(case) == "decided"
    closing = inspect(at(heel, missing_block=False), run, nonconformance=case)
    assert state_of(case) == "closed"
    assert "in place" in desk.get(closing.get_absolute_url()).text


def test_a_loose_stud_is_not_accepted_for_having_no_force(run_of, inspect, designer):
    entry = joint_of(result_of("gable"), kind="stud")
    two_teeth = face(**{entry["contacts"][-1]["piece"]: 2})
    case = inspect(at(entry, front=two_teeth, back=two_teeth), run_of("gable")).opened
    with pytest.raises(ValidationError, match=r"JSI as built is 2\.00"):
        decide(designer, case, "accept")


def test_a_run_counts_finished_trusses_and_an_inspection_is_of_one_ply(run_of, inspect, desk):
    run = run_of("shear plate")
    assert run.count == 2
    assert "3 a truss, 6 pressed" in desk.get(f"/runs/{run.pk}/").text
    text = report_text(desk, inspect(at(joint_of(result_of("shear plate"), kind="shear")), run))
    assert all(words in text for words in ("a run of 2, 3 plies each", "of one ply", "Joint J1S Shear plate"))


def test_composite_stamps_reach_the_record_and_both_reports(run_of, inspect, desk):
    record = inspect({"pieces": {"T1": {"lumber": LVL}, "T2": {"lumber": "other"}}}, run_of("composite"))
    pages = (record.get_absolute_url(), record.opened.get_absolute_url(), f"/inspections/{record.pk}/report.csv")
    for text in (report_text(desk, record), *(desk.get(page).text for page in pages)):
        assert f"T2 is unstamped or another product, not {LVL}" in text
    assert desk.get("/quality/charts/").status_code == 200


def test_each_plate_is_charted_against_its_own_tolerance(run_of, inspect):
    run, result = run_of("wide face"), result_of("wide face")
    for keys in ({"kind": "web"}, {"face": "wide"}):
        inspect(at(joint_of(result, **keys), front=face((5, 0)), back=None), run)
    (scatter,) = scatters(list(for_reporting()))
    assert [(plate.tolerance, plate.outside) for plate in scatter.plates] == [(3.2, True), (6.4, False)]
