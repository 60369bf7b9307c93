"""The truss file's `catalogue`. Expected values are worked by hand from the entries in catalogues.py."""

import json
import random
from dataclasses import asdict

import pytest

from design.core import InputError
from design.core.catalogue import SAMPLE_PLATE
from design.core.lumber import Lumber, parse_lumber
from design.core.spec import parse_spec
from design.core.spec.sample import SAMPLE_SERIES
from tests.core.catalogues import COMPOSITE_CATALOGUE, FIR, IN_LVL, LVL, PRODUCT, SERIES, SPF, stocked
from tests.core.trusses import NO2, common, designed, errors, lumber

WARNING = "Sample plate values: not for construction"
FLOOR = {"type": "floor", "span": 4000, "depth": 400}


def spec_with(catalogue, **keys):
    return parse_spec(common(catalogue=catalogue, lumber=None) | keys)


def refusal_of(catalogue, **keys):
    with pytest.raises(InputError) as raised:
        spec_with(catalogue, **keys)
    (problem,) = raised.value.problems
    return problem.field.removeprefix("catalogue."), problem.text


def named(spec, *names):
    return [parse_lumber(name, spec.catalogue.composite_lumber) for name in names]


def plates(**changes):
    return {"plates": [SERIES | changes]}


def product(**size):
    return {"composites": [PRODUCT | {"sizes": [PRODUCT["sizes"][0] | size]}]}


def test_a_file_with_no_catalogue_has_the_samples():
    spec = spec_with(None)
    assert spec.series == SAMPLE_PLATE == spec_with({}).series
    assert {stock.lumber.nominal for stock in spec.stock} == {3, 4, 6, 8, 10, 12}
    assert [stock.price for stock in spec.stock] == sorted(stock.price for stock in spec.stock)


def test_a_file_in_plain_numbers_reads_back_the_same():
    catalogue = COMPOSITE_CATALOGUE | {"lumber": [stocked(LVL, "2.10/ft", "8, 12 ft"), stocked("4x2 spf #2")]}
    catalogue["plates"] = [
        *catalogue["plates"],
        SERIES | {"name": "B", "sizes": [{"size": "2.625 X 4 in", "price": 1}]},
    ]
    spec = spec_with(catalogue, lumber=lumber("38x140 acme-lvl"), plate_series="b")
    again = parse_spec(json.loads(json.dumps(spec.to_dict())))
    assert again == spec
    assert (again.series.sizes, again.series.price(66.67, 101.6), again.lumber.top.name) == (((66.67, 101.6),), 1, LVL)


@pytest.mark.parametrize(
    ("typed", "mm"),
    [
        ("8, 10, 12 ft", (2438.4, 3048, 3657.6)),
        ("12,8,10'", (2438.4, 3048, 3657.6)),
        ("2,4; 3,6 m", (2400, 3600)),
        ("2400, 10 ft", None),
        ("8,10 ft", None),
        ("2,4, 3,6 m", None),
        ("8, 10", None),
        ([], None),
        ([1800, "20 m", 1800], (1800, 20_000)),
        ([1799], None),
        ([20_001], None),
    ],
)
def test_stock_lengths(typed, mm):
    catalogue = {"lumber": [stocked(NO2, lengths=typed)]}
    if mm:
        assert spec_with(catalogue).stock[0].lengths == mm
    else:
        assert refusal_of(catalogue)[0] == "lumber[0].lengths"


# A 2x6 is one board foot a foot.
@pytest.mark.parametrize(
    ("typed", "price"), [("$2.50", 2.5), ("2,50 $/m", 2.5), ("0.762/ft", 2.5), ("762 per MBF", 2.5)]
)
def test_prices_are_kept_by_the_metre(typed, price):
    assert spec_with({"lumber": [stocked("2x6 SPF No.2", typed)]}).stock[0].price == price


