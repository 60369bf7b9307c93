"""The finished PDF, read back."""

import copy
import math
import os
import re
import subprocess
import sys
from functools import cache
from itertools import pairwise

import numpy as np
import pytest

from design.drawings.figures import Units
from design.drawings.sheet import TitleBlock, design_pdf
from design.drawings.statements import notes
from tests.drawings.printed import lacking, pages_of, paths_on, squeezed
from tests.drawings.shapes import EXAMPLES, designed

TITLE = TitleBlock("Lot 14", "Sample Homes", "14 Ridge Road", "T07", 12, "J-0007", "2026-01-05")


@cache
def _sheets(name, imperial):
    return pages_of(design_pdf(designed(name), TITLE, imperial=imperial))


def sheets(name, imperial=False):
    return _sheets(name, imperial)


def kn(newtons):
    return f"{newtons / 1000:.2f}" if newtons > 0.5 else "–"


def mm(value, places=1):
    return f"{round(value + math.copysign(1e-9, value), places) + 0:g}".replace("-", "−")


def appendix_h(result):
    """What each item should read as, for the example Fink."""
    bearings, joints, members, moved = (result[key] for key in ("bearings", "joints", "members", "deflection"))

    def largest_csi(role):
        return f"2x4 SPF No.2 {max(m['csi'] for m in members if m['role'] == role):.2f}"

    def reactions(bearing):
        return f"{kn(bearing['reaction'])} 1.25D + 1.5S –"

    def unfactored(bearing):
        return f"{kn(bearing['unfactored']['D'][1])} {kn(bearing['unfactored']['S'][1])}"

    def offsets(joint):
        return f"{' '.join(map(mm, joint['plate']['offset']))} {joint['grip_jsi']:.2f} {joint['metal_jsi']:.2f}"

    return {
        1: ["NBC 2020 Part 9, CSA O86:19, TPIC 2019"],
        2: ["Span 7620 mm", "Pitch 8/12", "Height 2653 mm", "Spacing 610 mm"],
        3: [f"{j['id']} {mm(j['at'][0], 0)} {mm(j['at'][1], 0)}" for j in joints] + ["R1 J1 0", "R2 J5 7518"],
        4: [f"101.6 {math.ceil(b['required_width'] * 10) / 10:g}" for b in bearings],
        5: [result["software"]],
        6: [
            "Top chord snow 1.72 Top chord dead 0.30 Bottom chord live 0.00 Bottom chord dead 0.35",
            "Wind none applied Lateral, drag strut none applied Point, line loads none",
            "unbalanced snow, sliding snow, valley snow, concentrated load, wind (not required by Part 9)",
        ],
        7: ["Load duration KD 0.65–1.00", "Dry service KS 1.00", "dry wood KSF 1.00", "Untreated KT 1.00"],
        8: ["Load sharing KH 1.10"],
        9: ["Ply to ply", "One ply, so no connection is needed"],
        10: ["Upward Combination Uplift", *map(reactions, bearings)],
        11: ["Max CSI", *map(largest_csi, ("top", "bottom", "web"))],
        12: ["Unfactored", "Dead Snow", *map(unfactored, bearings)],
        13: [
            "Type sample-20; maker: Sample (no maker); 20 gauge (0.912 mm)",
            *(f"{j['plate']['size']} {mm(j['plate']['angle'])}°" for j in joints),
            *map(offsets, joints),
        ],
        14: ["Top T1, T2 2x4 SPF No.2", "Bottom B1, B2 2x4 SPF No.2", "Webs W1–W4 2x4 SPF No.2"],
        15: [
            "Vertical {variable:.1f} {total:.1f} Vertical limit – L/360".format(**moved["vertical"]),
            "Horizontal, limit 25.0 {variable:.1f} {total:.1f}".format(**moved["horizontal"]),
        ],
        16: [f"{m['id']} {kn(m['tension'])} {kn(m['compression'])} {m['csi']:.2f}" for m in members],
        17: ["Appendix G", "6.4 mm out of place and 5° out of line", "JSI held to 0.90"],
        18: ["top chord held by sheathing", "No web needs a lateral brace"],
        19: ["T07", "Job Lot 14", "Sample Homes", "14 Ridge Road", "Drawing J-0007", "Quantity 12", "2026-01-05"],
        20: ["modified equation: (Pf/Pr)² + Mf / (KM Mr) ≤ 1 [6.5.12.2]"],
        21: ["Passes every check"],
    }


@pytest.mark.parametrize("item", range(1, 22))
def test_appendix_h_item(item):
    assert lacking(sheets("fink"), *appendix_h(designed("fink"))[item]) == []


@pytest.mark.parametrize(
    ("name", "imperial"),
    [("fink", False), ("double_howe", False), ("steep_double_howe", True), ("failing", False)],
)
def test_one_letter_sheet_with_a_true_scale(name, imperial):
    (page,) = sheets(name, imperial)
    assert (page.mediabox.width, page.mediabox.height) == (612, 792)
    scale = int(re.search(r"Scale1:(\d+)", squeezed(page.extract_text()))[1])
    drawn = [path.points for path in paths_on(page)]
    for piece in designed(name)["pieces"]:
        on_paper = (np.array(piece["outline"]) - piece["outline"][0]) / scale
        assert any(len(path) == len(on_paper) and np.allclose(path - path[0], on_paper, atol=0.02) for path in drawn)


