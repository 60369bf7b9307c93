"""The search: cheapest, symmetric, obedient, repeatable, and helpful when nothing passes."""

import math
import re
from contextlib import suppress
from itertools import pairwise, product

import pytest

from design.core import InputError, design_truss
from design.core.search import EFFORT, any_pass
from design.core.search.cost import CUT, board_cost, cost_of
from design.core.search.drafts import palettes_of
from design.core.search.effort import Effort
from design.core.spec import parse_spec
from design.core.trial import Trial
from design.core.truss import analyse
from tests.core.catalogues import stocked
from tests.core.trusses import NO2, SITE, bearings, common, custom, designed, errors, lumber

MSR, DEEP = "2x4 SPF 1650Fb-1.5E", "2x6 SPF No.2"
LENGTHS = ("8 ft", "12 ft", "16 ft", "20 ft")
SMALL = {"lumber": [stocked(NO2, 1.5, LENGTHS), stocked(MSR, 1.85, LENGTHS), stocked(DEEP, 2.3, LENGTHS)]}
HANGERS = [{"chord": "bottom", "at": x, "dead": 400, "snow": 1050} for x in (610, 1220, 1830, 2440, 3050)]


def left_open(kind, span, pitch="6/12", snow=2.4, shape=(), **keys):
    shape = {"type": kind, "span": span, "pitch": pitch, **dict(shape)}
    return {"shape": shape, "loads": SITE | {"ground_snow": snow}, **keys}


def way_out(result):
    return next(message["text"] for message in result["messages"] if message["text"].startswith("It passes with"))


def every_draft(palette):
    """Each fair layout with each lumber in each slope, each lumber for the webs, and each way to splice."""
    outline, stock = palette.outline, [each.lumber for each in palette.spec.stock]
    edges = {"top": outline.top, "bottom": outline.bottom}
    while palette.has_more:
        for start in (draft for draft, awkward in palette.more() if not awkward):
            slopes = (f"{role}{n}" for role, edge in edges.items() for n in range(len(edge) - 1))
            slots = sorted({palette.twins(start, slot)[0] for slot in slopes})
            splices = ("pinned", "joints", "moment") if outline.span > 6096 else ("pinned",)
            for chords, web, style in product(product(stock, repeat=len(slots)), stock, splices):
                yield start, dict(zip(slots, chords, strict=True)), web, style


def exhaustive_cost(truss):
    """Only a truss whose bare lumber and cuts cost more than one that has passed goes unchecked."""
    spec, best = parse_spec(truss), math.inf
    (palette,) = palettes_of(spec)
    edges = {"top": palette.outline.top, "bottom": palette.outline.bottom}
    metres = {f"{role}{n}": math.dist(*ends) / 1000 for role in edges for n, ends in enumerate(pairwise(edges[role]))}

    def at_least(option):
        start, sizes, web, _ = option
        lengths = [(each, metres[twin] - 0.05) for slot, each in sizes.items() for twin in palette.twins(start, slot)]
        lengths += [(web, palette.opening.run_of(line).length / 1000 - 0.05) for line in start.layout]
        # Each piece is cut, and brings a joint whose work and plates cost as much again.
        return sum(spec.stock_of(each).price * length + 2 * CUT for each, length in lengths)

    for option in sorted(every_draft(palette), key=at_least):
        if at_least(option) >= best:
            break
        start, sizes, web, style = option
        with suppress(InputError):
            if draft := palette.changed(start, sizes, web=web, splices=style):
                trial = Trial(analyse(spec, draft.choice))
                if trial.lumber_passes and cost_of(trial, 0).total < best and trial.passes:
                    best = min(best, cost_of(trial, trial.plating.cost).total)
    return best


