import json
import math
from itertools import product
from pathlib import Path

import pytest

from design.core import InputError, design_truss
from design.core.preview import preview_truss
from design.core.shapes.outline import outline_of
from design.core.spec import parse_spec
from design.core.spec.shape import SHAPES
from tests.core.trusses import bearings, common, custom, designed, flat, lumber

PEAKED = [[0, 106], [3000, 1606], [6000, 106]]
BAD = {
    "zero span": (common(0), "shape.span", "from 300 to 40000"),
    "500 m span": (common("500 m"), "shape.span", "from 300 to 40000"),
    "NaN span": (common(math.nan), "shape.span", "finite"),
    "NaN load": (common(loads={"top_dead": math.nan}), "loads.top_dead", "finite"),
    "negative load": (common(loads={"ground_snow": -1}), "loads.ground_snow", "negative"),
    "missing load": (common(loads={"rain": None}), "loads.rain", "required"),
    "misspelt load": (common(loads={"top_ded": 1}), "loads.top_ded", "did you mean 'top_dead'"),
    "misspelt key": (common(spaceing=400), "spaceing", "did you mean 'spacing'"),
    "misspelt point load": (
        common(point_loads=[{"chord": "top", "at": 9, "snwo": 1}]),
        "point_loads[0].snwo",
        "'snow'",
    ),
    "other code": (common(loads={"code": "part5"}), "loads.code", "did you mean"),
    "newer format": (common(format=2), "format", "must be 1"),
    "unknown shape": (common(shape={"type": "comon"}), "shape.type", "did you mean 'common'"),
    "flat pitch": (common(pitch="0/12"), "shape.pitch", "from 0.25/12"),
    "heel and butt cut": (common(shape={"heel": 170, "butt_cut": 80}), "shape.butt_cut", "not both"),
    "too tall": (common(30_000, "12/12"), "shape.pitch", "tall"),
    "three overhangs": (common(overhang=[1, 2, 3]), "shape.overhang", "[left, right]"),
    "unknown grade": (common(lumber=lumber(top="2x4 SPF No.7")), "lumber.top", "unknown grade"),
    "unknown species": (common(lumber=lumber(webs="2x4 SYP No.2")), "lumber.webs", "species"),
    "unknown size": (common(lumber=lumber(bottom="2x7 SPF No.2")), "lumber.bottom", "unknown size"),
    "unknown pattern": (common(webs="finck"), "webs", "did you mean 'fink'"),
    "web outside": (common(webs=[{"top": 9000, "bottom": 3000}]), "webs[0].top", "outside the truss"),
    "web before the truss": (common(webs=[{"top": 3500, "bottom": -5}]), "webs[0].bottom", "negative"),
    "web in a heel": (common(webs=[{"top": 3500, "bottom": 100}]), "webs[0]", "heel"),
    "crossing webs": (
        common(webs=[{"top": 2000, "bottom": 3000}, {"top": 3000, "bottom": 2000}]),
        "webs[1]",
        "crosses",
    ),
    "repeated web": (common(webs=[{"top": 3500, "bottom": 3500}] * 2), "webs[1]", "repeats"),
    "overlapping webs": (common(webs=[{"top": x, "bottom": x} for x in (2000, 2040)]), "webs[1]", "overlaps"),
    "too many webs": (common(webs=[{"top": 1, "bottom": 1}] * 101), "webs", "at most 100"),
    "one bearing": (common(bearings=bearings(0)), "bearings", "at least two"),
    "bearing outside": (common(bearings=bearings(0, 7000)), "bearings[1].from", "past the end"),
    "bearings overlap": (common(bearings=bearings(0, 100)), "bearings[1].from", "runs into"),
    "load outside": (common(point_loads=[{"chord": "bottom", "at": 7100}]), "point_loads[0].at", "outside"),
    "splice outside": (common(splices={"top": [7500]}), "splices.top[0]", "between"),
    "half a ply": (common(plies=1.5), "plies", "whole number"),
    "untested treatment": (common(treatment="fire_retardant"), "treatment_factor", "required"),
    "absent ceiling": (common(ceiling="none", bottom_bracing="ceiling"), "bottom_bracing", "no ceiling"),
    "outline doubles back": (custom([[0, 200], [3000, 900], [2000, 800], [6000, 200]]), "shape.top[2]", "right of"),
    "edges cross": (custom(PEAKED, [[0, 0], [3000, 2000], [6000, 0]]), "shape.top", "above the bottom"),
    "edges end apart": (custom(PEAKED, [[0, 0], [5000, 0]]), "shape.top", "must end at x = 5000"),
    "heel too low": (custom(PEAKED, overhang=300, lumber=lumber(top="2x6 SPF No.2")), "shape.top", "at least 156.2 mm"),
    "cantilever and bearings": (
        common(shape={"cantilever": 600}, bearings=bearings(0, 6860)),
        "shape.cantilever",
        "bearings listed",
    ),
    "level top too low": (common(shape={"type": "half_hip", "height": 170}), "shape.height", "too shallow"),
    "no room inside": (flat(depth=150), "shape.top", "too shallow"),
    "not an object": ([], "truss", "must be an object"),
}


