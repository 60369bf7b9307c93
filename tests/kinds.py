"""A small passing truss for each detail that an inspector may meet. All is pinned, so that they design quickly."""

from tests.core.catalogues import COMPOSITE_CATALOGUE, LVL
from tests.core.trusses import SITE, bearings, common, custom, designed, lumber

NO2_2X6, STRONG = "2x6 SPF No.2", "2x6 SPF 2100Fb-1.8E"


def _warren(span, panels):
    """Diagonals that start from the top at each end."""
    xs = [span * step / (2 * panels) for step in range(2 * panels + 1)]
    return [{"top": xs[step + step % 2], "bottom": xs[step + 1 - step % 2]} for step in range(2 * panels)]


def _floor(**keys):
    shape = {"type": "floor", "span": 3600, "depth": 400}
    return {"shape": shape, "webs": _warren(3600, 4), "lumber": lumber(), "plies": 1, "loads": SITE, **keys}


def _girder(**keys):
    load = {"chord": "bottom", "dead": 1.5, "snow": 4}
    return common(4800, webs="howe", lumber=lumber(bottom=NO2_2X6), plies=2, line_loads=[load], **keys)


_OWN_SERIES = COMPOSITE_CATALOGUE["plates"][0] | {
    "gauge": 19,
    "sizes": [{"size": f"{w}x{n}", "price": w * n / 20} for w in (2.75, 4.25, 6) for n in (4, 6, 10)],
}

KINDS = {
    "on flat": _floor(),
    "wide face": _floor(splices={"bottom": [{"at": 1800, "moment": True}]}),
    "wedge": common(5400, shape={"heel": 135}, heels="wedge"),
    "slider": common(5400, shape={"heel": 300}, heels="slider"),
    "blocked splice": common(5400, splices={"bottom": [{"at": 2400, "blocked": True}]}),
    "moment splice": common(5400, splices={"top": [{"at": 1750, "moment": True}]}),
    "girder": _girder(heels="girder"),
    "shear plate": common(
        3600,
        "3/12",
        shape={"heel": 125},
        webs="king_post",
        heels="girder",
        bearings=bearings(0, 3498, width=102),
        lumber=lumber("2x4 SPF 2100Fb-1.8E", "2x12 SPF SS"),
        plies=3,
        line_loads=[{"chord": "top", "dead": 2.5, "snow": 9, "all_plies": True}],
    ),
    "gable": common(7200, shape={"type": "gable", "structural": True}),
    "attic": common(
        7800,
        "11/12",
        shape={"type": "attic", "room": {"width": 3600, "height": 2300}},
        webs=[],
        lumber=lumber("2x8 SPF No.2", "2x10 SPF No.2"),
    )
    | {"loads": {"code": "given", "snow": 1.2}},
    "open jack": common(1200, "8/12", shape={"type": "jack", "open": True}, webs=[]),
    "lap": custom(
        [[0, 700], [2000, 700], [2000, 611], [4000, 611]],
        webs=[{"top": top, "bottom": bottom} for top, bottom in ((0, 900), (1850, 900), (1850, 3000), (4000, 3000))],
        spacing=305,
    ),
    "long span": common(
        24900, "4/12", shape={"heel": 900}, webs=_warren(24900, 8), lumber=lumber(STRONG, STRONG, NO2_2X6), plies=2
    )
    | {"loads": {"code": "given", "snow": 1.0}},
    "bearing block": custom(
        [[0, 700], [3600, 700]],
        overhang=[89, 0],
        webs=_warren(3600, 2),
        spacing=406,
        bearings=[{"from": -89, "width": 89, "chord": "top", "block": 400}, *bearings(3460)],
    ),
    "composite": common(5400, lumber=lumber(top=LVL), catalogue=COMPOSITE_CATALOGUE | {"plates": [_OWN_SERIES]}),
}


def result_of(kind):
    result = designed(KINDS[kind])
    assert result["status"] == "pass", result["messages"]
    return result


def joint_of(result, **keys):
    """The first joint with these values."""
    return next(entry for entry in result["joints"] if all(entry[key] == keys[key] for key in keys))