@pytest.mark.parametrize(
    ("catalogue", "field", "cause"),
    [
        ({"lumbar": []}, "lumbar", "did you mean 'lumber'"),
        ({"lumber": []}, "lumber", "at least 1 item"),
        ({"lumber": [stocked(NO2)] * 101}, "lumber", "at most 100"),
        ({"lumber": [stocked(NO2), stocked("4x2 S-P-F #2")]}, "lumber[1].name", "listed twice"),
        ({"lumber": [stocked(NO2, 0)]}, "lumber[0].price", "from 0.01"),
        ({"lumber": [stocked(LVL)]}, "lumber[0].name", "no known species"),
        ({"composites": [PRODUCT], "lumber": [stocked("38x184 Acme LVL")]}, "lumber[0].name", "38x89, 38x140, 44x241"),
        ({"composites": [PRODUCT], "lumber": [stocked("38x89 Acme LVV")]}, "lumber[0].name", "did you mean"),
        ({"composites": [PRODUCT], "lumber": [stocked(LVL, "900/MBF")]}, "lumber[0].price", "metre or the foot"),
        ({"composites": [PRODUCT | {"name": "SPF No.2"}]}, "composites[0].name", "is sawn lumber"),
        ({"composites": [PRODUCT, PRODUCT | {"name": "acme.lvl"}]}, "composites[1].name", "listed twice"),
        ({"composites": [PRODUCT | {"f_b": 2900}]}, "composites[0].f_b", "to 60 MPa"),
        ({"plates": [SERIES, SERIES | {"name": "grip 20"}]}, "plates[1].name", "listed twice"),
        (plates(name="a\0"), "plates[0].name", "printable"),
        (plates(groups=[SPF, SPF | {"species": "S-P-F"}]), "plates[0].groups[1].species", "listed twice"),
        (plates(groups=[SPF | {"species": "Oak"}]), "plates[0].groups[0].species", "SPF"),
        (plates(groups=[SPF | {"slip": [1, 1, 1]}]), "plates[0].groups[0].slip", "at least 4"),
        (plates(groups=[SPF | {"slip": [1, 1, 220, 1]}]), "plates[0].groups[0].slip[2]", "to 6 MPa"),
        (plates(groups=[SPF | {"K_mu_sawn": 0.8}]), "plates[0].groups[0].K_mu_sawn", "only to composite"),
        (
            plates(groups=[IN_LVL | {"K_ms_sawn": None}]) | {"composites": [PRODUCT]},
            "plates[0].groups[0].K_ms_sawn",
            "is required",
        ),
        (plates(shear={**SERIES["shear"], "120": None}), "plates[0].shear.120", "is required"),
        (plates(F_y=361), "plates[0].F_y", "more than the ultimate"),
        (plates(teeth_per_mm2=8), "plates[0].teeth_per_mm2", "8/in2"),
        (plates(sizes=[{"size": "76x102", "price": 1}]), "plates[0].sizes[0].size", "inches"),
        (plates(confirmed=True, listing=None), "plates[0].listing", "required for a confirmed"),
        ({"plates": [SAMPLE_SERIES | {"confirmed": True, "listing": "1"}]}, "plates[0].confirmed", "sample"),
    ],
)
def test_a_bad_entry_is_refused_once_at_its_field(catalogue, field, cause):
    found, text = refusal_of(catalogue, lumber=lumber(LVL), plate_series="Grip-20")
    assert found == field
    assert cause in text


@pytest.mark.parametrize(
    ("catalogue", "limit", "past"),
    [
        (lambda value: product(thickness=value), 89, 89.1),
        (lambda value: product(thickness=value), 38, 37.9),
        (lambda value: product(depth=value), "3.5 in", 88.8),
        (lambda value: product(depth=value), 286, 286.1),
        (lambda value: plates(F_y=value), 230, 229.9),
        (lambda value: plates(F_u=value), 310, 309.9),
        # The solid sheet: 360 MPa over 0.912 mm.
        (lambda value: plates(tension={"along": value, "across": 100}), 328.32, 328.33),
    ],
)
def test_the_standards_limits(catalogue, limit, past):
    assert spec_with(catalogue(limit)).catalogue
    assert refusal_of(catalogue(past))


def test_the_first_series_is_the_default_and_an_unknown_one_is_refused():
    both = {"plates": [SERIES, SAMPLE_SERIES]}
    assert [spec_with(both, plate_series=name).series.name for name in (None, "Sample 20")] == ["Grip-20", "sample-20"]
    assert refusal_of(both, plate_series="Grip-18") == (
        "plate_series",
        "unknown value 'Grip-18'; did you mean 'Grip-20'?",
    )


