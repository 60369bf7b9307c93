"""ANSI/TPI 1 6.1.1. Expected limits are its tables', or worked by hand from the truss files."""

import random
from fractions import Fraction

import pytest

from design.core import InputError
from qc.rules import inspect_truss
from qc.rules.limits import Measured
from qc.rules.site_limits import bow_limit, plumb_limit
from qc.rules.spots import spots_of
from tests.core.trusses import designed
from tests.installed import HUNG, TALL, site
from tests.kinds import KINDS, result_of
from tests.us_rules import FLAGGED

BOW_TABLE = {150: "3/4", 175: "7/8", 200: "1", 225: "9/8", 250: "5/4", 275: "11/8", 300: "3/2", 350: "7/4", 400: "2"}
# Depth in inches: the table's limit, and D/50.
PLUMB_TABLE = {
    **{12: (0.25, 0.24), 24: (0.5, 0.48), 36: (0.75, 0.72), 48: (1, 0.96)},
    **{60: (1.25, 1.2), 72: (1.5, 1.44), 84: (1.75, 1.68), 96: (2, 1.92)},
}


def inches(value):
    return Measured(float(value) * 25.4, in_inches=True)


@pytest.mark.parametrize(("length", "printed"), [*BOW_TABLE.items(), (12, "3/4"), (149, "3/4"), (401, "2"), (960, "2")])
def test_each_row_of_the_bow_table(length, printed):
    limit, most = bow_limit(length * 25.4), Fraction(printed)
    assert [limit.exceeded_by(inches(most + Fraction(step, 64))) for step in (-1, 0, 1)] == [False, False, True]


@pytest.mark.parametrize(("depth", "printed", "formula"), [(depth, *row) for depth, row in PLUMB_TABLE.items()])
def test_each_row_of_the_plumb_table_rounds_up_and_the_formula_governs(depth, printed, formula):
    limit = plumb_limit(depth * 25.4)
    assert [limit.exceeded_by(inches(formula + step)) for step in (-0.001, 0, 0.001)] == [False, False, True]
    assert round(limit.inches * 4) / 4 == printed
    assert limit.exceeded_by(inches(printed))


@pytest.mark.parametrize(("depth", "limit"), [(2499, 49.98), (2500, 50), (2501, 50)])
def test_plumb_stops_at_50_mm(depth, limit):
    assert plumb_limit(depth).mm == pytest.approx(limit)


@pytest.mark.parametrize(("depth", "limit"), [(99, 1.98), (100, 2), (101, 2), (240, 2)])
def test_the_plumb_tables_last_row_stops_at_two_inches(depth, limit):
    assert plumb_limit(depth * 25.4).inches == pytest.approx(limit)


@pytest.mark.parametrize(
    ("truss", "check", "at", "under", "on", "over"),
    [
        # 7620 mm is 300 in, and each slope is 3810 by 2540: 4579.05 mm.
        (TALL, "bow", "top chord", 38, 38.1, 38.11),
        (TALL, "bow", "bottom chord", "1 31/64 in", "1 1/2 in", "1 33/64 in"),
        (TALL, "bow", "top chord 2", 22, 22.895, 22.9),
        (TALL, "bow", "J1-J2", 19, 19.05, 19.06),
        (TALL, "bow", "W2", "47/64 in", "3/4 in", "49/64 in"),
        # The peak is 2540 mm above a heel of 113.19 mm.
        (TALL, "plumb", "J3", 49.9, 50, 50.1),
        (TALL, "plumb", "J3", "1 63/64 in", "2 in", "2 1/64 in"),
        (TALL, "plumb", "1500 mm", 22, 22.263, 22.27),
        (TALL, "plumb", "J5", 2, 2.263, 2.27),
        (TALL, "position", "R1", 5.9, 6, 6.1),
        (TALL, "position", "R2", "15/64 in", "1/4 in", "17/64 in"),
        (HUNG, "bow", "bottom chord", 19, 19.05, 19.06),
        (HUNG, "plumb", "J2", 9.9, 10, 10.1),
        (HUNG, "bearing_gap", "R1", 12.9, 13, 13.1),
        (HUNG, "bearing_gap", "R2", "31/64 in", "1/2 in", "33/64 in"),
    ],
)
def test_each_limit_passes_on_it_and_fails_past_it(truss, check, at, under, on, over):
    result = designed(truss)
    answers = [inspect_truss(result, site(result, **{check: {at: value}})) for value in (under, on, over)]
    assert [answer["verdict"] for answer in answers] == ["pass", "pass", "fail"]
    assert [each["kind"] for each in answers[-1]["findings"]] == [check]


def test_a_reading_is_judged_in_its_own_units():
    result = designed(HUNG)
    verdicts = [
        inspect_truss(result, site(result, **readings))["verdict"]
        for readings in (
            *({"position": {"R1": value}} for value in ("1/4 in", 6.35)),
            *({"bearing_gap": {"R1": value}} for value in (12.954, "0.51 in")),
        )
    ]
    assert verdicts == ["pass", "fail", "pass", "fail"]


