"""The truss file's `pins` and `kept`. docs/editor.md is their reference."""

import re
from typing import Annotated, Self

from pydantic import Field, PlainSerializer, PlainValidator, StrictBool, model_validator

from ..errors import quoted, refusal
from ..fields import Section, length, number, one_of, text, whole
from ..units import INCH
from .framing import Heels, parse_heels
from .quantities import TALLEST, AnyPosition, Position
from .stock import NamedLumber

MOST_PINS = 300
# The keys that tell a piece from the others of its kind.
PLACES = {
    **dict.fromkeys(("top", "bottom"), ("at",)),
    "web": ("top", "bottom"),
    **dict.fromkeys(("end", "wall", "chase", "slider", "wedge", "bearing_block"), ("side",)),
    **dict.fromkeys(("collar", "hanger", "post", "stud", "block"), ()),
}
JOINTS = ("top", "bottom", "collar", "web", "heel", "tie", "shear")
_SIZE = re.compile(r"(\d{1,2}(?:\.\d{1,6})?) ?[x×] ?(\d{1,2}(?:\.\d{1,6})?)")

Offset = Annotated[float, PlainValidator(length(-1000, 1000))]
LumberName = Annotated[str, text(80)]


class PiecePlace(Section):
    piece: Annotated[str, one_of(*PLACES)]
    at: Position | None = None
    top: Position | None = None
    bottom: Position | None = None
    side: Annotated[str, one_of("left", "right")] | None = None

    @model_validator(mode="after")
    def _placed_as_its_kind_is(self) -> Self:
        for key in ("at", "top", "bottom", "side"):
            needed = key in PLACES[self.piece]
            if needed != (getattr(self, key) is not None):
                raise refusal(key, f"{'is required' if needed else 'is not used'} when piece is {self.piece!r}")
        return self


class LumberPin(PiecePlace):
    lumber: NamedLumber


def _plate_size(value: object) -> tuple[float, float]:
    if not (isinstance(value, str) and (match := _SIZE.fullmatch(value.strip().lower()))):
        raise ValueError(f"must be width by length in inches, such as 4x6, not {quoted(value)}")
    return round(float(match[1]) * INCH, 2), round(float(match[2]) * INCH, 2)


def size_name(size: tuple[float, float]) -> str:
    return f"{size[0] / INCH:g}x{size[1] / INCH:g}"


class PlatePin(Section):
    joint: Annotated[str, one_of(*JOINTS)]
    at: AnyPosition
    y: Annotated[float, PlainValidator(length(-TALLEST, TALLEST))] | None = None
    size: Annotated[tuple[float, float], PlainValidator(_plate_size), PlainSerializer(size_name)] | None = None
    centre: tuple[Offset, Offset] | None = None  # from the joint's datum, in the truss's axes
    angle: Annotated[float, number(-360, 360)] | None = None

    @model_validator(mode="after")
    def _pins_something(self) -> Self:
        if self.size is None and self.centre is None and self.angle is None:
            raise ValueError("needs a size, a centre or an angle")
        return self


class Pins(Section):
    lumber: Annotated[tuple[LumberPin, ...], Field(max_length=MOST_PINS)] = ()
    plates: Annotated[tuple[PlatePin, ...], Field(max_length=MOST_PINS)] = ()


class KeptPiece(PiecePlace):
    lumber: LumberName


class Kept(Section):
    """Earlier choices, to be tried before any others. Lumber is by name, since it may since have left the stock."""

    top: LumberName | None = None
    bottom: LumberName | None = None
    webs: LumberName | None = None
    pieces: Annotated[tuple[KeptPiece, ...], Field(max_length=MOST_PINS)] = ()
    plies: Annotated[int, whole(1, 10)] = 1
    heels: Annotated[Heels, PlainValidator(parse_heels)] = (None, None)
    splices: Annotated[str, one_of("pinned", "joints", "moment")] = "pinned"
    blocked: StrictBool = False
    firm: StrictBool = False  # kept even if the truss fails
