"""Occupancies, concentrated loads, partitions, and the loads that a designer enters."""

import math

import pytest

from design.core import InputError
from tests.core.loaded import PART_4, attic, cases_of, factors_of, floor, kPa, limit, reactions, told, tried, weights
from tests.core.trusses import bearings, common, designed, flat


def used(occupancy=None, loads=(), **keys):
    return tried(floor(loads={"code": "part4", "occupancy": occupancy, **dict(loads)}, **keys))


@pytest.mark.parametrize(
    ("occupancy", "even", "concentrated"),
    [
        ("attic", 1.9, None),
        ("residential", 1.9, None),
        ("classroom", 2.4, 4500 * 610 / 750),
        ("office", 2.4, 9000 * 610 / 750),
        ("office at grade", 4.8, 9000 * 610 / 750),
        *((each, 4.8, None) for each in ("assembly", "corridor", "balcony", "retail", "storage")),
        ("equipment", 3.6, None),
        ("factory", 6, 9000 * 610 / 750),
        ("garage", 2.4, 18_000),
        ("garage_medium", 6, 36_000),
        ("garage_heavy", 12, 54_000),
    ],
)
def test_a_floor_s_loads_by_occupancy(occupancy, even, concentrated):
    trial = used(occupancy)
    assert weights(trial, "L")[0] == pytest.approx(even * 0.61 * 4800)
    assert cases_of(trial, "partial")
    moving = {round(sum(reactions(trial, case.id)), 3) for case in cases_of(trial, "concentrated")}
    assert moving == ({round(concentrated, 3)} if concentrated else set())


def test_a_concentrated_load_visits_every_joint_and_panel():
    trial = used("garage")
    places = [(case.lines[0].start + case.lines[0].end) / 2 for case in cases_of(trial, "concentrated")]
    for x in range(400, 4800, 400):
        assert min(abs(place - x) for place in places) < 60
    assert (min(places), max(places)) == (60, 4740)


def test_an_attic_room_takes_its_occupancy():
    trial = tried(attic(loads={"occupancy": "attic with stair"}))
    assert kPa(cases_of(trial, "", "L")[0], 3600, "bottom") == pytest.approx(1.4)
    office = tried(attic(loads={"occupancy": "office"}))
    patches = [case.lines[0] for case in cases_of(office, "concentrated")]
    assert {line.chord for line in patches} == {"bottom"}
    assert (patches[0].start, patches[-1].end) == pytest.approx((1800, 5400))


def test_a_part_4_roof_takes_1_3_kn_anywhere_in_place_of_snow():
    trial = tried(common(overhang=[600, 0], ceiling="none", loads=PART_4))
    cases = cases_of(trial, "roof_concentrated")
    assert len(cases) == 5
    assert reactions(trial, cases[0].id) == pytest.approx([1300 * 7500 / 7000, -1300 * 500 / 7000])
    for case in cases:
        calm = [each for each in factors_of(trial) if case.id in each and not any(key[0] == "W" for key in each)]
    assert calm == [{"D": D, case.id: 1.5} for D in (1.25, 0.9)]
    assert {"D": 0.9, "W1": 1.4, case.id: 0.5} in factors_of(trial)


def test_a_low_roof_s_live_load_lies_on_each_half_alone():
    trial = tried(common(pitch="3/12", ceiling="none", loads=PART_4))
    found = [each for case in cases_of(trial, "roof_live") for each in reactions(trial, case.id)]
    assert found == pytest.approx([0.61 * 3500 * share for share in (0.75, 0.25, 0.25, 0.75)])


@pytest.mark.parametrize(
    ("occupancy", "more", "K_D"), [("retail", 0, 1), ("storage", 0.5, 0.65), ("equipment", 0.5, 0.65)]
)
def test_storage_is_a_heavier_companion_and_long_term(occupancy, more, K_D):
    trial = used(occupancy, point_loads=[{"chord": "top", "at": 2400, "snow": 100, "wind": 100}])
    assert {"D": 1.25, "S": 1.5, "L": 1 + more} in factors_of(trial)
    assert {"D": 1.25, "W1": 1.4, "L": 0.5 + more} in factors_of(trial)
    assert {"D": 1, "S": 1, "L": 0.5 if more else 0.35} in factors_of(trial, "sls")
    assert [each.K_D for each in trial.truss.uls.combinations if each.factors == {"D": 1.25, "L": 1.5}] == [K_D]


def test_sustained_load_lowers_k_d_and_counts_in_permanent_deflection():
    passing, half = (used("storage", {"sustained": share}) for share in (0, 0.5))
    assert pytest.approx(1 - 0.5 * math.log10(3.15 / 2.4)) == half.truss.uls.combinations[1].K_D
    assert [each.K_D for each in half.truss.uls.combinations if each.factors == {"D": 1.25, "L": 0.75}] == [0.65]
    ratio = limit(half, "permanent deflection").demand / limit(passing, "permanent deflection").demand
    assert ratio == pytest.approx(3.15 / 0.75, rel=0.05)


