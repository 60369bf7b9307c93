"""Trusses that between them use everything a drawing can show."""

import json
from functools import cache
from pathlib import Path

from design.core import design_truss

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


TRUSSES = {
    "fink": json.loads((EXAMPLES / "fink.json").read_text()),
    "mono": json.loads((EXAMPLES / "mono.json").read_text()),
    "hip": json.loads((EXAMPLES / "custom.json").read_text()),
    "double_howe": common(12000, "3/12", webs="double_howe"),
    "steep_double_howe": common(11000, "9/12", webs="double_howe", stock_length=4880),
    "king_post": common(3600, "12/12", 300, webs="king_post"),
    "dual_pitch": common(8000, ["4/12", "9/12"]),
    "jack": custom([[0, 113], [540, 473]], overhang=(267, 0), bearings=bearings(0, 451, width=89)),
    "flat": custom([[0, 900], [8000, 900]]),
    "scissor": custom([[0, 120], [4000, 2787], [8000, 120]], [[0, 0], [4000, 1000], [8000, 0]], (450, 450)),
    "three_bearings": common(14000, "5/12", webs="double_howe", bearings=bearings(0, 6930, 13860)),
    "cantilever": common(9000, "6/12", bearings=bearings(1200, 8860)),
    "point_loads": common(
        6000,
        "6/12",
        point_loads=[
            {"chord": "bottom", "at": 1200, "dead": 400, "snow": 1050},
            {"chord": "bottom", "at": 2400, "dead": 450, "snow": 1100, "live": 300},
            {"chord": "top", "at": 4200, "dead": 900},
        ],
    ),
    "purlins": common(9000, "4/12", webs="double_fink", top_bracing=610, ceiling="none", plies=2, spacing=1220),
    "failing": common(9000, "4/12", webs="fink", lumber=NO2),
    "much_failing": common(
        12000,
        "3/12",
        webs="double_howe",
        lumber=NO2,
        spacing=2400,
        treatment="incised",
        bearings=bearings(0, 11960, width=40),
    ),
}


@cache
def designed(name):
    """Shared between tests, so not to be changed."""
    return design_truss({"name": name, **TRUSSES[name]}).to_dict()
