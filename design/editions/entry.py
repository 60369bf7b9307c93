"""A table of plates, by joint, turned into a definition's pins."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core import InputError, Problem
from ..core.errors import quoted, refusal
from ..core.framing.pins import place_of_joint
from ..core.joints.demands import Demands
from ..core.joints.pinned import PIN_PARTS, PinnedDemands
from ..core.joints.placements import Placements
from ..core.joints.stored import stored_demands
from ..core.search.kept import kept_trial
from ..core.spec import parse_spec
from ..core.spec.pins import PlatePin

Data = Mapping[str, Any]
_SAME_PLACE = 1.0
TAPE = 1.2  # mm: two distances, each read to the nearest 1/16 in


def with_plates(definition: Data, truss_file: Data, result: Data, plates: Sequence[Data]) -> dict[str, Any]:
    """These take the place of all its plate pins. The webs and lumber stay as they are, even if the truss then fails.

    Raises InputError, naming `plates[n]` and its key.
    """
    others = {key: value for key, value in (definition.get("pins") or {}).items() if key != "plates" and value}
    if not plates:
        return {key: value for key, value in definition.items() if key != "pins"} | ({"pins": others} if others else {})
    drawn = {**result["as_drawn"], "kept": {**result["as_drawn"]["kept"], "firm": True}}
    trial = kept_trial(parse_spec({**truss_file, **drawn, "pins": others}))
    assert trial
    frame, pins = trial.truss.frame, []
    places = {joint.id: place_of_joint(joint, frame) for joint in frame.joints}
    places |= {f"{name}S": place | {"joint": "shear"} for name, place in places.items() if place["joint"] == "heel"}
    unused = [entry["id"] for entry in result["joints"]]
    for index, plate in enumerate(plates):
        if (name := plate["joint"]) not in unused:
            cause = "is given twice" if any(each["joint"] == name for each in plates[:index]) else "has no plate here"
            raise refusal(f"plates[{index}].joint", f"{quoted(name)} {cause}")
        unused.remove(name)
        pins.append(places[name] | {key: plate[key] for key in PIN_PARTS if plate.get(key) is not None})
    changes = drawn | {"pins": others | {"plates": pins}}
    try:
        spec = parse_spec({**truss_file, **changes})
    except InputError as error:
        raise InputError(*(Problem(re.sub(r"^pins\.", "", p.field), p.text) for p in error.problems)) from None
    entries = {entry["id"]: entry for entry in result["joints"]}
    for written, pin, plate in zip(pins, spec.pins.plates if spec.pins else (), plates, strict=True):
        if centre := _made_flush(stored_demands(result, entries[plate["joint"]]), pin):
            written["centre"] = centre
    return {**definition, **changes}


def _made_flush(demands: Demands, pin: PlatePin) -> list[float] | None:
    """The centre of a plate that a tape puts just past the truss's edge, moved in; None for any other."""
    held = PinnedDemands.of(demands, pin)
    if held.size is None or held.centre is None or held.angle is None:
        return None
    centre = np.array(held.centre)
    for bound in 3 * demands.shape.outline:  # at a corner, one move can undo part of another
        normal, clearance = Placements.single((centre[0], centre[1]), held.angle, *held.size).facing(bound)
        if clearance.item() < -1e-5:
            centre += np.hstack(normal) * clearance.item()
    moved = math.dist(centre, held.centre)
    return list((centre - demands.shape.datum).round(6).tolist()) if 0 < moved <= TAPE else None


def mirror_joints(result: Data) -> dict[str, str]:
    """Each joint that has a twin of its kind on the other half, and that twin."""
    span, joints = result["outline"]["span"], result["joints"]

    def twins(one: Data, other: Data) -> bool:
        (x, y), (x_other, y_other) = one["plate"]["datum"], other["plate"]["datum"]
        alike = (one["kind"], len(one["contacts"])) == (other["kind"], len(other["contacts"]))
        return one is not other and alike and max(abs(x + x_other - span), abs(y - y_other)) < _SAME_PLACE

    return {one["id"]: other["id"] for one in joints for other in joints if twins(one, other)}
