"""Which cases act together, and that no truss passes on only some of them. Figures are worked by hand."""

from dataclasses import replace
from itertools import product

import pytest

from design.core.loads import combining
from design.core.result import Result
from design.core.search import Found, search
from design.core.spec import parse_spec
from tests.core.loaded import PART_4, attic, cases_of, factors_of, kPa, reactions, told, tried
from tests.core.trusses import common, flat, lumber

HALIFAX = {"ground_snow": 1.9, "rain": 0.6, "wind": {"q50": 0.58}}
HALIFAX |= {"code": "part4", "building": {"length": "30 m", "width": "10 m", "eave_height": "7 m"}}
FARM = {"code": "farm", "slippery": True, "top_dead": 0.2, "bottom_dead": 0.2, "wind": {"q50": 0.58, "category": 3}}


def under(pressure, **loads):
    """A flat truss with this pressure on its roof, and none on its walls."""
    wind = {"pressures": [{"left_wall": 0, "left_roof": pressure, "right_roof": pressure, "right_wall": 0}]}
    return flat(4000, 900, webs="howe", spacing=500, loads=PART_4 | {"wind": wind} | loads)


def factored(trial, axis=1):
    truss = trial.truss
    return truss.uls.combined(truss.solution.reactions[:, truss.analogue.bearing_nodes[0][0], axis])


@pytest.mark.parametrize(
    ("keys", "loads", "by_case", "extremes"),
    [
        ({"spacing": 600}, {}, (2058, 7123, 6552, 1848, -2297, -2402, -3986, -3164), (14_757, -3728, 1313)),
        (
            {"spacing": 1200, "ceiling": "none"},
            FARM,
            (2544, 11_621, 10_545, 2974, -7109, -7318, -10_485, -8841),
            (21_288, -13_565, 2813),
        ),
    ],
    ids=["part4", "farm"],
)
def test_a_gable_by_statics(keys, loads, by_case, extremes):
    """At 26.57°, C_e is 0.962 at 8.25 m and C_ei 0.903; across the ridge C_gC_p is 1.369, −0.359, −1.103 and −1.003.

    The wind was put on the roof's surface, which is a little above the model's top chord.
    """
    trial = tried(common(10_000, "6/12", 600, loads=HALIFAX | loads, lumber=lumber("2x6 SPF No.2"), **keys))
    names = ("1.25 times on the left", "from the left, pressure", "left corner windward, pressure")
    uneven = [next(case.id for case in trial.truss.cases if name in case.name) for name in names]
    found = [
        reactions(trial, "D")[0],
        reactions(trial, "S")[0],
        *(R for each in uneven for R in reactions(trial, each)),
    ]
    assert found == pytest.approx(by_case, rel=0.004)
    assert [factored(trial).max(), factored(trial).min(), factored(trial, 0).max()] == pytest.approx(
        extremes, rel=0.006
    )


@pytest.mark.parametrize(
    ("top", "bottom", "holds"), [(0.5, 0.35, 0.85), (None, None, 0.85), (0.49, 0.35, 0.84), (0.1, 0.2, 0.3), (0, 0, 0)]
)
def test_a_dead_load_that_a_minimum_raised_holds_nothing_down(top, bottom, holds):
    """Each bearing carries 1 m² of roof."""
    trial = tried(under(-2, top_dead=top, bottom_dead=bottom))
    assert factored(trial).min() == pytest.approx(1000 * (0.9 * holds - 1.4 * 2))
    assert factored(trial).max() == pytest.approx(1000 * (1.25 * 0.85 + 1.5 * 2.32 + 0.5))
    assert ("as typed" in told(trial, "5.3.1")) == (holds < 0.85)


