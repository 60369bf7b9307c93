"""The fastening of plies, against Appendix C's printed loads."""

import random

import pytest

from design.core import design_truss
from design.core.errors import InputError
from design.core.members.side_loads import side_loads
from tests.core.catalogues import COMPOSITE_CATALOGUE, LVL
from tests.core.trials import P_r, clauses, hung, members_of, of_member, record, records, tried
from tests.core.trusses import common, designed, flat, lumber, mono

SIX, TEN = "2x6 SPF No.2", "2x10 SPF No.2"


def girder(plies=2, bottom=SIX, **keys):
    return common(4000, **{"webs": "howe", "plies": plies, "lumber": lumber(bottom=bottom)} | keys)


def carrying(factored, **keys):
    """Snow along the whole bottom chord, in factored kN/m."""
    return girder(line_loads=[{"chord": "bottom", "snow": factored / 1.5}], **keys)


def nailing(trial, role="bottom"):
    stretches = (each for each in trial.fastening.stretches if each.pieces[0].role == role)
    return [(*each.nailing, each.between) for each in stretches]


@pytest.mark.parametrize(
    ("plies", "load", "rows", "spacing", "listed"),
    [
        (2, 9.27, 2, 305, 9.28),
        (2, 9.29, 3, 305, 13.92),
        (2, 41.76, 3, 102, 41.77),
        (3, 13.91, 2, 152, 13.92),
        (3, 13.93, 2, 127, 16.71),
        (4, 18.55, 3, 152, 18.56),
        (5, 20.87, 3, 127, 20.88),
    ],
)
def test_a_line_load_gets_the_fewest_nails_that_carry_it(plies, load, rows, spacing, listed):
    trial = tried(carrying(load, plies=plies))
    found = record(trial, "ply nailing")
    assert nailing(trial) == [(rows, spacing, None)]
    assert (found.demand, found.capacity) == pytest.approx((load, listed), abs=0.005)
    assert nailing(trial, "top") == [(1, 305, None)]


def test_past_the_most_rows_a_girder_fails_and_a_deeper_chord_passes():
    assert not record(tried(carrying(41.8)), "ply nailing").passes
    assert record(tried(carrying(41.8, bottom=TEN)), "ply nailing").passes


def test_power_nails_and_long_loads_carry_less():
    power = record(tried(carrying(6.5, fastening={"nails": "power"})), "ply nailing")
    assert power.capacity == pytest.approx(0.71 * 9.28, abs=0.005)
    dead = record(tried(girder(line_loads=[{"chord": "bottom", "dead": 6}])), "ply nailing")
    assert (dead.demand, dead.capacity) == pytest.approx((1.4 * 6, 0.65 * 13.92), abs=0.005)


@pytest.mark.parametrize("spacing", [305, 400, 600, 609.6, 610])
def test_evenly_spaced_point_loads_act_as_a_line_load(spacing):
    trial = tried(girder(point_loads=[hung(700 + spacing * n, 4000) for n in range(5)]))
    inner = side_loads(trial.truss, "bottom")[1:-1]
    assert [each.w.max() for each in inner] == pytest.approx([6000 / spacing] * 3)


@pytest.mark.parametrize(
    ("places", "length"), [([2000], 610), ([100], 405), ([2000, 2000], 610), ([1900, 2100], 410), ([3000, 1000], 1220)]
)
def test_an_isolated_load_is_shared_only_by_the_nails_near_it(places, length):
    trial = tried(girder(point_loads=[hung(at, 10_000 / len(places)) for at in places]))
    assert record(trial, "ply nailing").demand == pytest.approx(15_000 / length)


def test_a_heavy_load_gets_closer_nails_around_it_alone():
    result = designed(girder(bottom=TEN, point_loads=[hung(1200, 11_000)]))
    fastening = result["fastening"]
    assert (fastening["one_sided"], fastening["nail_diameter"], fastening["through"]) == (True, 3.66, None)
    assert [each for each in fastening["nailing"] if each["role"] == "bottom"] == [
        {"role": "bottom", "pieces": ["B1"], "rows": 3, "spacing": 305, "from": None, "to": None},
        {"role": "bottom", "pieces": ["B1"], "rows": 3, "spacing": 152, "from": 895, "to": 1505},
    ]


def test_point_and_line_loads_add_whichever_way_they_act():
    truss = carrying(6) | {"point_loads": [hung(2000, -2440)]}
    assert record(tried(truss), "ply nailing").demand == pytest.approx(6 + 1.5 * 2440 / 610)


