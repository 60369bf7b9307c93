"""Effective teeth on one face, and a member's verdict from its two faces (G.4.1)."""

from dataclasses import dataclass

from design.core.standards.tpic2019.joints import OLD_HOLES

from .findings import Finding
from .limits import LEAST_FACE_SHARE, embedded_share
from .readings import Teeth


@dataclass(frozen=True)
class FaceTeeth:
    """A face's count, if one was taken, and the reason that it needs one or another one."""

    effective: float | None = None
    needs_count: str | None = None
    read: bool = True


def losses(teeth: Teeth, expected_old_holes: int = 0) -> dict[str, float]:
    """The teeth lost to each kind of defect. On a re-plated joint, the old holes are there even if hidden."""
    noted = sum(each.old_holes for each in teeth.embedment)
    unmarked = (teeth.counted or 0) - teeth.marked
    old_holes = teeth.old_holes + max(0, min(expected_old_holes - noted - teeth.old_holes, unmarked))
    shares = [(each, embedded_share(each.gap)) for each in teeth.embedment]
    return {
        "defect": teeth.defect,
        "finger_joint": teeth.finger_joint,
        "flattened": 2 * teeth.flattened_slots,
        # Where a gap and an old hole meet, the two shares multiply.
        "old_holes": (1 - OLD_HOLES) * (old_holes + sum(each.old_holes * share for each, share in shares)),
        "embedment": sum(each.teeth * (1 - share) for each, share in shares),
    }


def member_findings(piece: str, required: int, faces: dict[str, FaceTeeth]) -> list[Finding]:
    counts = {side: face.effective for side, face in faces.items() if face.effective is not None}
    least, found = round(LEAST_FACE_SHARE * required, 6), []
    for side, count in counts.items():
        if count < least:
            found.append(
                f"{piece} has {count:g} good teeth on the {side}; each face needs {least:g} (85% of {required})."
            )
        elif count <= 0:
            found.append(f"{piece} has no good teeth on the {side}.")
    if len(counts) == 2 and (mean := round(sum(counts.values()) / 2, 6)) < required:
        found.append(f"{piece} averages {mean:g} good teeth a face and needs {required}.")
    if found:
        return [Finding("fail", "teeth", "G.4.1.4", text) for text in found]
    short = [side for side, count in counts.items() if count < required]
    wanted = {
        side: face.needs_count or (f"the {short[0]} has fewer than {required}" if short else None)
        for side, face in faces.items()
        if face.read and (side not in counts or face.needs_count)
    }
    return [
        Finding("incomplete", "uncounted", "G.4.1.4", f"Count the teeth in {piece} on the {side}: {why}.")
        for side, why in wanted.items()
        if why
    ]
