"""What girders, floors, attics, gables and long spans add to the drawings."""

import math
from functools import cache
from itertools import pairwise

import pytest
import shapely

from design.drawings import plies, restraints
from design.drawings.added_loads import added_load_table
from design.drawings.alike import alike_joints, typical
from design.drawings.canvas import PAPER, Canvas
from design.drawings.elevation import fitted_elevation
from design.drawings.figures import Units
from design.drawings.full_size import Template, template_pages
from design.drawings.names import listed
from design.drawings.sheet import design_pdf
from design.drawings.shop_sheet import shop_pdf
from design.drawings.statements import notes
from design.drawings.supports import bearing_outline
from design.drawings.tables import merged_joint_rows
from tests.drawings.printed import lacking, names_in, pages_of
from tests.drawings.shapes import DETAILED, designed
from tests.drawings.test_joint_detail import words_in


@cache
def sheets(name):
    return pages_of(design_pdf(designed(name)))


def words_on(name):
    return set(words_in(fitted_elevation(designed(name), Units(), 554, 320).strips[0].svg))


@pytest.mark.parametrize("name", ["girder", "attic", "chase", "supported gable"])
def test_one_sheet_holds_every_force_plate_and_message(name):
    result = designed(name)
    texts = [message["text"].replace("_", "") for message in result["messages"]]
    named = [*(member["id"] for member in result["members"]), *(joint["plate"]["size"] for joint in result["joints"])]
    assert len(sheets(name)) == 1
    assert lacking(sheets(name), *texts, *named) == []


def test_a_girder_shows_its_plies_nailing_bolts_and_loads():
    phrases = (
        "4 PLY",
        "join all 4 plies before loading",
        "Top chord 2 305",  # the fewest rows of Table C.1.1 for a 2x6
        "Webs 1 150",
        "76 mm common wire nails, 3.66 mm thick",
        "one 1/2 in ASTM A307 Grade A bolt",
        "P1 bottom 3000 3.00 7.00 0.00 outer 14.25",  # 1.25 x 3 + 1.5 x 7
        "Q2 top 1000 to 2500 0.50 0.00 0.00 outer",
    )
    assert lacking(sheets("four plies"), *phrases) == []
    assert {"P1", "Q1 on bottom chord"} <= words_on("four plies")


def test_a_girders_figures_in_imperial():
    result, units = designed("four plies"), Units(imperial=True)
    assert {"name": "Top chord", "spacing": "12"}.items() <= plies.nailing_rows(result, units)[0].items()
    assert "3 in common wire nails, 0.144 in thick. " in next(plies.sentences(result, units)).replace(
        ", from each face in turn", ""
    )
    # 1 kN/m is 68.52 lb/ft.
    assert added_load_table(result, units).rows[1][3:6] == ["69", "206", "0"]


def test_a_hangers_force_is_rounded_away_from_zero_either_way():
    assert [Units().least_force(newtons) for newtons in (2551, 2550, -2550, -2551)] == [
        "2.56",
        "2.55",
        "−2.55",
        "−2.56",
    ]


def test_screws_are_specified_in_full():
    result = designed("four plies")
    screws = {"kind": "screws", "per_panel": 2, "diameter": 6.4, "length": 139.0}
    text = " ".join(plies.sentences({"fastening": result["fastening"] | {"through": screws}}, Units()))
    for words in ("opposite faces, 150 mm apart", "139 long", "6.4 thick", "72 of thread", "over 3.27 kN"):
        assert words in text


def test_floor_and_room_loads_are_listed_with_their_deflection_limits():
    assert lacking(sheets("chase"), "Top chord live 1.90", "L/360", "L/180", "Span 4200 mm", "snow") == ["snow"]
    assert lacking(sheets("attic"), "Top chord snow 1.20", "Room floor live 1.90", "Room lining dead 0.35") == []


def test_given_loads_are_not_said_to_lack_the_unbalanced_snow_that_they_have():
    assert "unbalanced snow or drift case" not in dict(notes(designed("attic"), Units()))["Special loading"]


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("attic", {"3600 room", "2100", "2300 clear"}),
        ("chase", {"500 chase", "4200 overall"}),
        ("cantilever", {"1200 cantilever", "7800"}),
        ("three_bearings", {"7000"}),
        ("scissor", {"1000", "3"}),
        ("tray", {"2500", "3000", "400"}),
        ("slider", {"300"}),
    ],
)
def test_the_elevation_has_the_dimensions_that_were_asked_for(name, figures):
    assert figures <= words_on(name)


