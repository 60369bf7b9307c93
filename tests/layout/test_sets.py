"""The laid-out set: its trusses, how they fit, and the roof that they carry."""

import math
import random
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
import shapely

from design.core import InputError
from design.core.shapes.pitched import pitched_edges
from design.core.spec import parse_spec
from design.layout import lay_out
from design.layout.edits import merged
from tests.layout.roofs import HOUSE, LOADS, any_roof, plan_for

SEEDS = range(30)
PART_4 = {**LOADS, "code": "part4", "wind": {"q50": 0.45}}


def members(block, loads=LOADS):
    return {each.key: each for each in lay_out(block, loads).members}


def roof_for(seed):
    block = any_roof(seed)
    if seed % 3 == 0:
        block["setback"] = random.Random(seed).randrange(1100, min(block["width"] // 2 - 200, 4000))
    return block, lay_out(block, LOADS)


def test_a_hip_roof_counted_by_hand():
    """Girders at 8 ft; three step-downs at 2 ft before the apex at 4.5 m; 5.2 m of commons; 4.1 m of end jacks."""
    quantities = Counter()
    for member in members(HOUSE).values():
        quantities[member.role] += member.quantity
    assert quantities == {"hip_girder": 2, "hip": 6, "common": 10, "end_jack": 16, "side_jack": 24, "corner_girder": 4}


def test_the_corner_set_is_that_of_a_real_house():
    """A plant's own 8/12 set. Its side jacks are measured to the centres of bevels, 19 past a square cut."""
    block = {"length": 9000, "width": 6007.1, "pitch": "8/12", "heel": 113.2, "overhang": 266.7, "left": "hip"}
    found = {key: each.definition["shape"] for key, each in members({**block, "setback": 1784.3}).items()}
    assert found["end_jack"]["span"] == found["hip_girder"]["setback"] == 1784.3
    assert [found[f"side_jack:{n}"]["span"] for n in (1, 2)] == pytest.approx([538.2, 1147.8], abs=20)
    assert found["corner_girder"]["span"] == pytest.approx(2485.3, abs=20)
    assert found["corner_girder"]["overhang"][0] == pytest.approx(377.2, abs=0.1)
    assert float(found["corner_girder"]["pitch"][:-3]) / 12 == pytest.approx((1284.8 - 113.2) / 2485.3, abs=1e-3)


def test_a_pyramid_has_no_ridge_and_pairs_its_trusses():
    laid = lay_out({**HOUSE, "length": 9000}, LOADS)
    assert {end for _start, end in laid.creases} == {(4500, 4500)}
    assert {each.quantity for each in laid.members if each.role in ("hip", "hip_girder")} == {2}


@pytest.mark.parametrize("seed", SEEDS)
def test_every_top_chord_lies_in_the_roof(seed):
    block, laid = roof_for(seed)
    slope, length, width = int(block["pitch"][:-3]) / 12, block["length"], block["width"]

    def roof(x, y):
        runs = [y, width - y, *[x] * (block["left"] == "hip"), *[length - x] * (block["right"] == "hip")]
        return laid.chosen["heel"] + slope * min(runs)

    for member in laid.members:
        shape = parse_spec({"shape": member.definition["shape"], "loads": LOADS}).shape
        # The heel is given, so the depth of the chord must make no difference.
        xs, tops = zip(*pitched_edges(shape, top_depth=235)[0], strict=True)
        half = member.definition.get("plies", 1) * 19.05
        for place in member.places:
            along = np.subtract(place.end, place.start) / math.dist(place.start, place.end)
            assert math.dist(place.start, place.end) == pytest.approx(shape.span, abs=0.1)
            for run in np.linspace(0, shape.span, 9):
                x, y = place.start + run * along
                faces = [roof(x - side * half * along[1], y + side * half * along[0]) for side in (-1, 0, 1)]
                assert min(faces) - 1 <= np.interp(run, xs, tops) <= max(faces) + 1, member.key


@pytest.mark.parametrize("seed", SEEDS)
def test_trusses_touch_what_carries_them_and_nothing_else_whatever_the_girders_plies(seed):
    block, laid = roof_for(seed)
    trusses = plan_for(laid, plies={"hip_girder": 1 + seed % 4}).blocks[0].trusses
    shapes = [shapely.Polygon(each.outline) for each in trusses]
    for one, other in shapely.STRtree(shapes).query(shapely.buffer(shapes, -0.5), predicate="intersects").T:
        assert one == other, (trusses[one].marked, trusses[other].marked)
    found = Counter()
    for truss, shape in zip(trusses, shapes, strict=True):
        if carrier := {"end_jack": "hip_girder", "corner_girder": "hip_girder", "side_jack": "corner_girder"}.get(
            truss.role
        ):
            girders = [(each, other) for each, other in zip(trusses, shapes, strict=True) if each.role == carrier]
            girder, outline = min(girders, key=lambda pair: pair[1].distance(shapely.Point(truss.end)))
            assert outline.distance(shape) < 0.5
            tail = block["overhang"] * (math.sqrt(2) if carrier == "corner_girder" else 1)
            at = shapely.LineString([girder.start, girder.end]).project(shapely.Point(truss.end)) - tail
            hangings = [each for each in laid.hangings if (each.carried, each.girder) == (truss.marked.mark, carrier)]
            found[hanging := min(hangings, key=lambda each: abs(each.at - at))] += 1
            assert hanging.at == pytest.approx(at, abs=45)
    quantity = {each.key: each.quantity for each in laid.members}
    assert found == {each: count * quantity[each.girder] for each, count in Counter(laid.hangings).items()}


@pytest.mark.parametrize("seed", SEEDS)
def test_no_bay_is_wider_than_the_spacing_and_the_whole_roof_is_counted(seed):
    block, laid = roof_for(seed)
    for chain in laid.chains:
        if chain.side != "back" and len(chain.ticks) > 2:
            first, *bays, last = (right - left for left, right in pairwise(chain.ticks))
            assert min(bays) >= 150 and max(bays) <= laid.spacing + 1
            assert max(first, last) <= 750
    carried = 0
    for member in laid.members:
        shape, share = member.definition["shape"], member.definition.get("tributary", laid.spacing)
        zones = member.definition.get("tributary_zones", [])
        area = share * (
            shape["span"]
            + block["overhang"] * {"corner_girder": 2**0.5, "end_jack": 1, "side_jack": 1}.get(member.role, 2)
        )
        carried += member.quantity * (area + sum((z["to"] - z["from"]) * (z["width"] - share) for z in zones))
    whole = (block["length"] + 2 * block["overhang"]) * (block["width"] + 2 * block["overhang"])
    assert 0.9999 <= carried / whole <= 1.03


def test_a_floor_with_a_middle_bearing():
    laid = lay_out({"kind": "floor", "length": "20 ft", "width": 9000, "middle_bearing": 4000}, {})
    (floor,) = laid.members
    assert floor.quantity == 16
    assert [place.start[0] for place in floor.places[:3]] == pytest.approx([44.45, 406.4, 812.8])
    assert [each["from"] for each in floor.definition["bearings"]] == [0, 3930, 8860]


def test_a_wide_part_9_roof_asks_for_its_wind_and_moves_whole_to_part_4():
    assert "code" not in members({**HOUSE, "width": 12480})["common"].definition["loads"]
    with pytest.raises(InputError) as refused:
        lay_out({**HOUSE, "width": 12481}, LOADS)
    assert [each.field for each in refused.value.problems] == ["eave_height", "q50"]
    for member in members({**HOUSE, "width": 12481, "eave_height": "3 m", "q50": 0.4}).values():
        assert member.definition["loads"]["code"] == "part4"
        assert member.definition["loads"]["building"] == {"length": 15000, "width": 12481, "eave_height": 3000}


def test_under_part_4_a_mark_takes_its_worst_place_and_the_jobs_building():
    found = members(HOUSE, {**PART_4, "building": {"length": 30000, "width": 8000, "eave_height": 3000}})
    assert found["hip_girder"].definition["loads"] == {"building": {"width": 9000}, "from_end": 2438}
    assert found["common"].definition["loads"]["from_end"] == 4877
    assert found["end_jack"].definition["loads"]["exposed_ends"] == [True, False]


@pytest.mark.parametrize(
    ("key", "last_good", "first_bad", "cause"),
    [
        ("length", 8998, 8997, "swap the two"),
        ("length", 60000, 60001, "to 60000"),
        ("length", 15000, 15, "write '15 m'"),
        ("width", 2801, 2799, "for a hip"),
        ("setback", 4300, 4301, "at most 4300"),
        ("setback", 1100, 1099, "from 1100"),
        ("heel", 103, 102, "2x4 top chord"),
        ("pitch", "2/12", "1.9/12", "from 2 to 16"),
        ("overhang", 1220, 1221, "to 1220"),
        ("left", "Hip", "dutch", "unknown value"),
    ],
)
def test_limits(key, last_good, first_bad, cause):
    assert lay_out({**HOUSE, key: last_good}, LOADS).members
    with pytest.raises(InputError, match=f"^{key}: .*{cause}"):
        lay_out({**HOUSE, key: first_bad}, LOADS)


def test_hand_edits_outlast_a_new_shape_unless_they_name_a_place_on_the_old_one():
    laid, fresh = ({"shape": {"span": span}, "loads": {"from_end": span}} for span in (6000, 7000))
    by_hand = {"lumber": {"top": "2x6 SPF No.2"}, "point_loads": [{"at": 900}], "splices": {"top": [2000]}}
    current = {**laid, **by_hand, "loads": {"from_end": 0, "top_dead": 0.6}}
    assert merged(laid, current, laid) == (current, [], [])
    definition, replaced, to_check = merged(laid, current, fresh)
    assert (set(replaced), to_check) == ({"splices", "loads.from_end"}, ["point_loads"])
    del by_hand["splices"]
    assert definition == {**fresh, **by_hand, "loads": {"from_end": 7000, "top_dead": 0.6}}
