"""What a schedule's cell says, as a truss file would say it. Where it could mean two things, it is refused."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from ..core.errors import quoted
from ..core.fields import pitch_degrees
from ..core.units import INCH, format_length, in_inches, parse_length, parse_number, parse_pressure
from ..sheets import Cell

_NUMBER = r"\d+(?:\.\d*)?(?:[eE][+-]?\d+)?|\.\d+"
_BARE = re.compile(rf"[+-]?(?:{_NUMBER}|(?:\d+[ -])?\d+[/⁄]\d+|\d* ?[¼-¾⅐-⅞])")  # noqa: RUF001
_MONTH = r"(?:jan|f[eé][bv]|mar|a[pv]r|ma[iy]|ju[inl]|a[uo][gû]|sep|oct|nov|d[eé]c)[a-zéû]*\.?"
_DATE = re.compile(
    rf"(?:(?:\d+[ ./-]+)?{_MONTH}[ ./-]*[\d, ./-]*|\d{{4}}([./-])\d\d?\1\d\d?|\d\d?([./])\d\d?\2\d{{2,4}}"
    r"|\d\d?-\d\d?-\d{4})(?:[ t]\d\d?:[\d:.]+ ?[apmz]*)?|\d\d?:\d\d:\d\d(?: ?[ap]m)?",
    re.IGNORECASE,
)
# The days by which Excel counts 1930, 2000 and 2100, between which it puts whatever it takes for a date.
_EPOCH, _FIRST_SERIAL, _SERIAL_OF_2000, _LAST_SERIAL = date(1899, 12, 30), 10_959, 36_526, 73_051
_FEET_AND_INCHES = "ft-in"


@dataclass(frozen=True)
class Context:
    unit: str = ""  # the header's, as its kind names it
    imperial: bool = False  # whether the column has lengths in feet and inches


class Kind:
    """Raises ValueError with the cause."""

    units: dict[str, str] = {}  # a pattern for each that a header may give

    def unit(self, written: str) -> str:
        for name, pattern in self.units.items():
            if re.fullmatch(pattern, written.rstrip(".")):
                return name
        if written not in ("", "optional", "required"):
            raise ValueError(
                f"{quoted(written)} is not a unit of this column{'; use ' * bool(self.units)}{', '.join(self.units)}"
            )
        return ""

    def read(self, cell: Cell, context: Context) -> Any:
        if cell.date:
            raise ValueError(f"has been turned into a date ({cell.text}); format the column as Text and type it again")
        return " ".join(cell.text.split())

    def spellings(self, value: Any) -> list[Any]:
        """Ways to write a truss file's value in a cell, the best first."""
        return [value] if isinstance(value, str) else []

    def meaning(self, value: Any) -> Any:
        return value


class Number(Kind):
    units = {"pcs": r"pcs?|ea|each|no|#"}

    def read(self, cell: Cell, context: Context) -> Any:
        return _tidy(cell.number())

    def spellings(self, value: Any) -> list[Any]:
        return [value]


class Flag(Kind):
    units = {"yes/no": r"y(es)?/no?"}

    def read(self, cell: Cell, context: Context) -> bool:
        if (word := cell.text.lower()) in ("yes", "y", "true", "1", "x", "oui", "vrai"):
            return True
        if word in ("no", "n", "false", "0", "non", "faux"):
            return False
        raise ValueError(f"must be yes or no, not {quoted(cell.text)}")

    def spellings(self, value: Any) -> list[Any]:
        return ["yes" if value else "no"]


@dataclass(frozen=True)
class Length(Kind):
    least: float  # a smaller number with no unit is likelier to be feet, inches or metres than mm
    units = {
        "mm": r"mm|millimet(re|er)s?",
        "cm": r"cm|centimet(re|er)s?",
        "m": r"m|met(re|er)s?",
        "ft": r"ft|feet|foot|pi|['’]",
        "in": r"in|inch(es)?|po|[\"”]|′′",
        _FEET_AND_INCHES: r"(ft|feet)\W+in(ch(es)?)?(\W+\w+)?|f-?i-?s",
    }

    def unit(self, written: str) -> str:
        return super().unit(_without_centres(written))

    def read(self, cell: Cell, context: Context) -> Any:
        text, unit = _without_centres(_undated(cell, "length", "24' 6 1/2\"")), context.unit
        if unit in ("ft", _FEET_AND_INCHES) and (match := re.fullmatch(r"(\d+)-(\d\d?(?: \d+/\d+| ?[¼-¾⅐-⅞])?)", text)):
            text = f"{match[1]}' {match[2]}\""
        if not _BARE.fullmatch(text):
            parse_length(text)
            return text
        number = float(text) if re.fullmatch(rf"[+-]?(?:{_NUMBER})", text) else None
        if number == 0:
            return 0
        if number is not None and _is_serial(number, context):
            day = _EPOCH + timedelta(number)
            raise ValueError(
                f"{text} may be Excel's number for the date {day}, made from feet-inches-sixteenths; "
                f"type the length again as 24' 6 1/2\", or write {text} mm"
            )
        if unit in ("", _FEET_AND_INCHES) and (unit or number is None or 0 < number < self.least):
            raise ValueError(
                f"{quoted(text)} could be feet, inches or mm; write {text} ft, {text} in or {text} mm, "
                "or put one unit in the header, in brackets"
            )
        if unit == "mm" and not cell.stored and re.fullmatch(r"[1-9]\d?\.\d{3}", text):
            raise ValueError(f"{quoted(cell.text)} is ambiguous: the mark could be for thousands or decimals")
        if number is not None and unit in ("", "mm"):
            return _tidy(number)
        if number is None and unit != "in":
            return f"{parse_length(f'{text} in') / INCH:.10g} {unit}"
        parse_length(f"{text} {unit}")
        return f"{text} {unit}"

    def spellings(self, value: Any) -> list[Any]:
        mm = parse_length(value)
        typed = [value.strip()] if isinstance(value, str) and re.fullmatch(r"[\d. /]+ (in|ft|m)", value.strip()) else []
        # With the marks for feet and inches, which no spreadsheet takes for a date.
        return [*typed, *[feet_and_inches(mm)] * in_inches(value), _tidy(mm), f"{mm!r} mm"]

    def meaning(self, value: Any) -> float:
        return parse_length(value)


