"""The finished shop drawing, read back and measured."""

import copy
import random
from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np
import pytest
import segno
import shapely
from shapely.affinity import rotate, translate

from design.drawings.figures import Units
from design.drawings.full_size import Template, room_on, template_pages
from design.drawings.packing import packed
from design.drawings.sheet import TitleBlock, design_pdf
from design.drawings.shop_sheet import shop_pdf
from design.drawings.stationery import LETTER
from tests.drawings.printed import lacking, pages_of, paths_on
from tests.drawings.shapes import designed
from tests.drawings.test_joint_detail import words_in

TITLE = TitleBlock("Lot 14", "Sample Homes", "14 Ridge Road", "T07", 12, "J-0007", "2026-01-05", revision="3")
ADDRESS = "http://kingpost.example/inspect/r/Ab3dEf9hK2mQ/"
SAMPLE = "Sample plate values: not for construction"
PLATE_LINE, WOOD_LINE, MATCH_MARK = 1.5, 0.6, 16 * 2**0.5 * 25.4 / 72


@cache
def fink():
    return pages_of(shop_pdf(designed("fink"), TITLE, inspection_url=ADDRESS))


@cache
def largest_plate():
    """An unreleased, failing jack of three plies, whose heel has the largest plate in the series."""
    result = copy.deepcopy(designed("jack"))
    result["joints"][0]["plate"] |= {"size": "12x20", "width": 304.8, "length": 508.0}
    result["messages"].append({"level": "error", "clause": "7.1", "text": "J1 has no plate that holds."})
    title = replace(TITLE, mark='<b>&"A', job="</td><img src='x'>")
    return pages_of(shop_pdf(result | {"status": "fail", "plies": 3}, title, imperial=True))


def templates(pages):
    return [page for page in pages if not lacking([page], "must measure")]


def test_the_first_sheet_has_all_that_the_saw_and_the_jig_need():
    phrases = (
        "Truss shop drawing T07",
        "Revision 3",
        "J3 pitch break 3810 2653 4643",
        "3x5 J6–J8 6 72",
        "All plates 16 192",
        "T1 1 12 2x4 SPF No.2 4638 4579 56.3° 59 89",
        "B1, B2 2 24 2x4 SPF No.2 3810",
        "90° is square",
        "Moisture 19% or less",
        ADDRESS,
    )
    assert lacking(fink()[:1], *phrases) == []


def test_every_joint_has_a_detail_and_a_template_at_the_end():
    pages, joints = list(fink()), designed("fink")["joints"]
    first = len(pages) - len(templates(pages))
    assert templates(pages[:first]) == []
    teeth = [f"{c['piece']} {c['teeth_required']} teeth" for joint in joints for c in joint["contacts"]]
    assert lacking(pages[1:first], "J1 heel", "J3 pitch break", "J7 splice", *teeth) == []
    assert lacking(pages[first:], *(f"{joint['id']} {joint['plate']['size']}" for joint in joints), *teeth) == []
    assert len(pages) - first <= 5


def test_every_page_is_letter_and_carries_the_warnings_that_apply():
    warnings = ["FAILS: DO NOT BUILD", "Not released"]
    for pages, absent in ((fink(), warnings), (largest_plate(), [])):
        for n, page in enumerate(pages, 1):
            assert (page.mediabox.width, page.mediabox.height) == (612, 792)
            assert lacking([page], SAMPLE, "rev. 3", f"Sheet {n} of {len(pages)}", *warnings) == absent


def test_a_confirmed_plate_has_no_warning():
    result = copy.deepcopy(designed("jack"))
    result["basis"]["plate"]["confirmed"] = True
    assert lacking(pages_of(shop_pdf(result)), SAMPLE, "jack") == [SAMPLE]


def test_plies_errors_and_markup_in_names_are_printed():
    phrases = ("J1 has no plate that holds.", "12x20 J1 6 72", "T1 3 36", "3 PLY", '<b>&"A', "<img src='x'>")
    assert lacking(largest_plate(), *phrases) == []


def test_the_design_drawing_shows_the_revision_and_the_flat_roof_factor():
    assert lacking(pages_of(design_pdf(designed("jack"), TITLE)), "Revision 3", "T07 rev. 3", "Flat roof K") == []


def code_strokes(page):
    return [p.points for p in paths_on(page) if p.weight == 1 and len(p.points) == 2 and (p.points > (175, 235)).all()]


def test_the_qr_code_on_paper_holds_the_address():
    wanted, strokes = np.array(segno.make_qr(ADDRESS, error="q").matrix), code_strokes(fink()[0])
    (left, _), (right, top) = np.vstack(strokes).min(axis=0), np.vstack(strokes).max(axis=0)
    module, seen = (right - left) / len(wanted), np.zeros_like(wanted)
    for (start, y), (end, _) in strokes:
        seen[round((top - y) / module), round((start - left) / module) : round((end - left) / module)] = 1
    assert (seen == wanted).all()
    assert module > 0.5


