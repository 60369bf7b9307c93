"""The truss file's loads."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, PlainValidator, StrictBool, model_validator

from ..errors import InputError, Problem, refusal
from ..fields import Section, length, number, one_of, pressure, text
from ..standards.nbc.live import USES
from ..standards.nbc.snow import C_W, I_S
from ..standards.nbc.wind import TALLEST
from .carried import DragLoad, LineLoad, PointLoad, Tributary, Wall, Zone
from .flooring import MOST_STRONGBACKS, STRONGBACK_SIZES, SUBFLOORS, Flooring
from .quantities import SHORTEST_SPAN
from .site import LEAST_Q50, Building, Distance, Drift, Wind

__all__ = ["MOST_STRONGBACKS", "STRONGBACK_SIZES", "SUBFLOORS", "Flooring", "LineLoad", "Loads", "PointLoad"]

ENGINEERED = ("part4", "part2", "farm")  # the codes whose snow and wind follow from the building
CODES = ("part9", *ENGINEERED, "given")

AreaLoad = Annotated[float, pressure(20)]


def _each_end(value: object) -> tuple[bool, bool]:
    ends = value if isinstance(value, list | tuple) else (value, value)
    if len(ends) != 2 or not all(isinstance(end, bool) for end in ends):
        raise ValueError("must be true or false, or [left, right] of those")
    return ends[0], ends[1]


class Loads(Section):
    code: Annotated[str, one_of(*CODES)] = "part9"
    location: Annotated[str, text(100)] | None = None
    ground_snow: Annotated[float, pressure(30)] | None = None
    rain: Annotated[float, pressure(5)] | None = None
    snow: Annotated[float, pressure(30)] | None = None
    authority_snow: Annotated[float, pressure(30)] | None = None
    importance: Annotated[str, one_of(*I_S)] | None = None
    exposure: Annotated[str, one_of(*C_W)] | None = None
    slippery: StrictBool | None = None
    building: Building | None = None
    wind: Wind | None = None
    from_end: Distance | None = None
    exposed_ends: Annotated[tuple[bool, bool], PlainValidator(_each_end)] | None = None
    drifts: Annotated[tuple[Drift, ...], Field(max_length=6)] | None = None
    occupancy: Annotated[str, one_of(*USES)] | None = None
    sustained: Annotated[float, number(0, 1)] | None = None
    partitions: AreaLoad | None = None
    soil: Annotated[float, pressure(50)] | None = None
    top_dead: AreaLoad | None = None
    top_live: AreaLoad | None = None
    bottom_dead: AreaLoad | None = None
    bottom_live: AreaLoad | None = None
    room_live: AreaLoad | None = None
    room_dead: AreaLoad | None = None
    room_ceiling_dead: AreaLoad | None = None
    dead_on_slope: StrictBool = False
    roof_width: Annotated[float, PlainValidator(length(SHORTEST_SPAN, 500_000))] | None = None

    @property
    def given(self) -> bool:
        return self.code == "given"

    def require_roof_loads(self) -> None:
        """Whatever else a truss inherits from its job is let be."""
        if self.snow is not None and not self.given:
            cause = "is used only with the code 'given'; other codes take ground_snow and rain, or authority_snow"
            raise refusal("loads.snow", cause)
        if self.given:
            cause = "is required when loads are given: the snow on the roof"
            problems = [Problem("loads.snow", cause)] * (self.snow is None)
        else:
            # A drift's shape follows from the ground snow, whoever sets the load around it.
            set_by_authority = self.authority_snow is not None and self.code in ENGINEERED and not self.drifts
            needed = () if set_by_authority else ("ground_snow", "rain")
            problems = [Problem(f"loads.{key}", "is required") for key in needed if getattr(self, key) is None]
        if problems := problems + (self.site_problems() if self.code in ENGINEERED else []):
            raise InputError(*problems)

    def site_problems(self) -> list[Problem]:
        """What keeps a Part 4 roof's snow and wind from being worked out."""
        problems, building = [], self.building
        if building is None:
            problems.append(Problem("loads.building", "is required: its length, width and eave_height"))
        if self.wind and self.wind.pressures:
            return problems
        if self.wind is None or self.wind.q50 is None:
            problems.append(Problem("loads.wind.q50", "is required: the site's 1-in-50 hourly wind pressure"))
        elif self.wind.q50 < LEAST_Q50:
            problems.append(Problem("loads.wind.q50", f"must be at least {LEAST_Q50:g} kPa; no site is without wind"))
        if building and not building.is_low:
            cause = (
                f"must be at most {TALLEST:g} m, and less than the building's length and width, for the "
                "low-building wind method; otherwise give loads.wind.pressures"
            )
            problems.append(Problem("loads.building.eave_height", cause))
        return problems


class LoadKeys(Section):
    loads: Loads = Loads()
    tributary: Tributary | None = None
    tributary_zones: Annotated[tuple[Zone, ...], Field(max_length=6)] = ()
    point_loads: Annotated[tuple[PointLoad, ...], Field(max_length=100)] = ()
    line_loads: Annotated[tuple[LineLoad, ...], Field(max_length=30)] = ()
    walls: Annotated[tuple[Wall, ...], Field(max_length=20)] = ()
    drag_loads: Annotated[tuple[DragLoad, ...], Field(max_length=4)] = ()
    flooring: Flooring | None = None

    @model_validator(mode="after")
    def _loads_suit_the_shape(self) -> Self:
        if getattr(self, "shape").is_floor:  # noqa: B009 - Spec brings the shape
            return self
        if "loads" not in self.model_fields_set:
            raise refusal("loads", "is required")
        if self.flooring:
            raise refusal("flooring", "applies only to a floor truss")
        self.loads.require_roof_loads()
        return self

    @model_validator(mode="after")
    def _zones_are_apart(self) -> Self:
        zones = sorted(self.tributary_zones, key=lambda zone: zone.start)
        if any(after.start < before.end - 1e-6 for before, after in pairwise(zones)):
            raise refusal("tributary_zones", "two zones overlap")
        return self

    @property
    def widest_strip(self) -> float:
        """A truss that carries more than its spacing has no neighbours that near to share the load with."""
        spacing: float = getattr(self, "spacing")  # noqa: B009 - Spec brings the spacing
        return max(spacing, self.tributary or 0.0, *(zone.width for zone in self.tributary_zones))

    @property
    def is_girder(self) -> bool:
        return bool(self.point_loads or self.line_loads)
