"""The truss file's loads."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field, PlainValidator, StrictBool, model_validator

from ..errors import refusal
from ..fields import Section, length, one_of, pressure
from .quantities import SHORTEST_SPAN, AnyPosition, Force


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
    at: AnyPosition
    dead: Force = 0.0
    snow: Force = 0.0
    live: Force = 0.0


class LoadKeys(Section):
    loads: Loads
    point_loads: Annotated[tuple[PointLoad, ...], Field(max_length=100)] = ()

    @property
    def is_girder(self) -> bool:
        return bool(self.point_loads)
