"""The steel across every line on which a joint could part (7.5.1(2), 7.5.3(2), 7.5.4, 7.5.8.2, F.4(2))."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, chain, pairwise, product

import numpy as np

from ..arrays import Array, Indices, Mask
from ..catalogue import PlateSeries
from ..geometry import degrees_of, dot, extent, heading, step
from ..standards.tpic2019 import joints as tpic
from . import pruning
from .clipping import NOTHING, Lines
from .duty import Duty, is_wedge_tie
from .forces import passed_on, prying
from .moment import CentredMomentSteel, MomentSteel, moment_steel_of, tension_on_flat
from .placements import Placements
from .setting import Setting
from .shape import JointShape, centre_line

CENTRE_LINE = range(0)  # stands among the runs of pieces for F.4(2)'s line of shear


@dataclass(frozen=True)
class Steel:
    """One row for each run of pieces that could part from the rest, in each combination that can govern."""

    groups: tuple[range, ...]
    combinations: tuple[str, ...]
    demand: Array
    in_shear: Array  # by row and line: 7.5.4's share of V_r, and zero off the parting line
    in_tension: Array
    lines: Lines
    directions: Array
    caps: Indices  # for each line, one that it counts for no more than: mostly itself
    series: PlateSeries
    K_F: float
    _by_angles: dict[bytes, Array] = field(default_factory=dict, init=False, repr=False, compare=False)

    @cached_property
    def _shares(self) -> Array:
        return np.hstack([self.in_shear, self.in_tension])

    def per_mm(self, angles: Array) -> Array:
        """V_r and T_r of the pair of plates, by line and slot angle."""
        if (key := angles.tobytes()) not in self._by_angles:
            alpha = tpic.acute(self.directions[:, None] - angles)
            V_r, T_r = tpic.V_r(self.series, alpha, self.K_F), tpic.T_r(self.series, 90 - alpha, self.K_F)
            self._by_angles[key] = 2 * np.array([V_r, T_r])
        return self._by_angles[key]

    def lengths(self, plates: Placements) -> Array:
        """Of effective steel, by line and plate."""
        lengths = self.lines.covered(plates)
        # Steel in a throat counts for no more than the steel over the scarf, which keeps the plate there.
        return np.minimum(lengths, lengths.take(self.caps, axis=0))

    def could_hold(self, angles: Array) -> Mask:
        """By angle, whether a plate over every line would be enough."""
        most = (self.per_mm(angles) * self.lines.lengths).reshape(-1, len(angles))
        return np.asarray((self._shares @ most >= self.demand[:, None]).all(axis=0))

    def capacity(self, plates: Placements, lengths: Array | None = None) -> Array:
        """By row and plate."""
        angles, which = plates.slots
        by_line = self.per_mm(angles).take(which, axis=2)
        by_line *= self.lengths(plates) if lengths is None else lengths
        return self._shares @ by_line.reshape(2 * len(self.caps), len(plates))

    def ratio(self, plates: Placements) -> Array:
        return np.asarray((self.demand[:, None] / (self.capacity(plates) + NOTHING)).max(axis=0, initial=0))


@dataclass(frozen=True)
class SpliceSteel:
    """The section straight across a chord splice."""

    tension: Array  # one for each combination; on flat it includes the couple that holds the moment
    compressed: bool  # in any combination, which tightens the gap that G.5.1 allows
    lines: Lines  # the cut from the outer edge in, and its run past the inner edge
    grain: float
    d: float
    blocked: bool
    series: PlateSeries
    K_F: float
    moment: MomentSteel | CentredMomentSteel | None
    blocking_never_hurts: bool = True

    def width(self, plates: Placements) -> Array:
        on_chord, X = self.lines.covered(plates)
        return tpic.w_br(on_chord, X, self.d, self.blocked, self.blocking_never_hurts)

    def capacity(self, plates: Placements) -> Array:
        return 2 * tpic.T_r(self.series, tpic.acute(plates.angle - self.grain), self.K_F) * self.width(plates)

    def sections(self, plates: Placements) -> Array:
        """By plate: t_p, w_br, and the bare cut between it and the chord's outer edge."""
        t_p = tpic.t_p(self.series, tpic.acute(plates.angle - self.grain))
        bare = np.minimum(self.lines.inside(plates)[0][0], 1) * self.lines.lengths[0]
        return np.array([t_p, self.width(plates), bare])

    def ratio(self, plates: Placements) -> Array:
        ratio = self.tension.max() / (self.capacity(plates) + NOTHING)
        if not self.moment:
            return ratio
        # Most plates differ only along the chord, which the cut does not see.
        sections = self.sections(plates)
        _, distinct, which = np.unique(
            (1e10, 1e5, 1) @ (sections * 100).round(), return_index=True, return_inverse=True
        )
        return np.maximum(ratio, self.moment.worst(*sections[:, distinct])[which])