@pytest.mark.parametrize("seed", range(8))
def test_every_side_load_reaches_nails_that_carry_it(seed):
    pick = random.Random(seed)
    loads = [hung(pick.uniform(0, 4000), pick.uniform(100, 2500)) for _ in range(pick.randint(1, 14))]
    plies = pick.randint(2, 5)
    trial = tried(girder(plies, TEN, point_loads=loads))
    spread, (usual, *closer) = side_loads(trial.truss, "bottom"), nailing(trial)
    total = sum(each.w.max() * (each.end - each.start) for each in spread)
    assert total == pytest.approx(1.5 * sum(load["snow"] for load in loads))
    for each in spread:
        over = (found for found in closer if found[2][0] <= (each.start + each.end) / 2 <= found[2][1])
        rows, spacing, _ = next(over, usual)
        assert each.w.max() <= 1.005 * 707 * rows / spacing * plies / (plies - 1)


def test_even_loads_take_the_least_rows_of_table_c_1_1():
    wood = lumber(SIX, TEN, "2x5 SPF No.2")
    trial = tried(girder(10, lumber=wood, point_loads=[hung(2000, 50_000, all_plies=True)]))
    found = [nailing(trial, role) for role in ("top", "bottom", "web")]
    assert found == [[(2, 305, None)], [(3, 305, None)], [(1, 150, None)]]
    assert not trial.fastening.one_sided
    assert not records(trial, "plies of a girder loaded on one side")


@pytest.mark.parametrize(("plies", "passes"), [(5, True), (6, False)])
def test_a_girder_loaded_on_one_side_has_five_plies_at_most(plies, passes):
    assert record(tried(carrying(5, plies=plies)), "plies of a girder loaded on one side").passes == passes


@pytest.mark.parametrize(
    ("plies", "kind", "through", "depth"),
    [
        (3, "bolts", None, 140),
        (4, "bolts", ("bolts", 1, 12.7, None), 140 - 14.7),
        (4, "screws", ("screws", 2, 6.4, 140), 140),
        (5, "screws", ("screws", 2, 6.4, 178), 140),
    ],
)
def test_four_plies_are_bolted_or_screwed_and_a_bolt_hole_weakens_the_chord(plies, kind, through, depth):
    trial = tried(carrying(5, plies=plies, fastening={"through": kind}))
    assert trial.fastening.through == through
    assert trial.fastening.through_count == (8 * through[1] if through else 0)
    assert record(trial, "tension", "B1").capacity == pytest.approx(0.9 * 5.5 * 1.1 * 38 * depth * 1.3)


@pytest.mark.parametrize(
    "keys",
    [
        {"service": "wet"},
        {"green_lumber": True},
        {"treatment": "preservative"},
        {"treatment": "fire_retardant", "treatment_factor": 0.9},
        {"bottom": "2x6 Northern No.2"},
        {"bottom": LVL, "catalogue": COMPOSITE_CATALOGUE},
    ],
)
def test_a_side_load_on_lumber_outside_the_tables_is_not_checked(keys):
    assert "6.7.4.2" in clauses(tried(carrying(5, **keys)))
    assert "6.7.4.2" not in clauses(tried(girder(**keys)))


def test_plies_on_flat_are_too_thick_to_nail():
    truss = flat(3000, 400, webs="howe", plies=2)
    assert clauses(tried(truss | {"shape": truss["shape"] | {"on_flat": True}})) == ["6.7.4.2"]


@pytest.mark.parametrize(
    ("keys", "as_one"),
    [({}, True), ({"plies": 3}, False), ({"fastening": {"nails": "power"}}, False), ({"green_lumber": True}, False)],
)
def test_only_two_plies_with_common_nails_buckle_as_one(keys, as_one):
    trial = tried(mono(3000, "12/12", webs=[], **{"plies": 2} | keys))
    (web,) = members_of(trial, "web")
    cut = web.member.piece.length
    assert (web.braces, trial.fastening.alternate_faces) == (0 if as_one else 1, as_one)
    if as_one:
        L = max(cut, web.member.length)
        assert of_member(web, "compression").capacity == pytest.approx(0.6 * P_r(76, 0.8 * cut, L))


def test_a_chord_that_buckles_as_one_is_nailed_within_six_thicknesses():
    assert nailing(tried(girder(top_bracing=1800)), "top") == [(1, 305, None)]
    trial = tried(girder(top_bracing=2400))
    assert nailing(trial, "top") == [(1, 152, None)]
    assert record(trial, "slenderness in compression", "T1").demand == 2400 / 76


@pytest.mark.parametrize(
    ("keys", "field"), [({"fastening": {"nails": "glue"}}, "fastening.nails"), ({"web_bracing": "x"}, "web_bracing")]
)
def test_an_unknown_fastener_or_brace_is_refused(keys, field):
    with pytest.raises(InputError, match=field):
        design_truss(girder(**keys))
