"""Quantities as people type them, read into mm, N, kPa and rise over run."""

import math
import re
import unicodedata
from collections.abc import Mapping

from .errors import quoted

INCH = 25.4
FOOT = 304.8
POUND = 4.4482216152605
LONGEST_TEXT = 60

_LENGTHS = {"": 1.0, "mm": 1.0, "cm": 10.0, "m": 1000.0}
_PRESSURES = {"": 1.0, "kpa": 1.0, "kn/m2": 1.0, "pa": 0.001, "psf": POUND / FOOT**2 * 1000}
_FORCES = {"": 1.0, "n": 1.0, "kn": 1000.0, "lb": POUND, "lbs": POUND, "lbf": POUND, "kip": 1000 * POUND}
_LINE_LOADS = {"": 1.0, "n/mm": 1.0, "kn/m": 1.0, "n/m": 0.001, "plf": POUND / FOOT, "lb/ft": POUND / FOOT}

_NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)"
_MIXED = rf"(?:\d+[ -]\d+/\d+|\d+/\d+|{_NUMBER})"
_INCH_MARK = r"(?:\"|''|in\.?|inch|inches)"
_WITH_UNIT = re.compile(rf"([+-]?{_NUMBER}(?:e[+-]?\d+)?) ?([a-z][a-z/2]*)?")
_SIXTEENTHS = re.compile(r"(-?)(\d+)-(\d\d?)-(\d\d?)")
_FEET = re.compile(rf"(-?)({_NUMBER}) ?(?:'|ft\.?|foot|feet)(?: ?-? ?({_MIXED}) ?{_INCH_MARK}?)?")
_INCHES = re.compile(rf"(-?)({_MIXED}) ?{_INCH_MARK}")
_RATIO = re.compile(rf"(-?{_NUMBER}|\d+ \d+/\d+) ?(?:/|:|in) ?({_NUMBER})")
_DEGREES = re.compile(rf"(-?{_NUMBER}) ?(?:°|deg|degrees?)")
# Word processors swap in curly quotes, primes and long dashes.
_PLAIN_MARKS = str.maketrans(
    dict.fromkeys("\u2018\u2019\u2032", "'")
    | dict.fromkeys("\u201c\u201d\u2033", '"')
    | dict.fromkeys("\u2010\u2011\u2013\u2212", "-")
    | {"\u2044": "/"}
)


def parse_length(value: object) -> float:
    if not isinstance(value, str):
        return parse_number(value)
    text = _tidied(value)
    if match := _SIXTEENTHS.fullmatch(text):
        feet, inches, sixteenths = map(int, match.groups()[1:])
        if inches > 11 or sixteenths > 15:
            raise ValueError(f"{quoted(value)} is not feet-inches-sixteenths: inches run to 11, sixteenths to 15")
        inches_in_all = feet * 12 + inches + sixteenths / 16
    elif match := _INCHES.fullmatch(text):
        inches_in_all = _mixed_number(match[2])
    elif match := _FEET.fullmatch(text):
        inches_in_all = float(match[2]) * 12 + _mixed_number(match[3] or "0")
    else:
        return _with_unit(value, _LENGTHS, "a length, such as 7620, 7.62 m, 25-0-0 or 25' 6 1/2\"")
    return round(inches_in_all * INCH * (-1 if match[1] else 1), 6)


def in_inches(value: object) -> bool:
    """Whether a length was written in feet or inches."""
    text = _tidied(value) if isinstance(value, str) else ""
    return any(form.fullmatch(text) for form in (_SIXTEENTHS, _INCHES, _FEET))


def parse_pressure(value: object) -> float:
    return _with_unit(value, _PRESSURES, "an area load, such as 2.4, 2.4 kPa or 50 psf")


def parse_force(value: object) -> float:
    return _with_unit(value, _FORCES, "a force, such as 4000, 4 kN or 900 lb")


def parse_line_load(value: object) -> float:
    return _with_unit(value, _LINE_LOADS, "a line load, such as 3.5, 3.5 kN/m or 240 plf")


def parse_pitch(value: object) -> float:
    """Rise over run. A plain number is in degrees; as text it could as well be twelfths, so it is refused."""
    if isinstance(value, str):
        text = _tidied(value)
        if (match := _RATIO.fullmatch(text)) and float(match[2]) > 0:
            return _mixed_number(match[1]) / float(match[2])
        if re.fullmatch(_NUMBER, text):
            raise ValueError(f"{quoted(value)} is ambiguous: write {text}/12 or {text} deg")
        if not (match := _DEGREES.fullmatch(text)):
            raise ValueError(f"{quoted(value)} is not a pitch, such as 8/12, 8:12 or 33.7 deg")
        value = float(match[1])
    degrees = parse_number(value)
    if abs(degrees) >= 90:
        raise ValueError("must be less than 90 degrees")
    return math.tan(math.radians(degrees))


def parse_number(value: object) -> float:
    if isinstance(value, str):
        return _with_unit(value, {"": 1.0}, "a number")
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError(f"must be a number or text with a unit, not {quoted(value)}")
    # Written so that NaN is refused too.
    if not abs(value) < 1e15:
        raise ValueError("must be a finite number of ordinary size")
    return float(value)


def format_length(mm: float, imperial: bool = False) -> str:
    """`7620 mm`, or `25-0-0` to the nearest sixteenth."""
    if not imperial:
        return f"{round(mm, 1) + 0:g} mm"
    total = round(abs(mm) / INCH * 16)
    inches, sixteenths = divmod(total, 16)
    return f"{'-' if mm < 0 and total else ''}{inches // 12}-{inches % 12}-{sixteenths}"


def _with_unit(value: object, units: Mapping[str, float], expected: str) -> float:
    if not isinstance(value, str):
        return parse_number(value)
    match = _WITH_UNIT.fullmatch(_tidied(value))
    if not match or (match[2] or "") not in units:
        raise ValueError(f"{quoted(value)} is not {expected}")
    return parse_number(round(float(match[1]) * units[match[2] or ""], 9))


def _tidied(value: str) -> str:
    if len(value) > LONGEST_TEXT:
        raise ValueError(f"is longer than {LONGEST_TEXT} characters")
    # The space keeps 3½ from turning into 31/2.
    text = re.sub("([\u00bc-\u00be\u2150-\u215e])", r" \1", value.translate(_PLAIN_MARKS))
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_PLAIN_MARKS).lower().split())
    if re.search(r"[1-9]\d*,\d{3}(?!\d)", text):
        raise ValueError(f"{quoted(value)} is ambiguous: the comma could mark thousands or decimals, so leave it out")
    return re.sub(r"(?<=\d),(?=\d)", ".", text)


def _mixed_number(text: str) -> float:
    match = re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", text)
    if not match:
        return float(text)
    if int(match[3]) == 0:
        raise ValueError(f"{quoted(text)} divides by zero")
    return int(match[1] or 0) + int(match[2]) / int(match[3])
