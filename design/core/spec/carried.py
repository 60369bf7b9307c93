"""Loads entered one by one: at a point, along a chord, from a wall or as drag."""

from typing import Annotated, Self

from pydantic import Field, PlainValidator, SerializeAsAny, StrictBool, model_validator

from ..errors import refusal
from ..fields import Section, bounded, length, one_of, text
from ..units import parse_force, parse_line_load
from .quantities import AnyPosition, Force

_intensity = bounded(parse_line_load, -200, 200, " N/mm")


def _even_or_trapezoid(value: object) -> float | tuple[float, float]:
    if not isinstance(value, list | tuple):
        return _intensity(value)
    if len(value) != 2:
        raise ValueError("must be one value, or [at its start, at its end]")
    start, end = map(_intensity, value)
    if start * end < 0:
        raise ValueError("cannot change direction; enter it as two loads")
    return start, end


Intensity = Annotated[SerializeAsAny[float | tuple[float, float]], PlainValidator(_even_or_trapezoid)]


class Carried(Section):
    chord: Annotated[str, one_of("top", "bottom")]
    direction: Annotated[str, one_of("down", "right")] = "down"
    all_plies: StrictBool = False
    label: Annotated[str, text(40)] | None = None

    def most(self, key: str) -> float:
        """At its heaviest, whichever way it acts."""
        value = getattr(self, key)
        return float(max(map(abs, value)) if isinstance(value, tuple) else abs(value))

    @property
    def weight(self) -> float:
        return sum(map(self.most, ("dead", "soil", "snow", "live")))

    @model_validator(mode="after")
    def _lifts_upward(self) -> Self:
        if self.direction == "right" and self.most("uplift"):
            raise refusal("uplift", "acts upward, so it cannot go with the direction 'right'; use 'wind'")
        return self


class Least(Section):
    snow: Force = 0.0
    live: Force = 0.0


class PointLoad(Carried):
    at: AnyPosition
    dead: Force = 0.0
    soil: Force = 0.0
    snow: Force = 0.0
    live: Force = 0.0
    wind: Force = 0.0
    uplift: Force = 0.0
    earthquake: Force = 0.0
    least: Least | None = None

    @model_validator(mode="after")
    def _least_is_less(self) -> Self:
        for key in ("snow", "live") if self.least else ():
            if getattr(self.least, key) > max(getattr(self, key), 0):
                raise refusal(f"least.{key}", f"cannot be more than the {key} load")
        return self


class LineLoad(Carried):
    start: AnyPosition | None = Field(None, alias="from")
    end: AnyPosition | None = Field(None, alias="to")
    dead: Intensity = 0.0
    soil: Intensity = 0.0
    snow: Intensity = 0.0
    live: Intensity = 0.0
    wind: Intensity = 0.0
    uplift: Intensity = 0.0
    earthquake: Intensity = 0.0


class Wall(Section):
    """A non-bearing partition: across the trusses at one place, or along this one."""

    weight: Annotated[float, PlainValidator(bounded(parse_line_load, 0.01, 20, " kN/m"))]
    at: AnyPosition | None = None
    start: AnyPosition | None = Field(None, alias="from")
    end: AnyPosition | None = Field(None, alias="to")

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.at is not None and (self.start, self.end) != (None, None):
            raise refusal("at", "is for a wall that crosses the truss, and 'from' and 'to' for one along it; give one")
        return self


class DragLoad(Section):
    """Shear that the sheathing hands the top chord, on its way to a wall below."""

    kind: Annotated[str, one_of("wind", "earthquake")]
    force: Annotated[float, PlainValidator(bounded(parse_force, 1, 500_000, " N"))]
    start: AnyPosition | None = Field(None, alias="from")
    end: AnyPosition | None = Field(None, alias="to")
    resisted_from: AnyPosition | None = None
    resisted_to: AnyPosition | None = None


Tributary = Annotated[float, PlainValidator(length(25, 12_000))]


class Zone(Section):
    """A stretch of the truss that carries its own width of roof or floor."""

    start: AnyPosition = Field(alias="from")
    end: AnyPosition = Field(alias="to")
    width: Tributary

    @model_validator(mode="after")
    def _runs_right(self) -> Self:
        if self.end <= self.start:
            raise refusal("to", f"must be to the right of where the zone starts, {self.start:g} mm")
        return self
