"""The truss file, read once into mm, N and kPa. docs/formats.md is its reference."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import (
    Field,
    PlainSerializer,
    PlainValidator,
    SerializeAsAny,
    StrictBool,
    TypeAdapter,
    ValidationError,
    model_validator,
)

from .catalogue import PLATE_SERIES, SAMPLE_PLATE
from .errors import InputError, quoted, refusal
from .fields import (
    Section,
    both_ends,
    bounded,
    choose,
    force,
    length,
    one_of,
    pitch_degrees,
    pressure,
    problems_of,
    whole,
)
from .lumber import Lumber, parse_lumber
from .shapes.patterns import PATTERNS
from .units import parse_number

FORMAT = 1
SHORTEST_SPAN, LONGEST_SPAN, TALLEST, LONGEST_OVERHANG = 300, 40_000, 12_000, 3000

Position = Annotated[float, PlainValidator(length(0, LONGEST_SPAN))]
Height = Annotated[float, PlainValidator(length(-TALLEST, TALLEST))]
Span = Annotated[float, PlainValidator(length(SHORTEST_SPAN, LONGEST_SPAN))]
ButtCut = Annotated[float, PlainValidator(length(0, 300))]
Edge = Annotated[tuple[tuple[Position, Height], ...], Field(min_length=2, max_length=30)]
Pair = tuple[float, float]
NamedLumber = Annotated[Lumber, PlainValidator(parse_lumber), PlainSerializer(lambda lumber: lumber.name)]
Force = Annotated[float, force(500_000)]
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


def _shape(value: object) -> Shape:
    if not isinstance(value, Mapping):
        raise ValueError(f"must be an object, not {quoted(value)}")
    if "type" not in value:
        raise refusal("type", f"is required: one of {', '.join(_SHAPES)}")
    try:
        kind = choose(value["type"], _SHAPES)
    except ValueError as error:
        raise refusal("type", str(error)) from None
    return _SHAPES[kind].model_validate(value)


class Web(Section):
    top: Position
    bottom: Position


_WEB_LIST: TypeAdapter[tuple[Web, ...]] = TypeAdapter(Annotated[tuple[Web, ...], Field(max_length=100)])


def _webs(value: object) -> str | tuple[Web, ...]:
    return choose(value, PATTERNS) if isinstance(value, str) else _WEB_LIST.validate_python(value)


class Bearing(Section):
    start: Position = Field(alias="from")
    width: Annotated[float, PlainValidator(length(25, 1000))] = 140.0

    @property
    def centre(self) -> float:
        return self.start + self.width / 2


class LumberChoice(Section):
    top: NamedLumber | None = None
    bottom: NamedLumber | None = None
    webs: NamedLumber | None = None


class Wind(Section):
    q50: Annotated[float, pressure(5)]


class Loads(Section):
    code: Annotated[str, one_of("part9")] = "part9"
    ground_snow: Annotated[float, pressure(30)]
    rain: Annotated[float, pressure(5)]
    top_dead: Annotated[float, pressure(20)] | None = None
    bottom_dead: Annotated[float, pressure(20)] | None = None
    bottom_live: Annotated[float, pressure(20)] = 0.0
    dead_on_slope: StrictBool = False
    roof_width: Annotated[float, PlainValidator(length(SHORTEST_SPAN, 500_000))] | None = None
    wind: Wind | None = None

    @model_validator(mode="wrap")
    @classmethod
    def _part9_only(cls, data: Any, read: Any) -> Any:
        # Said first, or a Part 4 file would only hear that its other keys are unknown.
        if isinstance(data, Mapping) and str(data.get("code")).lower().replace(" ", "") in ("part4", "part2"):
            raise refusal("code", "this version designs for Part 9 loads only")
        return read(data)


class PointLoad(Section):
    chord: Annotated[str, one_of("top", "bottom")]
    at: Annotated[float, PlainValidator(length(-LONGEST_OVERHANG, LONGEST_SPAN + LONGEST_OVERHANG))]
    dead: Force = 0.0
    snow: Force = 0.0
    live: Force = 0.0


class Splices(Section):
    top: Annotated[tuple[Position, ...], Field(max_length=20)] | None = None
    bottom: Annotated[tuple[Position, ...], Field(max_length=20)] | None = None


def _bracing(continuous: str) -> PlainValidator:
    def read(value: object) -> str | float:
        if isinstance(value, str) and not any(map(str.isdigit, value)):
            return choose(value, [continuous])
        return length(100, 12_000)(value)

    return PlainValidator(read)


def _name(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError("must be text")
    name = " ".join(str(value).split())
    if len(name) > 100 or not name.isprintable():
        raise ValueError("must be at most 100 printable characters")
    return name


class Spec(Section):
    format: Annotated[int, whole(FORMAT, FORMAT)] = FORMAT
    name: Annotated[str, PlainValidator(_name)] = ""
    shape: Annotated[SerializeAsAny[Shape], PlainValidator(_shape)]
    webs: Annotated[SerializeAsAny[str | tuple[Web, ...]], PlainValidator(_webs)] | None = None
    bearings: Annotated[tuple[Bearing, ...], Field(max_length=12)] | None = None
    spacing: Annotated[float, PlainValidator(length(100, 6000))] = 610.0
    lumber: LumberChoice = LumberChoice()
    plies: Annotated[int, whole(1, 10)] | None = None
    loads: Loads
    point_loads: Annotated[tuple[PointLoad, ...], Field(max_length=100)] = ()
    splices: Splices = Splices()
    stock_length: Annotated[float, PlainValidator(length(1800, 20_000))] = 6096.0
    ceiling: Annotated[str, one_of("gypsum", "other", "none")] = "gypsum"
    top_bracing: Annotated[str | float, _bracing("sheathing")] = "sheathing"
    bottom_bracing: Annotated[str | float, _bracing("ceiling")] | None = None
    load_sharing: StrictBool = True
    service: Annotated[str, one_of("dry", "wet")] = "dry"
    green_lumber: StrictBool = False
    treatment: Annotated[str, one_of("none", "preservative", "incised", "fire_retardant")] = "none"
    treatment_factor: Annotated[float, PlainValidator(bounded(parse_number, 0.1, 1, ""))] | None = None
    plate_series: Annotated[str, one_of(*PLATE_SERIES)] = SAMPLE_PLATE.name
    plate_method: Annotated[str, one_of("net", "gross")] = "net"
    joint_standard: Annotated[str, one_of("tpic2019")] = "tpic2019"

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.treatment == "fire_retardant" and self.treatment_factor is None:
            raise refusal("treatment_factor", "is required for fire-retardant lumber: take it from the treater's tests")
        if self.treatment != "fire_retardant" and self.treatment_factor is not None:
            raise refusal("treatment_factor", "applies only to fire-retardant lumber")
        if self.ceiling == "none" and self.bottom_bracing == "ceiling":
            raise refusal("bottom_bracing", "there is no ceiling to brace the chord; give the spacing of its braces")
        return self

    def to_dict(self) -> dict[str, Any]:
        """A truss file in plain numbers that reads back to this same Spec."""
        return self.model_dump(mode="json", by_alias=True, exclude_none=True, warnings=False)


def parse_spec(mapping: object) -> Spec:
    if not isinstance(mapping, Mapping):
        raise refusal("truss", f"must be an object, not {quoted(mapping)}")
    try:
        return Spec.model_validate(mapping)
    except ValidationError as error:
        raise InputError(*problems_of(error)[:10]) from None
