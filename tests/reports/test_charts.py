import math
from xml.etree import ElementTree

import pytest

from design.core.as_built import Seat, StoredJoint
from design.drawings.figures import Units
from qc.reports.charts import scatter_chart
from qc.reports.samples import Outcomes, for_reporting
from qc.reports.trends import defects, scatters
from qc.services.decisions import decide
from shop.models import User
from tests.records import GOOD, RECOUNTED, SHORT_OF_TEETH, face, joint
from tests.reports.reading import words


def test_the_pass_rate_is_of_standing_first_inspections(manager, designer, build, inspect, monday):
    run = build()
    inspect(GOOD, run, corrects=inspect({"joints": [joint(back=None)]}, run))
    inspect({"joints": [joint(front=face((7, 0), B1=30, W1=30, W2=30))]}, run)
    inspect({"joints": [joint(back=None)]}, run)
    decide(designer, case := inspect(SHORT_OF_TEETH, run).opened, "repress")
    inspect(RECOUNTED, run, nonconformance=case)
    inspect(GOOD, build(7))
    shown = words(manager.get("/quality/charts/", {"weeks": 4}), "pass-rate")
    # Two of three, then one of one; three of four in all. The chart and the table each give them.
    assert f"{monday:%b} {monday.day} 1 1 1 66%" in shown
    assert shown.count("66%") == 2
    assert shown.endswith("0 0 0 – All 2 1 1 75%")


def test_one_failure_in_a_thousand_is_not_shown_as_100_percent():
    assert Outcomes(passed=999, deviations=0, failed=1).percent == 99


def test_a_defect_counts_once_a_joint(inspect):
    inspect({"joints": [joint(member_gap=5, web_gap=5), joint("J6", member_gap=5)], "moisture": 25})
    inspect(SHORT_OF_TEETH)
    sound_enough = face(B1={"counted": 34, "defect": 2})
    inspect({"joints": [joint(front=sound_enough, back=sound_enough)]})
    inspect(GOOD, corrects=inspect({"joints": [joint(front={"missing": True})]}))
    inspect({"joints": [joint(back=None)]})
    assert defects(list(for_reporting())) == [
        ("Member gap", 2, 2),
        ("Teeth in unsound wood", 2, 1),
        ("Wet lumber", 1, 1),
        ("Too few good teeth", 1, 1),
    ]


def test_a_back_plate_is_plotted_where_a_front_plate_in_the_same_place_would_be(inspect, revision):
    result = revision.design.result
    angles = {entry["plate"]["angle"] for entry in result["joints"]}
    assert {0, 90} <= angles
    inspect({"joints": [{"joint": entry["id"], "back": face((4, 2), 3)} for entry in result["joints"]]})
    [scatter] = scatters(list(for_reporting()))
    for entry, plate in zip(result["joints"], scatter.plates, strict=True):
        stored = StoredJoint(result, entry["id"])
        as_read = stored.as_built(Seat((4, 2), 3, back=True)).outline
        as_plotted = stored.as_built(Seat((plate.along, plate.across), plate.rotation)).outline
        assert max(map(math.dist, as_read, as_plotted)) < 1e-6


def test_each_tables_bias_is_given_in_the_readers_units(manager, build, inspect):
    # J1's slots are level, so right on the front is left on the back.
    inspect({"joints": [joint("J1", front=face((6.4, 1), 2), back=face((-7, 1), -4))]}, build(0, "<i>Jig</i>"))
    inspect({"joints": [joint("J1", back={"missing": True})]}, build())
    response = manager.get("/quality/charts/")
    assert words(response, "placement").endswith(
        "Table 1 1 0 0.0 0.0 0.0 0.0 &lt;i&gt;Jig&lt;/i&gt; 2 1 6.7 1.0 7.0 3.0"
    )
    assert "<i>" not in response.text
    User.objects.update(units="imperial")
    assert words(manager.get("/quality/charts/"), "placement").endswith("2 1 0.26 0.04 0.28 3.0")


def test_a_plate_at_the_tolerance_is_drawn_on_the_squares_corner_and_a_stray_on_the_frame(inspect):
    inspect({"joints": [{"joint": "J1", "front": face((6.4, 6.4))}, {"joint": "J3", "front": face((-500, 0))}]})
    chart = ElementTree.fromstring(scatter_chart(*scatters(list(for_reporting())), Units(), "Placement"))
    frame, square = (
        [tuple(map(float, point.split(","))) for point in each.get("points").split()]
        for each in chart.findall(".//{*}polygon")
    )
    at_limit, stray = chart.findall(".//{*}circle")
    assert (float(at_limit.get("cx")), float(at_limit.get("cy"))) == pytest.approx(square[1])
    assert float(stray.get("cx")) == pytest.approx(frame[0][0])
    assert at_limit.get("fill") == "none" != stray.get("fill")
