"""From a pin's place to the piece or joint that is there, and back."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ..errors import refusal
from ..lumber import Lumber
from ..shapes.outline import ROUNDING, Outline
from ..spec import Spec
from ..spec.pins import PLACES, PiecePlace, PlatePin
from .frame import Frame, Joint

SAME_WEB, SAME_JOINT = 25.0, 75.0
_AT_AN_END = ("heel", "tie")  # these move with the lumber, so only their half of the truss is asked for
_SIDES = ("left", "right")
_SLOTS = {"bearing_block": "bearing"}

Place = dict[str, Any]


def slot_at(place: PiecePlace, spec: Spec, outline: Outline) -> str | None:
    if place.at is not None:
        runs = [(a[0], b[0]) for a, b in pairwise(getattr(outline, place.piece))]
        # At a plumb step, the step itself.
        under = [(b - a, n) for n, (a, b) in enumerate(runs) if a - ROUNDING <= place.at <= b + ROUNDING]
        return f"{place.piece}{min(under)[1]}" if under else None
    if place.top is not None and place.bottom is not None:
        webs = spec.webs if isinstance(spec.webs, tuple) else ()
        gaps = [max(abs(web.top - place.top), abs(web.bottom - place.bottom)) for web in webs]
        return f"web{gaps.index(min(gaps))}" if gaps and min(gaps) <= SAME_WEB else None
    return _SLOTS.get(place.piece, place.piece) + (str(_SIDES.index(place.side)) if place.side else "")


def place_of_slot(slot: str, outline: Outline, webs: Sequence[Place]) -> Place:
    kind = slot.rstrip("0123456789")
    piece, index = next((name for name, each in _SLOTS.items() if each == kind), kind), int(slot[len(kind) :] or 0)
    if piece in ("top", "bottom"):
        (left, _), (right, _) = getattr(outline, piece)[index : index + 2]
        return {"piece": piece, "at": round((left + right) / 2, 1)}
    if piece == "web":
        return {"piece": piece, **webs[index]}
    return {"piece": piece} | ({"side": _SIDES[index]} if PLACES[piece] else {})


def pinned_slots(spec: Spec, outline: Outline) -> dict[str, Lumber]:
    """In the order of the pins."""
    slots: dict[str, Lumber] = {}
    for index, pin in enumerate(spec.pins.lumber if spec.pins else ()):
        slot, field = slot_at(pin, spec, outline), f"pins.lumber[{index}]"
        if slot is None:
            hint = "" if pin.piece != "web" or isinstance(spec.webs, tuple) else "list the webs, or "
            raise refusal(field, f"there is no {_described(pin)}; {hint}remove the pin")
        if slot in slots:
            raise refusal(field, f"the {_described(pin)} is pinned already; a straight run of chord is of one lumber")
        slots[slot] = pin.lumber.on_edge()
    return slots


def refuse_unmet_pins(spec: Spec, frame: Frame) -> None:
    """The last word, whatever the search has done."""
    if not spec.pins:
        return
    slots = pinned_slots(spec, frame.chords.outline)
    for index, (pin, (slot, lumber)) in enumerate(zip(spec.pins.lumber, slots.items(), strict=True)):
        if {piece.lumber.on_edge() for piece in frame.pieces if piece.slot == slot} != {lumber}:
            raise refusal(f"pins.lumber[{index}]", f"there is no {_described(pin)} to be {lumber.name}; remove the pin")
    pinned_joints(spec, frame)


def _described(pin: PiecePlace) -> str:
    if pin.at is not None:
        return f"{pin.piece} chord at x = {pin.at:.0f}"
    if pin.piece == "web":
        return f"web from x = {pin.top:.0f} on top to x = {pin.bottom:.0f} on the bottom"
    name = {"end": "end vertical", "wall": "knee wall", "chase": "side of a chase"}.get(pin.piece, pin.piece)
    return name.replace("_", " ") + (f" on the {pin.side}" if pin.side else "")


def pinned_joints(spec: Spec, frame: Frame) -> dict[str, PlatePin]:
    """By joint id, in the order of the pins. A shear plate's is its heel's and S."""
    found: dict[str, PlatePin] = {}
    for index, pin in enumerate(spec.pins.plates if spec.pins else ()):
        joint, field = _joint_at(frame, pin.joint.replace("shear", "heel"), pin.at, pin.y), f"pins.plates[{index}]"
        if joint is None:
            raise refusal(field, f"there is no {pin.joint} joint at x = {pin.at:.0f}; move or remove the plate's pin")
        if (name := joint.id + "S" * (pin.joint == "shear")) in found:
            raise refusal(field, f"the plate of the {pin.joint} joint at x = {pin.at:.0f} is pinned already")
        found[name] = pin
    return found


def _kind_of(joint: Joint) -> str:
    return joint.kind if joint.kind in _AT_AN_END else joint.station.role


def _joint_at(frame: Frame, kind: str, x: float, y: float | None) -> Joint | None:
    middle = frame.chords.outline.span / 2
    joints = [joint for joint in frame.joints if _kind_of(joint) == kind]
    if kind in _AT_AN_END:
        joints = [joint for joint in joints if (_x_of(joint, frame) > middle) == (x > middle)]
    else:
        joints = [joint for joint in joints if joint.station.distance_to(x) <= SAME_JOINT]

    def distance(joint: Joint) -> float:
        return abs(_x_of(joint, frame) - x) + (0.0 if y is None else abs(joint.station.at[1] - y))

    return min(joints, key=distance, default=None)


def _x_of(joint: Joint, frame: Frame) -> float:
    return frame.chords.ends[joint.station.vertex or 0].x if joint.kind == "heel" else joint.station.at[0]


def place_of_joint(joint: Joint, frame: Frame) -> Place:
    if joint.kind == "shear":
        return {"joint": "shear", "at": round(frame.chords.ends[joint.station.vertex or 0].x, 1)}
    kind, x = _kind_of(joint), _x_of(joint, frame)
    stacked = sum(_kind_of(other) == kind and other.station.distance_to(x) <= SAME_JOINT for other in frame.joints) > 1
    return {"joint": kind, "at": round(x, 1)} | ({"y": round(joint.station.at[1], 1)} if stacked else {})