@pytest.mark.parametrize(
    "truss",
    [
        left_open("common", 5500, snow=3.5),
        left_open("common", 6200, "5/12", snow=1.5),
        left_open("common", 4960, "8/12", snow=1.8),
        left_open("common", 5120, "8/12", snow=2.0, shape={"overhang": 450}),
        left_open("hip", 6170, "10/12", snow=2.5, shape={"overhang": 450}),
        left_open("half_hip", 3060, "8/12", snow=4.4),
        left_open("hip", 5800, "8/12", shape={"setback": 1800}),
        left_open("common", 2440, "8/12", point_loads=HANGERS[:3]),
    ],
)
def test_the_search_is_within_two_percent_of_an_exhaustive_one(truss):
    truss = truss | {"catalogue": SMALL, "plies": 1}
    result, least = designed(truss), exhaustive_cost(truss)
    assert result["status"] == "pass"
    assert result["cost"]["total"] <= 1.02 * least < math.inf


@pytest.mark.parametrize(("length", "metres"), [(2400, 2.4384), (1200, 1.2192), (2500, 3.6576), (1826, 1.8288)])
def test_a_piece_pays_its_share_of_the_stock_length_that_wastes_least(length, metres):
    spec = parse_spec(left_open("common", 5000, catalogue={"lumber": [stocked(NO2, 2.0, ("8 ft", "12 ft"))]}))
    assert board_cost(spec, spec.stock[0].lumber, length) == pytest.approx(2.0 * metres)


def test_the_cost_of_a_king_post_by_hand():
    """Two 1.7 m rafters and a 0.6 m post share 12 ft boards by 2 and by 5; the 3 m tie takes one."""
    catalogue = {"lumber": [stocked(NO2, 2.0, ("12 ft",))]}
    result = designed(common(3000, webs="king_post", catalogue=catalogue))
    prices = parse_spec(result["input"]).series.price
    plates = sum(2 * prices(joint["plate"]["width"], joint["plate"]["length"]) for joint in result["joints"])
    expected = {"lumber": 2.0 * 3.6576 * (1 / 2 + 1 / 2 + 1 + 1 / 5), "plates": plates, "labour": 4 * 0.6 + 4 * 0.4}
    assert result["cost"] == pytest.approx(expected | {"bracing": 0, "total": sum(expected.values())}, abs=0.02)


@pytest.mark.parametrize(("prices", "chosen"), [((1.7, 9.0), MSR), ((9.0, 1.7), DEEP)])
def test_the_plant_s_prices_decide_between_grade_and_depth(prices, chosen):
    catalogue = {"lumber": [stocked(NO2, 1.5), *map(stocked, (MSR, DEEP), prices)]}
    result = designed(left_open("common", 8600, webs="fink", catalogue=catalogue, snow=2.8))
    assert {piece["lumber"] for piece in result["pieces"] if piece["role"] == "top"} == {chosen}


def test_runners_up_cost_more_in_order_and_each_can_be_pinned():
    truss = left_open("common", 8000, shape={"overhang": 450})
    result = designed(truss)
    costs = [result["cost"]["total"], *(each["cost"] for each in result["alternatives"])]
    assert len(costs) == 3
    assert costs == sorted(costs)
    for alternative in result["alternatives"]:
        pinned = designed(truss | alternative["pin"])
        assert (pinned["status"], pinned["plies"]) == ("pass", alternative["plies"])
        assert pinned["cost"]["total"] == pytest.approx(alternative["cost"], rel=0.02)
        assert pinned["pieces"] != result["pieces"]


def test_with_nothing_left_open_there_are_no_runners_up():
    assert designed(common())["alternatives"] == []


def test_a_symmetric_girder_stays_symmetric_under_uneven_loads_and_is_the_same_each_time():
    truss = left_open("hip", 5000, "8/12", shape={"setback": 1700}, point_loads=HANGERS[:3])
    result = designed(truss)
    left, right = (
        sorted(
            (piece["lumber"], round(piece["length"]), round(side * (sum(xs) / len(xs) - 2500)))
            for piece in result["pieces"]
            for xs in [[x for x, _ in piece["outline"]]]
        )
        for side in (-1, 1)
    )
    assert result["status"] == "pass"
    assert left == right
    assert design_truss(truss).to_dict() == result