def test_a_failure_gives_the_place_the_reading_the_limit_and_the_clause():
    result = designed(TALL)
    answer = inspect_truss(result, site(result, bow={"W2": "7/8 in"}, plumb={"J3": 55}))
    assert [(each["text"], each["clause"]) for each in answer["findings"]] == [
        ("The bow in web W2 is 7/8 in; the limit is 3/4 in.", "ANSI/TPI 1 6.1.1.1"),
        ("The truss is 55 mm out of plumb at J3; the limit is 50 mm.", "ANSI/TPI 1 6.1.1.2"),
    ]
    row = {"check": "plumb", "at": "J3", "basis": pytest.approx(2653.19, abs=0.01), "measured": 55, "limit": 50}
    assert row | {"verdict": "fail"} in answer["site"]


def test_it_is_incomplete_until_every_check_and_every_gap_is_read():
    result = designed(HUNG)
    whole = site(result)["site"]
    for check in whole:
        answer = inspect_truss(result, {"site": {key: value for key, value in whole.items() if key != check}})
        assert (answer["verdict"], {each["kind"] for each in answer["findings"]}) == ("incomplete", {"unread"})
    answer = inspect_truss(result, {"site": whole | {"bearing_gap": {"R1": 0}}})
    assert [each["text"] for each in answer["findings"]] == ["The gap at R2 was not read."]
    assert inspect_truss(result, {"site": {}})["verdict"] == "incomplete"
    assert inspect_truss(result, {"site": {"position": {"R1": 7}}})["verdict"] == "fail"


@pytest.mark.parametrize(
    ("check", "name", "text"),
    [
        ("bow", "top chord", "The bow in the top chord was not read."),
        ("bow", "bottom chord", "The bow in the bottom chord was not read."),
        ("position", "R1", "The position at R1 was not read."),
        ("position", "R2", "The position at R2 was not read."),
    ],
)
def test_no_other_reading_stands_in_for_a_chord_or_a_bearing(check, name, text):
    result = designed(TALL)
    readings = site(result)
    del readings["site"][check][name]
    answer = inspect_truss(result, readings)
    assert (answer["verdict"], [each["text"] for each in answer["findings"]]) == ("incomplete", [text])


def test_a_tooth_count_on_the_drawing_is_for_the_plant():
    result = designed(FLAGGED)
    assert inspect_truss(result, site(result))["verdict"] == "pass"


def test_at_a_step_the_shallower_side_governs_and_an_open_end_is_a_station():
    assert {spot.name: spot.basis for spot in spots_of(result_of("lap"), ["2000"])}["2000"] == pytest.approx(
        611.1, 1e-4
    )
    jack = spots_of(result_of("open jack"))
    assert [(spot.name, round(spot.basis)) for spot in jack if spot.check == "plumb"] == [
        ("J1", 113),
        ("right end", 913),
    ]
    assert [spot.name for spot in jack if spot.check == "bearing_gap"] == []


def test_a_gap_that_the_drawing_gives_beside_a_block_is_allowed():
    result = result_of("bearing block")
    first, second = result["bearings"]
    wider = result | {"bearings": [first | {"top_chord": first["top_chord"] | {"gap": 25.0}}, second]}
    limits = [[spot.limit.mm for spot in spots_of(each) if spot.check == "bearing_gap"] for each in (result, wider)]
    assert limits == [[13], [25]]


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "long span"])
def test_every_kind_of_truss_has_distinct_spots_and_one_bad_reading_fails_it(kind):
    result, pick = result_of(kind), random.Random(kind)
    spots = spots_of(result)
    assert len({(spot.check, spot.name) for spot in spots}) == len(spots)
    assert all(0 < spot.limit.mm <= 50.8 and len(spot.name) <= 20 for spot in spots)
    assert {each["id"] for each in result["pieces"] if each["role"] == "web"} <= {spot.name for spot in spots}
    assert inspect_truss(result, site(result))["verdict"] == "pass"
    for spot in pick.sample(spots, 4):
        assert inspect_truss(result, site(result, **{spot.check: {spot.name: 51}}))["verdict"] == "fail"


@pytest.mark.parametrize(
    ("readings", "field", "cause"),
    [
        ({"site": {"bow": {"W9": 1}}}, "site.bow", "no 'W9'; use one of top chord, "),
        ({"site": {"plumb": {"7621": 1}}}, "site.plumb", "a distance from the left end within the span"),
        ({"site": {"bearing_gap": {"R1": 1}}}, "site.bearing_gap", "does not hang from its top chord"),
        ({"site": {"position": {"R1": -3}}}, "site.position.R1", "cannot be negative"),
        ({"site": {"position": {"R1": float("nan")}}}, "site.position.R1", ""),
        ({"site": {"plum": {}}}, "site.plum", "did you mean 'plumb'?"),
        ({"site": {}, "moisture": 15}, "moisture", "is read in the plant"),
    ],
)
def test_bad_readings_are_refused_by_field(readings, field, cause):
    with pytest.raises(InputError) as refused:
        inspect_truss(designed(TALL), readings)
    (problem,) = refused.value.problems
    assert problem.field == field and cause in problem.text
