"""One joint's verdict, from its two faces and its gaps."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from design.core.as_built import AsBuilt, Seat, StoredJoint
from design.core.quality import counted_joints
from design.core.standards.edition import Edition
from design.core.standards.tpic2019.joints import Tolerances

from .blocks import blocks_at
from .findings import Finding, verdict_of, worst
from .limits import far_turn, gap_limit, most_teeth, shift_limit
from .materials import plate_findings
from .readings import Face, Joint, Json, Teeth
from .teeth import FaceTeeth, losses, member_findings


@dataclass(frozen=True)
class _JudgedFace:
    findings: list[Finding]
    built: AsBuilt | None
    teeth: dict[str, FaceTeeth]
    lost: dict[str, dict[str, float]]


def seat_of(side: str, face: Face | None) -> Seat | None:
    """Where the plate was found; None if it is missing or was not measured."""
    if face is None or face.missing or face.offset is None or face.rotation is None:
        return None
    return Seat((face.offset[0].mm, face.offset[1].mm), face.rotation, side == "back", face.plate.size)


def needs_move(joint: StoredJoint) -> bool:
    """Whether the teeth needed depend on where the plate sits, as they do under a moment or Appendix F's shear."""
    return any(grip.moment or grip.shear for grip in joint.demands.grips)


def judge_joint(result: Json, reading: Joint) -> dict[str, Any]:
    joint = StoredJoint(result, reading.joint)
    seats = {side: seat for side, face in reading.faces.items() if (seat := seat_of(side, face))}
    plates = {side: joint.as_built(seat) for side, seat in seats.items()}
    far = far_turn(joint.demands.shape.tolerances.turn)
    reworked = [plates[side] for side, seat in seats.items() if needs_move(joint) or abs(seat.rotation) > far]
    needs = {
        contact["piece"]: max(
            [contact["teeth_required"], *(each.holds[contact["piece"]].teeth_needed for each in reworked)]
        )
        for contact in joint.entry["contacts"]
    }
    faces = {side: _judge_face(joint, side, face, plates.get(side), needs) for side, face in reading.faces.items()}
    findings = [*_assembly_findings(joint, reading), *(each for face in faces.values() for each in face.findings)]
    members, gone = [], blocks_at(result, joint.entry) if reading.missing_block else {}
    for contact in joint.entry["contacts"]:
        piece, required = contact["piece"], needs[contact["piece"]]
        teeth = {side: face.teeth[piece] for side, face in faces.items()}
        found = member_findings(piece, required, teeth)
        unread = ["incomplete" for face in teeth.values() if not face.read]
        holds = {side: face.built and face.built.holds[piece] for side, face in faces.items()}
        members.append(
            {
                "piece": piece,
                "required": required,
                "effective": {side: face.effective for side, face in teeth.items()},
                "verdict": "fail" if piece in gone else worst([verdict_of(found), *unread]),
                "lost": {side: face.lost.get(piece, {}) for side, face in faces.items()},
                "as_built": {
                    side: hold and {"area": hold.area, "teeth": hold.teeth, "grip_jsi": hold.grip_jsi}
                    for side, hold in holds.items()
                },
            }
        )
        # With a plate gone, its teeth are beside the point.
        if not any(face and face.missing for face in reading.faces.values()):
            findings += found
    built = [face.built for face in faces.values() if face.built]
    return {
        "joint": reading.joint,
        "verdict": verdict_of(findings),
        "findings": [finding._asdict() for finding in findings],
        "as_built_jsi": max((each.grip_jsi for each in built), default=None),
        "as_built_metal_jsi": max((each.metal_jsi for each in built), default=None),
        "members": members,
    }


def _assembly_findings(joint: StoredJoint, reading: Joint) -> Iterator[Finding]:
    entry = joint.entry
    gaps = (("members", reading.member_gap, entry["butts_in_compression"]), ("webs", reading.web_gap, False))
    for name, gap, tight in gaps:
        if gap is not None and (limit := gap_limit(tight)).exceeded_by(gap):
            yield Finding("fail", "gap", "G.5.1", f"The gap at the {name} is {gap}; the limit is {limit.like(gap)}.")
    if reading.missing_block:
        text = f"The {' or '.join(blocks_at(joint.result, entry).values())} is missing."
        yield Finding("fail", "missing_block", "G.4.2.3", text)


