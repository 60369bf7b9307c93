"""The building, its wind, and what gathers snow on its roof."""

from typing import Annotated, Self

from pydantic import Field, PlainValidator, StrictBool, model_validator

from ..errors import InputError, Problem, refusal
from ..fields import Section, bounded, length, number, one_of, pitch_degrees, text, whole
from ..standards.nbc import snow, wind
from ..units import parse_pressure

LARGEST_BUILDING, LEAST_Q50 = 1_000_000, 0.1


def _size(least: float, most: float, or_zero: bool = False) -> PlainValidator:
    read = length(0, most)

    def at_least(value: object) -> float:
        if (mm := read(value)) < least and (mm or not or_zero):
            hint = f": a plain number is in mm, so for metres write '{mm:g} m'" if mm else ""
            raise ValueError(f"must be at least {least:g} mm{hint}")
        return mm

    return PlainValidator(at_least)


PlanSize = Annotated[float, _size(1000, LARGEST_BUILDING)]
Distance = Annotated[float, PlainValidator(length(0, LARGEST_BUILDING))]
NetPressure = Annotated[float, PlainValidator(bounded(parse_pressure, -20, 20, " kPa"))]


class Building(Section):
    length: PlanSize  # along the ridge
    width: PlanSize
    eave_height: Annotated[float, _size(500, 500_000)]

    @property
    def is_low(self) -> bool:
        return wind.is_low_building(self.eave_height / 1000, min(self.length, self.width) / 1000)


class Pressures(Section):
    """One wind case from the building's designer: net, with its importance, and positive towards the surface."""

    name: Annotated[str, text(60)] | None = None
    left_wall: NetPressure
    left_roof: NetPressure
    right_roof: NetPressure
    right_wall: NetPressure


class Wind(Section):
    q50: Annotated[float, PlainValidator(bounded(parse_pressure, 0, 5, " kPa"))] | None = None
    terrain: Annotated[str, one_of(*wind.TERRAINS)] = "open"
    category: Annotated[int, whole(1, 3)] = 2
    hill: Annotated[float, number(1, 3)] = 1.0
    pressures: Annotated[tuple[Pressures, ...], Field(max_length=8)] = ()


_NEEDS = {"step": ("height", "length", "width"), "projection": ("height", "length"), "valley": ("width",)}
_STEP_ONLY = ("gap", "parapet", "pitch", "run", "slippery", "retained")
_IDLE = {"step": (), "projection": ("width", *_STEP_ONLY), "valley": ("height", "length", *_STEP_ONLY)}


class Drift(Section):
    kind: Annotated[str, one_of(*_NEEDS)] = "step"
    side: Annotated[str, one_of("left", "right", "along")]
    at: Annotated[float, PlainValidator(length(-LARGEST_BUILDING, LARGEST_BUILDING))] | None = None
    distance: Distance | None = None
    height: Annotated[float, _size(100, 500_000)] | None = None
    gap: Distance | None = None
    length: Annotated[float, _size(100, LARGEST_BUILDING)] | None = None
    width: Annotated[float, _size(100, LARGEST_BUILDING)] | None = None
    parapet: Distance | None = None
    pitch: Annotated[float, PlainValidator(pitch_degrees)] | None = None
    run: Annotated[float, _size(100, LARGEST_BUILDING, or_zero=True)] | None = None
    slippery: StrictBool | None = None
    retained: StrictBool | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        missing = [key for key in _NEEDS[self.kind] if getattr(self, key) is None]
        problems = [Problem(key, f"is required for a {self.kind}") for key in missing]
        problems += [Problem(key, f"does not apply to a {self.kind}") for key in _IDLE[self.kind] if getattr(self, key)]
        if problems:
            raise InputError(*problems)
        if self.side == "along" and self.at is not None:
            raise refusal("at", "does not apply where the truss runs along it; give the distance")
        if self.side != "along" and self.distance:
            raise refusal("distance", "applies only to the side 'along'; give 'at'")
        if (self.run or self.slippery) and self.pitch is None:
            raise refusal("pitch", "is required where the upper roof sheds snow")
        if self.run is None and not self.retained and snow.slides(self.pitch or 0, bool(self.slippery)):
            raise refusal("run", "is required: how much of the upper roof, on plan, slopes this way; 0 if none")
        if (self.parapet or 0) > (self.height or 0):
            raise refusal("parapet", "is part of the height, so it cannot be more than it")
        return self
