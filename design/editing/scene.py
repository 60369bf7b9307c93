"""What the editor draws, with the place by which each piece and plate is pinned."""

from itertools import pairwise
from typing import Any

from ..core.framing.frame import Piece
from ..core.framing.pins import pinned_joints, pinned_slots, place_of_joint, place_of_slot
from ..core.geometry import HalfPlane, clipped, segment_at
from ..core.report.drawn import listed_webs
from ..core.report.geometry import geometry_of
from ..core.spec.pins import size_name
from ..core.trial import Trial
from ..core.truss import Truss
from ..outlines import custom_shape, listed_bearings

Json = dict[str, Any]
_PLACE_KEYS = {"piece", "joint", "at", "y", "side"}


def scene_of(trial: Trial) -> Json:
    truss = trial.truss
    spec, chords, geometry = truss.spec, truss.frame.chords, geometry_of(truss)
    pins = dict(zip(pinned_slots(spec, truss.outline), spec.pins.lumber if spec.pins else (), strict=True))
    webs = listed_webs(truss)
    for entry, piece in zip(geometry["pieces"], truss.frame.pieces, strict=True):
        entry["place"] = place_of_slot(piece.slot, truss.outline, webs)
        entry["panels"] = _panels(truss, piece)
        if piece.slot in pins:
            entry["place"] |= pins[piece.slot].model_dump(include=_PLACE_KEYS, exclude_none=True)
    return geometry | {
        "inner": {"top": chords.top.inner, "bottom": chords.bottom.inner},
        "reach": [end.reach for end in chords.ends],
        "custom": custom_shape(truss.outline, chords.bottom.lumbers[0].depth),
        "usual_bearings": listed_bearings(truss.outline.bearings),
        "splices": {role: _splices(truss, role) for role in ("top", "bottom")},
        "stock": [each.lumber.name for each in spec.stock],
        "plate_sizes": {size_name(size): size for size in spec.series.sizes},
    }


def _panels(truss: Truss, piece: Piece) -> list[Json]:
    """A chord's wood, parted among the members that its checks name. An overhang's ends at the truss's end."""
    nodes, span = truss.analogue.model.nodes, truss.outline.span
    members = sorted(
        (min(nodes[node].at[0] for node in member.nodes), member.id, member.overhang)
        for member in truss.analogue.members
        if piece in member.pieces
    )
    if piece.role not in ("top", "bottom") or not members:
        return []
    cuts = [0.0 if before[2] else span if after[2] else after[0] for before, after in pairwise(members)]
    shares = (
        clipped(piece.outline, HalfPlane((-1, 0), -start), HalfPlane((1, 0), end))
        for start, end in pairwise([-span - 1e4, *cuts, 2 * span + 1e4])
    )
    return [{"id": name, "outline": share} for (_, name, _), share in zip(members, shares, strict=True) if share]


def _splices(truss: Truss, role: str) -> list[Json]:
    """As a truss file would list them. One within a panel is given at the chord's centre line."""
    chord, found = truss.frame.chords[role], []
    for station in (joint.station for joint in truss.frame.along[role] if joint.kind == "splice"):
        segment, x = segment_at(chord.inner, station.at[0]), station.at[0]
        shift = 0.0 if station.webs else chord.inward(segment)[0] * chord.lumbers[segment].depth / 2
        found.append({"at": round(x - shift, 6), "moment": station.moment, "blocked": station.blocked})
    return found


def plates_of(trial: Trial) -> list[Json]:
    truss, found = trial.truss, []
    pins = pinned_joints(truss.spec, truss.frame)
    for each in trial.plating.joints:
        plate, pin = each.plate, pins.get(each.joint.id)
        x, y, angle, width, length = (float(v[0]) for v in (plate.x, plate.y, plate.angle, plate.width, plate.length))
        place = place_of_joint(each.demands.duty.joint, truss.frame)
        found.append(
            {
                "id": each.joint.id,
                "kind": each.joint.kind,
                "place": pin.model_dump(include=_PLACE_KEYS, exclude_none=True) if pin else place,
                "size": size_name((width, length)),
                "datum": each.shape.datum,
                "datum_name": each.shape.datum_name,
                "centre": [x - each.shape.datum[0], y - each.shape.datum[1]],
                "angle": angle,
                "angles": each.shape.angles,
            }
        )
    return found
