"""A plate for every joint of a truss."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np
import shapely

from ..catalogue import PlateSeries
from ..checks import Check
from ..framing.pins import pinned_joints
from ..geometry import Point
from ..members.bearings import BearingDesign, design_bearings
from ..truss import Truss
from . import pinned, rules
from .duties import duties_of, flush_over, net_shear, shear_plate, voids_of
from .duty import Duty, NetShear
from .placing import Placing
from .records import PlatedJoint, cited, plated
from .setting import Setting
from .shortfall import Shortfall

# Those with least freedom choose first.
_TURNS = {"heel": 0, "stud": 2}


@dataclass(frozen=True)
class Plating:
    truss: Truss
    placing: Placing
    bearings: tuple[BearingDesign, ...]  # a plate over a bearing can strengthen it
    all_held: bool

    @property
    def series(self) -> PlateSeries:
        return self.placing.setting.series

    @property
    def passes(self) -> bool:
        """Known without `joints`, which are slow to write down."""
        return self.all_held and not self.placing.unused_pins and all(check.passes for check in self._other_checks)

    @property
    def cost(self) -> float:
        plates = self.placing.plates.values()
        return (
            2
            * self.truss.plies
            * math.fsum(self.series.price(each.width.item(), each.length.item()) for each in plates)
        )

    @cached_property
    def joints(self) -> tuple[PlatedJoint, ...]:
        """Each checked afresh, in the frame's order; shear plates come last."""
        plates, misfits = self.placing.plates, self._misfits()
        order = {joint.id: place for place, joint in enumerate(self.truss.frame.joints)}
        duties = sorted(plates, key=lambda duty: (order.get(duty.joint.id, len(order)), duty.joint.station.at))
        return tuple(plated(self.placing.demands(duty), plates[duty], misfits[duty]) for duty in duties)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        *bearings, thickness = self._other_checks
        on_joints = chain(*(pinned.advised(each.demands, each.checks) for each in self.joints))
        return (*bearings, *cited(self.placing.setting.edition, (*on_joints, *self._pin_checks(), thickness)))

    def _pin_checks(self) -> Iterator[Check]:
        """So that a pinned plate never fails without a check that says why."""
        plates = self.placing.plates
        for joint in self.joints:
            demands = joint.demands
            if isinstance(demands, pinned.PinnedDemands) and demands.duty in self.placing.missed:
                others = [plate for duty, plate in plates.items() if duty is not demands.duty]
                if demands.askew or all(check.passes for check in joint.checks):
                    yield demands.why_not_held(joint.plate, others)
        yield from (Check(pinned.UNUSED, "truss", name, 1.0, 0.0) for name in self.placing.unused_pins)

    @cached_property
    def _other_checks(self) -> tuple[Check, ...]:
        thinnest = min(piece.lumber.b for piece in self.truss.frame.pieces)
        if any(self.placing.demands(duty).shape.wide for duty in self.placing.plates if duty.moment):
            thinnest = min(piece.lumber.d for piece in self.truss.frame.pieces)
        thickness = Check(rules.THICKNESS, "truss", None, 2 * self.series.tooth_length, thinnest)
        return (*chain(*(each.checks for each in self.bearings)), thickness)

    def _misfits(self) -> dict[Duty, float]:
        """Each plate's area outside the truss or on another plate."""
        plates, outline = self.placing.plates, self.truss.outline
        shapes = np.asarray(shapely.polygons(np.array([plate.outline(0) for plate in plates.values()])))
        profile = shapely.Polygon((*outline.underside, *outline.top[::-1]))
        areas = shapely.area(shapely.difference(shapes, profile))
        for place, duty in enumerate(plates):
            if areas[place] > 0.01:
                # A bearing block, and the wide face of a chord on flat, lie outside the profile.
                wood = [shapely.Polygon(piece.outline) for piece in self.placing.demands(duty).shape.joint.pieces]
                areas[place] = shapes[place].difference(shapely.union_all([profile, *wood])).area
        for one, other in shapely.STRtree(shapes).query(shapes).T:
            if one != other:
                areas[one] += shapes[one].intersection(shapes[other]).area
        return {duty: round(float(area), 1) for duty, area in zip(plates, areas, strict=True)}


def setting_of(truss: Truss) -> Setting:
    spec = truss.spec
    series, gross = spec.series_for(piece.lumber for piece in truss.frame.pieces), spec.plate_method == "gross"
    return Setting(
        truss.outline, truss.uls, truss.sls, truss.conditions, series, gross, spec.edition, truss.plate_factors
    )


def plate_truss(truss: Truss, to_the_end: bool, first: Point | None = None) -> Plating | Shortfall:
    """A joint that no plate will hold gets the nearest miss if `to_the_end`, and is otherwise returned at once.

    The joint nearest to `first` is tried before the rest, which changes only how soon a failure is found.
    """
    spec = truss.spec
    setting = setting_of(truss)
    pins = pinned_joints(spec, truss.frame)
    placing = Placing(setting, voids_of(truss), pins)
    duties = sorted(duties_of(truss), key=lambda duty: (_TURNS.get(duty.joint.kind, 1), -len(duty.joint.pieces)))
    duties.sort(key=lambda duty: duty.joint.id not in pins)
    if not to_the_end and (hopeless := _hopeless(placing, duties, first)):
        return Shortfall(hopeless.joint, hopeless, placing)
    bearings = design_bearings(truss)
    # K_p is claimed only where it is needed, so that no other bearing depends on how its plate was placed.
    overloaded = {each.joint.id: each for each in bearings if each.joint and each.wants_flush_plate}
    flush, sheared, all_held = [], [], True
    for duty in duties:
        bearing, shear = overloaded.get(duty.joint.id), net_shear(truss, duty.joint)
        reinforced = flush_over(truss, duty, bearing.bearing) if bearing else None
        apart = 1 if f"{duty.joint.id}S" in pins else None  # a pinned shear plate is one of its own
        ways = _ways(reinforced or duty, shear)[:apart]
        if any(map(placing.place_all, ways)):
            flush += [bearing.id] if bearing and reinforced else []
        elif not to_the_end:
            return Shortfall(duty.joint, ways[-1][0], placing)
        elif not (reinforced and any(map(placing.place_all, _ways(duty, shear)[:apart]))):
            all_held = False
            for each in _ways(duty, shear)[0]:
                if not placing.place(each):
                    placing.place_nearest_miss(each)
        sheared += [duty.joint.id] if shear else []
    if flush or sheared:
        bearings = design_bearings(truss, flush, sheared)
    return Plating(truss, placing, bearings, all_held)


def _ways(duty: Duty, shear: NetShear | None) -> list[list[Duty]]:
    """Each is the plates to put on. F.4(3): the heel plate is the shear plate too, if the two would meet."""
    return [[duty, shear_plate(duty, shear)], [replace(duty, shear=shear)]] if shear else [[duty]]


def _hopeless(placing: Placing, duties: list[Duty], first: Point | None) -> Duty | None:
    """A joint that no plate would hold even with no others near; the most heavily loaded are the likeliest."""
    loaded = [duty for duty in duties if duty.joint.kind != "stud"]
    loaded.sort(key=lambda duty: -round(float(np.abs(duty.forces.own).sum(axis=1).max()) * duty.forces.factor))
    if first and loaded:
        loaded.insert(0, min(loaded, key=lambda duty: math.dist(duty.joint.station.at, first)))
    return next((duty for duty in loaded if not placing.alone(duty)), None)
