"""The `shape` key of the truss file. docs/shapes.md is its reference."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, StrictBool, model_validator

from ..errors import quoted, refusal
from ..fields import Section, both_ends, choose, length, one_of, pitch_degrees
from .quantities import LONGEST_OVERHANG, LONGEST_SPAN, SHORTEST_SPAN, TALLEST

ROUNDING = 2.0  # a length typed in sixteenths may miss its mark by this much
NEITHER = (0.0, 0.0)


def _bearing_chords(value: object) -> tuple[str, str]:
    ends = value if isinstance(value, list | tuple) else (value, value)
    if len(ends) != 2:
        raise ValueError("must be one value or [left, right]")
    return choose(ends[0], ("bottom", "top")), choose(ends[1], ("bottom", "top"))


_OVERHANG, _HEEL, _DEPTH = length(0, LONGEST_OVERHANG), length(1, 3000), length(150, TALLEST)
_DISTANCE = length(0, LONGEST_SPAN)
Pair = tuple[float, float]
Distance = Annotated[float, PlainValidator(_DISTANCE)]
Level = Annotated[float, PlainValidator(length(-TALLEST, TALLEST))]
Height = Annotated[float, PlainValidator(_DEPTH)]
Span = Annotated[float, PlainValidator(length(SHORTEST_SPAN, LONGEST_SPAN))]
Pitch = Annotated[float, PlainValidator(pitch_degrees)]
ButtCut = Annotated[float, PlainValidator(length(0, 300))]
StudSpacing = Annotated[float, PlainValidator(length(300, 1220))]
Overhangs = Annotated[Pair, both_ends(_OVERHANG)]
Distances = Annotated[Pair, both_ends(_DISTANCE)]
Run = Annotated[float, PlainValidator(length(-ROUNDING, LONGEST_SPAN))]
Edge = Annotated[tuple[tuple[Run, Level], ...], Field(min_length=2, max_length=100)]


class Stretch(Section):
    """Part of the truss's length."""

    width: Annotated[float, PlainValidator(length(100, LONGEST_SPAN))] | None = None
    start: Distance | None = Field(default=None, alias="from")


class RoomSize(Stretch):
    height: Height | None = None
    post: StrictBool = False


class Shape(Section):
    type: Annotated[str, PlainValidator(lambda value: choose(value, SHAPES))]

    @property
    def height_field(self) -> str:
        """The key to blame when the lumber does not fit the outline."""
        raise NotImplementedError

    @property
    def lumber_on_flat(self) -> bool:
        return bool(getattr(self, "on_flat", False))

    @property
    def is_floor(self) -> bool:
        return self.type == "floor" or bool(getattr(self, "floor", False))


class Pitched(Shape):
    """A roof that rises from a heel. Its keys describe the whole shape, from which a stub is then cut."""

    span: Span
    pitch: Any
    overhang: Overhangs = NEITHER
    heel: Any = None
    butt_cut: ButtCut | None = None
    stub: Distances = NEITHER
    cantilever: Distances = NEITHER

    @property
    def height_field(self) -> str:
        return "shape.heel" if self.heel else "shape.pitch"

    @model_validator(mode="wrap")
    @classmethod
    def _no_overhang_on_a_stub(cls, data: Any, read: Any) -> Any:
        shape = read(data)
        if not isinstance(data, Mapping) or isinstance(data.get("overhang"), list | tuple):
            return shape
        kept = tuple(0.0 if stub else overhang for stub, overhang in zip(shape.stub, shape.overhang, strict=True))
        return shape.model_copy(update={"overhang": kept})

    @model_validator(mode="after")
    def _one_way_to_the_heel(self) -> Self:
        if self.heel and self.butt_cut is not None:
            raise refusal("butt_cut", "give a heel height or a butt cut, not both: each sets the other")
        return self


class Common(Pitched):
    pitch: Annotated[Pair, both_ends(pitch_degrees)]
    heel: Annotated[Pair, both_ends(_HEEL)] | None = None