@pytest.mark.parametrize(
    ("occupancy", "typed", "allowance"),
    [("office", None, 1), ("office", 0, 0), ("retail", None, 0), ("retail", 0.99, 1), ("retail", 1.01, 1.01)],
)
def test_the_partition_allowance(occupancy, typed, allowance):
    assert sum(weights(used(occupancy, {"partitions": typed}), "D")) == pytest.approx((0.75 + allowance) * 0.61 * 4800)


def test_partitions_never_hold_a_cantilever_down():
    trial = used("office", bearings=bearings(0, 3600))
    assert {"D": 0.9, "L": 1.5} in factors_of(trial)
    live, partitions = (
        next(each.id for each in cases_of(trial, kind=kind) if "span 2 of" in each.name) for kind in "LD"
    )
    assert {"D": 0.9, partitions: 1.25, live: 1.5} in factors_of(trial)


@pytest.mark.parametrize(
    ("occupancy", "keys", "wall", "load"),
    [
        (None, {}, {"weight": 0.88, "at": 2000}, 0),
        (None, {}, {"weight": 0.89, "at": 2000}, 0.89 * 610),
        ("retail", {}, {"weight": 0.5, "at": 2000}, 0.5 * 610),
        (None, {"spacing": 611}, {"weight": 0.5, "at": 2000}, 0.5 * 611),
        (None, {"shape": {"on_flat": True}, "panels": 7}, {"weight": 0.5, "at": 2000}, 0),
        (None, {"shape": {"on_flat": True}, "panels": 6}, {"weight": 0.5, "at": 2000}, 0.5 * 610),
        (None, {}, {"weight": 0.5, "from": 1000, "to": 3000}, 1000),
    ],
)
def test_a_partition_is_neglected_only_if_all_five_conditions_hold(occupancy, keys, wall, load):
    trial = used(occupancy, walls=[wall], **{"shape": {"on_flat": False}} | keys)
    assert sum(weights(trial, "D")[1:]) == pytest.approx(load)
    assert ("neglected" in told(trial, "5.3.2(4)")) == (not load)


def test_soil_has_its_own_factors_and_is_long_term():
    trial = tried(common(loads={"soil": 3}, point_loads=[{"chord": "top", "at": 3500, "soil": 100}]))
    assert sum(reactions(trial, "Ds")) == pytest.approx(3 * 0.61 * 7000 + 100)
    assert factors_of(trial) == [
        {"D": 1.4, "Ds": 1.5},
        {"D": 1.25, "Ds": 1.5, "S": 1.5},
        {"D": 0.9, "Ds": 0.9, "S": 1.5},
    ]
    assert pytest.approx(1 - 0.5 * math.log10(3.65 / 1.72), abs=0.005) == trial.truss.uls.combinations[1].K_D


def test_a_triangle_of_load_bears_a_third_of_the_way_along():
    trial = tried(common(line_loads=[{"chord": "bottom", "from": 1000, "to": 4000, "live": [0, "2 kN/m"]}]))
    assert reactions(trial, "L") == pytest.approx([3000 * 4 / 7, 3000 * 3 / 7])


def test_an_earthquake_acts_each_way_with_its_companions():
    drag = {"kind": "earthquake", "force": "5 kN", "resisted_from": 0, "resisted_to": 3000}
    trial = tried(common(loads={"bottom_live": 0.5}, drag_loads=[drag]))
    # The shear enters, on average, 875 mm above the bottom chord's centre line and the heel's offset.
    right, left = (reactions(trial, case.id) for case in cases_of(trial, kind="E"))
    assert right == pytest.approx([-5000 * 875 / 7000, 5000 * 875 / 7000], rel=0.02)
    assert left == pytest.approx(right[::-1])
    found = [
        each.K_D for each in trial.truss.uls.combinations if each.factors == {"D": 1, "E2": 1, "L": 0.5, "S": 0.25}
    ]
    assert found == [1.15]
    assert trial.truss.conditions.K_H == 1.1


def test_drag_that_no_wall_resists_goes_to_either_bearing():
    result = designed(common(4000, drag_loads=[{"kind": "wind", "force": 2000}]))
    assert [each["horizontal"] for each in result["bearings"]] == pytest.approx([2800, 2800])
    assert {"name": "drag strut", "checked": True, "note": ""} in result["basis"]["special_cases"]


def test_a_sideways_point_load():
    trial = tried(common(point_loads=[{"chord": "bottom", "at": 3000, "live": 700, "direction": "right"}]))
    assert trial.truss.solution.reactions[-1, :, 0].sum() == pytest.approx(-700)


@pytest.mark.parametrize("loads", [{}, PART_4], ids=["part 9", "part 4"])
@pytest.mark.parametrize(("keys", "extremes"), [({"wind": 300, "uplift": 900}, {300, -900}), ({"wind": -200}, {-200})])
def test_a_carried_truss_s_wind_presses_in_some_cases_and_lifts_in_others(loads, keys, extremes):
    trial = tried(common(loads=loads, point_loads=[{"chord": "bottom", "at": 3000} | keys]))
    assert {case.points[0] for case in cases_of(trial, kind="W")} == extremes


