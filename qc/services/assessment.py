"""What a designer decides from: the failed truss as it was last read, its strength as built, and new plates."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from design.core.as_built import Seat, StoredJoint
from design.core.checks import UNBOUNDED
from design.core.quality import counted_joints

from ..models import Inspection, NonConformance, Verdict
from ..models.nonconformances import with_joints
from ..rules.blocks import blocks_at
from ..rules.joints import seat_of
from ..rules.limits import LEAST_FACE_SHARE
from ..rules.readings import Joint, Json, parse_readings
from .retakes import Retake, failed_readings

# A count of teeth and the steel's position settle these. For any other failure, the designer must give the reason.
SETTLED_BY_JSI = ("teeth", "steel", "missing_plate")
# A joint with one of these cannot be taken to be as strong as designed.
_IN_DOUBT = (*SETTLED_BY_JSI, "wrong_plate", "missing_block", "uncounted")


class MemberStrength(NamedTuple):
    piece: str
    needed: float
    front: float
    back: float
    counted: bool
    jsi: float


class JointStrength(NamedTuple):
    joint: str
    members: tuple[MemberStrength, ...] = ()
    steel: float = 0.0
    unknown: str = ""  # why it cannot be worked out

    @property
    def jsi(self) -> float | None:
        return None if self.unknown else max(self.steel, *(member.jsi for member in self.members))


@dataclass(frozen=True)
class _JointRecord:
    inspection: Inspection
    reading: Joint
    answer: Json


class Assessment:
    def __init__(self, case: NonConformance) -> None:
        self.inspections = case.inspections()
        # A decision that no re-inspection followed is taken not to have been carried out.
        decisions = [each.decision for each in self.inspections if each.decision]
        carried_out = max(decisions, key=lambda decision: decision.pk, default=None)
        self.replaced: list[dict[str, Any]] = carried_out.joints if carried_out else []
        self.result = with_joints(self.inspections[0].result, self.replaced)
        self.failures: list[dict[str, Any]] = []
        self._joints: dict[str, _JointRecord] = {}
        self._weigh(sorted(self.inspections, key=lambda each: each.decision_id or 0))

    def _weigh(self, inspections: list[Inspection]) -> None:
        """A failure stands until its own reading is taken again; silence does not clear it."""
        standing: list[tuple[dict[str, Any], list[Retake]]] = []
        for inspection in inspections:
            read = parse_readings(inspection.readings, inspection.result)
            for reading, answer in zip(read.joints, inspection.answer["joints"], strict=True):
                owed = [each for _finding, retakes in standing for each in retakes if each.joint == reading.joint]
                plates_read = all(each.taken_in(inspection.readings) for each in owed if each.kind in _IN_DOUBT)
                in_doubt = any(each["kind"] in _IN_DOUBT for each in answer["findings"])
                if reading.joint not in self._joints or in_doubt or (plates_read and reading.front and reading.back):
                    self._joints[reading.joint] = _JointRecord(inspection, reading, answer)
            standing = [pair for pair in standing if not all(each.taken_in(inspection.readings) for each in pair[1])]
            retakes = list(failed_readings(inspection))
            for finding in inspection.failures:
                own = [each for each in retakes if (each.joint, each.kind) == (finding["joint"], finding["kind"])]
                if inspection.on_site:
                    # Each failed reading is one finding, and they come in the same order.
                    own = [retakes[inspection.failures.index(finding)]]
                standing = [pair for pair in standing if pair[0] != finding]
                standing.append((finding, own))
        self.failures = [finding for finding, _retakes in standing]

    @property
    def failed_joints(self) -> list[str]:
        failed = {finding["joint"] for finding in self.failures}
        return [entry["id"] for entry in self.result["joints"] if entry["id"] in failed]

    @property
    def needs_reason(self) -> bool:
        return not self.failures or any(finding["kind"] not in SETTLED_BY_JSI for finding in self.failures)

    def strengths(self) -> list[JointStrength]:
        """Of each joint that was read, except one whose plates were neither measured nor found fault with."""
        flagged = [] if self.inspections[0].on_site else counted_joints(self.result)
        uncounted = _("its drawing asks for a tooth count, and it was not read")
        strengths = [JointStrength(name, unknown=uncounted) for name in flagged if name not in self._joints]
        for name, record in self._joints.items():
            findings = [*record.answer["findings"], *(each for each in self.failures if each["joint"] == name)]
            strength = _strength(record)
            failed_here = (each for each in self.failures if each["joint"] == name and each["kind"] in _IN_DOUBT)
            if not strength.unknown and any(each not in record.inspection.failures for each in failed_here):
                strength = JointStrength(name, unknown=_("its last inspection left out a reading that had failed"))
            if name in flagged or not strength.unknown or any(finding["kind"] in _IN_DOUBT for finding in findings):
                strengths.append(strength)
        return strengths

    def replates(self, joints: Collection[str]) -> dict[str, dict[str, Any] | None]:
        """The entry that the engine proposes for each joint, or None. Each keeps clear of those before it."""
        result, proposals = self.result, {}
        for name in (each for each in self.failed_joints if each in joints):
            faces = self._joints[name].reading.faces.items()
            removed = [
                seat_of(side, face) or Seat(back=side == "back", size=face.plate.size if face else None)
                for side, face in faces
                if not (face and face.missing)
            ]
            proposals[name] = entry = StoredJoint(result, name).replated(removed)
            result = with_joints(result, [entry] if entry else [])
        return proposals


def objections_to(strengths: list[JointStrength]) -> list[str]:
    """Why the truss cannot be accepted as built."""
    unknown = _("%(joint)s's JSI is unknown: %(why)s.")
    over = _("%(joint)s's JSI as built is %(jsi)s, which is over 1.")
    return [
        unknown % {"joint": each.joint, "why": each.unknown}
        if each.jsi is None
        else over % {"joint": each.joint, "jsi": jsi_text(each.jsi)}
        for each in strengths
        if each.jsi is None or each.jsi > 1 + 1e-9
    ]


def jsi_text(jsi: float) -> str:
    """One just over 1 never reads as 1.00."""
    return f"{max(jsi, 1.01) if jsi > 1 + 1e-9 else jsi:.2f}" if jsi < 10 else "10+"


def _strength(record: _JointRecord) -> JointStrength:
    name, result = record.reading.joint, record.inspection.result
    joint, series = StoredJoint(result, name), result["basis"]["plate"]
    if record.reading.missing_block:
        return JointStrength(name, unknown=_("the %s is missing") % ", ".join(blocks_at(result, joint.entry).values()))
    plates = []
    for side, face in record.reading.faces.items():
        if face and face.missing:
            return JointStrength(name, unknown=_("the %s plate is missing") % side)
        if not (face and (seat := seat_of(side, face))):
            return JointStrength(name, unknown=_("the %s plate's position was not measured") % side)
        found = (face.plate.series or series["name"]).strip().lower(), face.plate.gauge or series["gauge"]
        if found != (series["name"].lower(), series["gauge"]) or face.plate.series == "":
            return JointStrength(name, unknown=_("the design has no values for the %s plate's series or gauge") % side)
        plates.append(joint.as_built(seat))
    members = []
    for member in record.answer["members"]:
        counts = [member["effective"][side] for side in record.reading.faces]
        if None in counts and member["verdict"] != Verdict.PASS:
            return JointStrength(name, unknown=_("the teeth in %s were not counted on both faces") % member["piece"])
        front, back = (
            member["as_built"][side]["teeth"] if count is None else count
            for side, count in zip(record.reading.faces, counts, strict=True)
        )
        # The drawing's count is rounded up and is for the design's slot direction; this is for the plates as they sit.
        needed = max(plate.holds[member["piece"]].area_needed for plate in plates) * series["teeth_per_mm2"]
        needed = needed or member["required"]  # a piece with no force must still be held in place
        # G.4.1.4: the faces share the load, but neither may be under 85%.
        holding = min((front + back) / 2, min(front, back) / LEAST_FACE_SHARE)
        jsi = needed / holding if holding > 0 else UNBOUNDED
        members.append(MemberStrength(member["piece"], needed, front, back, None not in counts, jsi))
    return JointStrength(name, tuple(members), record.answer["as_built_metal_jsi"])
