"""The specified loads on a roof, an attic room or a floor, in kPa, after the minimums of 5.2 and 5.3."""

from dataclasses import dataclass

from ..shapes.outline import Outline
from ..spec import Spec
from ..spec.loads import Loads
from ..standards.tpic2019 import loads as tpic


@dataclass(frozen=True)
class RoomLoads:
    live: float
    dead: float  # of its floor, besides the bottom chord's own
    ceiling_dead: float  # on the collar, the slopes and the knee walls


@dataclass(frozen=True)
class AreaLoads:
    code: str
    C_b: float | None
    snow: float
    top_dead: tuple[float, ...]  # one for each slope of the top chord
    top_live: float
    bottom_dead: float
    bottom_live: float
    room: RoomLoads | None


def area_loads(spec: Spec, outline: Outline) -> AreaLoads:
    return _floor(spec.loads, outline) if outline.floor else _roof(spec, outline)


def _floor(loads: Loads, outline: Outline) -> AreaLoads:
    return AreaLoads(
        code=loads.code,
        C_b=None,
        snow=0.0,
        top_dead=(max(loads.top_dead or 0, tpic.FLOOR_TOP_DEAD),) * len(outline.top_slopes),
        top_live=max(loads.top_live or 0, tpic.FLOOR_LIVE),
        bottom_dead=max(loads.bottom_dead or 0, tpic.FLOOR_BOTTOM_DEAD),
        bottom_live=loads.bottom_live or 0.0,
        room=None,
    )


def _roof(spec: Spec, outline: Outline) -> AreaLoads:
    loads = spec.loads
    if loads.given:
        C_b, snow = None, max(loads.snow or 0, tpic.LEAST_SNOW)
    else:
        # A roof cannot be narrower than its truss, whatever the job says.
        C_b = tpic.C_b(loads.roof_width and max(loads.roof_width, outline.span + sum(outline.overhang)))
        snow = tpic.roof_snow(loads.ground_snow or 0, loads.rain or 0, C_b)
    unceiled = loads.given and spec.ceiling == "none"
    usual_live = tpic.ATTIC_LIVE if loads.given and not unceiled else 0.0
    return AreaLoads(
        code=loads.code,
        C_b=C_b,
        snow=snow,
        top_dead=tuple(max(loads.top_dead or 0, tpic.least_top_dead(slope)) for slope in outline.top_slopes),
        top_live=loads.top_live or 0.0,
        bottom_dead=max(loads.bottom_dead or 0, tpic.LEAST_UNCEILED_DEAD if unceiled else tpic.LEAST_BOTTOM_DEAD),
        bottom_live=usual_live if loads.bottom_live is None else loads.bottom_live,
        room=_room(loads) if outline.room else None,
    )


def _room(loads: Loads) -> RoomLoads:
    return RoomLoads(
        live=tpic.FLOOR_LIVE if loads.room_live is None else max(loads.room_live, tpic.ATTIC_LIVE),
        dead=max(loads.room_dead or 0, tpic.FLOOR_TOP_DEAD),
        ceiling_dead=tpic.LEAST_BOTTOM_DEAD if loads.room_ceiling_dead is None else loads.room_ceiling_dead,
    )