def _judge_face(
    joint: StoredJoint, side: str, face: Face | None, built: AsBuilt | None, required: dict[str, int]
) -> _JudgedFace:
    if face is None:
        unread = Finding("incomplete", "unread", "G.4.2.1", f"The {side} face was not read.")
        return _JudgedFace([unread], None, dict.fromkeys(required, FaceTeeth(read=False)), {})
    findings = list(plate_findings(side, face, joint.entry, joint.result["basis"]["plate"]))
    if face.missing:
        return _JudgedFace(findings, None, dict.fromkeys(required, FaceTeeth(0.0)), {})
    misplaced = list(_placement_findings(side, face, joint.demands.shape.tolerances))
    findings += misplaced
    if built is None:
        text = f"The {side} plate's offset and rotation were not both read."
        findings.append(Finding("incomplete", "unread", "G.4.2.1", text))
    elif built.metal_jsi > 1 + 1e-9:
        text = f"Where it sits, the {side} plate has too little steel across the joint."
        findings.append(Finding("fail", "steel", "G.4.2.3", text))
    elif misplaced:
        findings += _bite_findings(side, built, joint.sound.setting.edition)

    teeth, lost = {}, {}
    for piece, hold in (built or joint.as_built(Seat())).holds.items():
        reading = face.teeth.get(piece, Teeth())
        lost[piece] = {kind: round(n, 6) for kind, n in losses(reading, hold.teeth_in_old_holes).items() if n}
        if reading.counted is not None:
            effective = round(reading.counted - sum(lost[piece].values()), 6)
            # A count cannot make up for teeth that the plate, where it was measured, does not have.
            excess = reading.counted - most_teeth(hold.teeth_covered) if built else 0
            why = f"{reading.counted} is too many for where the plate was measured, which covers {hold.teeth_covered}"
            teeth[piece] = FaceTeeth(effective, why if excess > 0 and effective - excess < required[piece] else None)
        elif joint.entry["id"] in counted_joints(joint.result):
            teeth[piece] = FaceTeeth(needs_count="the drawing asks for a tooth count")
        elif misplaced:
            teeth[piece] = FaceTeeth(needs_count="the plate is out of tolerance")
        elif lost[piece]:
            teeth[piece] = FaceTeeth(needs_count="some are defective")
        elif hold.teeth < max(required[piece], 1):
            # The design allows for a shift or a turn, but not both at once or past the truss's edge.
            teeth[piece] = FaceTeeth(needs_count="the plate may cover too little of it")
        else:
            teeth[piece] = FaceTeeth(read=built is not None)
    return _JudgedFace(findings, built, teeth, lost)


def _placement_findings(side: str, face: Face, tolerances: Tolerances) -> Iterator[Finding]:
    """Placement only "should" be within tolerance, so alone it is a deviation."""
    limit = shift_limit(tolerances.shift)
    for way, offset in zip(("along", "across"), face.offset or (), strict=False):
        if limit.exceeded_by(offset):
            text = f"The {side} plate is {offset} off {way} its slots; the tolerance is {limit.like(offset)}."
            yield Finding("deviation", "offset", "G.4.2.2", text)
    if abs(face.rotation or 0) > tolerances.turn + 1e-9:
        allowed = f"the tolerance is {tolerances.turn:g}°" if tolerances.turn else "the design allows for no turn"
        text = f"The {side} plate is turned {abs(face.rotation or 0):g}°; {allowed}."
        yield Finding("deviation", "rotation", "G.4.2.3", text)


def _bite_findings(side: str, built: AsBuilt, edition: Edition) -> Iterator[Finding]:
    for piece, hold in built.holds.items():
        for need, bite in hold.short_bites:
            found, designed = int(bite + 1e-3), math.ceil(need.least)
            text = f"The {side} plate reaches {found} mm onto {piece}; the design needs {designed} mm."
            yield Finding("fail", "bite", edition.cited(need.rule).clause, text)
