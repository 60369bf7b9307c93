"""The truss file's `shape`."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import Field, PlainValidator

from ..errors import quoted, refusal
from ..fields import Section, both_ends, choose, length, one_of, pitch_degrees
from .quantities import LONGEST_OVERHANG, LONGEST_SPAN, SHORTEST_SPAN, TALLEST, Position

Height = Annotated[float, PlainValidator(length(-TALLEST, TALLEST))]
Span = Annotated[float, PlainValidator(length(SHORTEST_SPAN, LONGEST_SPAN))]
ButtCut = Annotated[float, PlainValidator(length(0, 300))]
Edge = Annotated[tuple[tuple[Position, Height], ...], Field(min_length=2, max_length=30)]
Pair = tuple[float, float]
_OVERHANG, _HEEL = length(0, LONGEST_OVERHANG), length(1, 3000)


class Common(Section):
    type: Annotated[str, one_of("common")]
    span: Span
    pitch: Annotated[Pair, both_ends(pitch_degrees)]
    overhang: Annotated[Pair, both_ends(_OVERHANG)] = (0.0, 0.0)
    heel: Annotated[Pair, both_ends(_HEEL)] | None = None
    butt_cut: ButtCut | None = None


class Mono(Section):
    type: Annotated[str, one_of("mono")]
    span: Span
    pitch: Annotated[float, PlainValidator(pitch_degrees)]
    overhang: Annotated[Pair, both_ends(_OVERHANG, right=0.0)] = (0.0, 0.0)
    heel: Annotated[float, PlainValidator(_HEEL)] | None = None
    butt_cut: ButtCut | None = None


class Custom(Section):
    type: Annotated[str, one_of("custom")]
    top: Edge
    bottom: Edge
    overhang: Annotated[Pair, both_ends(_OVERHANG)] = (0.0, 0.0)


Shape = Common | Mono | Custom
_SHAPES: dict[str, type[Shape]] = {"common": Common, "mono": Mono, "custom": Custom}


def parse_shape(value: object) -> Shape:
    if not isinstance(value, Mapping):
        raise ValueError(f"must be an object, not {quoted(value)}")
    if "type" not in value:
        raise refusal("type", f"is required: one of {', '.join(_SHAPES)}")
    try:
        kind = choose(value["type"], _SHAPES)
    except ValueError as error:
        raise refusal("type", str(error)) from None
    return _SHAPES[kind].model_validate(value)
