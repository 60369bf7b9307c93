"""What a designer gives: a rectangle of roof or floor, and where it lies on the job's plan."""

import math
from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import Field, PlainValidator, StrictBool, model_validator

from design.core.errors import quoted, refusal
from design.core.fields import Section, bounded, choose, length, number, one_of, parsed, pressure, whole
from design.core.units import parse_length, parse_pitch

LONGEST, WIDEST_ROOF, WIDEST_FLOOR, NARROWEST = 60_000, 24_000, 18_000, 2000
FURTHEST = 200_000
USUAL_WALL = 140.0  # a truss file's default bearing
SHORTEST_FLOOR_SPAN = 1000


def _size(least: float, most: float) -> PlainValidator:
    def read(value: object) -> float:
        if 0 < (mm := parse_length(value)) < 200:
            raise ValueError(f"a plain number is in mm; write '{mm:g} m' or '{mm:g} ft'")
        return length(least, most)(value)

    return PlainValidator(read)


def _rise(value: object) -> float:
    return bounded(lambda text: round(parse_pitch(text) * 12, 9), 2, 16, "/12")(value)


Offset = Annotated[float, PlainValidator(length(-FURTHEST, FURTHEST))]
Overhang = Annotated[float, PlainValidator(length(0, 1220))]
End = Annotated[str, one_of("gable", "hip")]


class Block(Section):
    """x runs along its length and y across it, from the outer corner of its walls."""

    kind: Annotated[str, one_of("roof", "floor")] = "roof"
    length: Annotated[float, _size(1000, LONGEST)]
    wall: Annotated[float, PlainValidator(length(63, 305))] = USUAL_WALL
    x: Offset = 0.0
    y: Offset = 0.0
    turn: Annotated[float, number(-360, 360, " deg")] = 0.0
    storey: Annotated[int, whole(1, 9)] = 1


class Roof(Block):
    width: Annotated[float, _size(NARROWEST, WIDEST_ROOF)]
    rise: Annotated[float, PlainValidator(_rise), Field(alias="pitch")]
    overhang: Overhang = 0.0
    gable_overhang: Overhang | None = None
    heel: Annotated[float, PlainValidator(length(1, 1200))] | None = None
    spacing: Annotated[float, PlainValidator(length(300, 1220))] = 609.6
    left: End = "gable"
    right: End | None = None
    setback: Annotated[float, _size(1100, 4900)] | None = None
    corner_plies: Annotated[int, whole(1, 3)] | None = None
    eave_height: Annotated[float, _size(500, 500_000)] | None = None
    q50: Annotated[float, pressure(5)] | None = None

    @property
    def slope(self) -> float:
        return self.rise / 12

    @property
    def hips(self) -> tuple[bool, bool]:
        return self.left == "hip", (self.right or self.left) == "hip"

    @property
    def rake(self) -> float:
        return self.overhang if self.gable_overhang is None else self.gable_overhang

    @property
    def end_overhangs(self) -> tuple[float, float]:
        left, right = (self.overhang if hip else self.rake for hip in self.hips)
        return left, right

    def standard_heel(self, depth: float) -> float:
        return round(6.35 + depth * math.hypot(1, self.slope), 1)

    @property
    def heel_height(self) -> float:
        """By default there is room for a 2x6 top chord, which a girder or a long span is likely to need."""
        return self.heel or self.standard_heel(139.7)

    @model_validator(mode="after")
    def _can_be_framed(self) -> Self:
        if self.heel_height < (least := math.floor(self.standard_heel(88.9) - 2)):
            raise refusal("heel", f"must be at least {least} mm at this pitch, to hold a 2x4 top chord")
        if (height := self.heel_height + self.slope * self.width / 2) > 12_000:
            raise refusal("pitch", f"makes this roof {height:.0f} mm high; the most is 12000 mm")
        if all(self.hips) and self.length < self.width - 2:
            cause = "must be at least the width with a hip at each end; swap the two, and turn the block 90 degrees"
            raise refusal("length", cause)
        if any(self.hips) and self.length < (least := math.ceil(self.width / 2 + 300)):
            raise refusal("length", f"must be at least {least} mm, so that the hip reaches the ridge before the gable")
        return self


class Floor(Block):
    width: Annotated[float, _size(NARROWEST, WIDEST_FLOOR)]
    depth: Annotated[float, PlainValidator(length(230, 1220))] | None = None
    spacing: Annotated[float, PlainValidator(length(300, 610))] = 406.4
    on_flat: StrictBool | None = None
    middle_bearing: Annotated[float, _size(SHORTEST_FLOOR_SPAN, WIDEST_FLOOR)] | None = None

    @model_validator(mode="after")
    def _bearing_within(self) -> Self:
        if self.middle_bearing and self.middle_bearing > self.width - SHORTEST_FLOOR_SPAN:
            raise refusal("middle_bearing", f"must be at least {SHORTEST_FLOOR_SPAN} mm from each side")
        return self


def parse_block(value: object) -> Roof | Floor:
    if not isinstance(value, Mapping):
        raise refusal("", f"a block must be an object, not {quoted(value)}")
    try:
        kind = choose(value.get("kind") or "roof", ("roof", "floor"))
    except ValueError as error:
        raise refusal("kind", str(error)) from None
    return parsed(Floor, value) if kind == "floor" else parsed(Roof, value)