def test_without_an_address_there_is_no_code():
    assert code_strokes(largest_plate()[0]) == []
    assert lacking(largest_plate()[:1], "Scan to inspect") == ["Scan to inspect"]


@pytest.mark.parametrize(("pages", "length", "words"), [(fink, 150, "150 mm"), (largest_plate, 127, "5 in")])
def test_both_bars_measure_true_on_every_template_page(pages, length, words):
    assert templates(pages())
    for page in templates(pages()):
        sizes = [np.ptp(path.points, axis=0) for path in paths_on(page) if path.weight is None]
        assert np.max([size for size in sizes if size.min() < 1], axis=0) == pytest.approx([length] * 2, abs=0.05)
        assert lacking([page], f"must measure {words}") == []


def test_each_plate_and_its_wood_are_full_size_on_paper():
    """Each plate's share of wood edge is the same on paper as in the truss, however the template is turned."""
    printed = []
    for page in templates(fink()):
        paths = paths_on(page)
        wood = shapely.MultiLineString([p.points for p in paths if p.weight == WOOD_LINE and len(p.points) > 1])
        for plate in (path.points for path in paths if path.weight == PLATE_LINE):
            inside = shapely.Polygon(plate).buffer(-1, join_style="mitre")
            edges = sum((line & inside).length for line in wood.geoms)
            printed.append((*sorted(np.ptp(plate, axis=0).round(1)), edges))
    result, wanted = designed("fink"), []
    for plate in (joint["plate"] for joint in result["joints"]):
        x, y = plate["length"] / 2 - 1, plate["width"] / 2 - 1
        inside = translate(rotate(shapely.box(-x, -y, x, y), plate["angle"]), *plate["centre"])
        edges = sum((shapely.LinearRing(piece["outline"]) & inside).length for piece in result["pieces"])
        wanted.append((*sorted(np.round((plate["width"], plate["length"]), 1)), edges))
    assert np.array(sorted(printed)) == pytest.approx(np.array(sorted(wanted)), abs=0.1)


def test_the_largest_plate_comes_in_parts_with_two_targets_on_each_seam():
    pages = templates(largest_plate())
    assert lacking(pages, *(f"J1 12x20 part {n} of 6" for n in range(1, 7))) == []
    paths = [path for page in pages for path in paths_on(page)]
    lengths = [(path.weight, shapely.LineString(path.points).length) for path in paths if len(path.points) > 1]
    # Two by three parts have seven seams, and the outline crosses six of them, where both parts run 5 mm past.
    outlines = 2 * (304.8 + 508) + 6 * 2 * 5 + 2 * 2 * (38.1 + 76.2)
    assert sum(length for weight, length in lengths if weight == PLATE_LINE) == pytest.approx(outlines, abs=0.3)
    assert sum(abs(length - MATCH_MARK) < 0.01 for _, length in lengths) == 7 * 2 * 2 * 2


def test_the_parts_of_every_plate_size_fit_the_page_and_cover_the_plate():
    result = designed("fink")
    for width, length in result["basis"]["plate"]["sizes"]:
        joint = result["joints"][2] | {"plate": result["joints"][2]["plate"] | {"width": width, "length": length}}
        template = Template(result, joint, surround=20)
        tiles = template.tiles()
        assert all(np.all(np.sort(tile.size) <= np.add(room_on(LETTER), 1e-6)) for tile in tiles)
        assert shapely.union_all([shapely.box(*tile.box) for tile in tiles]).contains(shapely.Polygon(template.plate))
        assert len(tiles) == 1 or width > 6 * 25.4 + 1 or length > 8 * 25.4 + 1


def test_each_template_names_its_truss_even_with_a_long_mark():
    mark = "W" * 24
    assert sum(words_in(page).count(mark) for page in template_pages(designed("jack"), mark, Units())) == 3


def test_packed_rectangles_stay_on_the_page_and_apart():
    chance = random.Random(1)
    sizes = [(chance.uniform(10, 70), chance.uniform(10, 50)) for _ in range(60)]
    pages = packed(sizes, (50, 70), gap=1)
    assert sorted(place.item for page in pages for place in page) == list(range(60))
    for page in pages:
        turned = [(x, y, *(sizes[item][::-1] if turn else sizes[item])) for item, x, y, turn in page]
        boxes = [shapely.box(x, y, x + width, y + height) for x, y, width, height in turned]
        assert all(shapely.box(0, 0, 50, 70).covers(box) for box in boxes)
        assert all(one.distance(other) > 0.999 for one, other in combinations(boxes, 2))
    assert len(packed([(34, 24)] * 4, (50, 70), gap=1)) == 1
