"""The specified loads on a roof, an attic room or a floor, in kPa, after the minimums of 5.2 and 5.3."""

import math
from dataclasses import dataclass

from ..shapes.outline import Outline
from ..spec import Spec
from ..spec.loads import ENGINEERED
from ..standards.nbc.live import USES, Use
from ..standards.tpic2019 import loads as tpic
from .code import code_of
from .roof import Roof, roof_of
from .snowfall import Snowfall, snowfall_of


@dataclass(frozen=True)
class RoomLoads:
    live: float
    dead: float  # of its floor, besides the bottom chord's own
    ceiling_dead: float  # on the collar, the slopes and the knee walls


@dataclass(frozen=True)
class AreaLoads:
    code: str  # as designed
    width: float  # of roof or floor that the truss carries, in m
    widths: tuple[tuple[float, float, float], ...]  # from, to and width: the same, but for its zones
    roof: Roof
    snowfall: Snowfall | None
    top_dead: tuple[float, ...]  # one for each slope of the top chord
    top_live: float
    bottom_dead: float
    bottom_live: float
    room: RoomLoads | None
    use: Use | None  # of a floor, a room or a deck, or of what the truss carries
    partitions: float
    sustained: float  # the long-term share of the live load

    @property
    def engineered(self) -> bool:
        return self.code in ENGINEERED

    def width_at(self, x: float) -> float:
        return max(width for start, end, width in self.widths if start <= x <= end and end > start)

    @property
    def snow(self) -> float:
        """The most on any slope, under full load."""
        return max(self.snowfall.on(facet.alpha) for facet in self.roof.facets) if self.snowfall else 0.0


def area_loads(spec: Spec, outline: Outline) -> AreaLoads:
    loads, code, floor = spec.loads, code_of(spec, outline), outline.floor
    roof, lived_on = roof_of(outline, loads.building), floor or outline.room is not None
    # A job's occupancy is its floors'. A roof takes it only if it shows that it is used.
    used = lived_on or loads.top_live or (loads.bottom_live or 0) > tpic.ATTIC_LIVE or carries_floor(spec)
    use = USES[loads.occupancy] if loads.occupancy and used else None
    least_live = max(tpic.FLOOR_LIVE * floor, use.uniform if use and (floor or is_deck(spec, outline)) else 0.0)
    least_top = [tpic.FLOOR_TOP_DEAD if floor else tpic.least_top_dead(slope, code) for slope in outline.top_slopes]
    unceiled = code != "part9" and spec.ceiling == "none"
    least_bottom = tpic.FLOOR_BOTTOM_DEAD if floor else tpic.least_bottom_dead(code, unceiled)
    return AreaLoads(
        code=code,
        width=(spec.tributary or spec.spacing) / 1000,
        widths=_widths(spec),
        roof=roof,
        snowfall=None if floor else snowfall_of(spec, outline, roof, code),
        top_dead=tuple(max(loads.top_dead or 0, least) + topping_of(spec) for least in least_top),
        top_live=max(loads.top_live or 0.0, least_live),
        bottom_dead=max(loads.bottom_dead or 0, least_bottom),
        bottom_live=_bottom_live(loads.bottom_live, code, has_roof_space=not (floor or unceiled)),
        room=_room(spec, use) if outline.room else None,
        use=use,
        partitions=_partitions(loads.partitions, use) if lived_on else 0.0,
        sustained=float(bool(use and use.stores)) if loads.sustained is None else loads.sustained,
    )


def is_deck(spec: Spec, outline: Outline) -> bool:
    return bool(spec.loads.top_live) and not outline.floor and not outline.room


def carries_floor(spec: Spec) -> bool:
    """A roof's reaction has more snow in it than live load."""
    return any(load.most("live") > load.most("snow") for load in (*spec.point_loads, *spec.line_loads))


def topping_of(spec: Spec) -> float:
    return spec.flooring.topping_weight if spec.flooring else 0.0


def _widths(spec: Spec) -> tuple[tuple[float, float, float], ...]:
    usual, last, widths = (spec.tributary or spec.spacing) / 1000, -math.inf, []
    for zone in sorted(spec.tributary_zones, key=lambda zone: zone.start):
        widths += [(last, zone.start, usual), (zone.start, zone.end, zone.width / 1000)]
        last = zone.end
    return (*widths, (last, math.inf, usual))


def _bottom_live(typed: float | None, code: str, has_roof_space: bool) -> float:
    """5.2.1.2(5). Given loads may be an authority's, so they alone may go under it."""
    if code == "part9" or not has_roof_space or (code == "given" and typed is not None):
        return typed or 0.0
    return max(typed or 0.0, tpic.ATTIC_LIVE)


def _partitions(typed: float | None, use: Use | None) -> float:
    """5.3.2(3)."""
    if typed is None:
        return tpic.LEAST_PARTITIONS if use and use.partitioned else 0.0
    return typed and max(typed, tpic.LEAST_PARTITIONS)


def _room(spec: Spec, use: Use | None) -> RoomLoads:
    loads = spec.loads
    usual = tpic.FLOOR_LIVE if loads.room_live is None and not use else loads.room_live or 0.0
    return RoomLoads(
        live=max(usual, use.uniform if use else tpic.ATTIC_LIVE),
        dead=max(loads.room_dead or 0, tpic.FLOOR_TOP_DEAD),
        ceiling_dead=tpic.LEAST_BOTTOM_DEAD if loads.room_ceiling_dead is None else loads.room_ceiling_dead,
    )
