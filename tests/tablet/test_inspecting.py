"""An inspector at the table, in Chromium at tablet size with touch, over plain HTTP on a LAN name."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from qc.models import Inspection, NonConformance
from qc.services.decisions import decide
from tests.core.catalogues import LVL
from tests.kinds import joint_of, result_of
from tests.records import face, joint
from tests.tablet.inspector import LANDSCAPE, PORTRAIT

PLATE = {"series": "sample-20", "gauge": 20, "size": "3x5"}


def signed(server, tablet):
    tablet.tap("Sign as")
    expect(tablet.page.locator(".standing")).to_contain_text("Recorded")
    return server.do(Inspection.objects.last)


def test_a_scanned_good_joint_is_signed_in_five_taps(server, run, tablet):
    tablet.page.context.clear_cookies()
    tablet.open(f"/inspect/r/{run.revision.code}/")
    assert tablet.page.evaluate("[isSecureContext, 'serviceWorker' in navigator]") == [False, False]
    # The heels are the most stressed, and the only joints at 0.80 or more.
    expect(tablet.page.locator(".joint-card").first).to_contain_text("Heel")
    expect(tablet.page.locator(".marker.suggested")).to_have_text(["J1", "J5"])
    expect(tablet.button("Sign as")).to_be_disabled()
    tablet.pass_joint()
    expect(tablet.verdict).to_have_text("PassChecked by the server")
    record = signed(server, tablet)
    assert tablet.taps == 5
    on_its_mark = face() | {"plate": PLATE}
    assert record.readings == {"joints": [joint(front=on_its_mark, back=on_its_mark, member_gap=0)]}
    assert record.verdict == "pass"


def test_nothing_is_recorded_that_was_not_confirmed(server, run, tablet):
    tablet.open(f"/inspect/?run={run.pk}")
    tablet.tap("Joint J1", "Teeth", "Plate", "Back", "Gaps", "Truss", "Whole truss", "Truss")
    tablet.tap("Joint J2", "Confirm the front", "Clear this joint", "Truss", "Joint J7")
    expect(tablet.button("Confirm the front")).to_be_enabled()
    # A glove bounces on the button that confirms the front, and then the back.
    tablet.button("Confirm the front").evaluate(
        "async () => { for (const _ of 'ab') await document.querySelector('.next .big').click() }"
    )
    tablet.tap("Along the slots: more", "Truss")
    tablet.sees("J7 was moved but not confirmed")
    record = signed(server, tablet)
    assert record.readings == {"joints": [{"joint": "J7", "front": face() | {"plate": PLATE}}]}
    assert record.verdict == "incomplete"


def test_the_plate_follows_the_finger_on_either_face_and_inches_are_sent_as_inches(server, run, tablet):
    page = tablet.page
    tablet.open(f"/inspect/?run={run.pk}&joint=J7")
    expect(page.locator(".joint .tolerance")).to_be_visible()
    scale, plate = float(page.locator("svg.joint").get_attribute("data-scale")), page.locator(".plate")
    # J7's 3x5 plate stands upright, so "along" is up and "across" is to the viewer's left.
    assert plate.evaluate("plate => plate.getBBox().height") == pytest.approx(127 * scale, abs=0.2)

    def w1_is_left():
        return tablet.centre_of(".piece:text('W1')") < tablet.centre_of(".piece:text('W2')")

    assert w1_is_left()
    tablet.drag(tablet.centre_of(".plate"), (5 * scale, -3 * scale))
    expect(tablet.field("Across the slots")).to_have_value("-5 mm")
    tablet.tap("Turned: more", "Confirm the front", "in")
    assert not w1_is_left()
    tablet.drag(tablet.centre_of(".plate"), (25.4 / 4 * scale, 0))
    (x, y), handle = tablet.centre_of(".plate"), tablet.centre_of(".handle circle")
    # A tenth of the radius, clockwise: atan(0.1) is 5.7 degrees.
    tablet.drag(handle, (-(handle[1] - y) / 10, (handle[0] - x) / 10))
    expect(tablet.verdict).to_contain_text("The back plate is turned 6°; the tolerance is 5°. G.4.2.3")
    tablet.tap("Turned: more", "Turned: more", "Along the slots: less")
    page.reload()
    expect(tablet.field("Across the slots")).to_have_value("-1/4 in")
    tablet.tap("Confirm the back", "1/8", "Done", "Whole truss", "Length: more", "Height: as drawn")
    tablet.type("Highest reading", "damp")
    tablet.tap("Done")
    tablet.sees("Highest reading: Type a number from 0 to 200.")
    expect(tablet.button("Sign as")).to_be_disabled()
    tablet.tap("Mend")
    expect(tablet.field("Highest reading")).to_have_value("damp")
    tablet.type("Highest reading", "17")
    page.get_by_role("group", name="W1").get_by_role("button", name="Other").tap()
    page.get_by_label("W1 grade").select_option("No.3")
    tablet.tap("Done")
    tablet.sees("W1 is 2x4 SPF No.3, not 2x4 SPF No.2")
    front, back = face((3, -5), 1) | {"plate": PLATE}, face(("-1/16 in", "-1/4 in"), -4) | {"plate": PLATE}
    assert signed(server, tablet).readings == {
        "joints": [joint(front=front, back=back, member_gap="1/8 in")],
        "dimensions": {"length": "20-0-1", "height": "5-4-3"},
        "moisture": 17,
        "pieces": {"W1": {"lumber": "2x4 SPF No.3"}},
    }


def test_a_failure_is_replated_and_reinspected_and_the_hold_is_lifted(people, server, run, tablet):
    page = tablet.page
    tablet.open()
    tablet.tap("T01", "Joint J7", "Teeth")
    teeth = tablet.teeth("holding")
    for tooth in [*teeth[:4], teeth[0]]:
        page.touchscreen.tap(*tooth)
    expect(tablet.field("Wane or knot")).to_have_value("3")
    tablet.tap("Flattened slots: more", "Raised 0.8 mm: more", "Raised 1.6 mm: more")
    tablet.type("Teeth in B1", "6")
    tablet.sees("7 teeth in B1 have defects, but only 6 were counted.")
    tablet.type("Teeth in B1", "20")
    # 20 - 3 - 2 - 0.4 - 1
    expect(tablet.verdict).to_contain_text("B1 has 13.6 good teeth on the front; each face needs 14.45 (85% of 17).")
    expect(page.locator("[data-piece=B1]")).to_contain_text("Front 13.6")
    tablet.tap("Confirm the front", "Confirm the back", "No gaps")
    assert signed(server, tablet).verdict == "fail"
    tablet.sees("The run is on hold")

    case = server.do(NonConformance.objects.get)
    decision = server.do(lambda: decide(people["designer"], case, "replate", note="<b>Pry</b> both off."))
    tablet.open()
    tablet.tap("T01, revision 1 Lot 7 · Table 1 · Day · " + f"{run.date} {case}")
    tablet.sees("<b>Pry</b> both off.")
    tablet.sees("B1 has 13.6 good teeth")
    tablet.tap("J7: Count the teeth in B1 on the front")
    expect(page.locator("h1")).to_contain_text(decision.joints[0]["plate"]["size"])
    expect(page.locator(".joint .old-plate")).to_have_count(2)
    tablet.tap("I count", "Confirm the front", "Confirm the back", "No gaps")
    record = signed(server, tablet)
    tablet.sees("The hold is lifted.")
    assert record.answer["joints"][0]["members"][0]["lost"]["front"]["old_holes"] > 0
    case = server.do(NonConformance.objects.get)
    assert (case.state, case.closed_by_id, server.do(lambda: case.run.on_hold)) == ("closed", record.pk, False)


def test_every_target_is_48_px_in_both_orientations(server, run, tablet):
    page, tour = tablet.page, ["T01", "Whole truss", "Truss", "Joint J3", "Teeth", "Plate", "Gaps", "All sent"]
    for size in (LANDSCAPE, PORTRAIT):
        page.set_viewport_size(size)
        tablet.open(f"/inspect/r/{run.revision.code}/?all=1")
        assert tablet.small_targets() == []
        tablet.open()
        for name in tour:
            tablet.button(name).wait_for()
            assert tablet.small_targets() == [], f"before {name}"
            assert page.evaluate("document.body.scrollWidth") <= size["width"]
            tablet.tap(name)
            if name == "Teeth":
                teeth = tablet.teeth("holding")
                assert min(abs(complex(*a) - complex(*b)) for a in teeth for b in teeth if a != b) > 47.8


@pytest.fixture
def runs(run_of):
    return {kind: run_of(kind) for kind in ("wedge", "gable", "on flat", "composite")}


def test_wedges_studs_and_other_lumber(server, runs, tablet):
    page, opened = tablet.page, lambda kind: tablet.open(f"/inspect/?run={runs[kind].pk}")
    opened("wedge")
    tablet.tap("Joint J3", "Gaps")
    expect(page.locator("main")).not_to_contain_text("wedge WD")
    tablet.tap("Truss")
    tablet.pass_joint("J1")
    assert signed(server, tablet).readings["joints"][0]["missing_block"] is False
    opened("wedge")
    tablet.tap("Joint J1", "Gaps", "The wedge WD1 is missing")
    expect(tablet.verdict).to_contain_text("The wedge WD1 is missing. G.4.2.3")

    opened("gable")
    stud = joint_of(result_of("gable"), kind="stud")["id"]
    expect(tablet.button("Joint J1")).to_be_visible()
    expect(tablet.button(f"Joint {stud}")).to_have_count(0)
    tablet.tap("Studs")
    spots = page.locator(".marker").evaluate_all("all => all.map((each) => each.getBoundingClientRect().toJSON())")
    assert min(abs(complex(a["x"] - b["x"], a["y"] - b["y"])) for a, b in combinations(spots, 2)) >= 52
    tablet.pass_joint(stud)
    assert signed(server, tablet).verdict == "pass"

    opened("on flat")
    tablet.tap("Whole truss", "The rest is as drawn", "Done", "Joint J2", "Turned: more")
    expect(tablet.verdict).to_contain_text("turned 1°; the design allows for no turn")
    tablet.tap("Confirm the front")
    expect(tablet.button("I count")).to_be_visible()

    opened("composite")
    tablet.pass_joint("J1")
    tablet.tap("Whole truss", "The rest is as drawn")
    page.get_by_role("group", name="T2").get_by_role("button", name="Other").tap()
    tablet.tap("No stamp, or another product", "Done")
    record = signed(server, tablet)
    assert [record.readings["pieces"][name]["lumber"] for name in ("T1", "T2")] == [LVL, "other"]
    assert [finding["kind"] for finding in record.findings] == ["lumber"]


def test_the_record_pages_links_can_be_hit_with_a_glove(nonconformance, tablet):
    for path in (f"/inspections/{nonconformance.inspection_id}/", nonconformance.get_absolute_url()):
        tablet.open(path, "inspector")
        assert tablet.small_targets() == []
