"""What a schedule holds once it is read."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

from ..core.errors import quoted
from ..core.units import parse_length
from ..sheets import Cell
from .values import Context, Length

Json = dict[str, Any]
LONGEST_MARK, MOST_OF_A_MARK, MOST_HUNG = 30, 9999, 100

_HUNG = re.compile(
    r'\s*("(?:[^"\\]|\\.){1,200}"|[^;"]{1,40}?)(?: (left|right)(?: end)?)?(?: on (top|bottom)(?: chord)?)?'
    r" at ([^;]+);?",
    re.IGNORECASE,
)


class Hung(NamedTuple):
    """One end of a truss, on the girder whose row lists it."""

    mark: str
    end: str
    chord: str  # the girder's; empty for the one that the truss bears with
    at: float


class Fault(NamedTuple):
    line: int
    column: str  # `column D (Span)`; empty if the row as a whole is at fault
    text: str

    def __str__(self) -> str:
        place = ", ".join(filter(None, [f"line {self.line}" if self.line else "", self.column]))
        return f"{place}: {self.text}" if place else self.text


@dataclass
class Entry:
    mark: str
    quantity: int
    definition: Json  # a truss file without its name
    girder: bool | None = None  # None where the schedule has no such column
    carries: list[Hung] | None = None
    line: int = 0
    faults: list[Fault] = field(default_factory=list)
    understood: Json | None = None  # the whole truss file in plain numbers, if it could be parsed

    @property
    def carries_nothing(self) -> bool:
        loaded = self.carries or self.definition.get("point_loads") or self.definition.get("line_loads")
        return bool(self.girder and not loaded)


def parse_carried(text: str) -> list[Hung]:
    """`J1 right at 610 + 1220; J2 left on top at 300`"""
    hung, start = [], 0
    while start < len(text):
        if not (match := _HUNG.match(text, start)):
            raise ValueError(f"{quoted(text[start:].strip())} is not like J1 right at 610 + 1220; J2 left at 1830")
        mark = json.loads(match[1]) if match[1].startswith('"') else match[1].strip()
        if not mark.isprintable():
            raise ValueError(f"{quoted(mark)} is not a mark: it has a character that cannot be printed")
        for place in re.split(r"\+|, | and ", match[4]):
            at = parse_length(Length(50).read(Cell(place.strip()), Context()))
            hung.append(Hung(mark, (match[2] or "right").lower(), (match[3] or "").lower(), round(at, 1)))
        start = match.end()
    if len(hung) > MOST_HUNG:
        raise ValueError(f"a girder carries trusses at {MOST_HUNG} places at most")
    return hung


def written_carried(carries: Iterable[Hung]) -> str:
    parts = []
    for (mark, end, chord), group in groupby(sorted(carries), key=lambda hung: hung[:3]):
        name = mark if re.fullmatch(r"[\w.-]+", mark) else json.dumps(mark, ensure_ascii=False)
        places = " + ".join(f"{hung.at:g}{' mm' * (not 50 <= hung.at < 36_000)}" for hung in group)
        parts.append(f"{name} {end}{f' on {chord}' * bool(chord)} at {places}")
    return "; ".join(parts)