@pytest.mark.parametrize(
    ("names", "species", "ultimate", "slip"),
    [
        ([NO2], "SPF", SPF["ultimate"], SPF["slip"]),
        (["2x4 Hem-Fir No.2"], "SPF", SPF["ultimate"], SPF["slip"]),
        (["2x4 D.Fir-L No.2"], "DFL", FIR["ultimate"], FIR["slip"]),
        (["2x4 D.Fir-L No.2", NO2], "SPF and DFL", [1.5, 1.1, 1.3, 1.2], SPF["slip"]),
        ([LVL], "Acme LVL", IN_LVL["ultimate"], IN_LVL["slip"]),
        # 0.747 / 0.83 is 0.9. The slip factor is over 0.83, which raises nothing.
        ([LVL, NO2], "SPF and Acme LVL", [1.35, 0.99, 1.26, 1.08], SPF["slip"]),
    ],
)
def test_tooth_values_follow_the_trusss_lumber(names, species, ultimate, slip):
    spec = spec_with(COMPOSITE_CATALOGUE)
    series = spec.series_for(named(spec, *names))
    assert (series.species, spec.unplatable(named(spec, *names))) == (species, [])
    assert [*series.ultimate, *series.slip] == pytest.approx([*ultimate, *slip])


def test_adding_lumber_to_a_truss_never_raises_a_tooth_value():
    pick = random.Random(7)
    for _ in range(30):
        values = {kind: [pick.uniform(0.5, 3) for _ in range(12)] for kind in ("ultimate", "slip")}
        groups = [
            group | {kind: each[4 * n : 4 * n + 4] for kind, each in values.items()}
            for n, group in enumerate([SPF, FIR, IN_LVL])
        ]
        spec = spec_with({"composites": [PRODUCT], **plates(groups=groups)})
        kinds = pick.sample(named(spec, NO2, LVL, "2x6 DFL SS", "2x4 HF No.2"), 3)
        steps = [spec.series_for(kinds[:count]) for count in (1, 2, 3)] + [spec.series]
        for column in zip(*(each.ultimate + each.slip for each in steps), strict=True):
            assert list(column) == sorted(column, reverse=True)


@pytest.mark.parametrize(
    ("catalogue", "names", "clauses"),
    [
        (plates(), [NO2, "2x4 Northern SS"], ["7.2.1"]),
        (plates(groups=[FIR]), ["2x4 Hem-Fir SS"], ["7.2.1"]),
        (plates(groups=[SPF | {"species": "Northern"}]), [NO2, "2x4 Northern SS"], []),
        (plates(groups=[IN_LVL]), [NO2], ["7.2.1"]),
        (plates(), [LVL], ["7.2.2"]),
        (COMPOSITE_CATALOGUE, ["89x38 Acme LVL"], ["7.1.1(3)"]),
        (COMPOSITE_CATALOGUE | {"composites": [PRODUCT | {"narrow_edge": True}]}, ["89x38 Acme LVL", "4x2 SPF SS"], []),
        (COMPOSITE_CATALOGUE, ["44x241 Acme LVL", NO2], ["7.1.2"]),
        (COMPOSITE_CATALOGUE | product(thickness=38.5), ["38x89 Acme LVL", NO2], []),
        (COMPOSITE_CATALOGUE | product(thickness=38.6), ["39x89 Acme LVL", NO2], ["7.1.2"]),
        (plates(), ["4x2 SPF SS", "3x2 SPF SS"], ["7.1.2"]),
    ],
)
def test_lumber_that_the_plates_have_no_values_for(catalogue, names, clauses):
    spec = spec_with({"composites": [PRODUCT]} | catalogue)
    assert [message.clause for message in spec.unplatable(named(spec, *names))] == clauses


@pytest.mark.parametrize(
    ("keys", "offered"),
    [
        ({}, [NO2, LVL]),
        ({"service": "wet"}, [NO2]),
        ({"treatment": "preservative"}, [NO2]),
        ({"shape": FLOOR}, [NO2]),
        ({"lumber": {"top": "44x241 Acme LVL"}}, ["44x241 Acme LVL"]),
    ],
)
def test_the_search_is_offered_only_stock_that_could_pass(keys, offered):
    stock = [stocked(LVL, 7), stocked("44x241 Acme LVL", 15), stocked(NO2, 2), stocked("2x4 Northern No.2", 1)]
    assert [each.lumber.name for each in spec_with(COMPOSITE_CATALOGUE | {"lumber": stock}, **keys).stock] == offered