class Mono(Pitched):
    """One value of any pair is the low end's."""

    pitch: Pitch
    overhang: Annotated[Pair, both_ends(_OVERHANG, right=0.0)] = NEITHER
    heel: Annotated[float, PlainValidator(_HEEL)] | None = None
    stub: Annotated[Pair, both_ends(_DISTANCE, right=0.0)] = NEITHER
    cantilever: Annotated[Pair, both_ends(_DISTANCE, right=0.0)] = NEITHER


class Topped(Pitched):
    """Where a level top begins."""

    setback: Distance | None = None
    height: Height | None = None

    @property
    def height_field(self) -> str:
        return next((f"shape.{key}" for key in ("heel", "height", "setback") if getattr(self, key)), "shape.pitch")

    @model_validator(mode="after")
    def _one_way_to_the_top(self) -> Self:
        if self.setback is not None and self.height is not None:
            raise refusal("height", "give a setback or a height, not both: each sets the other")
        return self


class Hip(Common, Topped):
    pass


class PiggybackBase(Hip):
    pass


class HalfHip(Mono, Topped):
    pass


class Jack(Mono):
    open: StrictBool = False


class Scissor(Common):
    bottom_pitch: Pitch | None = None

    @property
    def height_field(self) -> str:
        return "shape.bottom_pitch" if self.bottom_pitch else super().height_field


class Cathedral(Scissor):
    vault: Stretch = Stretch()


class Gambrel(Common):
    upper_pitch: Pitch | None = None
    setback: Distance | None = None
    room: RoomSize | None = None


class Gable(Common):
    structural: StrictBool = False
    studs: StudSpacing = 609.6


class PiggybackCap(Common):
    pass


class Attic(Common):
    room: RoomSize = RoomSize()


class Parallel(Shape):
    """A truss that is given by its depth. Its span runs over the outer faces of its bearings, on either chord."""

    span: Span
    bearing: Annotated[tuple[str, str], PlainValidator(_bearing_chords)] = ("bottom", "bottom")
    seat: Annotated[float, PlainValidator(length(38, 300))] = 88.9
    cantilever: Distances = NEITHER
    chase: Stretch | None = None

    @property
    def height_field(self) -> str:
        return "shape.depth"


class Flat(Parallel):
    depth: Annotated[Pair, both_ends(_DEPTH)]
    rise: Level = 0.0
    overhang: Overhangs = NEITHER


class Floor(Parallel):
    depth: Height
    on_flat: StrictBool = True


class Custom(Shape):
    top: Edge
    bottom: Edge
    overhang: Overhangs = NEITHER
    open_end: Annotated[str, one_of("left", "right")] | None = None
    purlined: StrictBool = False
    studs: StudSpacing | None = None
    room: RoomSize | None = None
    chase: Stretch | None = None
    floor: StrictBool = False
    on_flat: StrictBool = False

    @property
    def height_field(self) -> str:
        return "shape.top"

    @model_validator(mode="after")
    def _one_clear_space(self) -> Self:
        if self.room and (self.chase or self.floor):
            raise refusal("room", "belongs to a roof truss with no chase")
        if self.open_end and (self.room or self.chase):
            raise refusal("open_end", "a truss with a room or a chase needs both ends closed")
        return self


SHAPES: dict[str, type[Shape]] = {
    "common": Common,
    "mono": Mono,
    "hip": Hip,
    "half_hip": HalfHip,
    "jack": Jack,
    "gable": Gable,
    "scissor": Scissor,
    "cathedral": Cathedral,
    "gambrel": Gambrel,
    "attic": Attic,
    "piggyback_base": PiggybackBase,
    "piggyback_cap": PiggybackCap,
    "flat": Flat,
    "floor": Floor,
    "custom": Custom,
}


def parse_shape(value: object) -> Shape:
    if not isinstance(value, Mapping):
        raise ValueError(f"must be an object, not {quoted(value)}")
    if "type" not in value:
        raise refusal("type", f"is required: one of {', '.join(SHAPES)}")
    try:
        kind = choose(value["type"], SHAPES)
    except ValueError as error:
        raise refusal("type", str(error)) from None
    return SHAPES[kind].model_validate(value)