@pytest.mark.parametrize("name", [*DETAILED, "scissor"])
def test_each_bearing_touches_the_wood_over_its_whole_width_and_none_is_in_it(name):
    result = designed(name)
    wood = shapely.union_all([shapely.Polygon(piece["outline"]) for piece in result["pieces"]])
    for bearing in result["bearings"]:
        box = shapely.Polygon(bearing_outline(Canvas(1.0, PAPER), result, bearing))
        assert (box & wood).area < 1
        assert (box.exterior & wood.buffer(0.01)).length >= min(bearing["width"], 63)


def test_purlins_lie_on_the_level_chord_no_further_apart_than_610():
    result = designed("piggyback base")
    places = sorted(at for at, _ in restraints.purlins(result))
    assert [places[0][0], places[-1][0]] == pytest.approx(result["outline"]["purlined"], abs=0.1)
    assert {y for _, y in places} == {2000}
    assert all(300 < math.dist(*pair) <= 610 for pair in pairwise(places))


def test_a_t_brace_is_marked_on_its_web_and_named_in_the_key():
    result = designed("t-braced")
    outlines = {piece["id"]: shapely.Polygon(piece["outline"]) for piece in result["pieces"]}
    webs = [outlines[member["pieces"][0]] for member in result["members"] if member["t_brace"]]
    marks = restraints.t_brace_points(result)
    assert webs
    assert all(web.contains(shapely.Point(at)) for web, at in zip(webs, marks, strict=True))
    assert "T-brace" in [meaning for _, meaning in restraints.key(result, "#000")]


def test_a_long_span_comes_in_two_strips_at_a_larger_scale():
    whole, halves = (fitted_elevation(designed("long span"), Units(), 554, height) for height in (200, 500))
    assert (len(whole.strips), len(halves.strips)) == (1, 2)
    assert halves.scale <= 0.8 * whole.scale


@pytest.mark.parametrize("name", ["gable", "supported gable"])
def test_alike_stud_plates_share_a_row_and_a_template_and_none_is_lost(name):
    result = designed(name)
    groups, rows = alike_joints(result), merged_joint_rows(result, Units())
    assert len(groups) < len(result["joints"]) - 5
    assert sorted(each for row in rows for each in names_in(row["all"] or row["id"])) == sorted(
        joint["id"] for joint in result["joints"]
    )
    titles = [words for page in template_pages(result, "G1", Units()) for words in words_in(page) if words[0] == "J"]
    assert {title.split()[0] for title in titles} == {group[0]["id"] for group in groups}


def test_a_moved_plate_leaves_its_group_and_a_group_asks_for_its_most_teeth():
    result = designed("supported gable")
    first, second, *others = max(alike_joints(result), key=len)
    moved = second | {"plate": second["plate"] | {"offset": [second["plate"]["offset"][0] + 6.35, 0]}}
    assert [moved] in alike_joints(result | {"joints": [first, moved, *others]})
    needy = second | {"contacts": [second["contacts"][0], second["contacts"][1] | {"teeth_required": 77}]}
    assert typical([first, needy])["contacts"][1] == first["contacts"][1] | {"teeth_required": 77}


def test_a_studs_template_shows_both_of_its_sides():
    result = designed("gable")
    template = Template(result, next(joint for joint in result["joints"] if joint["kind"] == "stud"), surround=14)
    (tile,) = template.tiles()
    assert sum(shapely.box(*tile.box).contains(shapely.Point(corner)) for corner in template.wood[1]) == 2


def test_the_shop_is_told_of_lumber_on_flat_and_plates_on_wide_faces():
    phrases = ("4x2 SPF No.2", "angles are on the narrow face", "Within 3.2 mm", "Seen from above", "moment splice")
    assert lacking(pages_of(shop_pdf(designed("wide face"))), *phrases) == []


def test_names_in_a_row_become_a_range():
    assert listed(["W1", "W2", "W4", "W9", "W10", "W11", "WD12", "J1S"]) == "W1, W2, W4, W9–W11, WD12, J1S"
