"""The truss file's webs, bearings, splices and heel details."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import BeforeValidator, Field, PlainValidator, StrictBool, TypeAdapter

from ..fields import Section, choose, length, one_of
from ..shapes.patterns import PATTERNS
from .quantities import LONGEST_SPAN, AnyPosition, Position

WIDEST_POINT_BEARING = 610.0
HEEL_DETAILS = ("standard", "girder", "wedge", "slider", "vertical")
Heels = tuple[str | None, str | None]


class Web(Section):
    top: Position
    bottom: Position


_WEB_LIST: TypeAdapter[tuple[Web, ...]] = TypeAdapter(Annotated[tuple[Web, ...], Field(max_length=100)])


def parse_webs(value: object) -> str | tuple[Web, ...]:
    return choose(value, PATTERNS) if isinstance(value, str) else _WEB_LIST.validate_python(value)


class Bearing(Section):
    start: AnyPosition = Field(alias="from")
    width: Annotated[float, PlainValidator(length(25, LONGEST_SPAN))] = 140.0
    chord: Annotated[str, one_of("bottom", "top")] = "bottom"
    block: Annotated[float, PlainValidator(length(300, 1200))] | None = None  # from the top chord down to the bearing

    @property
    def end(self) -> float:
        return self.start + self.width

    @property
    def centre(self) -> float:
        return self.start + self.width / 2

    @property
    def continuous(self) -> bool:
        return self.width > WIDEST_POINT_BEARING


class Splice(Section):
    at: Position
    moment: StrictBool = False
    blocked: StrictBool = False


_Splice = Annotated[Splice, BeforeValidator(lambda value: value if isinstance(value, Mapping) else {"at": value})]


class Splices(Section):
    top: Annotated[tuple[_Splice, ...], Field(max_length=20)] | None = None
    bottom: Annotated[tuple[_Splice, ...], Field(max_length=20)] | None = None


def parse_heels(value: object) -> Heels:
    """One detail for both ends, or `[left, right]` with null for an end that is left open."""
    ends = value if isinstance(value, list | tuple) else (value, value)
    if len(ends) != 2:
        raise ValueError("must be one value or [left, right]")
    left, right = (None if end is None else choose(end, HEEL_DETAILS) for end in ends)
    return left, right
