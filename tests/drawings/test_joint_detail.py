"""Joint details and jig points, followed as a builder with a tape would."""

import math
import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely

from design.core.as_built import Seat, StoredJoint
from design.drawings.elevation import Style, fitted_elevation
from design.drawings.figures import Units
from design.drawings.jig import draw_jig, jig_points
from design.drawings.joint_detail import draw_detail, joint_detail
from design.drawings.names import kind_of
from design.drawings.setting_out import pieces_at, setting_out
from design.drawings.shop_tables import jig_row
from tests.drawings.printed import read
from tests.drawings.shapes import DETAILED, designed
from tests.drawings.test_labels import MEASURE, faults_in_strips

SHAPES = ("fink", "double_howe", "hip", "scissor", "flat", "jack")


def words_in(markup):
    return [text.text for text in ElementTree.fromstring(markup).iter("{http://www.w3.org/2000/svg}text")]


def faults_in_setting_out(result, joint):
    """Places the plate from the measures alone, and compares it with the design's."""
    plate, setting = joint["plate"], setting_out(result, joint)
    piece = next(piece for piece in pieces_at(result, joint) if piece["id"] == setting.edge.piece)
    datum, (x, y) = np.array(plate["datum"]), setting.way
    frame = np.array([(x, y), (-y, x)])
    wood = shapely.LinearRing(piece["outline"])
    if min(wood.distance(shapely.Point(datum + way * frame[0])) for way in (-9, 9)) > 0.1:
        yield "the line to measure along is not on the wood"
    turn = math.radians(plate["angle"])
    slots = np.array([(math.cos(turn), math.sin(turn)), (-math.sin(turn), math.cos(turn))])
    half = np.array([plate["length"], plate["width"]]) / 2
    if setting.square:
        halves = abs(frame @ slots.T) @ half
        centre = [
            (m[0].distance + m[1].distance) / 2 if len(m) == 2 else m[0].distance + math.copysign(h, m[0].distance)
            for m, h in zip((setting.along, setting.off), halves, strict=True)
        ]
        if math.dist(datum + centre @ frame, plate["centre"]) > 0.5:
            yield "the sides misplace the plate"
    else:
        marks = datum + np.array([[m.distance for m in setting.along], [m.distance for m in setting.off]]).T @ frame
        at_corners = np.allclose(abs((marks - plate["centre"]) @ slots.T), half, atol=0.01)
        if not at_corners or abs(math.dist(*marks) - 2 * half.max()) > 0.01:
            yield "the marks are not the ends of a long side"


def faults_in_detail(page, result, joint, units):
    detail, setting = draw_detail(result, joint, units), setting_out(result, joint)
    page.set_content(detail.svg.replace('text-anchor="start"', 'class="note"'))
    # A note is set from its left end, so it is measured as a centred text would be.
    page.evaluate("""document.querySelectorAll(".note").forEach((note) => note.setAttribute(
        "transform", `translate(${+note.getAttribute("x") + note.getComputedTextLength() / 2 + 0.01} 0)`))""")
    seen = page.evaluate(MEASURE, "none")
    texts, frame = [(words, shapely.Polygon(box)) for words, box in seen["texts"]], shapely.box(*seen["box"])
    edges = shapely.union_all([shapely.LinearRing(each) for each in seen["solids"]])
    yield from (f"{a} touches {b}" for (a, one), (b, other) in combinations(texts, 2) if one.distance(other) < 0.5)
    yield from (f"{words} is on a line" for words, box in texts if box.intersects(edges))
    yield from (f"{words} is cut off" for words, box in texts if not frame.buffer(0.1).contains(box))
    words = words_in(detail.svg)
    named = {(piece, int(count.split()[0])) for piece, count in pairwise(words) if count.endswith(("teeth", "tooth"))}
    if named != {
        (contact["piece"], contact["teeth_required"]) for contact in joint["contacts"] if contact["teeth_required"]
    }:
        yield "teeth"
    figures = [read(each, units.imperial) for each in words if re.fullmatch(r"[\d /]+", each)]
    for distance in (abs(measure.distance) for measure in (*setting.along, *setting.off)):
        if distance > 1 and not any(abs(figure - distance) <= units.step / 2 + 0.01 for figure in figures):
            yield f"{distance} is not dimensioned"


