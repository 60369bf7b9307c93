"""A stored joint checked again with its plate where it really is, by the code and polygons that designed it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from .arrays import Array
from .checks import UNBOUNDED
from .geometry import Point, Polygon
from .joints import rules
from .joints.choice import Obstacle, cheapest_plate
from .joints.clipping import NOTHING, Region
from .joints.demands import Demands
from .joints.duty import Bite
from .joints.placements import Placements
from .joints.records import plated
from .joints.shape import polygons_of
from .joints.stored import Json, joint_entry, stored_demands
from .standards.tpic2019.joints import OLD_HOLES

RAYS, RAY_STEP, RAY_LENGTH = 48, 0.5, 80.0


@dataclass(frozen=True)
class Seat:
    """Where a plate sits, from its design position: along and across its slots as seen from its own face."""

    offset: Point = (0.0, 0.0)
    rotation: float = 0.0
    back: bool = False
    size: tuple[float, float] | None = None  # width and length, if not as designed


@dataclass(frozen=True)
class Hold:
    """A plate's hold on one piece. The area leaves out the lost share of any wood with old tooth holes."""

    area: float
    teeth: int
    grip_jsi: float
    teeth_covered: int  # old holes or not
    teeth_in_old_holes: int
    area_needed: float  # for strength or against slip, with no reserve
    teeth_needed: int  # with the slots as they lie
    short_bites: tuple[tuple[Bite, float], ...]  # each with what it measures


@dataclass(frozen=True)
class AsBuilt:
    outline: Polygon  # seen from the front
    holds: dict[str, Hold]
    metal_jsi: float

    @property
    def grip_jsi(self) -> float:
        return max(hold.grip_jsi for hold in self.holds.values())


