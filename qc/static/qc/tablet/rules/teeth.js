// Effective teeth on one face, and a member's verdict from its two faces (G.4.1). The twin of qc/rules/teeth.py.
import { finding } from "./findings.js";
import { measured, reaches, rounded } from "./lengths.js";

const total = (items, of) => items.reduce((sum, item) => sum + of(item), 0);

/** The teeth that something was noted about. */
export function marked({ defect = 0, finger_joint = 0, flattened_slots = 0, old_holes = 0, embedment = [] }) {
  return defect + finger_joint + 2 * flattened_slots + old_holes + total(embedment, (each) => each.teeth);
}

export const embeddedShare = (limits, gap) =>
  limits.embedment.findLast((band) => reaches(measured(gap), band.from))?.share ?? 1;

/** The teeth lost to each kind of defect. On a re-plated joint, the old holes are there even if hidden. */
export function losses(limits, teeth, expectedOldHoles) {
  const gaps = (teeth.embedment ?? []).map((each) => ({
    old_holes: 0,
    ...each,
    share: embeddedShare(limits, each.gap),
  }));
  const unmarked = (teeth.counted ?? 0) - marked(teeth);
  const stated = teeth.old_holes ?? 0;
  const unnoticed = expectedOldHoles - total(gaps, (gap) => gap.old_holes) - stated;
  const oldHoles = stated + Math.max(0, Math.min(unnoticed, unmarked));
  const lost = {
    defect: teeth.defect,
    finger_joint: teeth.finger_joint,
    flattened: 2 * (teeth.flattened_slots ?? 0),
    old_holes: (1 - limits.old_holes) * (oldHoles + total(gaps, (gap) => gap.old_holes * gap.share)),
    embedment: total(gaps, (gap) => gap.teeth * (1 - gap.share)),
  };
  return Object.fromEntries(
    Object.entries(lost)
      .filter(([, count]) => count)
      .map(([kind, count]) => [kind, rounded(count, 6)]),
  );
}

/** Each face is {side, effective, needsCount, read}; `effective` is null where no count was taken. */
export function memberFindings(limits, { piece, required }, faces) {
  const counted = faces.filter((face) => face.effective !== null);
  const least = rounded(limits.face_share * required, 6);
  const found = [];
  for (const { side, effective } of counted) {
    if (effective < least)
      found.push(`${piece} has ${effective} good teeth on the ${side}; each face needs ${least} (85% of ${required}).`);
    else if (effective <= 0) found.push(`${piece} has no good teeth on the ${side}.`);
  }
  const mean = rounded(total(counted, (face) => face.effective) / 2, 6);
  if (counted.length === 2 && mean < required)
    found.push(`${piece} averages ${mean} good teeth a face and needs ${required}.`);
  if (found.length) return found.map((text) => finding("fail", "teeth", "G.4.1.4", text));
  const short = counted.find((face) => face.effective < required);
  return faces.flatMap(({ side, effective, needsCount, read }) => {
    const why =
      read && (needsCount ?? (effective === null && short && `the ${short.side} has fewer than ${required}`));
    return why
      ? [finding("incomplete", "uncounted", "G.4.1.4", `Count the teeth in ${piece} on the ${side}: ${why}.`)]
      : [];
  });
}
