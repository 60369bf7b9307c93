import math
import random

import pytest

from design.core import InputError
from tests.core.loaded import GIVEN, attic, limit, reactions, told, tried, weights
from tests.core.trusses import bearings, common, custom, designed, errors, flat, lumber, mono


def test_given_snow_is_used_as_typed_beside_the_job_s_ground_snow():
    result = designed(common(4000, spacing=800, loads=GIVEN | {"snow": "30 psf"}))
    assert errors(result) == []
    assert result["basis"]["loads"]["snow"] == pytest.approx(1.4364, abs=1e-4)
    assert "Part 9" not in result["basis"]["codes"]
    (statement,) = (message["text"] for message in result["messages"] if message["clause"] == "5.2.1.2")
    assert "wind" in statement and "drifting" in statement


@pytest.mark.parametrize(
    ("loads", "problem"),
    [
        ({"code": "given", "ground_snow": 2.4, "rain": 0.4}, "loads.snow: is required"),
        ({"ground_snow": 2.4, "rain": 0.4, "snow": 3}, "loads.snow: is used only with the code 'given'"),
        ({"ground_snow": 2.4}, "loads.rain: is required"),
        (None, "loads: is required"),
    ],
)
def test_a_roof_s_snow_is_never_missing_or_dropped(loads, problem):
    with pytest.raises(InputError, match=problem):
        tried(common() | {"loads": loads})


def test_given_loads_keep_part_4_s_minimums():
    trial = tried(common(loads=GIVEN | {"snow": 0.9}))
    assert [weights(trial, kind)[0] for kind in "SL"] == pytest.approx([1.0 * 0.61 * 7000, 0.5 * 0.61 * 7000])
    assert "raised" in told(trial, "5.2.1.2(5)")
    typed = tried(common(loads=GIVEN | {"bottom_live": 0}))
    assert not weights(typed, "L")
    assert "under Part 4's 0.5 kPa" in told(typed, "5.2.1.2(5)")


def test_a_gable_takes_unbalanced_snow_each_way():
    trial, side = tried(common(loads=GIVEN)), 1.25 * 2.0 * 0.61 * 3500
    assert reactions(trial, "S1") == pytest.approx([0.75 * side, 0.25 * side])
    assert reactions(trial, "S2") == pytest.approx([0.25 * side, 0.75 * side])


