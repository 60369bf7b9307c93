"""The truss file's loads, and the flooring that a floor's vibration depends on."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, StrictBool, model_validator

from ..errors import InputError, Problem, refusal
from ..fields import Section, bounded, length, one_of, pressure, whole
from ..standards import ccmc
from ..units import parse_line_load
from .quantities import SHORTEST_SPAN, AnyPosition, Force

SUBFLOORS, STRONGBACK_SIZES = tuple(ccmc.SUBFLOORS), tuple(ccmc.STRONGBACK_DEPTHS)
MOST_STRONGBACKS = 2

AreaLoad = Annotated[float, pressure(20)]
Intensity = Annotated[float, PlainValidator(bounded(parse_line_load, -200, 200, " N/mm"))]


class Wind(Section):
    q50: Annotated[float, pressure(5)]


class Loads(Section):
    code: Annotated[str, one_of("part9", "given")] = "part9"
    ground_snow: Annotated[float, pressure(30)] | None = None
    rain: Annotated[float, pressure(5)] | None = None
    snow: Annotated[float, pressure(30)] | None = None
    top_dead: AreaLoad | None = None
    top_live: AreaLoad | None = None
    bottom_dead: AreaLoad | None = None
    bottom_live: AreaLoad | None = None
    room_live: AreaLoad | None = None
    room_dead: AreaLoad | None = None
    room_ceiling_dead: AreaLoad | None = None
    dead_on_slope: StrictBool = False
    roof_width: Annotated[float, PlainValidator(length(SHORTEST_SPAN, 500_000))] | None = None
    wind: Wind | None = None

    @model_validator(mode="wrap")
    @classmethod
    def _no_part4(cls, data: Any, read: Any) -> Any:
        # Said first, or a Part 4 file would only hear that its other keys are unknown.
        if isinstance(data, Mapping) and str(data.get("code")).lower().replace(" ", "") in ("part4", "part2"):
            raise refusal("code", "this version derives Part 9 loads only; use 'given', and give the roof's snow")
        return read(data)

    @property
    def given(self) -> bool:
        return self.code == "given"

    def require_snow(self) -> None:
        """A roof's. Whatever else a truss inherits from its job is let be."""
        if self.snow is not None and not self.given:
            raise refusal("loads.snow", "is used only with the code 'given'; Part 9 takes ground_snow and rain")
        needed = ("snow",) if self.given else ("ground_snow", "rain")
        cause = "is required when loads are given: the snow on the roof" if self.given else "is required"
        if missing := [Problem(f"loads.{key}", cause) for key in needed if getattr(self, key) is None]:
            raise InputError(*missing)


class PointLoad(Section):
    chord: Annotated[str, one_of("top", "bottom")]
    at: AnyPosition
    dead: Force = 0.0
    snow: Force = 0.0
    live: Force = 0.0
    all_plies: StrictBool = False


class LineLoad(Section):
    chord: Annotated[str, one_of("top", "bottom")]
    start: AnyPosition | None = Field(None, alias="from")
    end: AnyPosition | None = Field(None, alias="to")
    dead: Intensity = 0.0
    snow: Intensity = 0.0
    live: Intensity = 0.0
    all_plies: StrictBool = False


class Flooring(Section):
    subfloor: Annotated[str, one_of(*SUBFLOORS)] = "15.5 plywood"
    glued: StrictBool = False
    strongbacks: Annotated[int, whole(0, MOST_STRONGBACKS)] | None = None
    strongback_size: Annotated[str, one_of(*STRONGBACK_SIZES)] = "2x6"


class LoadKeys(Section):
    loads: Loads = Loads()
    point_loads: Annotated[tuple[PointLoad, ...], Field(max_length=100)] = ()
    line_loads: Annotated[tuple[LineLoad, ...], Field(max_length=30)] = ()
    flooring: Flooring | None = None

    @model_validator(mode="after")
    def _loads_suit_the_shape(self) -> Self:
        if getattr(self, "shape").is_floor:  # noqa: B009 - Spec brings the shape
            return self
        if "loads" not in self.model_fields_set:
            raise refusal("loads", "is required")
        if self.flooring:
            raise refusal("flooring", "applies only to a floor truss")
        self.loads.require_snow()
        return self

    @property
    def is_girder(self) -> bool:
        return bool(self.point_loads or self.line_loads)
