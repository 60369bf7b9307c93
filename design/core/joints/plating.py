"""A plate for every joint of a truss."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np
import shapely

from ..arrays import Mask
from ..catalogue import PLATE_SERIES, PlateSeries
from ..checks import Check, Message
from ..framing.frame import Joint
from ..geometry import Polygon, point_at
from ..members.bearings import BearingDesign, design_bearings
from ..spec import Bearing
from ..standards.o86 import RELATIVE_DENSITY
from ..standards.tpic2019.joints import FLUSH_PLATE_WIDTH
from ..truss import Truss
from . import rules
from .choice import nearest_miss, smallest_plate
from .clipping import Placements
from .demands import Demands, demands_of
from .forces import forces_at
from .records import PlatedJoint, plated
from .setting import Setting


@dataclass(frozen=True)
class Plating:
    series: PlateSeries
    joints: tuple[PlatedJoint, ...]
    bearings: tuple[BearingDesign, ...]  # a plate over a bearing can strengthen it
    checks: tuple[Check, ...]


def plate_truss(truss: Truss, to_the_end: bool) -> Plating | Joint:
    """A joint that no plate will hold gets the nearest miss if `to_the_end`, and is otherwise returned at once."""
    series, outline = PLATE_SERIES[truss.spec.plate_series], truss.outline
    gross = truss.spec.plate_method == "gross"
    setting = Setting(truss.frame.chords, truss.uls, truss.sls, truss.conditions, series, gross)
    bearings = design_bearings(truss, flush=())
    overloaded = {each.joint.id: each for each in bearings if each.joint and not all(c.passes for c in each.checks)}
    chosen: dict[str, tuple[Demands, Placements]] = {}
    placed: list[Polygon] = []
    # The joints with least freedom choose first.
    for joint in sorted(truss.frame.joints, key=lambda joint: (joint.kind != "heel", -len(joint.pieces))):
        demands, plate = demands_of(setting, joint, forces_at(truss, joint)), None
        if joint.id in overloaded:
            plate = smallest_plate(demands, placed, partial(_covers, truss, overloaded[joint.id].bearing))
        plate = plate or smallest_plate(demands, placed)
        if not plate and not to_the_end:
            return joint
        plate = plate or nearest_miss(demands, placed)
        chosen[joint.id] = demands, plate
        placed.append(plate.outline(0))
    # K_p is claimed only where it is needed, so that no other bearing depends on how its plate was placed.
    if flush := [each.id for name, each in overloaded.items() if _covers(truss, each.bearing, chosen[name][1])[0]]:
        bearings = design_bearings(truss, flush)
    misfits = dict(zip(chosen, _misfits(placed, (*outline.bottom, *outline.top[::-1])), strict=True))
    joints = tuple(plated(*chosen[joint.id], misfits[joint.id]) for joint in truss.frame.joints)
    thickness = Check(
        rules.THICKNESS, "truss", None, 2 * series.tooth_length, min(p.lumber.b for p in truss.frame.pieces)
    )
    checks = (*chain(*(each.checks for each in bearings), *(each.checks for each in joints)), thickness)
    return Plating(series, joints, bearings, checks)


def errors_of_species(truss: Truss) -> list[Message]:
    series = PLATE_SERIES[truss.spec.plate_series]
    light = dict.fromkeys(
        p.lumber.name for p in truss.frame.pieces if p.lumber.density < RELATIVE_DENSITY[series.species]
    )
    text = f"Not checked: {series.name} plates have no values for {{}}, which is less dense than {series.species}."
    return [Message("error", "7.2.1", f"{text.format(name)} Use a denser species.") for name in light]


def _covers(truss: Truss, bearing: Bearing, plates: Placements) -> Mask:
    """6.5.4.2: wide enough, flush with the chord's underside, and over the whole bearing."""
    (x, y), ends = plates.corners, (bearing.start, min(bearing.start + bearing.width, truss.outline.span))
    left, right = (point_at(truss.outline.bottom, end) for end in ends)
    level = (np.abs(y - left[1]) < 0.01).sum(axis=0) == 2
    over = (x.min(axis=0) <= left[0] + 0.01) & (x.max(axis=0) >= right[0] - 0.01)
    wide = np.minimum(plates.width, plates.length) >= FLUSH_PLATE_WIDTH - 0.01
    return np.asarray(level & over & wide & (abs(left[1] - right[1]) < 0.01), dtype=bool)


def _misfits(plates: Sequence[Polygon], profile: Polygon) -> list[float]:
    """Each plate's area outside the truss or on another plate."""
    shapes = np.asarray(shapely.polygons(np.array(plates)))
    areas = shapely.area(shapely.difference(shapes, shapely.Polygon(profile)))
    for one, other in shapely.STRtree(shapes).query(shapes).T:
        if one != other:
            areas[one] += shapes[one].intersection(shapes[other]).area
    return [round(float(area), 1) for area in areas]
