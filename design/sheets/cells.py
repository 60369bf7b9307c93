"""One cell, and the numbers that people write in it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..core.errors import quoted
from ..core.units import parse_number

_FIGURES = re.compile(r"([+\-−]?\d[\d.,' ’\xa0\u202f\u2009]*(?<=\d)|[.,]\d+)(\s*[^\W\d_][^\s\d]*[2²]?|\s*[°\"'])?")
_EITHER = re.compile(r"[+\-−]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([+\-−]?[1-9]\d{0,2}([.,' ’\xa0\u202f\u2009])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_DECIMAL = re.compile(r"([+\-−]?\d*)([.,])(\d+)")


class SheetError(ValueError):
    """The file cannot be read. The message is one line, ready for the user."""

    def __init__(self, message: str, *, sheets: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.sheets = tuple(sheets)  # to choose from, if several hold a table


@dataclass(frozen=True)
class Cell:
    text: str = ""
    stored: bool = False  # a workbook's number, whose point is certainly decimal
    date: bool = False  # a workbook's date or time
    fraction: bool = False  # a workbook's number that is shown as a fraction
    problem: str = ""  # why it has no value, such as a formula that was never calculated
    decimal: str = ""  # the decimal mark of the table's other numbers, if they agree

    def __bool__(self) -> bool:
        return bool(self.text or self.problem)

    def plain(self) -> str:
        """Its text, a number in it having a decimal point and no thousands marks. Raises ValueError with the cause."""
        if self.problem:
            raise ValueError(self.problem)
        if self.stored or not (match := _FIGURES.fullmatch(self.text)):
            return self.text
        figures, unit = match[1], match[2] or ""
        if either := _EITHER.fullmatch(figures):
            mark = either[1]
            if mark == (self.decimal or "."):
                return figures.replace(",", ".") + unit
            if mark == "." or not self.decimal:
                whole = figures.replace(mark, "")
                raise ValueError(
                    f"{quoted(self.text)} is ambiguous: the {'comma' if mark == ',' else 'point'} could mark thousands"
                    f" or decimals; write {whole}, or another number of decimals"
                )
        if grouped := _GROUPED.fullmatch(figures):
            return grouped[1].replace(grouped[2], "") + (f".{grouped[3]}" if grouped[3] else "") + unit
        return figures.replace(",", ".") + unit if _DECIMAL.fullmatch(figures) else self.text

    def number(self) -> float:
        """Raises ValueError with the cause."""
        if self.date:
            raise ValueError(f"is a date ({self.text}), not a number")
        return parse_number(self.plain())


class Line(NamedTuple):
    number: int
    cells: Sequence[Cell]
    hidden: bool = False


def trimmed(text: str) -> str:
    return re.sub("[\u200b-\u200f\u202a-\u202e\u2060\ufeff\xad]", "", text).strip()


def decimal_mark(cells: Iterable[Cell]) -> str:
    """The mark used by every number that leaves no doubt, or nothing."""
    marks = set()
    for cell in cells:
        figures = None if cell.stored else _FIGURES.fullmatch(cell.text)
        if figures and not _EITHER.fullmatch(figures[1]) and (match := _DECIMAL.fullmatch(figures[1])):
            marks.add(match[2])
    return marks.pop() if len(marks) == 1 else ""
