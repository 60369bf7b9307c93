"""Web layouts for any outline, before any lumber is checked."""

import math
from itertools import pairwise

import pytest

from design.core import InputError
from design.core.preview import preview_truss
from design.core.search.drafts import palettes_of
from design.core.shapes.layouts import awkwardness
from design.core.shapes.opening import WebLine
from design.core.spec import parse_spec
from design.core.truss import frame_of
from tests.core.sweep import KINDS, swept
from tests.core.trusses import SITE, bearings

HEEL = 113.2


def shaped(kind, span, keys=(), **shape):
    return {"shape": {"type": kind, "span": span, **shape}, "loads": SITE, **dict(keys)}


def outlined(top, bottom=None):
    return {"shape": {"type": "custom", "top": top, "bottom": bottom or [[0, 0], [top[-1][0], 0]]}, "loads": SITE}


def fair_drafts(truss, batches=4):
    palette, drafts = palettes_of(parse_spec(truss))[-1], []
    while palette.has_more and (batches > 0 or not drafts):
        drafts += [draft for draft, awkward in palette.more() if not awkward]
        batches -= 1
    assert drafts
    return palette, drafts


def webs_of(preview):
    return [piece for piece in preview["pieces"] if piece["role"] == "web"]


def centre_x(piece):
    xs = [x for x, _ in piece["outline"]]
    return (min(xs) + max(xs)) / 2


SYMMETRIC = [
    shaped("common", 9000, pitch="6/12"),
    shaped("common", 9000, pitch="6/12", heel=450),
    shaped("hip", 9000, pitch="6/12", setback=2400),
    shaped("scissor", 8000, pitch="8/12"),
    shaped("flat", 7000, depth=800, bearing="top"),
    shaped("floor", 6000, depth=400, chase={"width": 500}),
    outlined([[0, HEEL], [3000, 2113.2], [3200, 2113.2], [6200, HEEL]]),
    outlined(
        [[0, HEEL], [4500, 3113.2], [9000, HEEL]], [[0, 0], [2500, 0], [2500, 300], [6500, 300], [6500, 0], [9000, 0]]
    ),
]


@pytest.mark.parametrize("truss", SYMMETRIC)
def test_a_symmetric_outline_gets_only_symmetric_layouts(truss):
    palette = palettes_of(parse_spec(truss))[-1]
    drafts = [draft for _ in range(4) for draft, _ in palette.more()]
    assert len(drafts) > 3
    for draft in drafts:
        mirrored = sorted(WebLine(*(palette.opening.span - x for x in web)) for web in draft.layout)
        assert [x for web in mirrored for x in web] == pytest.approx([x for web in draft.layout for x in web], abs=0.1)


@pytest.mark.parametrize(
    "truss",
    [
        *SYMMETRIC[:5],
        shaped("half_hip", 6000, pitch="8/12", setback=1800),
        shaped("cathedral", 9000, pitch="8/12"),
        shaped("common", 9000, pitch="6/12", stub=[0, 1200]),
        outlined([[0, HEEL], [2000, 1446], [3500, 746], [5500, 2079], [8450, HEEL]]),
    ],
)
def test_every_fair_layout_can_be_cut_into_triangles(truss):
    palette, drafts = fair_drafts(truss, batches=3)
    assert all(frame_of(palette.spec, draft.choice).is_triangulated for draft in drafts)


def test_two_pitch_breaks_close_together_each_get_a_web_of_full_width():
    truss = outlined([[0, HEEL], [2400, 1713], [2550, 1613], [5000, 1613], [7250, HEEL]])
    palette, drafts = fair_drafts(truss)
    frame = frame_of(palette.spec, drafts[0].choice)
    breaks = [joint for joint in frame.along["top"] if joint.kind == "pitch_break"]
    assert frame.is_triangulated
    assert [bool(joint.webs) for joint in breaks] == [True] * 3
    for web in (web for joint in breaks[:2] for web in joint.webs):
        area = sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise((*web.outline, web.outline[0]))) / 2
        assert area > 0.85 * web.length * web.lumber.depth


