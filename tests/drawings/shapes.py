"""Trusses that between them use everything a drawing can show."""

import json
from functools import cache
from pathlib import Path

from tests.core import trusses
from tests.kinds import KINDS

EXAMPLES = Path(__file__).parents[2] / "examples"
LOADS = {"ground_snow": 2.4, "rain": 0.4}
NO2 = dict.fromkeys(("top", "bottom", "webs"), "2x4 SPF No.2")


def common(span, pitch, overhang=600, **more):
    return {"shape": {"type": "common", "span": span, "pitch": pitch, "overhang": overhang}, "loads": LOADS, **more}


def custom(top, bottom=None, overhang=(0, 0), **more):
    shape = {"type": "custom", "top": top, "bottom": bottom or [[0, 0], [top[-1][0], 0]], "overhang": list(overhang)}
    return {"shape": shape, "loads": LOADS, **more}


def bearings(*starts, width=140):
    return [{"from": start, "width": width} for start in starts]


def pinned(truss, webs, top="2x4 SPF No.2", bottom="2x4 SPF No.2", **more):
    """With nothing left open, it designs quickly."""
    return truss | {"webs": webs, "lumber": NO2 | {"top": top, "bottom": bottom}, "plies": 1, **more}


def named(kind, span, **shape):
    return {"shape": {"type": kind, "span": span, **shape}, "loads": LOADS}


DEEP, STRONG = "2x6 SPF No.2", "2x4 SPF 2100Fb-1.8E"
_POINT_LOADS = [
    {"chord": "bottom", "at": 1200, "dead": 400, "snow": 1050},
    {"chord": "bottom", "at": 2400, "dead": 450, "snow": 1100, "live": 300},
    {"chord": "top", "at": 4200, "dead": 900},
]
_SCISSOR = custom([[0, 120], [4000, 2787], [8000, 120]], [[0, 0], [4000, 1000], [8000, 0]], (450, 450))
_TRAY = custom(
    [[0, 120], [4000, 2787], [8000, 120]], [[0, 0], [2500, 0], [2500, 400], [5500, 400], [5500, 0], [8000, 0]]
)

TRUSSES = {
    "fink": json.loads((EXAMPLES / "fink.json").read_text()),
    "mono": json.loads((EXAMPLES / "mono.json").read_text()),
    "hip": json.loads((EXAMPLES / "custom.json").read_text()),
    "double_howe": pinned(common(12000, "3/12"), "double_howe", DEEP, STRONG),
    "steep_double_howe": pinned(common(11000, "9/12", stock_length=4880), "double_howe"),
    "king_post": pinned(common(3600, "12/12", 300), "king_post"),
    "dual_pitch": pinned(common(8000, ["4/12", "9/12"]), "fink", DEEP),
    "jack": pinned(custom([[0, 113], [540, 473]], overhang=(267, 0), bearings=bearings(0, 451, width=89)), []),
    "flat": pinned(custom([[0, 900], [8000, 900]]), "double_howe"),
    "scissor": pinned(_SCISSOR, "howe"),
    "three_bearings": pinned(common(14000, "5/12", bearings=bearings(0, 6930, 13860)), "double_howe"),
    "cantilever": pinned(common(9000, "6/12", bearings=bearings(1200, 8860)), "double_howe"),
    "point_loads": pinned(common(6000, "6/12", point_loads=_POINT_LOADS), "fink", bottom=STRONG),
    "purlins": pinned(common(9000, "4/12", top_bracing=610, ceiling="none"), "double_fink", plies=2),
    "failing": pinned(common(9000, "4/12"), "fink"),
    "much_failing": pinned(
        common(12000, "3/12", spacing=2400, treatment="incised", bearings=bearings(0, 11960, width=40)), "double_howe"
    ),
}
DETAILED = {
    **KINDS,
    "four plies": pinned(
        common(6000, "6/12", 0),
        "double_howe",
        DEEP,
        "2x10 SPF No.2",
        plies=4,
        line_loads=[{"chord": "bottom", "dead": 1, "snow": 3}, {"chord": "top", "from": 1000, "to": 2500, "dead": 0.5}],
        point_loads=[{"chord": "bottom", "at": 3000, "dead": 3000, "snow": 7000}],
    ),
    "t-braced": pinned(named("mono", 4800, pitch="7/12"), None, web_bracing="t_brace"),
    "chase": pinned(named("floor", 4200, depth=400, chase={"width": 500}, bearing="top") | {"spacing": 406}, None),
    "supported gable": pinned(named("gable", 7200, pitch="6/12"), None),
    "piggyback base": pinned(named("piggyback_base", 7200, pitch="10/12", height=2000), None),
    "tiny jack": pinned(named("jack", 500, pitch="4/12", open=True, overhang=400), []),
    "tray": pinned(_TRAY, None),
}


@cache
def designed(name):
    """Shared between tests, so not to be changed."""
    truss = {key: value for key, value in (TRUSSES | DETAILED)[name].items() if value is not None}
    return trusses.designed(truss if name in KINDS else {"name": name, **truss})
