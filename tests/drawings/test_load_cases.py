"""Load cases as they are drawn, and the loads on the design drawing."""

import math
import re
from itertools import pairwise

import pytest
from django.template.loader import render_to_string
from playwright.sync_api import expect

from design.core.geometry import point_at
from design.drawings.calculations.analogue import analogue_picture
from design.drawings.cases.listing import ON_PAPER, ON_SCREEN, case_rows
from design.drawings.cases.loads import forces_of, reactions_of, stretches_of
from design.drawings.elevation import fitted_elevation
from design.drawings.explorer import result_context
from design.drawings.figures import Units
from design.drawings.sheet import design_pdf
from design.drawings.site_statements import drift_sentences
from design.drawings.statements import notes
from tests.drawings.loaded import LOADED, as_first_released, designed
from tests.drawings.printed import lacking, pages_of
from tests.drawings.test_explorer import show  # noqa: F401
from tests.drawings.test_labels import faults, faults_in_strips


def case_named(result, words):
    return next(case for case in result["load_cases"] if words in case["name"])


def applied(result, case):
    """What is drawn, added up to the right and downward."""
    totals = {"right": 0.0, "down": 0.0}
    for force in forces_of(result, case):
        totals[force.direction] += force.newtons
    for load in stretches_of(result, case):
        totals[load.direction.replace("normal", "down")] += (
            (load.w_start + load.w_end) / 2 * (load.end - load.start) * (-1 if load[:2] == ("bottom", "normal") else 1)
        )
        if load.direction == "normal":
            edge = result["outline"][load.chord]
            xs = [load.start, *(x for x, _ in edge if load.start < x < load.end), load.end]
            rises = ((load.at((a + b) / 2), point_at(edge, b)[1] - point_at(edge, a)[1]) for a, b in pairwise(xs))
            totals["right"] += sum(w * rise for w, rise in rises)
    return totals["right"], totals["down"]


@pytest.mark.parametrize("name", [*LOADED, "cantilever", "attic", "supported gable"])
def test_what_is_drawn_is_in_equilibrium(name):
    result = designed(name)
    for case in result["load_cases"]:
        reactions = reactions_of(result, case)
        held = -sum(each.right for each in reactions), sum(each.up for each in reactions)
        assert applied(result, case) == pytest.approx(held, rel=0.003, abs=2), case["name"]


@pytest.mark.parametrize("name", ["fink", "cantilever", "four plies", "flat"])
def test_a_result_without_shown_loads_is_drawn_alike(name):
    result = designed(name)
    stored = as_first_released(result)
    for case, bare in zip(result["load_cases"], stored["load_cases"], strict=True):
        read_back = sorted(stretches_of(stored, bare))
        assert read_back == [pytest.approx(each, abs=0.02) for each in sorted(stretches_of(result, case))]
        assert forces_of(stored, bare) == [pytest.approx(each) for each in forces_of(result, case)]
    assert "How it arose" not in render_to_string("design/_result.html", result_context(stored))


def test_overlapping_loads_are_drawn_as_their_sum():
    result = designed("farm girder")
    # 2.32 kPa on 610 mm, and a trapezoid from 0 to 2 kN/m on top of it.
    assert [each[2:] for each in stretches_of(result, case_named(result, "Snow"))] == [
        pytest.approx(each)
        for each in ((0, 2000, 1.4152, 1.4152), (2000, 3000, 1.4152, 3.4152), (3000, 3600, 1.4152, 1.4152))
    ]


def test_the_twin_of_a_sideways_case_is_held_at_the_other_bearing():
    result = designed("drift and drag")
    first, twin = (case_named(result, f"Earthquake, to the right{end}") for end in ("", ", held"))
    assert [each.right for each in reactions_of(result, first)] == pytest.approx([-4000, 0], abs=0.01)
    assert [each.right for each in reactions_of(result, twin)] == pytest.approx([0, -4000], abs=0.01)


@pytest.mark.parametrize("style", [ON_SCREEN, ON_PAPER])
def test_suction_is_drawn_apart_from_pressure_and_its_arrows_leave_the_roof(style):
    rows = {row["name"]: row["picture"] for row in case_rows(designed("drift and drag"), Units(), style)}
    for name, fill, leaves in (
        ("Snow", style.band, False),
        ("Wind from the left, pressure inside", style.suction_band, True),
    ):
        bands = re.findall(r'fill="(\S+)" stroke="(\S+)" stroke-width="0.4"', rows[name])
        assert bands[0][0] == fill
        shafts = re.search(r'd="M\S+,(\S+) \S+?,(\S+?)z[^>]+stroke-width="0.42"', rows[name])
        assert (float(shafts[2]) < float(shafts[1])) == leaves


