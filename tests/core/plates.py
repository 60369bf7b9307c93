"""A truss for each kind of joint, and a plate's geometry worked out again with Shapely."""

import json
import math
from functools import cache
from itertools import pairwise

import shapely
from shapely.affinity import rotate, translate

from design.core.report import report_of
from design.core.search import first_guess
from design.core.spec import parse_spec
from tests.core.trusses import bearings, by_id, common, custom, flat, lumber

DEEP_TOP = lumber("2x6 SPF SS")


def trial_of(truss):
    """With everything pinned, so that a failure sets off no search for a remedy."""
    return _trial(json.dumps(truss))


@cache
def _trial(text):
    return first_guess(parse_spec(json.loads(text)))


def checked(truss):
    """The result as it would be stored, shared between tests: read it, never change it."""
    return _checked(json.dumps(truss))


@cache
def _checked(text):
    trial = _trial(text)
    return json.loads(json.dumps(report_of(trial, "pass" if trial.passes else "fail", trial.errors), allow_nan=False))


def webs(*lines):
    return [{"top": top, "bottom": bottom} for top, bottom in lines]


def zigzag(*xs):
    """From the top chord at the first x to the bottom at the second, and so on."""
    return webs(*(pair[:: -1 if n % 2 else 1] for n, pair in enumerate(pairwise(xs))))


def shaped(shape, **keys):
    return {"shape": shape, "lumber": lumber(), "loads": {"code": "part9", "ground_snow": 2.4, "rain": 0.4}} | keys


def plates_with(**changes):
    """A catalogue whose series is the sample's but for these."""
    sample = parse_spec(common(catalogue={})).to_dict()["catalogue"]["plates"][0]
    return {"plates": [sample | {"name": "own"} | changes]}


def only_sizes(*sizes):
    return plates_with(sizes=[{"size": size, "price": price} for price, size in enumerate(sizes, 1)])


def girder_heel(top="2x4", bottom="2x10", heel=100, snow=5000, **keys):
    """Its chords' centre lines meet well inside the bearings."""
    return (
        common(
            5000,
            "3/12",
            shape={"heel": heel},
            webs="howe",
            heels="girder",
            lumber=lumber(f"{top} SPF SS", f"{bottom} SPF SS"),
            bearings=bearings(0, 4911, width=89),
            point_loads=[{"chord": "bottom", "at": 2500, "dead": 1000, "snow": snow}],
        )
        | keys
    )


def moment_splice(role="top", at=2400, **keys):
    return common(splices={role: [{"at": at, "moment": True} | keys]})


def floor(span=4000, **keys):
    chase = {"width": 500}
    left = span / 2 - 270
    xs = [0, left / 4, left / 2, 3 * left / 4, left]
    lines = [*zigzag(*xs), *zigzag(*(span - x for x in xs))]
    return shaped({"type": "floor", "span": span, "depth": 350, "chase": chase}, webs=lines, spacing=406) | keys


def top_bearing(**bearing):
    seats = [{"from": start, "width": 89, "chord": "top"} | bearing for start in (-89, 4000)]
    return flat(4000, 900, overhang=89, webs=zigzag(0, 1000, 2000, 3000, 4000), bearings=seats, lumber=DEEP_TOP)


def attic(**room):
    return shaped(
        {"type": "attic", "span": 6600, "pitch": "12/12", "room": {"width": 3000, "height": 2100} | room},
        webs=[],
        lumber=lumber("2x8 SPF SS", "2x10 SPF SS"),
        loads={"code": "given", "snow": 1.2},
    )


