"""Outlines against hand calculation. 9/12 makes a 3-4-5 triangle, so a 2x4's usual heel is 6.35 + 1.25 x 88.9."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest

from design.core import InputError
from design.core.geometry import point_at
from design.core.shapes.outline import outline_of
from design.core.shapes.pitched import cap_span
from design.core.spec import parse_spec
from design.core.spec.shape import SHAPES
from tests.core.trusses import SITE

HEEL = 117.475
LEVEL = [(0, 0), (8000, 0)]


def read(shape):
    return parse_spec({"shape": shape, "loads": SITE})


def outline(shape, top=88.9, bottom=88.9):
    return outline_of(read(shape).shape, top, bottom)


def roof(kind, span=8000, **keys):
    return {"type": kind, "span": span, "pitch": "9/12", **keys}


def parallel(kind, **keys):
    return {"type": kind, "span": 6000, "depth": 400, **keys}


def custom(top=((0, 200), (4000, 3200), (8000, 200)), bottom=LEVEL, **keys):
    return {"type": "custom", "top": top, "bottom": bottom, **keys}


def near(points):
    return pytest.approx(np.array(points, dtype=float), abs=0.02)


EDGES = {
    "common": (roof("common"), [(0, HEEL), (4000, 3000 + HEEL), (8000, HEEL)], LEVEL),
    "hip by setback": (
        roof("hip", setback=2000),
        [(0, HEEL), (2000, 1500 + HEEL), (6000, 1500 + HEEL), (8000, HEEL)],
        LEVEL,
    ),
    "hip by height, two pitches and heels": (
        roof("hip", pitch=["9/12", "6/12"], heel=[200, 300], height=1700),
        [(0, 200), (2000, 1700), (5200, 1700), (8000, 300)],
        LEVEL,
    ),
    "usual hip": (roof("hip", heel=200), [(0, 200), (2438.4, 2028.8), (5561.6, 2028.8), (8000, 200)], LEVEL),
    "short hip": (roof("hip", 3000, heel=200), [(0, 200), (1000, 950), (2000, 950), (3000, 200)], [(0, 0), (3000, 0)]),
    "half hip": (roof("half_hip", heel=200, height=1100), [(0, 200), (1200, 1100), (8000, 1100)], LEVEL),
    "jack": (roof("jack", 500), [(0, HEEL), (500, 375 + HEEL)], [(0, 0), (500, 0)]),
    "scissor": (roof("scissor", heel=200), [(0, 200), (4000, 3200), (8000, 200)], [(0, 0), (4000, 1500), (8000, 0)]),
    "scissor of two pitches": (
        roof("scissor", pitch=["15/12", "9/12"], heel=200, bottom_pitch="4/12"),
        [(0, 200), (3000, 3950), (8000, 200)],
        [(0, 0), (3000, 1000), (8000, 0)],
    ),
    "parallel scissor": (
        roof("scissor", heel=600, bottom_pitch="9/12"),
        [(0, 600), (4000, 3600), (8000, 600)],
        [(0, 0), (4000, 3000), (8000, 0)],
    ),
    "usual cathedral": (
        roof("cathedral", 6000, heel=200),
        [(0, 200), (3000, 2450), (6000, 200)],
        [(0, 0), (2000, 750), (4000, 0), (6000, 0)],
    ),
    "inner vault": (
        roof("cathedral", heel=200, bottom_pitch="6/12", vault={"from": 3000, "width": 3000}),
        [(0, 200), (4000, 3200), (8000, 200)],
        [(0, 0), (3000, 0), (4500, 750), (6000, 0), (8000, 0)],
    ),
    "usual gambrel": (
        roof("gambrel", pitch="18/12", heel=200),
        [(0, 200), (1600, 2600), (4000, 3800), (6400, 2600), (8000, 200)],
        LEVEL,
    ),
    "gambrel": (
        roof("gambrel", pitch="24/12", upper_pitch="3/12", setback=1000, heel=300),
        [(0, 300), (1000, 2300), (4000, 3050), (7000, 2300), (8000, 300)],
        LEVEL,
    ),
    "piggyback base at shipping height": (
        roof("piggyback_base", 16000, heel=657.6),
        [(0, 657.6), (4000, 3657.6), (12000, 3657.6), (16000, 657.6)],
        [(0, 0), (16000, 0)],
    ),
    "stubs": (roof("common", heel=200, stub=[400, 1000]), [(0, 500), (3600, 3200), (6600, 950)], [(0, 0), (6600, 0)]),
    "stub at the peak": (roof("common", heel=200, stub=[0, 4000]), [(0, 200), (4000, 3200)], [(0, 0), (4000, 0)]),
    "one stub of a mono": (roof("mono", heel=200, stub=2000), [(0, 1700), (6000, 6200)], [(0, 0), (6000, 0)]),
    "stubbed scissor": (
        roof("scissor", heel=200, stub=[800, 0]),
        [(0, 500), (3200, 2900), (7200, -100)],
        [(0, 0), (3200, 1200), (7200, -300)],
    ),
    "sloping flat": (parallel("flat", depth=[500, 800]), [(0, 500), (6000, 800)], [(0, 0), (6000, 0)]),
    "both chords sloping": (parallel("flat", rise=500), [(0, 400), (6000, 900)], [(0, 0), (6000, 500)]),
    "floor on its top chord": (parallel("floor", bearing="top"), [(0, 400), (5796.8, 400)], [(0, 0), (5796.8, 0)]),
    "rounded ends": (
        custom([(-0.4, 200), (4000, 3200), (8001, 199.25)], [(0.3, -0.5), (8000, 0.8)]),
        [(0, 200), (4000, 3200), (8000, 200)],
        LEVEL,
    ),
    "points along the runs": (
        custom([(0, 200), (1000, 951), (1010, 957), (4000, 3200), (4000, 3200), (7999, 201), (8000, 200)]),
        [(0, 200), (4000, 3200), (8000, 201)],
        LEVEL,
    ),
    "a level run that wavers": (
        custom([(0, 200), (2000, 1700), (4000, 1700.9), (6000, 1700.4), (8000, 200)], [(0, 0), (50, 1), (8000, 0)]),
        [(0, 200), (2000, 1700), (6000, 1700), (8000, 200)],
        LEVEL,
    ),
    "traced round the ends": (
        custom([(0, 0), (0, 200), (4000, 3200), (8000, 200), (8000, 0)], [(0, 200), *LEVEL, (8000, 200)]),
        [(0, 200), (4000, 3200), (8000, 200)],
        LEVEL,
    ),
    "a blunted peak": (
        custom([(0, 200), (3992, 3194), (4008, 3194), (8000, 200)]),
        [(0, 200), (4000, 3200), (8000, 200)],
        LEVEL,
    ),
    "a tray ceiling": (
        custom(bottom=[(0, 0), (2000, 0), (1999, 300), (6000, 300), (6001, 0), (8000, 0)]),
        [(0, 200), (4000, 3200), (8000, 200)],
        [(0, 0), (2000, 0), (2000, 300), (6000, 300), (6000, 0), (8000, 0)],
    ),
    "an apex just beside the peak": (
        custom(bottom=[(0, 0), (4001.5, 900), (8000, 0)]),
        [(0, 200), (4000, 3200), (8000, 200)],
        [(0, 0), (4000, 900), (8000, 0)],
    ),
}


@pytest.mark.parametrize(("shape", "top", "bottom"), EDGES.values(), ids=EDGES)
def test_the_edges(shape, top, bottom):
    made = outline(shape)
    assert np.array(made.top) == near(top)
    assert np.array(made.bottom) == near(bottom)


BEARINGS = {
    "walls": (roof("common"), [(0, 140, "bottom"), (7860, 140, "bottom")]),
    "cantilevers": (roof("hip", cantilever=[600, 900]), [(600, 140, "bottom"), (6960, 140, "bottom")]),
    "stub": (roof("common", stub=[1000, 0]), [(0, 140, "bottom"), (6860, 140, "bottom")]),
    "closed jack": (roof("jack", 1200), [(0, 140, "bottom"), (1161.9, 38.1, "bottom")]),
    "open jack": (roof("jack", 500, open=True), [(0, 140, "bottom"), (461.9, 38.1, "bottom"), (461.9, 38.1, "top")]),
    "open left": (custom(open_end="left"), [(0, 38.1, "bottom"), (7860, 140, "bottom"), (0, 38.1, "top")]),
    "supported gable": (roof("gable"), [(0, 8000, "bottom")]),
    "structural gable": (roof("gable", structural=True), [(0, 140, "bottom"), (7860, 140, "bottom")]),
    "cap": (roof("piggyback_cap", 611), [(0, 611, "bottom")]),
    "cap too short to be continuous": (roof("piggyback_cap", 610), [(0, 140, "bottom"), (470, 140, "bottom")]),
    "top chords": (parallel("floor", bearing="top"), [(-101.6, 88.9, "top"), (5809.5, 88.9, "top")]),
    "one top chord": (
        parallel("flat", bearing=["bottom", "top"], seat=140),
        [(0, 140, "bottom"), (5860, 140, "top")],
    ),
}


@pytest.mark.parametrize(("shape", "expected"), BEARINGS.values(), ids=BEARINGS)
def test_the_default_bearings(shape, expected):
    assert [(round(each.start, 6), each.width, each.chord) for each in outline(shape).bearings] == expected


FEATURES = [
    (roof("hip", setback=2000), "purlined", (2000, 6000)),
    (roof("half_hip", setback=2000), "purlined", (2000, 8000)),
    (roof("piggyback_base", heel=200, height=2450), "purlined", (3000, 5000)),
    (custom([(0, 200), (2000, 1700), (6000, 1700), (8000, 200)]), "purlined", None),
    (custom([(0, 200), (2000, 1700), (6000, 1701), (8000, 200)], purlined=True), "purlined", (2000, 6000)),
    (roof("jack", open=True), "open_ends", (False, True)),
    (roof("jack"), "open_ends", (False, False)),
    (roof("gable"), "studs", 609.6),
    (custom(studs=400), "studs", 400),
    (roof("common", overhang=450, stub=[0, 900]), "overhang", (450, 0)),
    (roof("common", overhang=[450, 300], stub=[0, 900]), "overhang", (450, 300)),
    (parallel("flat", overhang=[300, 0], bearing="top"), "overhang", (401.6, 101.6)),
    (parallel("floor", chase={"width": 600}), "chase", (2700, 3300)),
    (parallel("floor", chase={"from": 1000}), "chase", (1000, 1508)),
    (parallel("floor"), "on_flat", True),
    (parallel("floor", on_flat=False), "on_flat", False),
    (parallel("floor"), "floor", True),
    (parallel("flat"), "floor", False),
    (custom(floor=True), "floor", True),
    (roof("attic", heel=400), "room", (2000, 6000, 88.9 + 2438.4, False)),
    (roof("attic", room={"from": 2500, "width": 3400, "height": 2300}), "room", (2500, 5900, 2388.9, False)),
    # The collar's top meets the underside of the top chord 450 from the peak: 6.35 + 0.75 x 2550 - 88.9.
    (roof("attic", 6000), "room", (1500, 4500, 1829.95, False)),
    (custom(room={"width": 3000, "height": 2400, "post": True}), "room", (2500, 5500, 2488.9, True)),
]


@pytest.mark.parametrize(("shape", "feature", "expected"), FEATURES)
def test_the_general_features(shape, feature, expected):
    assert getattr(outline(shape), feature) == pytest.approx(expected)


def test_the_usual_room_widens_until_its_collar_fits():
    # Under a 3/12 upper roof the walls lie (88.9 + 200 + 1) x 4 beyond the ends of a 900 collar.
    room = outline(roof("gambrel", 6000, pitch="24/12", upper_pitch="3/12", setback=800, room={})).room
    assert room.right - room.left == pytest.approx(900 + 2 * 1159.6, abs=0.01)


def test_a_room_keeps_its_height_over_a_deeper_floor():
    assert outline(roof("attic", room={"height": 2200}), bottom=234.95).room.ceiling == pytest.approx(2434.95)


def test_a_heel_rounded_to_just_under_the_chords_depth_is_raised_to_it():
    def heel(height):
        return outline(custom([(0, height), (4000, 3000 + height), (8000, height)])).heel_heights

    assert heel(109.2) == pytest.approx((111.125, 111.125), abs=0.02)
    assert heel(109.0) == (109, 109)


def test_a_cap_on_purlins_reaches_the_peak_of_the_whole_roof():
    base = outline(roof("piggyback_base", height=2000))
    cap = outline(roof("piggyback_cap", cap_span(base.top, 88.9)))
    assert 2000 + 38.1 + cap.height == pytest.approx(3000 + HEEL)


LIMITS = [
    (lambda x: roof("hip", setback=x), "shape.setback", 100, 99),
    (lambda x: roof("hip", setback=x), "shape.setback", 3950, 3951),
    (lambda x: roof("hip", heel=200, height=x), "shape.height", 3162.5, 3163),
    (lambda x: roof("hip", heel=[200, 500], height=x), "shape.height", 575, 574),
    (lambda x: roof("half_hip", setback=x), "shape.setback", 7900, 7901),
    (lambda x: roof("gambrel", setback=x), "shape.setback", 3900, 3901),
    (lambda x: roof("gambrel", upper_pitch=x), "shape.upper_pitch", "8.5/12", "8.6/12"),
    (lambda x: roof("scissor", bottom_pitch=x), "shape.bottom_pitch", "8.9/12", "9/12"),
    (lambda x: roof("cathedral", vault={"from": 2000, "width": x}), "shape.vault.width", 6002, 6003),
    (lambda x: roof("mono", stub=x), "shape.stub", 7700, 7701),
    (lambda x: roof("common", stub=[0, x]), "shape.stub", 3900, 3901),
    (lambda x: roof("common", cantilever=x), "shape.cantilever", 3850, 3851),
    (lambda x: roof("jack", open=True, cantilever=[300, x]), "shape.cantilever", 0, 100),
    # A 300 knee wall on an 88.9 floor stands (388.9 - 6.35) / 0.75 = 510.07 from the end.
    (lambda x: roof("attic", room={"width": x}), "shape.room.width", 6979, 6980),
    (lambda x: roof("attic", room={"width": 5500, "from": x}), "shape.room.from", 511, 510),
    (lambda x: roof("attic", room={"height": x}), "shape.room.height", 2491, 2492),
    (lambda x: roof("attic", room={"height": x}), "shape.room.height", 1618, 1617),
    (lambda x: parallel("floor", chase={"width": 500, "from": x}), "shape.chase.from", 5200, 5201),
    (lambda x: parallel("floor", chase={"width": x}), "shape.chase.width", 5400, 5401),
    (lambda x: parallel("floor", bearing="top", cantilever=x), "shape.cantilever", 0, 300),
    (lambda x: parallel("floor", bearing="top", span=x), "shape.span", 504, 503),
    (lambda x: custom([(x, 200), (8000, 900)]), "shape.top[0]", 2, 2.1),
    (lambda x: custom(bottom=[(0, x), (8000, 0)]), "shape.bottom[0]", 2, 2.1),
    (lambda x: custom([(0, 200), (3950, 3000), (3950 + x, 3000), (8000, 200)]), "shape.top[2]", 100, 99),
    (lambda x: custom(bottom=[(0, 0), (3000, 0), (3020, x), (8000, x)]), "shape.bottom[2]", 6, 7),
    (lambda x: custom(bottom=[(0, 0), (3000, 0), (x, 150), (8000, 150)]), "shape.bottom[2]", 3002, 3003),
]


@pytest.mark.parametrize(("shape", "field", "allowed", "refused"), LIMITS)
def test_each_limit_from_both_sides(shape, field, allowed, refused):
    outline(shape(allowed))
    with pytest.raises(InputError) as refusal:
        outline(shape(refused))
    assert [problem.field for problem in refusal.value.problems] == [field]


@pytest.mark.parametrize(
    ("shape", "field", "cause"),
    [
        (roof("hip", setback=2000, height=1500), "shape.height", "not both"),
        (roof("hip", setback=5000), "shape.setback", "from 100 to 3950 mm"),
        (roof("attic", pitch="1/12"), "shape.room", "too low"),
        (roof("attic", room={"width": 2000, "from": 1000}), "shape.room.from", "under the peak"),
        (roof("common", setback=2000), "shape.setback", "unknown key"),
        (parallel("floor", bearing="middle"), "shape.bearing", "bottom, top"),
        (custom(purlined=True), "shape.purlined", "no level stretch"),
        (custom(bottom=[(0, 0), (4000, 300), (8000, 0)], room={}), "shape.room", "level bottom chord"),
        (custom(room={}, chase={}), "shape.room", "no chase"),
        (custom([(0, 0), (1, 500)]), "shape.top", "must span"),
    ],
)
def test_an_impossible_shape_names_its_key(shape, field, cause):
    with pytest.raises(InputError) as refusal:
        outline(shape)
    (problem,) = refusal.value.problems
    assert (problem.field, cause in problem.text) == (field, True)


@pytest.mark.parametrize("kind", sorted(set(SHAPES) - {"custom"}))
def test_a_span_and_a_pitch_or_depth_are_enough_and_the_stored_shape_reads_back(kind):
    pick = random.Random(kind)
    for _ in range(40):
        shape = {"type": kind, "span": pick.uniform(6000 if kind == "attic" else 1200, 12_000)}
        if "pitch" in SHAPES[kind].model_fields:
            shape |= {"pitch": f"{pick.uniform(7 if kind == 'attic' else 2, 11):.2f}/12", "overhang": 300}
            shape |= {"stub": [pick.choice([0, 100]), 0]}
        else:
            shape |= {"depth": pick.uniform(300, 900)}
        made = outline(shape)
        assert outline(read(shape).to_dict()["shape"]) == made
        assert (made.bottom[0], made.top[0][0], made.top[-1][0]) == ((0, 0), 0, made.span)
        assert all(b[0] - a[0] > 99.99 for edge in (made.top, made.bottom) for a, b in pairwise(edge))
        assert all(point_at(made.top, x)[1] > point_at(made.bottom, x)[1] for x, _ in made.top + made.bottom)


@pytest.mark.parametrize("seed", range(30))
def test_rounding_and_stray_points_leave_a_custom_outline_its_corners(seed):
    pick = random.Random(seed)
    shape = roof(pick.choice(["common", "hip", "gambrel", "half_hip"]), pick.uniform(3000, 12_000), heel=200)
    true = outline(shape).top
    strays = [point_at(true, pick.uniform(50, shape["span"] - 50)) for _ in range(20)]
    points = [(round(x), round(y)) for x, y in sorted([*true, *strays, pick.choice(true)])]
    top = outline(custom(points, [(0, 0), (shape["span"], 0)])).top
    assert len(top) == len(true)
    assert max(math.dist(point_at(top, x), (x, y)) for x, y in true) < 3


def test_a_gentle_curve_is_not_flattened_point_by_point():
    """Each point is within rounding of its neighbours' line, but the crown is 400 above the ends."""
    arc = [(x, 900 - (x - 4000) ** 2 / 40_000) for x in range(0, 8001, 100)]
    top = outline(custom(arc)).top
    assert max(abs(point_at(top, x)[1] - y) for x, y in arc) <= 4
