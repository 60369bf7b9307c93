"""Quantities whose plain numbers are in US units."""

import re
from collections.abc import Mapping
from contextlib import suppress

from ..errors import quoted
from ..units import INCH, LONGEST_TEXT, POUND, parse_length, parse_number

PSI, N_PER_MM = POUND / INCH**2, POUND / INCH  # one psi in MPa, and one lb/in in N/mm
_STRESSES = {"": 1.0, "psi": 1.0, "ksi": 1000.0, "mpa": 1 / PSI}
_STEEL = {"": 1.0, "lb/in": 1.0, "pli": 1.0, "n/mm": 1 / N_PER_MM}
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([, ]\d{3})+(\.\d+)?")


def psi(value: object) -> float:
    return _scaled(value, _STRESSES, "a stress, such as 875, 875 psi or 6 MPa")


def pounds_an_inch(value: object) -> float:
    return _scaled(value, _STEEL, "a strength, such as 600, 600 lb/in or 105 N/mm")


def inches(value: object) -> float:
    with suppress(ValueError):
        return parse_number(value)
    with suppress(ValueError):
        return round(parse_length(f"{value} in") / INCH, 9)  # a bare fraction
    return round(parse_length(value) / INCH, 9)


def fahrenheit(value: object) -> float:
    number, unit = _split(value)
    if unit.lstrip("° ") not in ("", "f", "c"):
        raise ValueError(f"{quoted(value)} is not a temperature, such as 120, 120 °F or 49 °C")
    return parse_number(number) * 9 / 5 + 32 if unit.endswith("c") else parse_number(number)


def _scaled(value: object, units: Mapping[str, float], expected: str) -> float:
    number, unit = _split(value)
    if unit not in units or number == "":
        raise ValueError(f"{quoted(value)} is not {expected}")
    # With a metric unit the comma may be a decimal one, which parse_number refuses to guess at.
    if isinstance(number, str) and units[unit] == 1 and _THOUSANDS.fullmatch(number):
        number = re.sub("[, ]", "", number)
    return parse_number(number) * units[unit]


def _split(value: object) -> tuple[object, str]:
    if not isinstance(value, str) or len(value) > LONGEST_TEXT:
        return value, ""
    text = " ".join(value.lower().split())
    unit = text[len(text.rstrip("abcdefghijklmnopqrstuvwxyz/° ")) :]
    return text.removesuffix(unit), unit.strip()
