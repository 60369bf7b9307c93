import pytest
import shapely

from design.core import InputError
from design.core.preview import preview_truss
from tests.core.peers import assert_pieces_fit
from tests.core.trusses import PATTERNS, by_id, check, common, custom, designed, errors, lumber, mono, real_fink, varied

INCH = 25.4
# Inches, from a MiTek design file of this truss.
REAL_PIECES = {
    "T1": ([(0, 0.25), (0, 4.456), (150, 104.456), (150, 100.25)], 15 * 12 + 2 + 10 / 16),
    "B2": ([(168, 0), (168, 3.5), (295.125, 3.5), (300, 0.25), (300, 0)], 11 * 12),
    "W2": (
        [(101.625, 7.413), (101.625, 3.5), (103.582, 3.5), (150, 96.337), (150, 100.25), (147.065, 98.293)],
        108 + 3 / 16,
    ),
    "W1": ([(99.668, 3.5), (101.625, 3.5), (101.625, 7.413), (78.905, 52.853), (75.970, 50.897)], 54 + 5 / 16),
}


@pytest.mark.parametrize("name", REAL_PIECES)
def test_the_real_fink_is_cut_as_the_plant_cut_it(name):
    piece, (outline, length) = by_id(preview_truss(real_fink())["pieces"])[name], REAL_PIECES[name]
    found = sorted((round(x / INCH, 2), y / INCH) for x, y in piece["outline"])
    assert [*sum(found, ())] == pytest.approx([*sum(sorted(outline), ())], abs=1 / 16)
    assert piece["length"] / INCH == pytest.approx(length, abs=1 / 16)


def assert_tight(truss, cells=None):
    """No overlap, no gap at a cut, full-depth lumber, and the outline that was asked for."""
    preview = preview_truss(truss)
    # A gaping cut would join two bays into one, or leave a sliver as an extra one.
    webs = sum(piece["role"] == "web" for piece in preview["pieces"])
    bays = cells or webs - preview["outline"]["ends"].count("vertical") + 1
    assert len(assert_pieces_fit(preview).interiors) == bays
    for piece in preview["pieces"]:
        across = [y * piece["grain"][0] - x * piece["grain"][1] for x, y in piece["outline"]]
        assert max(across) - min(across) == pytest.approx(
            {64: 63.5, 89: 88.9, 140: 139.7, 184: 184.15}[piece["d"]], abs=0.01
        )


@pytest.mark.parametrize("pitch", ["3/12", "8/12", "14/12", ["9/12", "4/12"]])
@pytest.mark.parametrize(("webs", "count"), list(zip(PATTERNS, (1, 3, 4, 5, 6, 8, 9), strict=True)))
def test_each_pattern_fits_tightly(webs, count, pitch):
    assert_tight(common(8000, pitch, 450, webs=webs), cells=count + 1)


@pytest.mark.parametrize("webs", PATTERNS)
def test_each_pattern_fits_a_mono_truss_and_a_raised_heel(webs):
    assert_tight(mono(webs=webs))
    assert_tight(common(webs=webs, shape={"heel": 500}))


@pytest.mark.parametrize("seed", range(60))
def test_varied_trusses_fit_tightly(seed):
    assert_tight(varied(seed))


def test_a_valley_in_the_top_edge_fits_tightly():
    top = [[0, 106], [2000, 1106], [3000, 806], [4000, 1106], [6000, 106]]
    assert_tight(custom(top, webs="howe"))
    assert_tight(custom(top, webs="fink"))


def test_a_dual_pitch_peak_is_where_the_slopes_meet():
    # Equal heels: 8/12 over 2000 rises as far as 4/12 over 4000.
    outline = preview_truss(common(6000, ["8/12", "4/12"], shape={"heel": 150}))["outline"]
    assert outline["top"][1] == pytest.approx([2000, 150 + 4000 / 3])


def test_a_list_of_webs_gives_the_same_truss_as_its_pattern():
    places = [(77.4375, 101.625), (150, 101.625), (150, 198.375), (222.5625, 198.375)]
    listed = real_fink() | {"webs": [{"top": f"{top} in", "bottom": f"{bottom} in"} for top, bottom in places]}
    for one, other in zip(preview_truss(listed)["pieces"], preview_truss(real_fink())["pieces"], strict=True):
        assert shapely.Polygon(one["outline"]).hausdorff_distance(shapely.Polygon(other["outline"])) < 0.01


def test_a_listed_end_vertical_is_the_one_that_the_outline_has():
    assert preview_truss(mono(webs=[{"top": 4000, "bottom": 4000}]))["pieces"] == preview_truss(mono(webs=[]))["pieces"]


@pytest.mark.parametrize(("span", "pieces"), [(6096, 1), (6097, 2)])
def test_a_chord_is_spliced_only_past_the_stock_length(span, pieces):
    assert sum(piece["role"] == "bottom" for piece in preview_truss(common(span))["pieces"]) == pieces


@pytest.mark.parametrize("webs", PATTERNS[1:])
@pytest.mark.parametrize("stock", [4877, 6096])
def test_chosen_splices_fit_the_stock_keep_out_of_heel_panels_and_are_symmetric(webs, stock):
    result = designed(common(9000, overhang=600, webs=webs, stock_length=stock))
    assert max(piece["length"] for piece in result["pieces"]) <= stock
    assert not [error for error in errors(result) if error["clause"].startswith("6.7.2")]
    places = sorted(joint["at"][0] for joint in result["joints"] if joint["kind"] == "splice")
    assert places
    assert places == pytest.approx([9000 - x for x in places[::-1]], abs=0.01)


def test_a_piece_that_cannot_be_spliced_fails():
    result = designed(common(7000, webs="king_post", stock_length=3000, splices={"bottom": []}))
    assert result["status"] == "fail"
    assert check(result, "stock length", subject="B1")["ratio"] == pytest.approx(7000 / 3000)


@pytest.mark.parametrize(("x", "allowed"), [(1200, False), (3000, True), (5800, False)])
def test_a_pinned_splice_may_not_be_in_a_heel_panel(x, allowed):
    clauses = [error["clause"] for error in errors(designed(common(splices={"bottom": [x]})))]
    assert ("6.7.2.1(2)" not in clauses) == allowed


def test_two_pins_in_one_panel_are_refused():
    with pytest.raises(InputError, match=r"splices.bottom\[1\]: a panel can hold only one"):
        preview_truss(common(splices={"bottom": [3000, 4000]}))


def test_a_deeper_top_chord_raises_a_named_shapes_heel():
    heels = preview_truss(common(pitch="5/12", lumber=lumber(top="2x6 SPF No.2")))["outline"]["heels"]
    assert heels == pytest.approx([6.35 + 139.7 * 13 / 12] * 2, abs=1e-3)