KINDS = {
    "partial slider": common(6300, "8/12", 270, shape={"heel": 200}),
    "full-length slider": common(6300, "8/12", shape={"heel": 200}, load_sharing=False, webs="howe"),
    "wedge": common(6000, "4/12", bearings=bearings(200, 5660)),
    "shear plate": girder_heel(),
    "shear in the heel plate": girder_heel("2x8", "2x8", 106, webs="king_post", catalogue=only_sizes("5x30", "8x10")),
    "moment splice": moment_splice(),
    "blocked moment splice": moment_splice("bottom", 3000, blocked=True),
    "blocked splice": common(splices={"bottom": [{"at": 3500, "blocked": True}]}),
    "floor": floor(),
    "floor splice": floor(splices={"bottom": [{"at": 850, "moment": True}]}),
    "top bearing": top_bearing(),
    "bearing block": top_bearing(block=400),
    "flush plate": flat(
        5000,
        900,
        webs=zigzag(0, 1250, 2500, 3750, 5000),
        bearings=bearings(0, 4962, width=38),
        lumber=DEEP_TOP,
        loads={"ground_snow": 3},
    ),
    "flush heel plate": common(bearings=bearings(0, 6960, width=40)),
    "studs": shaped({"type": "gable", "span": 6000, "pitch": "8/12", "structural": True}, webs="fink"),
    "attic": attic(),
    "attic with a post": attic(post=True),
    "step": custom(
        [[0, 114], [3000, 2114], [6000, 114]],
        [[0, 0], [2000, 0], [2000, 300], [4000, 300], [4000, 0], [6000, 0]],
        webs=webs(
            *((1100, x) for x in (1100, 1999.995, 2000.005)),
            *((2000, 2000), (3000, 2000), (3000, 4000), (4000, 4000)),
            *((4900, x) for x in (3999.995, 4000.005, 4900)),
        ),
    ),
    "lap": custom(
        [[0, 700], [1500, 700], [1500, 611.1], [3000, 611.1], [3000, 700], [4500, 700]],
        webs=zigzag(0, 700, 1350, 2250, 3150, 3800, 4500),
        lumber=lumber("2x4 SPF 2100Fb-1.8E"),
    ),
    "tiny jack": shaped({"type": "jack", "span": 500, "pitch": "4/12", "overhang": 300}, webs=[]),
}


def rectangle(x, y, angle, width, length):
    return translate(rotate(shapely.box(-length / 2, -width / 2, length / 2, width / 2), angle, (0, 0)), x, y)


def plate_shape(plate, along=0.0, across=0.0, turn=0.0):
    cos, sin = math.cos(math.radians(plate["angle"])), math.sin(math.radians(plate["angle"]))
    x, y = plate["centre"][0] + along * cos - across * sin, plate["centre"][1] + along * sin + across * cos
    return rectangle(x, y, plate["angle"] + turn, plate["width"], plate["length"])


def effective_wood(piece, gross):
    wood, (x, y) = shapely.Polygon(piece["outline"]), piece["grain"]
    shifts = [(12.7 * x, 12.7 * y), (-12.7 * x, -12.7 * y), (-6.4 * y, 6.4 * x), (6.4 * y, -6.4 * x)]
    return wood if gross else shapely.intersection_all([wood, *(translate(wood, *shift) for shift in shifts)])


def n_u(force, grain, slots):
    direction = math.atan2(force[1], force[0])
    sin2 = math.sin(direction - math.atan2(grain[1], grain[0])) ** 2
    rho = math.degrees(math.asin(abs(math.sin(direction - math.radians(slots)))))
    along, across = (p * q / (p * sin2 + q * (1 - sin2)) for p, q in ((1.56, 1.00), (1.46, 1.22)))
    return along + (across - along) * rho / 90


def profile(result):
    within_span = shapely.Polygon([*result["outline"]["bottom"], *result["outline"]["top"][::-1]])
    return shapely.union_all([within_span, *(shapely.Polygon(p["outline"]) for p in result["pieces"])]).buffer(0.01)


def joints_of(result, kind):
    return [joint for joint in result["joints"] if joint["kind"] == kind]


def contacts(result, joint):
    return {contact["piece"]: contact for contact in by_id(result["joints"])[joint]["contacts"]}