def test_carried_wind_that_presses_does_not_hold_a_truss_down():
    trial = tried(common(loads=PART_4, point_loads=[{"chord": "bottom", "at": 3000, "wind": 300}]))
    assert {case.points[0] for case in cases_of(trial, kind="W") if "pressure inside" in case.name} == {0}


def test_a_carried_envelope_is_not_raised_again_and_its_least_is_tried():
    loads = [{"chord": "bottom", "at": 1000, "snow": 800} | keys for keys in ({}, {"least": {"snow": -100}})]
    trial = tried(common(loads=PART_4, point_loads=loads))
    assert [case.points for case in cases_of(trial, "unbalanced")] == [(1000, 800), (0, -100)]
    assert [case.points for case in cases_of(trial, "least")] == [(800, -100)]


def test_a_tributary_width_may_change_along_the_truss():
    trial = tried(common(tributary=300, tributary_zones=[{"from": 0, "to": 2000, "width": 600}]))
    assert weights(trial, "S") == pytest.approx([1.72 * (0.6 * 2000 + 0.3 * 5000)])


@pytest.mark.parametrize(
    ("keys", "problem"),
    [
        (
            {"drag_loads": [{"kind": "wind", "force": 1, "resisted_to": 7100}]},
            r"drag_loads\[0\].resisted_to: is outside",
        ),
        ({"walls": [{"weight": 1, "at": 7100}]}, r"walls\[0\].at: is outside"),
        ({"walls": [{"weight": 1, "at": 100, "to": 200}]}, r"walls\[0\].at: .*give one"),
        ({"line_loads": [{"chord": "top", "dead": [1, -1]}]}, r"line_loads\[0\].dead: cannot change direction"),
        ({"tributary_zones": [{"from": 0, "to": 9, "width": 99}] * 2}, "tributary_zones: two zones overlap"),
        ({"loads": {"occupancy": "ofice"}}, "loads.occupancy: .*did you mean 'office'"),
    ],
)
def test_a_bad_load_is_refused(keys, problem):
    with pytest.raises(InputError, match=problem):
        tried(common(**keys))


@pytest.mark.parametrize(("top_live", "used"), [(None, 0), (1, 2.4)])
def test_a_roof_takes_the_job_s_occupancy_only_as_a_deck_and_says_if_not(top_live, used):
    trial = tried(flat(webs="howe", loads=PART_4 | {"occupancy": "garage", "top_live": top_live}))
    assert kPa(cases_of(trial, "", "L")[0], 100) == pytest.approx(used)
    assert bool(cases_of(trial, "concentrated")) == bool(used)
    assert ("warning: The occupancy" in told(trial, "5.2.1.2(2)")) == (not used)


@pytest.mark.parametrize(("bottom_live", "companion"), [(0.5, 1), (0.51, 1.5)])
def test_storage_in_a_roof_space_takes_the_storage_factors(bottom_live, companion):
    trial = tried(common(loads=PART_4 | {"occupancy": "storage", "bottom_live": bottom_live}))
    assert {"D": 1.25, "S": 1.5, "L": companion} in factors_of(trial)


def test_under_light_snow_the_roof_s_and_the_attic_s_live_loads_govern_together():
    truss = tried(common(loads=PART_4 | {"ground_snow": 1.1, "rain": 0.1})).truss
    reactions = truss.uls.combined(truss.solution.reactions[:, truss.analogue.bearing_nodes[0][0], 1])
    calm = reactions[truss.uls.K_D <= 1]
    assert calm.max() == pytest.approx((1.25 * 0.65 + 1.5 * (1 + 0.5)) * 0.61 * 3500)


def test_a_wall_on_a_cantilever_lifts_the_back_span_and_never_relieves_it():
    trial = used(bearings=bearings(0, 3600), walls=[{"at": 4750, "weight": 5}])
    back, tip = (case.id for case in cases_of(trial, "span", "L"))
    assert {"D": 1.25, back: 1.5} in factors_of(trial)
    assert {"D": 0.9, "Dp1": 1.25, tip: 1.5} in factors_of(trial)
    assert {"D": 1, "Dp1": 1, tip: 1} in factors_of(trial, "sls")


def test_a_wide_strip_takes_all_of_a_concentrated_load_and_of_a_crossing_wall():
    zones = [{"from": 0, "to": 4800, "width": 2400}]
    trial = used("office", {"partitions": 0}, spacing=406, tributary_zones=zones, walls=[{"at": 2000, "weight": 2}])
    assert [sum(reactions(trial, each)) for each in ("Dp", cases_of(trial, "concentrated")[0].id)] == pytest.approx(
        [4800, 9000]
    )


def test_a_concentrated_load_is_not_handed_on_to_every_hanger_but_the_girder_takes_it_once():
    carried = designed(floor(2400, panels=3, loads={"code": "part4", "occupancy": "classroom"}))["bearings"][0][
        "specified"
    ]
    assert carried["live"] == pytest.approx(2.4 * 0.61 * 1200)
    girder = tried(common(loads={"occupancy": "classroom"}, point_loads=[{"chord": "bottom", "at": 900, "live": 100}]))
    assert sum(reactions(girder, cases_of(girder, "concentrated")[0].id)) == pytest.approx(4600)
