"""The placement plan's geometry and its SVG."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
import shapely
from shapely import affinity

from design.drawings import svg
from design.drawings.plan import draw_plan
from design.drawings.plan_sheet import room_for_plan
from design.drawings.stationery import LETTER, TABLOID
from design.layout import lay_out
from design.layout.marks import next_mark
from design.layout.plan import Marked, plan_of
from tests.layout.roofs import HOUSE, LOADS, any_roof, plan_for

SVG = "{http://www.w3.org/2000/svg}"


def marked_plan(*blocks):
    taken, named = [], []
    for number, block in enumerate(blocks):
        laid, marks = lay_out(block, LOADS), {}
        for member in laid.members:
            taken.append(next_mark(member.role, taken))
            marks[member.key] = Marked(taken[-1], 2 if member.role == "hip_girder" else 1)
        named.append((f"Wing {number}", laid.to_dict(), marks))
    return plan_of(named), taken


def labels_in(markup):
    for group in ElementTree.fromstring(markup).iterfind(f".//{SVG}g[@transform]"):
        text, (x, y, *turn) = group.find(f"{SVG}text"), map(float, re.findall(r"-?[\d.]+", group.get("transform")))
        size = float(text.get("font-size"))
        width = svg.text_width(text.text, size, bool(text.get("font-weight")))
        box = shapely.box(x - width / 2, y - size / 2, x + width / 2, y + size / 2)
        yield text.text, affinity.rotate(box, sum(turn))


@pytest.mark.parametrize("seed", range(8))
def test_every_mark_is_named_and_no_label_touches_another(seed):
    first = any_roof(seed)
    wing = {**any_roof(seed + 100), "x": first["length"] / 3, "turn": -90 if seed == 1 else -35}
    plan, marks = marked_plan(first, *[wing] * (seed % 4 == 1))
    labels = list(labels_in(draw_plan(plan, *room_for_plan(TABLOID), imperial=bool(seed % 2), paper=True).markup))
    assert set(marks) <= {words.split()[0] for words, _box in labels}
    assert not [(one, other) for (one, a), (other, b) in combinations(labels, 2) if a.intersects(b)]


def test_the_dimensions_of_a_house_on_letter_paper():
    drawn = draw_plan(marked_plan(HOUSE)[0], *room_for_plan(LETTER), paper=True)
    # 15000 − 24 × 609.6 = 370, and 9000 − 14 × 609.6 = 466.
    expected = {"15000", "9000", "12 × 609.6", "370", "7 × 609.6", "466", "2419", "HG01 (2 ply)"}
    assert expected <= {words for words, _box in labels_in(drawn.markup)}
    assert drawn.left_out == 0


def test_a_block_is_placed_and_turned_about_its_corner():
    plan = plan_for(lay_out({**HOUSE, "x": "20 m", "y": "1 m", "turn": 90}, LOADS))
    assert plan.bounds == pytest.approx((20000 - 9450, 1000 - 450, 20450, 1000 + 15450))


def test_blocks_that_share_a_wall_do_not_overlap():
    house = lay_out(HOUSE, LOADS)
    assert plan_for(house, lay_out({**HOUSE, "x": 14860}, LOADS)).overlaps() == []
    assert plan_for(house, lay_out({**HOUSE, "x": 14000}, LOADS)).overlaps() == [("Block 1", "Block 2")]
