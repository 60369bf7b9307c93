import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from design.core.units import format_length, parse_force, parse_length, parse_line_load, parse_pitch, parse_pressure


@pytest.mark.parametrize(
    ("typed", "mm"),
    [
        (7620, 7620),
        ("7620", 7620),
        (" 7620 MM ", 7620),
        ("7.62 m", 7620),
        ("7,62 m", 7620),
        ("762cm", 7620),
        ("300 in", 7620),
        ("25 ft", 7620),
        ("25'", 7620),
        ("25-0-0", 7620),
        ("24-6-8", 294.5 * 25.4),
        ("25' 6 1/2\"", 306.5 * 25.4),
        ("25'-6-1/2\"", 306.5 * 25.4),
        ("25’ 6½”", 306.5 * 25.4),
        ("25 ft 6 in", 306 * 25.4),
        ("3½ in", 88.9),
        ("1/16 in", 1.5875),
        ("10.5\u00a0in", 266.7),
        ("-0-6-0", -152.4),
    ],
)
def test_lengths_read_as_people_type_them(typed, mm):
    assert parse_length(typed) == pytest.approx(mm)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("7,620", "ambiguous"),
        ("24-12-0", "inches run to 11"),
        ("24-6-16", "sixteenths to 15"),
        ("24-6", "not a length"),
        ("3 kPa", "not a length"),
        ("", "not a length"),
        ("nan", "not a length"),
        ("1/0 in", "divides by zero"),
        ("1e999", "finite"),
        ("9" * 100, "longer than"),
        (math.nan, "finite"),
        (math.inf, "finite"),
        (10**400, "finite"),
        (True, "must be a number"),
        ([1], "must be a number"),
    ],
)
def test_a_bad_length_says_why(typed, cause):
    with pytest.raises(ValueError, match=cause):
        parse_length(typed)


def test_loads_convert_by_the_published_factors():
    assert parse_line_load("100 plf") == parse_line_load("100 lb/ft") == pytest.approx(1.45939, abs=1e-5)
    assert parse_line_load("2.5 kN/m") == parse_line_load("2500 N/m") == parse_line_load(2.5) == 2.5
    assert parse_pressure("35 psf") == pytest.approx(35 * 0.04788026)
    assert parse_pressure("2400 Pa") == parse_pressure("2.4 kN/m²") == parse_pressure("2,4") == 2.4
    assert parse_force("4 kN") == 4000
    assert parse_force("1 kip") == parse_force("1000 lb") == pytest.approx(4448.222)


@pytest.mark.parametrize("typed", ["8/12", "8:12", "8 in 12", "2/3", "33.69007 deg", "33.69007°", 33.69007])
def test_pitches_read_as_rise_over_run(typed):
    assert parse_pitch(typed) == pytest.approx(8 / 12)


@pytest.mark.parametrize("typed", ["8", "8/0", "steep", 90, "95 deg"])
def test_an_unclear_pitch_is_refused(typed):
    with pytest.raises(ValueError, match=r"ambiguous|not a pitch|less than 90"):
        parse_pitch(typed)


def test_lengths_are_written_in_either_system():
    assert format_length(7620) == "7620 mm"
    assert format_length(7480.3, imperial=True) == "24-6-8"
    assert format_length(304.5, imperial=True) == "1-0-0"


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(st.text("0123456789 ./-,'\"emftin:½", max_size=12))
def test_any_text_gives_a_finite_number_or_a_value_error(text):
    for parse in (parse_length, parse_line_load, parse_pitch, parse_force):
        try:
            assert math.isfinite(parse(text))
        except ValueError as error:
            assert "float" not in str(error)