def test_each_chord_resists_wind_with_its_own_typed_weight_and_hung_loads_with_their_share():
    hung = [{"chord": "bottom", "at": 2000, "dead": 850}]
    (typed,) = cases_of(tried(under(-2, top_dead=0.1) | {"point_loads": hung}), "typed")
    assert [kPa(typed, 1000, chord, 0.5) for chord in ("top", "bottom")] == pytest.approx([0.1, 0.35])
    assert typed.points == pytest.approx([450])
    assert not cases_of(tried(common(loads={"top_dead": 0.1})), "typed")


def test_every_snow_goes_with_every_live_load_until_they_are_too_many(monkeypatch):
    def pairs():
        combining.forget_combinations()
        trial = tried(under(-2))
        snows, lives = ([c for c in cases_of(trial, kind=kind) if c.special in ("", "partial")] for kind in "SL")
        met = [set(factors) for factors in factors_of(trial)]
        return {(snow, live): {"D", snow.id, live.id} in met for snow, live in product(snows, lives)}

    every = pairs()
    assert len(every) == 7 * 5 and all(every.values())
    monkeypatch.setattr(combining, "MOST_PAIRS", len(every))
    assert all(pairs().values())
    monkeypatch.setattr(combining, "MOST_PAIRS", len(every) - 1)
    for (snow, live), together in pairs().items():
        assert together == (snow.pattern == live.pattern or "" in (snow.pattern, live.pattern))


def test_wind_goes_with_partial_snow_unless_the_roof_has_unbalanced_snow():
    for truss, uneven in ((under(-2), "partial"), (common(loads=PART_4), "unbalanced")):
        trial = tried(truss)
        windy = {case for factors in factors_of(trial) if "W1" in factors for case in factors}
        assert {case.special for case in cases_of(trial, kind="S") if case.id in windy} == {"", uneven}


@pytest.mark.parametrize(
    ("loads", "together"),
    [
        ({"ground_snow": 1.37}, True),  # 1.496 kPa of snow
        ({"ground_snow": 1.38}, False),
        ({"ground_snow": 1.37, "importance": "post_disaster"}, True),  # no heavier in service
        ({"ground_snow": 3.49, "bottom_live": 1.4}, True),  # 0.35 × 0.9 of 3.192 kPa is about the roof's 1.0
        ({"ground_snow": 3.51, "bottom_live": 1.4}, False),
    ],
)
def test_the_roof_s_live_load_joins_the_attic_s_unless_snow_outweighs_it(loads, together):
    assert any(case.name == "Roof live" for case in tried(common(loads=PART_4 | loads)).truss.cases) == together


def test_an_attic_sags_under_the_roof_s_and_the_room_s_live_loads_together():
    trial = tried(attic() | {"loads": PART_4 | {"ground_snow": 3, "rain": 0.4}})
    (both,) = (case for case in trial.truss.cases if case.name == "Roof live")
    assert [kPa(both, 3000), kPa(both, 3000, "bottom")] == pytest.approx([1, 1.9])
    assert {"D": 1, both.id: 1} in factors_of(trial, "sls")


def test_a_truss_that_only_a_minor_combination_fails_is_failed_by_the_search():
    """1.4W + 0.5S crushes the chord under the webs, where 1.4W alone does not."""
    found = search(parse_spec(under(10.6))).trial
    assert found.abridged().lumber_passes
    assert not found.passes and not found.entire
    failed = {check.combination for check in found.lumber_checks if not check.passes}
    assert failed and failed.isdisjoint(found.truss.uls.major.ids)


def test_a_pass_has_every_combination_and_the_major_ones_alone_never_give_one():
    found = search(parse_spec(under(1) | {"lumber": {}}))
    for trial in (found.trial, *(each.trial for each in found.runners_up)):
        assert trial.passes and {"D": 1.25, "W1": 1.4, "S": 0.5} in factors_of(trial)
    abridged = replace(found.trial, quick=True).abridged()
    assert len(abridged.truss.uls.ids) < len(found.trial.truss.uls.ids)
    assert all(check.passes for check in abridged.checks)
    assert Result(Found(abridged)).status == "fail"