def test_every_inner_bearing_has_a_joint_over_it():
    _, drafts = fair_drafts(shaped("common", 14_000, {"bearings": bearings(0, 5000, 9500, 13_860)}, pitch="5/12"))
    assert all({5070, 9570} <= {web.bottom for web in draft.layout} for draft in drafts)


def test_some_layouts_put_a_joint_under_a_heavy_load():
    loads = [{"chord": "bottom", "at": 2130, "dead": 5000, "snow": 12_000}]
    _, drafts = fair_drafts(shaped("mono", 6000, {"point_loads": loads}, pitch="5/12"))
    assert any(web.bottom == 2130 for draft in drafts for web in draft.layout)


def test_a_floor_has_short_top_panels_a_clear_chase_and_a_diagonal_to_each_top_bearing():
    truss = shaped("floor", 6000, depth=400, chase={"width": 500, "from": 2000}, bearing="top")
    palette, drafts = fair_drafts(truss)
    (left, right), span = palette.outline.chase, palette.outline.span
    for draft in drafts:
        tops = sorted({*palette.opening.uprights, *(web.top for web in draft.layout)})
        assert max(b - a for a, b in pairwise(tops)) <= 750
        assert all(max(web) <= left or min(web) >= right for web in draft.layout)
        assert {0, span} <= {web.top for web in draft.layout if web.top != web.bottom}


def test_a_shallow_floor_on_edge_keeps_its_diagonals_steep():
    webs = webs_of(preview_truss(shaped("floor", 4300, depth=300, on_flat=False, chase={"width": 450})))
    assert min(abs(web["grain"][1]) for web in webs) > math.sin(math.radians(19))


@pytest.mark.parametrize(("heel", "diagonals"), [(None, 0), (600, 2)])
@pytest.mark.parametrize("span", [4570, 8000])
def test_a_supported_gable_has_studs_and_diagonals_only_against_sway(span, heel, diagonals):
    webs = webs_of(preview_truss(shaped("gable", span, pitch="7/12", heel=heel)))
    studs = sorted(centre_x(web) for web in webs if web["grain"][0] == 0)
    assert len(webs) - len(studs) == diagonals
    assert studs == pytest.approx([span - x for x in studs[::-1]])
    assert max(b - a for a, b in pairwise(studs)) == pytest.approx(609.6)


@pytest.mark.parametrize(
    ("shape", "count"), [({"open": True}, 0), ({}, 1), ({"open": True, "heel": 450, "overhang": 400}, 2)]
)
def test_a_small_jack_has_only_the_webs_that_hold_it_up(shape, count):
    assert len(webs_of(preview_truss(shaped("jack", 1500, pitch="6/12", **shape)))) == count


def test_an_attic_has_webs_only_in_its_side_bays():
    palette, drafts = fair_drafts(shaped("attic", 10_000, pitch="12/12"))
    room = palette.outline.room
    assert any(draft.layout for draft in drafts)
    assert all(max(web) < room.left or min(web) > room.right for draft in drafts for web in draft.layout)


@pytest.mark.parametrize(("degrees", "fair"), [(20.1, True), (19.9, False)])
def test_a_web_sharper_than_twenty_degrees_is_awkward(degrees, fair):
    opening = palettes_of(parse_spec(shaped("flat", 6000, depth=700)))[0].opening
    run = (700 - 2 * 88.9) / math.tan(math.radians(degrees))
    assert (awkwardness(opening, (WebLine(1000, 1000 + run),)) == 0) == fair


@pytest.mark.parametrize("seed", range(2 * len(KINDS)))
def test_every_ordinary_shape_has_a_preview(seed):
    assert preview_truss(swept(seed, ordinary=True))["pieces"]


def test_an_outline_that_no_layout_fits_is_refused_for_its_shape_and_not_its_webs():
    with pytest.raises(InputError, match=r"^shape: no web layout fits"):
        preview_truss(shaped("piggyback_base", 6710, pitch="6/12", stub=[847, 0], setback=179))


def test_an_end_bearing_of_a_floor_on_flat_gets_no_joint_of_its_own():
    _, drafts = fair_drafts(shaped("floor", 6000, depth=400))
    assert not any(0 < web.bottom < 150 for draft in drafts for web in draft.layout)
