// The kinds of bad tooth, each tallied for a member by a stepper or by tapping teeth in the picture.
import { faceKey, teethIn } from "./draft.js";
import { inUnits, measured, spoken, written } from "./rules/lengths.js";
import { embeddedShare } from "./rules/teeth.js";
import { state } from "./state.js";
import { _ } from "./words.js";

const plain = (id, label, effect) => ({
  id,
  label,
  effect,
  count: (teeth) => teeth[id],
  set: (teeth, count) => (teeth[id] = count || undefined),
});

function standingProud(gap) {
  const size = spoken(measured(gap));
  const share = embeddedShare(state.pack.truss.limits, gap);
  const isThis = (each) => spoken(measured(each.gap)) === size;
  return {
    id: `gap ${size}`,
    label: _("Raised %(size)s", { size }),
    effect: share ? _("these count %(share)s", { share: `${share * 100}%` }) : _("or more: lost"),
    count: (teeth) => teeth.embedment?.filter(isThis).reduce((sum, each) => sum + each.teeth, 0),
    set(teeth, count) {
      const entries = teeth.embedment ?? [];
      const holes = entries.filter(isThis).reduce((sum, each) => sum + (each.old_holes ?? 0), 0);
      const entry = { gap, teeth: count, old_holes: Math.min(holes, count) || undefined };
      teeth.embedment = [...entries.filter((each) => !isThis(each)), ...(count ? [entry] : [])];
    },
  };
}

/** With the feeler gauges in the inspector's units, and any other gap that was already read for these teeth. */
export function defectKinds(joint, teeth) {
  const gauges = state.pack.truss.limits.embedment.map((band) => written(inUnits(band.from, state.inches)));
  const gaps = [...gauges, ...(teeth.embedment ?? []).map((each) => each.gap)].map(standingProud);
  const oldHoles = plain("old_holes", _("Old holes"), _("these count half"));
  // Where a plate was replaced, no number means "work it out", so a zero has to be kept.
  if (joint.old_plates.length) oldHoles.set = (teeth, count) => (teeth.old_holes = count);
  return [
    plain("defect", _("Wane or knot"), _("or unsound wood")),
    plain("flattened_slots", _("Flattened slots"), _("two teeth each")),
    ...gaps.filter((kind, index) => gaps.findIndex(({ id }) => id === kind.id) === index),
    plain("finger_joint", _("Finger joint"), _("if it is defective")),
    oldHoles,
  ];
}

// A mark is {piece, kind, teeth}, the last being places in the plate's pattern. Marks only picture the tallies.
export const marksOn = (draft, joint, side) => draft.marks[faceKey(joint.id, side)] ?? [];

export function setTally(draft, joint, side, piece, kind, count) {
  kind.set(teethIn(draft, joint.id, side, piece), count);
  let room = count ?? 0;
  draft.marks[faceKey(joint.id, side)] = marksOn(draft, joint, side).filter(
    (mark) => mark.piece !== piece || mark.kind !== kind.id || room-- > 0,
  );
}

/** Marks a tooth with this kind of defect or, if it is marked, clears it. */
export function toggleTooth(draft, joint, side, tooth, kindId) {
  const mark = marksOn(draft, joint, side).find((each) => each.teeth.includes(tooth.index));
  if (mark) return tally(draft, joint, side, mark, -1);
  if (!tooth.piece) return;
  const teeth = kindId === "flattened_slots" ? [tooth.index, tooth.index ^ 1] : [tooth.index];
  for (const other of marksOn(draft, joint, side))
    if (teeth.some((index) => other.teeth.includes(index))) tally(draft, joint, side, other, -1);
  tally(draft, joint, side, { piece: tooth.piece, kind: kindId, teeth }, 1);
}

function tally(draft, joint, side, mark, step) {
  const teeth = teethIn(draft, joint.id, side, mark.piece);
  const kind = defectKinds(joint, teeth).find(({ id }) => id === mark.kind);
  if (!kind) return;
  kind.set(teeth, (kind.count(teeth) ?? 0) + step);
  const others = marksOn(draft, joint, side).filter((each) => each !== mark);
  draft.marks[faceKey(joint.id, side)] = step > 0 ? [...others, mark] : others;
}