@pytest.mark.parametrize("read", [design_truss, preview_truss])
@pytest.mark.parametrize(("truss", "field", "cause"), BAD.values(), ids=BAD)
def test_bad_input_names_the_field_and_the_cause(read, truss, field, cause):
    with pytest.raises(InputError) as refusal:
        read(truss)
    assert [problem.field for problem in refusal.value.problems] == [field]
    assert cause in refusal.value.problems[0].text
    assert "\n" not in str(refusal.value)


def test_every_bad_field_is_reported_at_once():
    with pytest.raises(InputError) as refusal:
        parse_spec(common(0, spacing="wide", loads={"rain": -1}))
    assert {problem.field for problem in refusal.value.problems} == {"shape.span", "spacing", "loads.rain"}


@pytest.mark.parametrize("junk", [None, True, "", "x\ny", -1, math.inf, [], [[]], {}, {"a": {}}, 10**400])
def test_junk_in_any_place_is_read_or_refused_but_never_crashes(junk):
    whole = parse_spec(custom(PEAKED, webs=[{"top": 3000, "bottom": 3000}], bearings=bearings(0, 5860))).to_dict()

    def with_junk(value):
        yield junk
        for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
            for changed in with_junk(value[key]):
                copy = value.copy()
                copy[key] = changed
                yield copy

    refused = 0
    for truss in with_junk(whole):
        try:
            preview_truss(truss)
        except InputError as error:
            assert all(problem.field and "\n" not in str(problem) for problem in error.problems)
            refused += 1
    assert refused > 10


@pytest.mark.parametrize("kind", SHAPES)
def test_junk_in_any_key_of_any_shape_is_read_or_refused_but_never_crashes(kind):
    sound = {"span": 6000, "pitch": "9/12", "depth": 500, "top": PEAKED, "bottom": [[0, 0], [6000, 0]]}
    keys = SHAPES[kind].model_fields
    shape = {"type": kind, **{key: value for key, value in sound.items() if key in keys}}
    junks = [True, "", "top", 0, 0.1, 24, 60, 100, 2999, 12_000, 40_000, -1, math.nan, [], [0, 3000], [None, 1], {}]
    junks += [{key: value} for key in ("width", "from", "height") for value in (0, 100, 5900, 12_000)]
    junks += [[[0, 0], [0, 0]], [[0, 300], [2, 900], [3, 300]], [[0, 0], [3000, 0], [3000, 90], [3000, 0], [6000, 0]]]
    refused = 0
    for key, junk in product(keys, junks):
        try:
            outline = outline_of(parse_spec(common() | {"shape": shape | {key: junk}}).shape, 88.9, 88.9)
        except InputError as error:
            assert all(problem.field.startswith("shape") for problem in error.problems)
            refused += 1
        else:
            assert all(map(math.isfinite, (outline.height, *outline.top_slopes)))
    assert refused > len(keys)


@pytest.mark.parametrize(("span", "accepted"), [(299.9, False), (300, True), (40_000, True), (40_000.1, False)])
def test_the_span_limits(span, accepted):
    if accepted:
        assert parse_spec(common(span)).shape.span == span
    else:
        with pytest.raises(InputError, match="span"):
            parse_spec(common(span))


@pytest.mark.parametrize("path", sorted(Path(__file__).parents[2].glob("examples/*.json")), ids=lambda path: path.stem)
def test_each_example_passes_and_its_stored_input_is_the_same_truss(path):
    truss = json.loads(path.read_text())
    result = designed(truss)
    assert result["status"] == "pass"
    assert json.loads(json.dumps(result, allow_nan=False)) == result
    assert parse_spec(result["input"]).to_dict() == result["input"] == parse_spec(truss).to_dict()


def test_a_stored_input_designs_the_same_truss():
    result = designed(common(shape={"type": "hip", "stub": [0, 600]}, overhang=300, webs=None))
    assert design_truss(result["input"]).to_dict() == result


def test_the_preview_is_the_truss_that_gets_designed():
    assert preview_truss(common())["pieces"] == designed(common())["pieces"]
