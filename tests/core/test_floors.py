import math

import pytest

from design.core import InputError
from design.core.standards import ccmc
from design.core.standards.tpic2019.serviceability import top_bearing_factor
from tests.core.loaded import floor, limit, reactions, told, tried, warren, weights
from tests.core.trusses import SITE, bearings, check, common, designed, errors

EA = 9500 * 38 * 89


def test_a_floor_takes_the_minimum_loads_and_none_of_its_job_s_snow():
    trial = tried(floor(spacing=400, loads=SITE | {"top_live": 1.0, "bottom_dead": 0.2}))
    assert weights(trial, "D") == pytest.approx([0.75 * 0.4 * 4800])
    assert weights(trial, "L")[0] == pytest.approx(1.9 * 0.4 * 4800)
    assert not weights(trial, "S")
    assert "raised to the minimum, 1.9 kPa" in told(trial, "5.2.2.1")
    assert not told(trial, "6.6.4") + told(trial, "5.2.1.1(5)")


def test_a_floor_passes_and_names_its_method_and_what_it_needs():
    result = designed(floor(4200, 350))
    assert errors(result) == []
    assert result["vibration"]["method"].startswith("CCMC")
    assert result["basis"]["loads"]["top_live"] == 1.9
    assert check(result, "floor vibration")["clause"] == "5.2.2.3"


@pytest.mark.parametrize("panel", [1, 2, 3, 4])
def test_part_span_loading_gives_each_panel_its_greatest_shear(panel):
    truss = tried(floor(depth=600)).truss
    web = next(each for each in truss.analogue.members if each.piece.id == f"W{2 * panel + 2}")
    live = [n for n, case in enumerate(truss.cases) if case.kind == "L"]
    tension = truss.diagrams.axial[live, web.elements[0], 0].max()
    (_, y0), (_, y1) = (truss.analogue.model.nodes[node].at for node in web.nodes)
    # The area under the influence line of a panel with m panels to its right: w p m² / (2 (n - 1)).
    shear = 1.9 * 0.61 * 800 * (5 - panel) ** 2 / 10
    # A continuous top chord hands a joint up to a tenth of a panel's load more than simple panels would.
    assert shear <= tension * abs(y1 - y0) / web.length <= shear + 1.9 * 0.61 * 800 / 10


@pytest.mark.parametrize("panels", [3, 8])
def test_a_central_chase_is_sheared_by_loading_half_of_the_span(panels):
    webs = [*warren(0, 2950, panels), *warren(3450, 6400, panels)]
    trial = tried(floor(6400, 400, {"chase": {"width": 500}}, webs=webs))
    half = [1.9 * 0.61 * 3200 * share for share in (0.75, 0.25)]
    found = [reactions(trial, case.id) for case in trial.truss.cases]
    assert any(each == pytest.approx(half) for each in found)
    assert any(each == pytest.approx(half[::-1]) for each in found)
    assert len(trial.truss.uls.ids) <= 59
    assert not told(trial, "6.7.8.1")


def test_two_spans_are_loaded_each_alone():
    found = weights(tried(floor(bearings=bearings(0, 1930, 4660))), "L")
    assert found[:3] == pytest.approx([1.9 * 0.61 * length for length in (4800, 2000, 2800)])


def test_the_floor_s_deflection_limits():
    trial = tried(floor())
    names = ("truss deflection", "variable load deflection", "permanent deflection")
    total, live, dead = (limit(trial, name) for name in names)
    assert [each.capacity for each in (total, live, dead)] == pytest.approx([4800 / 180, 4800 / 360, 4800 / 360])
    assert [live.demand, dead.demand] == pytest.approx([total.demand * w / 2.65 for w in (1.9, 0.75)], rel=0.03)
    # Bending, and the webs' share as shear: 5 w L⁴ / 384 EI + w L² / 8 GA.
    h, w, web = 261.9, 1.9 * 0.61, math.hypot(400, 261.9)
    by_hand = 5 * w * 4800**4 / (384 * EA * h**2 / 2) + w * 4800**2 / (8 * EA * h**2 * 400 / web**3)
    assert live.demand == pytest.approx(by_hand, rel=0.03)
    assert limit(trial, "bottom chord panel deflection").values["limit"] == 360


@pytest.mark.parametrize(
    ("gaps", "factor"), [([], 1), ([13], 1), ([13, 13], 1), ([13.1], 1.125), ([64, 64], 1.25), ([13, 64], 1.25)]
)
def test_the_top_chord_bearing_factor(gaps, factor):
    assert top_bearing_factor(gaps) == factor


@pytest.mark.parametrize(("gap", "on_flat", "factor"), [(12.7, True, 1), (14, True, 1.125), (14, False, 1)])
def test_a_wide_gap_at_a_top_chord_bearing_on_flat_adds_to_deflection(gap, on_flat, factor):
    shape = {"bearing": ["top", "bottom"], "seat": 89, "on_flat": on_flat}
    held = [{"from": -101.7, "width": 101.7 - gap, "chord": "top"}, {"from": 4660}]
    trial = tried(floor(4901.7, 400, shape, webs=warren(0, 4800, 6), bearings=held))
    sag = abs(trial.truss.service.uy[:, trial.truss.analogue.chord_elements["bottom"]]).max()
    assert limit(trial, "truss deflection").demand == pytest.approx(factor * sag, rel=0.01)
    assert limit(trial, "overhang deflection") is None


