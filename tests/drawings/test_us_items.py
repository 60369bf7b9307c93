"""What ANSI/TPI 1 adds to the sheets, and that none of them claims a design to it."""

import re

from design.drawings import shop_tables, statements
from design.drawings.calculations.teeth import teeth_table
from design.drawings.figures import Units
from design.drawings.joint_detail import joint_detail
from design.drawings.sheet import design_pdf
from design.drawings.us_statements import controlling_loads
from tests.core.trusses import by_id, designed
from tests.drawings.printed import lacking, pages_of, squeezed
from tests.us_rules import FLAGGED, PLAIN

COATED = FLAGGED | {"us_rules": FLAGGED["us_rules"] | {"coating": "coal tar", "pool": True}}


def test_the_design_drawing_cites_clauses_and_claims_no_design():
    result = designed(COATED)
    pages = pages_of(design_pdf(result))
    items = ["not applied 1.00", "no field splice", "† tooth count", "†3x5", "J7 (1.25 against 1)", "SSPC-Paint 16"]
    assert lacking(pages, *items, "vapour barrier", "is not designed to ANSI/TPI 1") == []
    text = squeezed("".join(page.extract_text() for page in pages))
    assert "ANSI" not in re.sub(r"\[ANSI/TPI1[\d.,]*\]|isnotdesignedtoANSI/TPI1", "", text)
    assert "ANSI" not in result["basis"]["codes"]
    assert not any("ANSI" in note.text for note in statements.notes(designed(PLAIN), Units()))


def test_the_shop_is_told_what_to_count_and_coat():
    result = designed(COATED)
    notes, joints = dict(shop_tables.notes(result, Units())), by_id(result["joints"])
    assert "J7" in notes["Tooth count"] and "dirt and oil" in notes["Corrosion"]
    assert "ANSI" not in " ".join(notes.values())
    assert ["TOOTH COUNT" in joint_detail(result, joints[name]) for name in ("J7", "J1")] == [True, False]


def test_the_calculations_list_the_teeth_in_each_piece():
    rows = [row[2:4] for row in teeth_table(designed(FLAGGED)).rows if row[0] == "J7, tooth count"]
    assert rows == [["B1", "17"], ["W1", "10"], ["W2", "17"]]


def test_wind_and_drag_are_given_for_a_unit_of_length():
    """20 psf and 5 psf on 2 ft; 2000 lb over 20 ft."""
    pressures = [{"left_wall": 0, "left_roof": "5 psf", "right_roof": "-20 psf", "right_wall": 0}]
    loads = {"code": "given", "snow": 1.5, "wind": {"pressures": pressures}}
    drag = [{"kind": "earthquake", "force": "2000 lb"}]
    result = designed(PLAIN | {"spacing": "24 in", "plies": 1, "loads": loads, "drag_loads": drag})
    said = dict(controlling_loads(result, Units(True)))
    assert [[float(n) for n in re.findall(r" ([\d.]+) ", said[key])] for key in said] == [[10, 40], [100]]
