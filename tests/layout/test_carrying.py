"""What a girder must share with the trusses that it carries."""

import pytest

from design.carrying import mismatches

SITE = {"ground_snow": 2.4, "rain": 0.4, "building": {"length": 20000, "width": 14000, "eave_height": 3000}}
SITE["wind"] = {"q50": 0.4}
FLOOR = {"type": "floor", "span": 3000, "depth": 400}
ATTIC = {"type": "attic", "span": 7200, "pitch": "12/12"}


def roof(span=6000, **loads):
    return {"shape": {"type": "common", "span": span, "pitch": "6/12"}, "loads": SITE | loads}


def lived_on(shape=FLOOR, **loads):
    return {"shape": shape, "loads": SITE | loads}


@pytest.mark.parametrize(
    ("girder", "carried", "cause"),
    [
        # Between two 140 mm walls, 12480 mm is a clear span of 12.2 m.
        (roof(12480), roof(), ""),
        (roof(12481), roof(), "Part 9's lighter snow"),
        (roof(12481), roof(code="part4"), ""),
        (roof(12481), roof(code="given", snow=2), ""),
        (roof(12481), lived_on(), ""),
        (roof(), roof(12481), ""),
        (roof(code="part4", importance="high"), roof(code="part4"), "lower importance"),
        (roof(code="part4"), roof(code="part2"), "lower importance"),
        (roof(code="part4"), roof(code="part4", importance="high"), ""),
        (lived_on(), lived_on(occupancy="storage"), "harder occupancy"),
        (lived_on(occupancy="classroom"), lived_on(occupancy="garage"), "harder occupancy"),
        (lived_on(occupancy="garage"), lived_on(occupancy="classroom"), ""),
        (lived_on(), lived_on(occupancy="corridor"), ""),
        (lived_on(sustained=0.4), lived_on(sustained=0.5), "long-term share of 0.5"),
        (lived_on(sustained=0.5), lived_on(sustained=0.5), ""),
        (roof(occupancy="storage"), lived_on(ATTIC, occupancy="storage"), "long-term share of 1"),
        (roof(occupancy="storage", sustained=1), lived_on(ATTIC, occupancy="storage"), ""),
    ],
)
def test_a_girder_is_told_what_the_reactions_leave_out(girder, carried, cause):
    found = mismatches(girder, {"A": carried, "B": carried})
    assert [text.startswith("It carries A, B, ") and cause in text for text in found] == [True] * bool(cause)