def test_lumber_that_is_not_stocked_has_a_price_and_a_length():
    spec = spec_with({"lumber": [stocked(NO2, 1.78, "8, 16 ft"), stocked("2x6 SPF No.2", 2)]}, stock_length=5000)
    flat, deep = parse_lumber("4x2 SPF No.2"), parse_lumber("2x10 SPF SS")
    assert (spec.stock_of(flat).price, spec.stock_of(deep).price) == (1.78, 4.7)
    assert (spec.longest(flat), spec.longest(deep)) == (4876.8, 5000)
    spec = spec_with({"lumber": [stocked(NO2, lengths="24 ft")]})
    assert (spec.longest(flat), spec.longest(deep)) == (7315.2, 6096)


def test_a_composite_has_its_own_section_and_the_makers_values():
    (wood,) = named(spec_with(COMPOSITE_CATALOGUE), "44x241 Acme LVL")
    assert (wood.b, wood.d, wood.depth, wood.wide_face) == (44.45, 241.3, 241.3, 286)
    assert (wood.f_b, wood.E_05, wood.composite.K_Zb, wood.composite.K_Zt) == (33, 12_006, 1.03, 0.85)
    assert (wood.no2_or_better, wood.machine_graded) == (True, False)
    (usual,) = named(spec_with(COMPOSITE_CATALOGUE), LVL)
    assert (usual.d, usual.depth, usual.on_flat().depth) == (140, 139.7, 38.1)
    assert {Lumber(**json.loads(json.dumps(asdict(wood))))} == {wood}


@pytest.mark.parametrize("name", ["4x2 SPF No.2", "89x38 S-P-F #2"])
def test_lumber_on_flat(name):
    wood = parse_lumber(name)
    assert (wood.name, wood.b, wood.d, wood.depth, wood.wide_face) == ("4x2 SPF No.2", 89, 38, 38.1, 89)
    assert wood.inertia == pytest.approx(406_967, abs=1)
    assert wood.on_edge() == parse_lumber(NO2)


def test_lumber_is_named_on_flat_only_in_a_shape_that_is():
    flat = {"webs": "4x2 SPF No.2"}
    assert spec_with(None, shape=FLOOR, lumber=flat).lumber.webs.flat
    assert refusal_of(None, shape=FLOOR | {"on_flat": False}, lumber=flat)[0] == "lumber.webs"


@pytest.mark.parametrize("confirmed", [True, False])
def test_a_design_uses_its_catalogue_and_warns_until_it_is_confirmed(confirmed):
    fir = lumber(*["2x4 D.Fir-L SS"] * 3)
    result = designed(common(6000, lumber=fir, plies=1, catalogue=plates(confirmed=confirmed)))
    assert (result["status"], result["basis"]["plate"]["ultimate"]) == ("pass", FIR["ultimate"])
    assert {joint["plate"]["series"] for joint in result["joints"]} == {"Grip-20"}
    assert (WARNING in [message["text"] for message in result["messages"]]) != confirmed


def test_a_truss_lighter_than_every_group_fails():
    result = designed(common(4000, plies=1, catalogue=plates(groups=[FIR]) | {"lumber": [stocked("2x4 DFL SS")]}))
    assert (result["status"], errors(result)[0]["clause"]) == ("fail", "7.2.1")


def test_a_composite_chord_is_designed_with_its_own_values():
    result = designed(common(6000, lumber=lumber(LVL), plies=1, catalogue=COMPOSITE_CATALOGUE))
    tops = {piece["id"] for piece in result["pieces"] if piece["lumber"] == LVL}
    elements = [each for each in result["model"]["elements"] if each["piece"] in tops]
    assert {(each["E"], each["A"]) for each in elements} == {(13_800, 5320)}
    assert (result["status"], result["basis"]["plate"]["ultimate"][0]) == ("pass", pytest.approx(1.35))
