"""The loading conditions of ANSI/TPI 1 6.2.2, with reactions worked by hand."""

import pytest

from design.core import InputError
from design.core.spec import parse_spec
from design.core.standards.ansi_tpi1.loads import bars_to_ignoring, unloaded_stretches, uplift_share
from design.core.us_advice import us_advice
from tests.core.loaded import GIVEN, floor, reactions, tried, warren
from tests.core.trusses import bearings, common

SUCTION = {"pressures": [{"left_wall": 0, "left_roof": -1, "right_roof": -1, "right_wall": 0}]}
US_FLOOR = {"code": "given", "top_live": "40 psf"}


def roof(rules, **loads):
    loads = GIVEN | {"top_dead": 0.5, "bottom_dead": 0.5} | loads
    return tried(common(6000, spacing=600) | {"loads": loads, "us_rules": rules})


def totals(trial):
    """The sum of the reactions in each ultimate combination."""
    truss = trial.truss
    return truss.uls.factors @ truss.solution.reactions[:, :, 1].sum(axis=1)


def said(trial):
    return " ".join(message.text for message in us_advice(trial.truss))


@pytest.mark.parametrize(
    ("key", "limit", "step"),
    [("weight", 0.8756, 1e-4), ("spacing", 610, 0.1), ("panel", 762, 0.1), ("live", 1.9153, -1e-4)],
)
def test_each_limit_on_ignoring_a_partition(key, limit, step):
    usual = {"weight": 0.5, "spacing": 400, "panel": 600, "live": 2.4, "residential": True}
    assert [len(bars_to_ignoring(**usual | {key: limit + n * step})) for n in (-1, 0, 1)] == [0, 0, 1]


@pytest.mark.parametrize(
    ("change", "why"),
    [
        ({}, ""),
        ({"panels": 6}, "panel is over 30 in"),
        ({"tributary": 700}, "spacing is over 24 in"),
        ({"loads": {"code": "given"}}, "under 40 psf"),
        ({"loads": US_FLOOR | {"occupancy": "office", "partitions": 0}}, "not a residential"),
        ({"walls": [{"weight": "61 plf", "at": 2000}]}, "over 60 plf"),
    ],
)
def test_a_partition_is_ignored_only_when_every_condition_holds(change, why):
    walls = [{"weight": "60 plf", "at": 2000}, {"weight": "60 plf"}]
    keys = {"panels": 8, "loads": US_FLOOR, "walls": walls, "us_rules": {"ignore_partitions": True}} | change
    trial = tried(floor(**keys))
    assert any(case.special == "partitions" for case in trial.truss.cases) == bool(why)
    assert (why or "Wall 2 is ignored") in said(trial)


def test_attic_live_load_is_not_combined_with_snow():
    """On 3.6 m²: dead 3.6 kN, snow 7.2 and attic 1.8. 1.25 D + 1.5 S is 15.3 kN, and with the attic 17.1."""
    apart = roof({"attic_live_alone": True}, bottom_live=0.5)
    assert totals(roof(None, bottom_live=0.5)).max() == pytest.approx(17_100)
    assert totals(apart).max() == pytest.approx(15_300)
    assert pytest.approx(1.25 * 3600 + 1.5 * 1800) in list(totals(apart))
    # A deck's live load is not an attic's.
    decks = [roof(rules, bottom_live=0.5, top_live=1) for rules in (None, {"attic_live_alone": True})]
    assert list(totals(decks[0])) == list(totals(decks[1]))
    assert "combined as usual" in said(decks[1])


@pytest.mark.parametrize(
    ("least", "share"),
    [((None, None), 0.6), ((0.4, None), 0.6), ((0.4, 0.45), 0.8), ((0.2, 0.5), 0.4), ((0.5, 0.6), 0.9)],
)
def test_the_dead_load_that_resists_uplift(least, share):
    """3.6 kN of dead load against 1.4 x 3.6 kN of suction. TPIC's own 0.9 is never exceeded."""
    rules = {"uplift_dead": True, "least_top_dead": least[0], "least_bottom_dead": least[1]}
    assert totals(roof(rules, wind=SUCTION)).min() == pytest.approx(3600 * (share - 1.4))


def test_no_least_weight_vouches_for_a_wall_and_a_weightless_chord_limits_nothing():
    rules = {"uplift_dead": True, "least_top_dead": 0.5, "least_bottom_dead": 0.5}
    walled = common(6000) | {
        "loads": GIVEN | {"wind": SUCTION},
        "us_rules": rules,
        "walls": [{"weight": 2, "at": 3000}],
    }
    assert "At most 0.6 of" in said(tried(walled))
    assert uplift_share(0, 0) == 1


def test_a_corrosive_place_is_said_to_be_outside_tpic():
    assert ["7.1.1(1)" in said(roof(rules)) for rules in ({"coating": "epoxy"}, {"pool": True}, {})] == [1, 1, 0]


def test_an_option_that_does_nothing_says_so():
    text = said(roof({"uplift_dead": True, "chase_loading": True}))
    assert "Uplift was not checked" in text and "No load case was added" in text


def test_live_load_is_taken_off_between_a_chase_and_the_nearest_bearing():
    """Bearing centres at 50 and 4750. 1.2 kN/m puts 2880 N on each, less what is taken off."""
    webs = [*warren(0, 1600, 2), *warren(2200, 4800, 4)]
    webs += [{"top": x, "bottom": x} for x in (1600, 2200)]
    truss = floor(webs=webs, spacing=600, loads={"top_live": 2}, bearings=bearings(0, 4700, width=100))
    before, trial = tried(truss), tried(truss | {"us_rules": {"chase_loading": True}})
    (added,) = [case for case in trial.truss.cases if case.name not in {each.name for each in before.truss.cases}]
    start, end = added.lines[0].end, added.lines[1].start
    assert (start, end) == (50, pytest.approx(1600, abs=45))  # a joint lies within half a web of its line
    off, lever = 1.2 * (end - 50), (end - 50) / 2 / 4700
    assert reactions(trial, added.id) == pytest.approx([2880 - off * (1 - lever), 2880 - off * lever], rel=0.01)
    assert any(each.factors.get(added.id) == 1.5 for each in trial.truss.uls.combinations)
    assert unloaded_stretches((2000, 2600), (0, 4600)) == [(0, 2000), (2600, 4600)]
    assert unloaded_stretches((3000, 3600), (0, 4600)) == [(3600, 4600)]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"us_rules": {"attic_live_alone": True}}, r"us_rules\.attic_live_alone: .*loads as given"),
        ({"us_rules": {"ignore_partitions": True}}, r"us_rules\.ignore_partitions: .*loads as given"),
        ({"us_rules": {"least_top_dead": 0.2}}, r"us_rules\.least_top_dead: is used only"),
        *(
            ({"joint_standard": name}, "joint_standard: .*only chapter 6")
            for name in ("ANSI/TPI 1", "tpi1", "TPI 1-2014")
        ),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(InputError, match=f"^{message}"):
        parse_spec(common() | keys)