def _can_govern(series: PlateSeries, demand: Array, shares: Array) -> Indices:
    """`shares` is 7.5.4's share of T_r, by line and row.

    A line's resistance is straight in T_r / V_r, so a row that is the worse at both ends of that ratio's range is the
    worse between them.
    """
    if len(demand) <= pruning.FEW:
        return np.arange(len(demand))
    v_p = [value for _, value in series.shear]
    ratios = min(series.tension) / max(v_p), max(series.tension) / min(v_p)
    resistances = np.vstack([np.ones(len(demand)), *(1 + shares * (ratio - 1) for ratio in ratios)])
    return pruning.least_rows((resistances / np.maximum(demand, 1e-9)).T)


def steel_of(setting: Setting, shape: JointShape, duty: Duty) -> Steel:
    faces, ids = shape.faces, setting.uls.ids
    lines = [*(face.line for face in faces), *([centre_line(shape.joint.pieces[-1])] if duty.shear else [])]
    groups, combinations, demand, in_shear, in_tension = _partings(setting, shape, duty, len(lines))
    if duty.shear:
        rows = _can_govern(setting.series, duty.shear.V_fNet, np.empty((0, len(ids))))
        on_line = np.tile([0.0] * len(faces) + [1.0], (len(rows), 1))
        groups, combinations = groups + [CENTRE_LINE] * len(rows), combinations + rows.tolist()
        demand = np.concatenate([demand, duty.shear.V_fNet[rows]])
        in_shear, in_tension = np.vstack([in_shear, on_line]), np.vstack([in_tension, 0 * on_line])
    scarfs = {place: face.scarf for place, face in enumerate(faces) if face.scarf is not None}
    return Steel(
        groups=tuple(groups),
        combinations=tuple([ids[each] for each in combinations]),
        demand=demand.round(6),
        in_shear=in_shear,
        in_tension=in_tension,
        lines=Lines(lines),
        directions=np.array([degrees_of(heading(*line)) for line in lines]),
        caps=np.array([scarfs.get(place, place) for place in range(len(lines))], dtype=np.intp),
        series=setting.series,
        K_F=setting.factors.K_F,
    )