@pytest.mark.parametrize("truss", [common(6000, "3/12", webs="howe"), mono(6000), flat(6000, webs="howe")])
def test_a_roof_with_no_unbalanced_case_takes_partial_snow(truss):
    whole, *partial = weights(tried(truss | {"loads": GIVEN}), "S")
    assert partial and all(whole / 2 < each < whole for each in partial)
    # Full on the left and full on the right of a cut make one and a half times the whole.
    assert [a + b for a, b in zip(partial[::2], partial[1::2], strict=True)] == pytest.approx(
        [1.5 * 2.0 * 0.61 * 6000] * (len(partial) // 2)
    )


@pytest.mark.parametrize(
    ("ceiling", "total", "variable"), [("gypsum", 360, 360), ("other", 240, 240), ("none", 180, 240)]
)
def test_given_loads_take_the_stricter_deflection_column(ceiling, total, variable):
    trial = tried(common(ceiling=ceiling, loads=GIVEN))
    assert limit(trial, "truss deflection").capacity == pytest.approx(7000 / total)
    assert limit(trial, "variable load deflection").capacity == pytest.approx(7000 / variable)
    assert limit(trial, "bottom chord panel deflection").values["limit"] == 360


def test_an_attic_s_loads():
    trial = tried(attic(loads={"room_ceiling_dead": 0}))
    assert weights(trial, "D") == pytest.approx([0.61 * (0.6 * 7200 + 0.5 * 3600)])
    # The roof's underside is at x - 0.4, so the ceiling at 2635 runs for 1929 mm and each knee wall is 1565 high.
    lining = 0.35 * 0.61 * (1929 + 2 * 835.4 * math.sqrt(2) + 2 * 1564.6)
    assert weights(tried(attic()), "D")[0] - weights(trial, "D")[0] == pytest.approx(lining, rel=1e-3)
    live = 0.61 * (1.9 * 3600 + 0.5 * 3600 + 0.5 * 1929)
    assert weights(trial, "L") == pytest.approx([live, live / 2, live / 2], rel=1e-3)
    assert weights(trial, "S") == pytest.approx([2.0 * 0.61 * 7200 * share for share in (1, 0.625, 0.625)])


def test_snow_on_one_side_of_an_attic_meets_live_load_on_that_side_and_all_over():
    factors = [each.factors for each in tried(attic()).truss.uls.combinations]
    for snow, live in (("S1", "L1"), ("S2", "L2"), ("S1", "L"), ("S", "L2")):
        assert {"D": 1.25, snow: 1.5, live: 1.0} in factors
        assert {"D": 1.25, live: 1.5, snow: 1.0} in factors


@pytest.mark.parametrize(("width", "passes"), [(4048, True), (4049, False)])
def test_a_room_is_at_most_22_times_as_wide_as_its_floor_is_deep(width, passes):
    assert limit(tried(attic(width, "2x8 SPF No.2")), "room width").passes == passes


def test_the_collar_and_the_room_s_floor_have_deflection_limits():
    trial = tried(attic(ceiling="other"))
    assert limit(trial, "collar deflection").values["limit"] == 360
    assert limit(trial, "collar deflection").demand > 0
    assert limit(trial, "variable load deflection").values["limit"] == 360


def test_room_loads_on_a_truss_with_no_room_are_not_dropped_in_silence():
    assert "not applied" in told(tried(common(loads={"room_live": 2})), "6.7.8")


def test_a_line_load_joins_each_kind_of_case_and_makes_a_girder():
    load = {"chord": "bottom", "from": 1000, "to": "3 m", "dead": "1 kN/m", "snow": 2, "live": "100 plf"}
    plain, girder = tried(common()), tried(common(line_loads=[load]))
    assert [weights(girder, kind)[0] - weights(plain, kind)[0] for kind in "DS"] == pytest.approx([2000, 4000])
    assert reactions(girder, "L") == pytest.approx([2918.78 * 5 / 7, 2918.78 * 2 / 7], rel=1e-5)
    assert (plain.truss.conditions.K_H, girder.truss.conditions.K_H) == (1.1, 1)


@pytest.mark.parametrize(
    ("keys", "problem"),
    [
        ({"to": 7100}, r"line_loads\[0\].to: is outside the bottom chord"),
        ({"from": -100}, r"line_loads\[0\].from: is outside the bottom chord"),
        ({"from": 3000, "to": 2000}, r"line_loads\[0\].to: must be to the right"),
        ({"dead": "2 kPa"}, r"line_loads\[0\].dead: '2 kPa' is not a line load"),
    ],
)
def test_a_bad_line_load_is_refused(keys, problem):
    with pytest.raises(InputError, match=problem):
        tried(common(overhang=300, line_loads=[{"chord": "bottom", "dead": 1} | keys]))


def test_a_dead_line_load_lowers_k_d():
    truss = tried(common(loads={"ground_snow": 0}, line_loads=[{"chord": "bottom", "dead": 0.5185}])).truss
    # 0.65 kPa and 0.85 kPa's worth, against 1 kPa of snow; from bearing to bearing the line load weighs 2% more.
    assert pytest.approx(0.912, abs=2e-3) == truss.uls.combinations[1].K_D


def test_a_line_load_follows_the_pattern():
    load = {"chord": "bottom", "from": 4000, "live": 2}
    trial = tried(common(8000, webs="howe", bearings=bearings(0, 4930, 7860), line_loads=[load]))
    assert weights(trial, "L") == pytest.approx([8000, 2000, 6000])


@pytest.mark.parametrize(("snow", "bite"), [(1666, None), (1667, 25), (3000, 49), (9000, 67)])
def test_a_hanger_must_reach_up_the_chord(snow, bite):
    trial = tried(common(point_loads=[{"chord": "bottom", "at": 3000, "snow": snow}]))
    assert (f"at least {bite} mm up" in told(trial, "7.5.6")) if bite else not told(trial, "7.5.6")


def test_a_line_load_s_hangers_are_in_the_result():
    result = designed(common(3000, line_loads=[{"chord": "bottom", "from": 1000, "to": 1700, "dead": 1, "snow": 3}]))
    force = 610 * (1.25 + 4.5)
    hanger = {"load": "Q1", "chord": "bottom", "from": 1000, "to": 1700, "force": pytest.approx(force), "bite": 25}
    assert result["hangers"] == [hanger]


@pytest.mark.parametrize("seed", range(12))
def test_every_load_reaches_the_bearings_and_the_patterns_stay_few(seed):
    pick = random.Random(seed)
    count, start = pick.randint(2, 12), pick.uniform(0, 8000)
    places = [0, *sorted(pick.sample(range(900, 11_000, 900), count - 2)), 11_860]
    line = {"chord": pick.choice(["top", "bottom"]), "from": start, "to": start + 3000, "snow": 1.5, "live": 0.5}
    loads = {"bottom_live": 0.5} | pick.choice([GIVEN, {"ground_snow": 0, "rain": 2}])
    pitch = pick.choice(["3/12", "8/12"])
    keys = {"webs": [{"top": x + 70, "bottom": x + 70} for x in range(900, 11_000, 900)], "loads": loads}
    trial = tried(common(12_000, pitch, 400, bearings=bearings(*places), line_loads=[line], **keys))
    assert [weights(trial, kind)[0] for kind in "SL"] == pytest.approx([2 * 0.61 * 12_800 + 4500, 3660 + 1500])
    for case in trial.truss.cases:
        assert sum(reactions(trial, case.id)) == pytest.approx(sum(line.total for line in case.lines))
    assert len(trial.truss.uls.major.ids) <= 12 * max(len(weights(trial, kind)) for kind in "SL") + 17 <= 450


def test_a_roof_deck_s_live_load_is_partial_even_under_part_9():
    trial = tried(flat(6000, webs="howe", loads={"top_live": 1.9}))
    assert len(weights(trial, "S")) == 1 < len(weights(trial, "L"))
    assert weights(trial, "L")[0] == pytest.approx(1.9 * 0.61 * 6000)
    assert "not checked for vibration" in told(trial, "5.2.2.3")


def posted(room=3000, **loads):
    """Two posts make a four-sided bay, `room` clear."""
    left, right = 3500 - room / 2 - 44.45, 3500 + room / 2 + 44.45
    posts = [{"top": x, "bottom": x} for x in (left, right)]
    top = [[0, 200], [3500, 3700], [7000, 200]]
    return custom(top, webs=posts, lumber=lumber("2x6 SPF No.2", "2x6 SPF No.2"), loads=GIVEN | loads)


CARRIED = {"line_loads": [{"chord": "bottom", "live": 1.0}], "loads": GIVEN | {"bottom_live": 0}}


@pytest.mark.parametrize(
    ("truss", "w"),
    [
        (common(loads=GIVEN | {"bottom_live": 0.51}), 0.51 * 0.61),
        (common(loads={"top_live": 1.9}), 1.9 * 0.61),
        (common(**CARRIED), 1.0),
        (posted(), 0.5 * 0.61),
    ],
    ids=["storage", "deck", "girder", "open bay"],
)
def test_a_ridge_does_not_excuse_live_load_from_being_partial(truss, w):
    trial, half = tried(truss), [w * 3500 * share for share in (0.75, 0.25)]
    found = [reactions(trial, case.id) for case in trial.truss.cases if case.kind == "L"]
    assert any(each == pytest.approx(half) for each in found)
    assert any(each == pytest.approx(half[::-1]) for each in found)
    assert len(found) > 3


def test_a_roof_space_s_own_live_load_stays_whole_under_unbalanced_snow():
    assert weights(tried(common(loads=GIVEN)), "L") == pytest.approx([0.5 * 0.61 * 7000])


@pytest.mark.parametrize("truss", [attic(bearings=bearings(0, 3000, 7060)), posted()], ids=["two spans", "open bay"])
def test_unbalanced_snow_meets_the_whole_live_load_however_many_cases_there_are(truss):
    truss = tried(truss).truss
    factors = [each.factors for each in truss.uls.combinations]
    unbalanced = [case.id for case in truss.cases if case.name.startswith("Snow, 1.25 times")]
    assert len(unbalanced) == 2 and len(truss.cases) > 7
    assert all({"D": 1.25, snow: 1.5, "L": 1.0} in factors for snow in unbalanced)


@pytest.mark.parametrize(("room", "live", "passes"), [(3079, 1.4, True), (3081, 1.4, False), (3081, 1.39, None)])
def test_a_room_made_of_webs_is_held_to_22_depths_too(room, live, passes):
    trial = tried(posted(room, bottom_live=live) | {"ceiling": "none"})
    found = limit(trial, "room width")
    assert (found and found.passes) == passes
    assert limit(trial, "variable load deflection").values["limit"] == (240 if passes is None else 360)


@pytest.mark.parametrize("pitch", ["11/12", "12/12"])
@pytest.mark.parametrize("top", ["2x4 SPF No.2", "2x8 SPF No.2"])
def test_no_load_falls_off_the_ends_of_a_collar(pitch, top):
    truss = attic()
    trial = tried(truss | {"shape": truss["shape"] | {"pitch": pitch}, "lumber": lumber(top, "2x10 SPF No.2")})
    for case in trial.truss.cases:
        assert sum(reactions(trial, case.id)) == pytest.approx(sum(line.total for line in case.lines))


def test_point_and_line_loads_each_name_their_own_hangers():
    hung = {"point_loads": [{"chord": "bottom", "at": 3000, "snow": 3000}]}
    text = told(tried(common(line_loads=[{"chord": "bottom", "snow": 4}], **hung)), "7.5.6")
    assert "P1: 4.5 kN, fastened at least 49 mm up." in text
    assert "Q1: 3.66 kN at 610 mm or closer, fastened at least 29 mm up." in text