def test_stepping_through_the_cases_and_no_label_touches_another(page, show):  # noqa: F811
    result = designed("wind")
    show(result)
    shown, choice = page.locator("[data-case]:visible"), page.get_by_label("Load case", exact=True)
    expect(shown).to_have_attribute("data-case", "D")
    page.get_by_role("button", name="Next load case").click()
    # 1.15 × (2.4 × 0.8 + 0.4) kPa, on 610 mm.
    for words in ("2.668 kPa", "NBC 4.1.6.2(1)", "1.63 kN/m"):
        expect(shown).to_contain_text(words)
    page.get_by_role("button", name="Wind").click()
    page.keyboard.press("ArrowRight")
    expect(choice).to_have_value("W2")
    choice.select_option(case_named(result, "pressure inside")["id"])
    expect(shown.locator("svg")).to_contain_text("uplift")

    page.unroute("**/*")
    for name in LOADED:
        assert faults(page, analogue_picture(designed(name)).svg) == []
        assert faults_in_strips(page, fitted_elevation(designed(name), Units(), 554, 300)) == []
        for row in case_rows(designed(name), Units())[::6]:
            assert faults(page, row["picture"]) == [], row["name"]


def test_a_part_4_truss_takes_one_sheet_with_its_basis_uplift_and_thrust():
    result = designed("wind")
    (sheet,) = pages_of(design_pdf(result))
    bearing = result["bearings"][0]
    uplift, thrust = (math.ceil(bearing[key] / 10) / 100 for key in ("uplift", "horizontal"))
    assert uplift > 0 < thrust
    phrases = [
        "NBC 2020 Part 4",
        "High importance. Snow at Ottawa from Ss = 2.40 kPa, Sr = 0.40 kPa, Is = 1.15, Cb = 0.8, Cw = 1.",
        "q50 = 0.41 kPa, open terrain, Iw = 1.15, Ce = 0.9, internal pressure category 2, end zone",
        "1.4D; 1.25D or 0.9D with 1.5S+L, 1.5L+S, 1.5S+0.4W, 1.5L+0.4W, 1.4W+0.5S, 1.4W+0.5L",
        "Checked: partial loading, unbalanced snow, concentrated load, wind.",
        "Concentrated load on this truss: 1.30 kN",
        f"{uplift:.2f} ±{thrust:.2f}",
        f"R1 horizontal, unfactored – – – ±{math.ceil(bearing['horizontal_unfactored']['W'] / 10) / 100:.2f}",
    ]
    assert lacking([sheet], *phrases, "there is no horizontal reaction") == ["there is no horizontal reaction"]


def test_added_loads_are_tabled_with_their_labels_and_places():
    phrases = [
        "P1–P3 <b>EJ1 bottom 900, 1500, 2100 0.30 0.90 0.00 0.00 0.60",
        "P4 top, to the right 1000 0.00 0.00 0.00 0.80 0.00",
        "Q1 top 2000 to 3000 0.00 0.00 to 2.00",
        "farm code's lower factors are unconfirmed",
    ]
    assert lacking(pages_of(design_pdf(designed("farm girder"))), *phrases) == []


def test_drifts_and_drag_loads_are_stated():
    said = dict(notes(designed("drift and drag"), Units()))
    assert said["Drifts"] == "Step on the left, at x = 0: height 2000 mm, length 20000 mm, width 12000 mm."
    assert said["Drag loads"].startswith(
        "H1: 4.00 kN of earthquake, specified, either way along the top chord from x = 500 to 2500"
    )


def test_a_step_is_stated_where_its_drift_begins_and_with_its_upper_roof():
    result = designed("drift and drag")
    step = {"kind": "step", "side": "right", "height": 900, "gap": 300, "pitch": 26.565, "retained": True}
    result = result | {"input": {"loads": {"drifts": [step]}}, "outline": {"span": 6000, "overhang": [0, 450]}}
    assert list(drift_sentences(result, Units())) == [
        "Step on the right, at x = 6750: height 900 mm, gap 300 mm, upper slope 26.6°, its snow retained."
    ]


def test_a_result_without_special_cases_still_says_what_was_checked():
    said = dict(notes(as_first_released(designed("cantilever")), Units()))
    assert said["Loading"].startswith("Snow from S_s = 2.40 kPa, S_r = 0.40 kPa, C_b = 0.55.")
    assert "none was applied" in said["Special loading"]
    assert "Pattern loading was checked in 2 cases" in said["Special loading"]


def test_a_working_that_reaches_a_pressure_goes_on_to_the_truss():
    ends = [row["workings"] for name in LOADED for row in case_rows(designed(name), Units()) if row["kind"] == "W"]
    pressures = [lines for lines in ends if any(line["value"].endswith("kPa") for line in lines)]
    assert pressures and {lines[-1]["name"] for lines in pressures} == {"On the truss"}
