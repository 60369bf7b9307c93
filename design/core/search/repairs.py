"""From a truss with a joint that no plate will hold to those that leave more room for one."""

from collections.abc import Iterator, Sequence
from itertools import product

from ..framing.frame import Frame, Joint, Piece
from .changes import Remedy, other_details, other_splices, resized, unproven
from .drafts import Draft
from .shortfalls import Unheld
from .sizing import Sizes, Sizing, tensile_strength

DRAWS_MOMENT = 1.15  # a much deeper chord takes more of the bending than its forecast allows for


def for_plates(sizing: Sizing, unheld: Unheld) -> list[Remedy]:
    joint, ratio = unheld.joint, unheld.ratio
    frame, remedies = sizing.trial.truss.frame, list[Remedy]()
    short = [piece for piece in unheld.pieces if piece.role != "block"]
    if unheld.torn and short:
        lumber, forecast = sizing.with_merit(slot := sizing.slot_of(short[0]), tensile_strength, ratio)
        remedies += resized(sizing, {slot: lumber}, forecast)
    if joint.kind == "splice":
        remedies += unproven(other_splices(sizing.palette, sizing.draft, frame))
    webs = [piece for piece in short if piece in joint.webs]
    for group in (webs, webs[:1], *([piece] for piece in joint.chords), joint.chords, (*joint.chords, *webs)):
        remedies += _deepened(sizing, group, ratio, alone=len(group) < 2 or joint.kind != "heel")
    if (side := _end_of(frame, joint)) is not None:
        # Only a vertical does away with the heel plate. A wedge gives it no more room, and the others a little.
        for draft in other_details(sizing, (side,)):
            if draft and draft.choice.heels[side] != "wedge":
                remedies.append(Remedy(draft, 1.0 if draft.choice.heels[side] == "vertical" else ratio / 1.15))
    return remedies


def _deepened(sizing: Sizing, pieces: Sequence[Piece], ratio: float, alone: bool) -> Iterator[Remedy]:
    """Deeper wood lengthens the cuts and leaves room for a larger plate."""
    sizes: Sizes = {}
    gain, in_wood = 1.0, 0.0
    for piece in pieces:
        slot = sizing.slot_of(piece)
        now = sizing.current[slot]
        rungs = [each for each in sizing.deeper(slot) if sizing.fits(slot, each)]
        gains = {each: (each.d / now.d) ** (1.3 if alone else 1.8) for each in rungs}
        deepest = [each for each in rungs if gains[each] == max(gains.values())]
        if wanted := [each for each in rungs if gains[each] * 1.1 >= ratio] or deepest:
            lumber, forecast = sizing.strong_enough(slot, wanted, beating=False)
            in_wood = max(in_wood, forecast * DRAWS_MOMENT if forecast > 1 else 0.0)
            sizes |= dict.fromkeys([slot, *_harder_worked(sizing, piece)], lumber)
            gain = max(gain, gains.get(lumber, 1.0))
    return resized(sizing, sizes, max(ratio / gain, in_wood), deepened=True)


def _harder_worked(sizing: Sizing, piece: Piece) -> list[str]:
    """The webs of the same lumber that would surely fail as this one did."""
    slot = sizing.slot_of(piece)
    if not slot.startswith("web") or slot not in sizing.members:
        return []
    pull = sizing.members[slot][0].tension
    return [
        other
        for other, designs in sizing.members.items()
        if other.startswith("web") and sizing.current[other] == sizing.current[slot]
        if pull > sizing.members[slot][0].compression and designs[0].tension > 1.1 * pull
    ]


def _end_of(frame: Frame, joint: Joint) -> int | None:
    if joint.kind in ("heel", "corner", "tie") or any(piece.role == "slider" for piece in joint.webs):
        return 0 if joint.station.at[0] < frame.chords.outline.span / 2 else -1
    return None


def strongest(sizing: Sizing) -> Iterator[Draft]:
    """The last word on this number of plies: the strongest bottom chord, under each deep top chord and heel."""
    palette, frame = sizing.palette, sizing.trial.truss.frame
    slots = {role: [slot for slot in sizing.members if slot.startswith(role)] for role in ("top", "bottom")}
    bottom = max(palette.ladder("bottom"), key=tensile_strength)
    tops = {each.d: each for each in sorted(palette.ladder("top"), key=tensile_strength)}
    depths = [depth for depth in sorted(tops) if depth > sizing.draft.choice.top.d][:3] or [max(tops)]
    pinned = palette.spec.heels or (None, None)
    for depth, detail in product(depths, (None, "slider", "girder")):
        sizes = dict.fromkeys(slots["top"], tops[depth]) | dict.fromkeys(slots["bottom"], bottom)
        heels = tuple(detail if end.throat and not pinned[end.side] else None for end in frame.chords.ends)
        if draft := palette.changed(sizing.draft, sizes, heels=heels):
            yield draft