def test_the_elevation_is_dimensioned_and_its_panels_add_up():
    xs = sorted(round(joint["at"][0]) for joint in designed("fink")["joints"] if joint["chord"] == "bottom")
    panels = [str(right - left) for left, right in pairwise(xs)]
    assert {*panels, "7620", "267", "113", "2653"} <= set(sheets("fink")[0].extract_text().split())


def test_imperial():
    result, pages = designed("steep_double_howe"), sheets("steep_double_howe", True)
    reaction = f"{result['bearings'][0]['reaction'] / 4.44822:.0f}"
    assert (
        lacking(pages, "Span 36-1-1", "1-11-10", "Top chord snow 35.9", "J1 0-0-0 5 1/2", reaction, "3 in nails") == []
    )


def test_web_braces_give_place_size_nailing_and_force():
    braced = [m for m in designed("steep_double_howe")["members"] if m["braces"] and m["compression"]]
    forces = [f"{m['pieces'][0]} ({math.ceil(m['compression'] * 0.0125 / 10) / 100:.2f} kN)" for m in braced]
    assert forces
    assert lacking(sheets("steep_double_howe"), *forces, "at mid-length", "38x89", "two or more 76 mm nails") == []


def test_point_loads_are_tabled():
    loads = "P2 bottom 2400 0.45 1.10 0.30", "P3 top 4200 0.90 0.00 0.00"
    assert lacking(sheets("point_loads"), *loads, "general equation", "it carries point", "KH 1.00") == []


@pytest.mark.parametrize(
    ("name", "heading", "phrase"),
    [
        ("cantilever", "Special loading", "Checked: pattern loading."),
        ("purlins", "Chord bracing", "purlins at most 610 mm apart, bottom chord by lateral braces at most 3048 mm"),
        ("piggyback base", "Chord bracing", "purlins at most 610 mm apart from x = "),
        ("t-braced", "Web bracing", "76 mm common nails at 150 mm [Appendix D]"),
        ("wedge", "Heels", "Each end has a wedge"),
        ("shear plate", "Heels", "reinforce the bottom chord in shear"),
        ("blocked splice", "Splices", "Centre a block on the cut"),
        ("moment splice", "Splices", "Designed for moment"),
        ("wide face", "Splices", "top and bottom faces"),
        ("chase", "Bearings", "The top chord bears at R1, R2, at 90° to the wall only: keep the bearing within 13"),
        ("bearing block", "Bearings", "seat the whole foot of its block"),
        ("supported gable", "Bearings", "R1 is continuous"),
        ("on flat", "Tolerance", "lumber on flat. Each plate is checked 3.2 mm out of place, with no turn allowed"),
        ("on flat", "Tolerance", "JSI held to 0.95"),
        ("on flat", "Vibration", "CCMC"),
        ("long span", "Tolerance", "JSI held to 0.80"),
        ("long span", "Long span", "19%"),
        ("attic", "Loading", "Loads are as given"),
        ("girder", "Hangers", "[7.5.6]"),
        ("composite", "Lumber", "structural composite lumber, designed to its maker’s values; maker Acme Veneers"),
        ("composite", "Plates", "listing TEST 2-L"),
        ("fink", "Plates", "no listing number, values not confirmed"),
    ],
)
def test_the_notes_follow_the_design(name, heading, phrase):
    assert phrase in dict(notes(designed(name), Units()))[heading]


def test_a_much_failing_truss_flows_on_and_loses_nothing():
    result, pages = designed("much_failing"), sheets("much_failing")
    assert len(pages) > 1
    assert lacking(pages, *(re.sub(r"(?<![a-z]{2})_", "", message["text"]) for message in result["messages"])) == []
    assert lacking(pages, "Passes every check") == ["Passes every check"]
    assert lacking(pages[:1], "THIS TRUSS FAILS", "Scale 1:", "Engineer’s seal") == []
    for number, page in enumerate(pages, 1):
        assert lacking([page], "FAILS: DO NOT BUILD", "T07", f"Sheet {number} of {len(pages)}") == []


def test_only_unconfirmed_plates_are_warned_of():
    result = copy.deepcopy(designed("jack"))
    result["basis"]["plate"]["confirmed"] = True
    warning = "Sample plate values: not for construction"
    assert lacking(sheets("fink"), warning) == []
    assert lacking(pages_of(design_pdf(result)), warning, "jack") == [warning]


def test_names_are_printed_whole_and_as_typed():
    hostile, long = '<img src="x"></td> & {{ software }} K_D', "Wainwright" * 18
    title = TitleBlock(job=hostile, customer=long, address="Québec\x00\nG1A", mark="</title><b>T1")
    (page,) = pages_of(design_pdf(designed("jack"), title))
    assert lacking([page], hostile, long, "Québec G1A", "</title><b>T1") == []


def test_a_pdf_needs_no_django_settings_and_pictures_need_no_weasyprint():
    script = f"""
import json, sys
from design.core import design_truss
from design.drawings import explorer, picture, sheet
assert "weasyprint" not in sys.modules
sys.stdout.buffer.write(sheet.design_pdf(design_truss(json.load(open({str(EXAMPLES / "fink.json")!r}))).to_dict()))
"""
    bare = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    pdf = subprocess.run([sys.executable, "-c", script], env=bare, capture_output=True, check=True).stdout
    assert lacking(pages_of(pdf), "T02", "Span 7620 mm") == []