def _partings(
    setting: Setting, shape: JointShape, duty: Duty, lines: int
) -> tuple[list[range], list[int], Array, Array, Array]:
    """By row: the run of pieces, the combination, the force, and each line's shares in shear and in tension."""
    joint, factors, runs = shape.joint, setting.uls.factors, _runs(shape, duty)
    if not runs:
        return [], [], np.empty(0), np.empty((0, lines)), np.empty((0, lines))
    # A run has a reading for each force that it may pass on, and each cut on which it may bear.
    by_run = [list(product(passed_on(duty, run), shape.bearing_normals(run) or [(0.0, 0.0)])) for run in runs]
    run_of = [place for place, readings in enumerate(by_run) for _ in readings]
    by_case, normals = (np.array(each) for each in zip(*chain(*by_run), strict=True))
    forces = factors @ by_case
    # 7.5.2(2): what presses on the cut goes through the wood.
    along_normal = np.maximum(forces @ normals[..., None], 0)
    if joint.kind == "lap":
        along_normal += np.array([prying(shape, duty, runs[place], factors) for place in run_of])[..., None]
    forces -= along_normal * normals[:, None]
    size = np.hypot(forces[..., 0], forces[..., 1])

    # Steel past a cut's end counts in tension only at a splice, where 7.5.8.2(1) says so.
    counts_all = joint.kind == "splice" and not joint.webs
    leaving = [[(line, face) for line, face in enumerate(shape.faces) if face.leaves(run)] for run in runs]
    on_line = np.zeros((len(runs), lines))
    on_line.put([place * lines + line for place, each in enumerate(leaving) for line, _ in each], 1)
    # The last is for a line that is not stretched.
    pairs = [
        (reading, line, *face.outward(runs[place]))
        for reading, place in enumerate(run_of)
        for line, face in leaving[place]
        if counts_all or not face.reach
    ]
    table = np.array([*pairs, (0, 0, 0.0, 0.0)])
    reading, line = table[:, :2].T.astype(np.intp)
    pull = -(forces.take(reading, axis=0) @ table[:, 2:, None])[..., 0] / np.maximum(size, 1e-9).take(reading, axis=0)
    shares = np.arcsin(pull.clip(0, 1)) / (np.pi / 2)
    pair_of = np.full((len(run_of), lines), len(pairs))
    pair_of[reading[:-1], line[:-1]] = np.arange(len(pairs))

    kept, count = [], len(factors)
    for first, last in pairwise(accumulate(map(len, by_run), initial=0)):
        rows = np.arange(first * count, last * count)
        if len(rows) > pruning.FEW:
            stretched = pair_of[first:last, pair_of[first] < len(pairs)].T
            rows = rows[_can_govern(setting.series, size[first:last].ravel(), shares[stretched].reshape(-1, len(rows)))]
        kept.append(rows)
    reading, combination = np.divmod(np.concatenate(kept), count)
    places, in_tension = np.array(run_of)[reading], shares[pair_of[reading], combination[:, None]]
    groups = [runs[place] for place in places.tolist()]
    return groups, combination.tolist(), size[reading, combination], on_line[places] - in_tension, in_tension


def _runs(shape: JointShape, duty: Duty) -> list[range]:
    joint, count = shape.joint, len(shape.joint.pieces)
    if is_wedge_tie(joint) or not duty.forces.own.any():
        return []
    # With one chord, that chord against all the webs is already among the runs of webs.
    first = int(len(joint.chords) == 1)
    runs = [range(a, b) for a in range(first, count) for b in range(a + 1, count + 1) if b - a < count]
    # A heel's forces leave out the reaction, so the bottom chord with a slider is no free body.
    return [run for run in runs if joint.kind != "heel" or run.stop < count or len(run) == 1]


def splice_steel_of(setting: Setting, shape: JointShape, duty: Duty) -> SpliceSteel | None:
    joint = shape.joint
    if joint.kind != "splice":
        return None
    chord, (outer, inner) = joint.chords[0], shape.chord_cut
    way = heading(outer, inner)
    # A block backs the plate only as far as its own depth.
    backed = [extent(web.outline, way)[1] - dot(inner, way) for web in joint.webs]
    far = min(tpic.BLOCKED_EXTENSION, max(backed, default=tpic.BLOCKED_EXTENSION))
    lines = Lines([(outer, inner), (inner, step(inner, way, far))])
    left, right = (setting.uls.factors @ duty.forces.own[side] @ chord.grain for side in (0, -1))
    tension = tension_on_flat(setting, duty, setting.uls) if shape.wide else np.maximum(np.maximum(-left, right), 0)
    return SpliceSteel(
        tension=tension,
        compressed=bool(np.minimum(-left, right).min() < -1) or duty.moment is not None,
        lines=lines,
        grain=degrees_of(chord.grain),
        d=min(each.lumber.d for each in joint.chords),
        blocked=bool(joint.webs),
        series=setting.series,
        K_F=setting.factors.K_F,
        moment=moment_steel_of(setting, duty, float(lines.lengths[0, 0])) if duty.moment and not shape.wide else None,
        blocking_never_hurts=setting.edition.blocking_never_hurts,
    )