@pytest.mark.parametrize(
    ("L", "most"), [(2999, 2), (3000, 1.918), (5499, 0.872), (5500, 0.871), (9899, 0.602), (9900, 0.6)]
)
def test_the_vibration_limit(L, most):
    assert ccmc.deflection_limit(L) == pytest.approx(most, abs=1e-3)


def test_the_share_on_one_joist_matches_the_same_polynomial_worked_for_o86():
    assert [ccmc.DF(K_1) for K_1 in (0.0689, 0.0666)] == pytest.approx([0.3978, 0.3942], abs=2e-4)


def test_composite_action_matches_the_same_formula_worked_for_o86():
    # 38 x 235 joists at 406.4 under 15.5 mm softwood plywood, nailed and then glued.
    sheet, b = ccmc.Sheet(15.5, 2.3e6, 0.63e6, 47e3), 406.4
    EI = 9500 * 38 * 235**3 / 12 + b * sheet.EI_along
    flanges = [ccmc.Flange(ccmc.EA_after_slip(sheet, b, slip, 1219.2), 125.25) for slip in (5, 100)]
    found = [ccmc.EI_composite(EI, 9500 * 38 * 235, [flange]) for flange in flanges]
    assert found == pytest.approx([401_803e6, 510_047e6], rel=1e-5)


def test_vibration_worked_by_hand():
    # By virtual work, 1 kN at the quarter point moves it 1.315 mm, so EI is 0.986e12. The nailed plywood (EA 0.605e6)
    # and the gypsum (3.04e6) make it 1.055e12. K_b is 30.5 + 3.7, and 166.9 for each strongback.
    for rows, sag in enumerate([1.174, 0.778, 0.667]):
        found = limit(tried(floor(flooring={"strongbacks": rows})), "floor vibration")
        assert found.values["EI_truss"] == pytest.approx(0.986e12, rel=0.01)
        assert found.values["K_b"] == pytest.approx(34.2 + 166.9 * rows, rel=0.002)
        assert (found.demand, found.capacity) == pytest.approx((sag, 1.041), rel=0.01)
        assert found.passes == (rows > 0)


@pytest.mark.parametrize(("span", "rows", "passes"), [(3600, 0, True), (4800, 1, True), (7200, 2, False)])
def test_the_fewest_strongbacks_are_chosen_and_asked_for(span, rows, passes):
    trial = tried(floor(span))
    assert trial.deflections.vibration.strongbacks == rows
    assert limit(trial, "floor vibration").passes == passes
    assert ("2x6 strongbacks" in told(trial, "5.2.2.3")) == (rows > 0)


@pytest.mark.parametrize(("depth", "rows"), [(216, 1), (214, 0)])
def test_a_strongback_counts_only_if_it_fits(depth, rows):
    assert tried(floor(depth=depth, flooring={"strongbacks": 1})).deflections.vibration.strongbacks == rows


def test_each_better_part_of_the_floor_helps():
    def sag(ceiling="gypsum", **flooring):
        return limit(tried(floor(ceiling=ceiling, flooring={"strongbacks": 1} | flooring)), "floor vibration").demand

    usual = sag()
    assert max(sag(glued=True), sag(subfloor="19 osb"), sag(strongback_size="2x8")) < usual < sag(ceiling="none")


@pytest.mark.parametrize(
    "keys",
    [{"spacing": 611}, {"load_sharing": False}, {"top_bracing": 600}, {"line_loads": [{"chord": "top", "dead": 1}]}],
)
def test_a_truss_that_stands_alone_takes_the_whole_footfall(keys):
    found = limit(tried(floor(**keys)), "floor vibration")
    assert found.demand == pytest.approx(2.337, rel=0.01)


@pytest.mark.parametrize(("CL", "passes"), [(400, True), (2000, False)])
def test_a_springy_cantilever_fails(CL, passes):
    trial = tried(floor(bearings=bearings(CL - 70, 4660)))
    assert limit(trial, "cantilever vibration").passes == passes


def test_only_a_floor_has_flooring():
    with pytest.raises(InputError, match="flooring: applies only to a floor"):
        tried(common(flooring={"glued": True}))


@pytest.mark.parametrize("supports", [(0, 6260), (0, 4300, 6260)])
def test_a_chase_is_loaded_itself_along_with_one_side_of_it(supports):
    webs = [*warren(0, 1950, 2), *warren(2450, 6400, 4)]
    shape = {"chase": {"width": 500, "from": 1950}}
    truss = tried(floor(6400, 400, shape, webs=webs, bearings=bearings(*supports))).truss
    stretches = [case.lines[0] for case in truss.cases if case.kind == "L" and len(case.lines) == 1]
    assert any(line.start == 0 and 2300 < line.end < 2450 for line in stretches)
    assert any(1950 < line.start < 2100 and line.end > 4300 for line in stretches)


def test_snow_typed_on_a_floor_is_not_dropped_in_silence():
    assert "snow was not applied" in told(tried(floor(loads={"code": "given", "snow": 3})), "5.2.2.2")
    assert not told(tried(floor(loads=SITE)), "5.2.2.2")
