"""When a web gets a T-brace, and what Table D.1 then lets it carry."""

import math

import pytest

from tests.core.trials import hung, members_of, of_member, tried
from tests.core.trusses import common, designed, lumber, mono

T_BRACED = "compression with a T-brace"


def posted(length, load=0, **keys):
    """A mono truss whose one web, its end vertical, is cut to this length."""
    pitch = math.degrees(math.atan((length + 88.9 - 6.35) / 2400))
    loads = {"point_loads": [hung(2400, load, chord="top")]} if load else {}
    return mono(2400, pitch, **{"webs": [], "loads": {"ground_snow": 0}} | loads | keys)


def post(*args, **keys):
    (web,) = members_of(tried(posted(*args, **keys)), "web")
    return web


@pytest.mark.parametrize(("length", "kN"), [(2440, 10.41), (2592.5, (10.41 + 7.86) / 2), (3049.999, 6.02)])
def test_a_t_braced_web_carries_the_tables_load(length, kN):
    web = post(length, web_bracing="t_brace")
    assert (web.t_brace, web.braces, web.brace_force) == (True, 0, 0)
    assert of_member(web, T_BRACED).capacity == pytest.approx(1000 * kN, rel=1e-5)


def test_past_the_table_a_t_brace_that_was_asked_for_fails():
    assert not of_member(post(3051, web_bracing="t_brace"), T_BRACED).passes


def test_load_sharing_and_standard_term_are_taken_out_where_they_do_not_hold():
    assert of_member(post(2440, load_sharing=False), T_BRACED).capacity == pytest.approx(10_410 / 1.1)
    stored = post(2440, point_loads=[hung(2400, 0, dead=20_000, chord="top")], web_bracing="t_brace")
    assert of_member(stored, T_BRACED).capacity == pytest.approx(10_410 / 1.1 * 0.65)


@pytest.mark.parametrize(
    ("length", "keys", "braces", "t_brace"),
    [
        (1500, {"web_bracing": "t_brace"}, 0, False),
        (2440, {}, 1, False),
        (2440, {"load_sharing": False}, 0, True),
        (2440, {"load": 3000}, 0, True),
        (2440, {"load": 3000, "web_bracing": "lateral"}, 1, False),
        (2440, {"load": 7000}, 1, False),
        (3100, {"load_sharing": False}, 1, False),
        (2440, {"load_sharing": False, "plies": 3}, 1, False),
        (2440, {"load_sharing": False, "service": "wet"}, 1, False),
        (2440, {"load_sharing": False, "lumber": lumber(webs="2x4 SPF No.3")}, 1, False),
    ],
)
def test_a_lone_truss_gets_a_t_brace_where_the_table_allows_one(length, keys, braces, t_brace):
    web = post(length, **keys)
    assert (web.braces, web.t_brace) == (braces, t_brace)
    assert all(check.passes for check in web.checks)


def test_lateral_braces_on_a_lone_truss_must_be_anchored():
    assert [note.clause for note in tried(posted(3100, load_sharing=False)).notes] == ["6.7.5.1(3)"]
    assert not tried(posted(3100)).notes


def test_a_web_that_may_not_be_t_braced_is_not_given_lateral_braces_against_the_file():
    web = post(2440, web_bracing="t_brace", plies=3)
    assert (web.braces, web.t_brace) == (0, False)
    assert not of_member(web, "slenderness in compression").passes
    assert [note.clause for note in tried(posted(2440, web_bracing="t_brace", plies=3)).notes] == ["D.1"]


def test_a_long_tension_web_is_as_slender_as_its_t_section():
    pitch = math.degrees(math.atan((4500 + 88.9 - 6.35) / 2500))
    (web,) = members_of(tried(common(5000, pitch, webs="king_post", web_bracing="t_brace")), "web")
    radius = math.sqrt((89 * 38**3 + 38 * 89**3) / 12 / (2 * 3382))
    assert of_member(web, "slenderness in tension").demand == pytest.approx(0.8 * 4500 / (radius * 12**0.5))


def test_the_result_describes_the_t_brace():
    result = designed(posted(2440, web_bracing="t_brace", plies=1))
    braces = [member["t_brace"] for member in result["members"]]
    assert braces == [None, None, {"lumber": "2x4 SPF No.2", "length": pytest.approx(2440), "nail_spacing": 150}]
    assert result["fastening"] is None