def test_what_is_pinned_is_kept_and_no_more_is_bought_than_is_needed():
    result = designed(common(5000, webs="howe", lumber={"bottom": "2x6 D.Fir-L SS"}, plies=2, heels="standard"))
    lumber_by_role = {(piece["role"], piece["lumber"]) for piece in result["pieces"]}
    assert lumber_by_role == {("top", NO2), ("bottom", "2x6 DFL SS"), ("web", "2x3 SPF No.2")}
    assert (result["plies"], result["outline"]["webs"], result["outline"]["ends"]) == (2, "howe", ["standard"] * 2)


def test_a_fixed_heel_under_an_overhang_keeps_the_choice_to_lumber_that_fits():
    result = designed(custom([[0, 106], [4500, 2356], [9000, 106]], overhang=300, lumber=None))
    assert result["status"] == "pass"
    assert {piece["d"] for piece in result["pieces"] if piece["role"] == "top"} == {89}


@pytest.mark.parametrize(("snow", "plies"), [(1.5, 1), (4.5, 2)])
def test_a_ply_is_added_only_when_one_fewer_fails(snow, plies):
    truss = common(7000, loads={"ground_snow": snow}, plies=None)
    assert (designed(truss)["status"], designed(truss)["plies"]) == ("pass", plies)
    assert (any_pass(parse_spec(truss | {"plies": 1}), Effort(EFFORT)) is None) == (plies > 1)


def test_one_ply_of_dear_lumber_is_preferred_to_two_of_cheap():
    catalogue = {"lumber": [stocked(NO2, 1.0), stocked(DEEP, 50.0)]}
    result = designed(left_open("common", 7000, webs="fink", snow=4.5, catalogue=catalogue))
    assert (result["status"], result["plies"]) == ("pass", 1)


def test_a_crushed_bearing_is_told_the_width_that_passes():
    loads = [{"chord": "top", "at": 1500, "dead": 12_000, "snow": 26_000, "all_plies": True}]
    truss = left_open("common", 3000, "10/12", point_loads=loads, bearings=bearings(0, 2975, width=25))
    truss |= {"catalogue": {"lumber": [stocked(NO2), stocked(DEEP)]}}
    result = designed(truss)
    width = float(re.search(r"bearings (\d+) mm wide", way_out(result))[1])
    assert (result["status"], result["alternatives"]) == ("fail", [])
    assert designed(truss | {"bearings": bearings(0, 3000 - width, width=width)})["status"] == "pass"


def test_when_nothing_passes_the_change_that_is_named_does():
    truss = left_open("jack", 2000, shape={"overhang": 3000}, catalogue={"lumber": [stocked(NO2)]})
    result = designed(truss)
    overhang = float(re.search(r"overhangs of (\d+) mm", way_out(result))[1])
    assert result["status"] == "fail"
    assert designed(truss | {"shape": truss["shape"] | {"overhang": overhang}})["status"] == "pass"


def test_a_fault_that_no_ply_mends_is_shown_in_one_ply():
    result = designed(common(5000, lumber=lumber(top="2x4 Northern No.2"), webs=None, plies=None))
    assert (result["status"], result["plies"], errors(result)[0]["clause"]) == ("fail", 1, "7.2.1")


def test_a_hopeless_search_stops_when_its_effort_is_spent():
    loads = [{"chord": "top", "at": 9000, "dead": 400_000}]
    truss = {"shape": {"type": "flat", "span": 20_000, "depth": 1200}, "loads": SITE, "point_loads": loads}
    effort = Effort(300)
    assert any_pass(parse_spec(truss), effort) is None
    assert 300 <= effort.spent < 600


def test_a_truss_too_tall_for_the_stock_is_told_to_be_a_piggyback():
    result = designed(left_open("common", 6000, "12/12", stock_length=2400))
    assert (result["status"], result["plies"]) == ("fail", 1)
    assert any("piggyback" in message["text"] for message in result["messages"])


def test_an_open_jack_keeps_its_end_vertical_under_a_deeper_top_chord():
    result = designed(left_open("jack", 2400, shape={"open": True, "heel": 350, "overhang": 450}))
    assert (result["status"], result["outline"]["ends"]) == ("pass", ["vertical", "open"])
    assert sum(piece["role"] == "web" for piece in result["pieces"]) == 2