@pytest.mark.parametrize("name", [*SHAPES, *DETAILED])
def test_the_measures_put_each_plate_where_it_was_designed(name):
    result = designed(name)
    assert [(j["id"], fault) for j in result["joints"] for fault in faults_in_setting_out(result, j)] == []


def test_every_label_and_figure_is_there_and_clear(page):
    for n, result in enumerate(map(designed, SHAPES)):
        units = Units(imperial=n % 2 == 1)
        for joint in result["joints"]:
            assert list(faults_in_detail(page, result, joint, units)) == [], (result["name"], joint["id"])
        elevation = fitted_elevation(result, units, 554, 220, draw_jig)
        assert faults_in_strips(page, elevation) == [], result["name"]
        named = {piece["id"] for piece in result["pieces"]} | {point.name for point in jig_points(result)}
        assert named <= set(words_in(elevation.strips[0].svg)), result["name"]


def test_each_special_joint_has_a_clear_detail(page):
    special = {}
    for result in map(designed, DETAILED):
        roles = {piece["id"]: piece["role"] for piece in result["pieces"]}
        for joint in result["joints"]:
            held = frozenset(roles[contact["piece"]] for contact in joint["contacts"])
            special.setdefault(
                (kind_of(result, joint), joint["face"], held, result["outline"]["on_flat"]), (result, joint)
            )
    assert {"tie plate", "stud plate", "blocked splice", "moment splice", "lapped chords"} <= {k[0] for k in special}
    for n, (kind, (result, joint)) in enumerate(special.items()):
        assert list(faults_in_detail(page, result, joint, Units(imperial=n % 2 == 1))) == [], kind


def test_a_plate_square_with_its_chord_is_measured_to_its_sides():
    result = designed("fink")
    plate = {"size": "3x5", "width": 76.2, "length": 127.0, "angle": 90.0, "centre": [2581.275 + 6.35, 88.9 + 25.4]}
    joint = result["joints"][7] | {"plate": result["joints"][7]["plate"] | plate}
    words = words_in(joint_detail(result, joint, imperial=True))
    # Half of 3 in, less and plus 1/4; half of 5 in, less and plus 1.
    assert words[:4] == ["1 1/4", "1 3/4", "1 1/2", "3 1/2"]
    assert {"J8", "3x5", "slots plumb"} <= set(words)
    assert "along B1’s edge" in words[-1]


def test_a_replated_joint_shows_its_new_plate_and_the_old_one():
    result = designed("fink")
    entry = StoredJoint(result, "J8").replated([Seat()])
    words = words_in(joint_detail(result, entry))
    assert entry["plate"]["size"] in words
    assert result["joints"][7]["plate"]["size"] not in words
    assert "removed plates" in words[-1]
    assert list(faults_in_setting_out(result, entry)) == []


def test_the_finks_jig_points_by_hand():
    rows = {point.name: jig_row(point, Units(imperial=True)) for point in jig_points(designed("fink"))}

    def place(name):
        return rows[name]["x"], rows[name]["y"], rows[name]["diagonal"]

    # The peak is at (150, 104.456) in, and the overhang's tip 10.5 x 8/12 below the 4.456 in heel.
    assert place("J3") == ("12-6-0", "8-8-7", "15-2-13")
    assert place("A") == ("0-0-0", "0-4-7", "0-4-7")
    assert place("D") == ("25-10-8", "−0-2-9", "25-10-8")
    # The webs meet 101.625 in from the heel, and the chord's top edge starts after a scarf of 4.875 in.
    assert (rows["J8"]["x"], rows["J8"]["on_chord"]) == ("8-5-10", "B1 + 8-0-12")


def test_the_elevation_has_overall_heel_and_overhang_dimensions():
    words = words_in(draw_jig(designed("fink"), Units(), 50, Style()).strips[0].svg)
    assert {"7620", "7887 overall", "267", "2653"} <= set(words)
    assert words.count("113") == 2
