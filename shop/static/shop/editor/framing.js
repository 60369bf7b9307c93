// Changes to webs, joints and the outline. Each changes the copy that it is given, and takes its pins along.
import { clamp, rounded, same } from "./shared.js";
import { state } from "./store.js";

export const CHORDS = ["top", "bottom"];
export const SAME_JOINT = 75;
export const other = (chord) => (chord === "top" ? "bottom" : "top");
export const scene = () => state.answer.scene;
export const outlineOf = (definition) => (definition.shape.type === "custom" ? definition.shape : scene().custom);
export const spanOf = (definition) => outlineOf(definition).bottom.at(-1)[0];
export const bearingsOf = (definition) => definition.bearings ?? scene().usual_bearings;
export const splicesOf = (definition, chord) => definition.splices?.[chord] ?? scene().splices[chord];
const pieceEntries = (definition) => [definition.pins?.lumber ?? [], definition.kept.pieces ?? []];
const isOf = (web) => (entry) => entry?.piece === "web" && CHORDS.every((end) => Math.abs(entry[end] - web[end]) <= 25);

export function ownBearings(definition) {
  delete definition.shape.cantilever;
  return (definition.bearings ??= structuredClone(scene().usual_bearings));
}

export function ownSplices(definition, chord) {
  definition.splices ??= {};
  return (definition.splices[chord] ??= structuredClone(scene().splices[chord]));
}

/** The web ends on a chord, gathered into joints from left to right: {x, webs}. */
export function jointsOn(definition, chord) {
  const ends = definition.webs.map((web, index) => [web[chord], index]).sort(([a], [b]) => a - b);
  const joints = [];
  for (const [x, index] of ends) {
    if (!joints.length || x - joints.at(-1).xs.at(-1) > 51) joints.push({ xs: [], webs: [] });
    joints.at(-1).xs.push(x);
    joints.at(-1).webs.push(index);
  }
  return joints.map(({ xs, webs }) => ({ x: (xs[0] + xs.at(-1)) / 2, webs }));
}

// What belongs to a web or a joint is found in the truss as it was, since an earlier step may have moved it.
export function moveEnd(definition, index, chord, x) {
  definition.webs[index][chord] = rounded(clamp(x, 0, spanOf(definition)), 6);
  pieceEntries(state.definition).forEach((entries, list) => {
    const at = entries.findIndex(isOf(state.definition.webs[index]));
    if (at >= 0) pieceEntries(definition)[list][at][chord] = definition.webs[index][chord];
  });
}

export function removeWeb(definition, index) {
  for (const entries of pieceEntries(definition)) {
    const at = entries.findIndex(isOf(state.definition.webs[index]));
    if (at >= 0) entries[at] = null;
  }
  definition.webs[index] = null;
}

export function shiftPlatePins(definition, chord, x, by) {
  state.definition.pins?.plates?.forEach((pin, index) => {
    if (pin.joint === chord && Math.abs(pin.at - x) <= SAME_JOINT) definition.pins.plates[index].at = pin.at + by;
  });
}

/** With its splice and its plate, and with the far end of a vertical that is to stay plumb. */
export function shiftJoint(definition, chord, x, by, plumb = state.plumb) {
  const was = state.definition;
  const webs = jointsOn(was, chord).flatMap((joint) => (Math.abs(joint.x - x) <= SAME_JOINT ? joint.webs : []));
  for (const index of webs) moveEnd(definition, index, chord, was.webs[index][chord] + by);
  was.splices?.[chord]?.forEach((splice, index) => {
    if (Math.abs(splice.at - x) <= SAME_JOINT) definition.splices[chord][index].at = splice.at + by;
  });
  shiftPlatePins(definition, chord, x, by);
  if (plumb && webs.some((index) => Math.abs(was.webs[index].top - was.webs[index].bottom) < 1)) {
    shiftJoint(definition, other(chord), x, by, false);
  }
}

/** The joints between the two breaks, ends or walls on either side of x, evenly spaced. */
export function evenPanels(definition, chord, x) {
  const { room, chase } = scene().outline;
  const corners = outlineOf(definition)
    [chord].slice(1, -1)
    .map(([at]) => at);
  const fixed = [...scene().reach, ...corners, ...(chase ?? []), ...(room ? [room.left, room.right] : [])];
  const [left, right] = [Math.max(...fixed.filter((at) => at < x)), Math.min(...fixed.filter((at) => at > x))];
  const joints = jointsOn(state.definition, chord).filter((each) => each.x > left + 100 && each.x < right - 100);
  joints.forEach((joint, index) => {
    shiftJoint(definition, chord, joint.x, left + ((right - left) * (index + 1)) / (joints.length + 1) - joint.x);
  });
}

/** A named shape becomes a custom outline. */
export function moveCorner(definition, chord, index, to) {
  const was = outlineOf(state.definition);
  const [[x, y], last] = [was[chord][index], was[chord].length - 1];
  if (definition.shape.type !== "custom") {
    ownBearings(definition);
    definition.shape = structuredClone(was);
  }
  const edge = definition.shape[chord];
  const by = index ? rounded(to.x - x, 6) : 0;
  edge[index] = [x + by, rounded(to.y, 6)];
  // A hip's level top and a floor's chords stay level.
  for (const beside of was.floor || (was.purlined && chord === "top") ? [index - 1, index + 1] : []) {
    if (was[chord][beside]?.[1] === y && (chord === "top" || beside)) edge[beside][1] = edge[index][1];
  }
  if (!by) return;
  if (index === last) stretch(definition, x, by);
  else shiftJoint(definition, chord, x, by);
  for (const role of CHORDS) recentre(definition, role, was[role]);
}

function stretch(definition, span, by) {
  for (const chord of CHORDS) {
    definition.shape[chord].at(-1)[0] = span + by;
    shiftJoint(definition, chord, span, by, false);
  }
  for (const bearing of definition.bearings ?? []) {
    if (bearing.from + bearing.width > span - 300) bearing[bearing.width > 610 ? "width" : "from"] += by;
  }
}

/** A chord's lumber is addressed by a place on its run, which must stay on that run. */
function recentre(definition, chord, before) {
  const edge = definition.shape[chord];
  pieceEntries(state.definition).forEach((entries, list) => {
    entries.forEach((entry, index) => {
      const end = entry.piece === chord ? before.findIndex(([x], corner) => corner && x >= entry.at) : -1;
      if (end > 0) pieceEntries(definition)[list][index].at = (edge[end - 1][0] + edge[end][0]) / 2;
    });
  });
}

/** One of the two `faces` of a room or a chase, with the webs that end on its vertical. */
export function moveWall(definition, space, faces, side, x) {
  const { from, width } = definition.shape[space] ?? {};
  const twinMoved = !same(definition.shape[space], state.definition.shape[space]);
  const [left, right] = (twinMoved ? [from, from + width] : faces).with(side, x);
  definition.shape[space] = { ...definition.shape[space], from: left, width: right - left };
  for (const chord of CHORDS) shiftJoint(definition, chord, faces[side] + (side ? 30 : -30), x - faces[side], false);
}