class Pitch(Kind):
    units = {"x/12": r"(x|n|in|rise)? ?(/|:|in|per) ?(12|ft|foot)", "deg": r"deg|degrees?|°"}

    def read(self, cell: Cell, context: Context) -> str:
        text = _undated(cell, "pitch", "6 in 12")
        if cell.fraction or re.fullmatch(r"\d\d/0\d", text):
            raise ValueError("has been turned into a fraction or a date; type it again in the form 6 in 12")
        if re.fullmatch(rf"{_NUMBER}|\d+ ?[¼-¾⅐-⅞]|\d+ \d/[248]", text):
            number = parse_length(f"{text} in") / INCH
            if _FIRST_SERIAL <= number <= _LAST_SERIAL:
                raise ValueError(_dated(f"Excel's number for {_EPOCH + timedelta(number)}", "pitch", "6 in 12"))
            # Under 1, it may be what a spreadsheet made of =6/12.
            if not context.unit or number < 1:
                raise ValueError(
                    f"{quoted(text)} is ambiguous: write the pitch as 6/12 or 26.6 deg, or head the column Pitch (x/12)"
                )
            text = f"{number:.10g}{' deg' if context.unit == 'deg' else '/12'}"
        text = re.sub(r"\s*\bon\b\s*", "/", text.replace('"', ""), flags=re.IGNORECASE)
        pitch_degrees(text)
        return text

    def spellings(self, value: Any) -> list[Any]:
        """Never 6/12 or 6:12, which a spreadsheet opens as a date or a time."""
        if not isinstance(value, str):
            return [f"{value!r} deg"]
        return [re.sub(r" ?[/:] ?(?=[\d.]+$)", " in ", value.strip().replace(",", "."))]

    def meaning(self, value: Any) -> float:
        return pitch_degrees(value)


@dataclass(frozen=True)
class Pressure(Kind):
    most: float  # a greater number with no unit is likelier to be psf than kPa
    units = {"kPa": r"kpa|kn/m\^?2", "psf": r"psf|lbs?/(ft\^?2|sq\.? ?ft)", "Pa": "pa"}

    def read(self, cell: Cell, context: Context) -> Any:
        text = _undated(cell, "load", "2.4 kPa")
        if re.fullmatch(_NUMBER, text):
            if not context.unit and float(text) > self.most:
                raise ValueError(f"{quoted(text)} could be psf or kPa; write {text} psf or {text} kPa")
            if context.unit in ("", "kPa"):
                return _tidy(float(text))
            text = f"{text} {context.unit}"
        parse_pressure(text)
        return text

    def spellings(self, value: Any) -> list[Any]:
        typed = [value.strip().replace(",", ".")] if isinstance(value, str) and "psf" in value.lower() else []
        return [*typed, _tidy(parse_pressure(value)), f"{parse_pressure(value)!r} kPa"]

    def meaning(self, value: Any) -> float:
        return parse_pressure(value)


def is_imperial(cell: Cell) -> bool:
    with suppress(ValueError):
        return cell.date or in_inches(cell.text)
    return False


def feet_and_inches(mm: float) -> str:
    """To the nearest sixteenth."""
    feet, inches, sixteenths = map(int, format_length(abs(mm), True).split("-"))
    common = sixteenths & -sixteenths
    fraction = f" {sixteenths // common}/{16 // common}" if sixteenths else ""
    return f"{feet}' {inches}{fraction}\""


def _undated(cell: Cell, what: str, example: str) -> str:
    text = " ".join(cell.plain().removeprefix("'").split())
    if cell.date or (len(text) < 60 and _DATE.fullmatch(text)):
        raise ValueError(_dated(text, what, example))
    # Any other spelling of a bare number would pass for one with a unit, and so miss the header's.
    with suppress(ValueError):
        return text if re.fullmatch(r"[0-9.]+", text) else f"{parse_number(text):.10g}"
    return text


def _dated(shown: str, what: str, example: str) -> str:
    return (
        f"the spreadsheet has turned this {what} into a date or a time ({shown}); "
        f"type it again in the form {example}, or format the column as Text first"
    )


def _is_serial(number: float, context: Context) -> bool:
    if not number.is_integer() or not _FIRST_SERIAL <= number <= _LAST_SERIAL or context.unit == "mm":
        return False
    # 32-6-8 becomes a day in 1932, whose number is an ordinary span in mm: only its neighbours give it away.
    return number >= _SERIAL_OF_2000 or context.imperial or bool(context.unit)


def _without_centres(text: str) -> str:
    return re.sub(r" ?(?<![a-z])(?:o\.? ?/?c\.?|c/c)$", "", text, flags=re.IGNORECASE)


def _tidy(number: float) -> float:
    return int(number) if parse_number(number).is_integer() else number
