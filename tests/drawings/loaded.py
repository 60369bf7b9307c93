"""Small trusses that between them carry every kind of load, and a result with none of the keys that describe them."""

import copy
from functools import cache

from tests.core import trusses
from tests.drawings import shapes
from tests.drawings.shapes import DEEP, common, custom, pinned

PART_4 = {
    "code": "part4",
    "location": "Ottawa",
    "ground_snow": 2.4,
    "rain": 0.4,
    "building": {"length": 30000, "width": 9000, "eave_height": 4000},
    "wind": {"q50": 0.41},
}
_JACKS = [
    {"chord": "bottom", "at": at, "dead": 300, "snow": 900, "uplift": 600, "label": "<b>EJ1"}
    for at in (900, 1500, 2100)
]
_STEP = {"kind": "step", "side": "left", "height": 2000, "length": 20000, "width": 12000}
LOADED = {
    "wind": pinned(common(4200, "6/12", 300), "king_post", DEEP, DEEP, loads=PART_4 | {"importance": "high"}),
    "drift and drag": pinned(
        custom([[0, 800], [3000, 800]]),
        [{"top": 0, "bottom": 1500}, {"top": 3000, "bottom": 1500}],
        "2x8 SPF No.2",
        loads=PART_4 | {"drifts": [_STEP]},
        drag_loads=[{"kind": "earthquake", "force": 4000, "from": 500, "to": 2500}],
    ),
    "farm girder": pinned(
        common(3600, "6/12", 0),
        "king_post",
        DEEP,
        DEEP,
        plies=2,
        loads=PART_4 | {"code": "farm"},
        point_loads=[*_JACKS, {"chord": "top", "at": 1000, "direction": "right", "wind": 800}],
        line_loads=[{"chord": "top", "from": 2000, "to": 3000, "snow": [0, 2]}],
    ),
}


@cache
def designed(name):
    """Shared between tests, so not to be changed."""
    return trusses.designed({"name": name, **LOADED[name]}) if name in LOADED else shapes.designed(name)


def as_first_released(result):
    """Results of version 0.1.0 lack these keys."""
    result = copy.deepcopy(result)
    del result["basis"]["special_cases"]
    kept = ("code", "C_b", "snow", "top_dead", "top_live", "bottom_dead", "bottom_live", "room")
    result["basis"]["loads"] = {key: result["basis"]["loads"][key] for key in kept}
    for case in result["load_cases"]:
        del case["special"], case["workings"], case["shown"]
    for bearing in result["bearings"]:
        del bearing["horizontal"], bearing["horizontal_unfactored"], bearing["specified"]
    return result