class StoredJoint:
    def __init__(self, result: Json, joint_id: str) -> None:
        self.result = result
        self.entry: Json = next(entry for entry in result["joints"] if entry["id"] == joint_id)
        self.sound = stored_demands(result, self.entry)
        self.demands = _with_old_holes(self.sound, self.entry.get("old_plates", ()))
        self.shift = self.sound.shape.tolerances.shift

    def as_built(self, seat: Seat) -> AsBuilt:
        demands, plate = self.demands, self._placed(seat, np.array([seat.offset], dtype=float))
        density, holds = demands.series.teeth_per_mm2, {}
        covered, sound = (each.effective.covered(plate) for each in (demands, self.sound))
        areas, required, reached = demands.areas(plate, covered), demands.teeth(plate)[0], demands.reach.measured(plate)
        for index, piece in enumerate(demands.shape.joint.pieces):
            area, whole, (needed, against_slip) = covered.item(index), sound.item(index), areas[:, index, 0].tolist()
            holes = int(np.ceil((whole - area) / (1 - OLD_HOLES) * density - 1e-6))
            measured = zip(demands.bites[index].needs, reached[demands.reach.rows[index], 0].tolist(), strict=True)
            holds[piece.id] = Hold(
                area=area,
                teeth=int(area * density + 1e-6),
                grip_jsi=min(needed / (area + NOTHING), UNBOUNDED),
                teeth_covered=int(whole * density + 1e-6),
                teeth_in_old_holes=holes,
                area_needed=max(needed, against_slip),
                teeth_needed=int(required.item(index)),
                short_bites=tuple((need, bite) for need, bite in measured if bite < least_as_built(need, self.shift)),
            )
        return AsBuilt(plate.outline(0), holds, min(float(demands.steel_ratio(plate)[0]), UNBOUNDED))

    def tolerance_polygon(self, rotation: float = 0.0, back: bool = False) -> Polygon:
        """The offsets at which every piece keeps its teeth, steel and bite; empty if the design position does not."""
        turns, far = np.linspace(0, 2 * np.pi, RAYS, endpoint=False), np.arange(0, RAY_LENGTH + RAY_STEP, RAY_STEP)
        ways = np.column_stack([np.cos(turns), np.sin(turns)])
        plates = self._placed(Seat(rotation=rotation, back=back), (ways[:, None] * far[:, None]).reshape(-1, 2))
        demands, (required, provided) = self.demands, self.demands.teeth(plates)
        designed = [[max(contact["teeth_required"], 1)] for contact in self.entry["contacts"]]
        least = [[least_as_built(need, self.shift)] for bites in demands.bites for need in bites.needs]
        holds = (demands.steel_ratio(plates) <= 1) & (provided >= np.maximum(required, designed)).all(axis=0)
        holds &= (demands.reach.measured(plates) >= least).all(axis=0)
        steps = holds.reshape(RAYS, -1).cumprod(axis=1).sum(axis=1)
        return tuple((x, y) for x, y in (ways * far[steps - 1, None]).round(2).tolist()) if steps.all() else ()

    def replated(self, removed: Sequence[Seat]) -> dict[str, Any] | None:
        """This joint's entry with the cheapest plate that holds over the removed plates' tooth holes, if any does."""
        old = [*self.entry.get("old_plates", ()), *([*map(list, self.as_built(seat).outline)] for seat in removed)]
        demands = _with_old_holes(self.sound, old)
        others = [Obstacle(_designed(entry).outline(0)) for entry in self.result["joints"] if entry is not self.entry]
        if not (plate := cheapest_plate(demands, others)):
            return None
        return joint_entry(plated(demands, plate, 0.0), self.entry["at"]) | {"old_plates": old}

    def _placed(self, seat: Seat, offsets: Array) -> Placements:
        plate, mirror = self.entry["plate"], -1 if seat.back else 1
        seen = np.radians(slots_as_seen(plate["angle"], seat.back))
        dx = offsets[:, 0] * np.cos(seen) - offsets[:, 1] * np.sin(seen)
        dy = offsets[:, 0] * np.sin(seen) + offsets[:, 1] * np.cos(seen)
        same = (plate["angle"] + mirror * seat.rotation, *(seat.size or (plate["width"], plate["length"])))
        x, y = plate["centre"]
        return Placements.of(x + mirror * dx, y + dy, *(np.full(len(offsets), float(each)) for each in same))


def least_as_built(need: Bite, shift: float) -> float:
    """Table 7.1.7's bite is for the design position. One that carries load may lose twice the placement tolerance."""
    if need.rule == rules.BITE:
        return 0.0
    # 7.5.9's note gives a plate at a bearing the tolerance and no more.
    return max(
        0.0, need.least - (shift if need.rule in (rules.FLUSH, rules.TOP_BEARING, rules.BLOCK_BITE) else 2 * shift)
    )


def slots_as_seen(angle: float, back: bool) -> float:
    """The direction of a positive offset along the slots: to the viewer's right or, if they are plumb, up."""
    return -angle if back and angle != 90 else angle


def _designed(entry: Json) -> Placements:
    plate = entry["plate"]
    return Placements.single(plate["centre"], plate["angle"], plate["width"], plate["length"])


def _with_old_holes(demands: Demands, old_plates: Sequence[Any]) -> Demands:
    if not old_plates:
        return demands
    # The hull fills any gap between the old plates, which errs on the safe side.
    holed = shapely.MultiPoint([point for plate in old_plates for point in plate]).convex_hull

    def weakened(region: Region) -> Region:
        parts = [part for each in region.polygons for part in polygons_of(shapely.Polygon(each).intersection(holed))]
        return Region(region.polygons, parts, OLD_HOLES)

    grips = tuple(
        replace(
            grip, shear=replace(grip.shear, halves=(weakened(grip.shear.halves[0]), weakened(grip.shear.halves[1])))
        )
        if grip.shear
        else grip
        for grip in demands.grips
    )
    effective = tuple(map(weakened, demands.shape.effective))
    return replace(demands, shape=replace(demands.shape, effective=effective), grips=grips)
