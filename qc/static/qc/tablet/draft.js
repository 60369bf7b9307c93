// The inspection in hand. `readings` is exactly what will be sent, and holds only what the inspector entered or
// confirmed. A plate that was moved but not confirmed waits in `seats`, and text that made no sense in `mistyped`.
import { inspectTruss } from "./rules/inspection.js";
import { written } from "./rules/lengths.js";
import { inspectSite } from "./rules/site.js";
import { ask, reasonsOf, routeOf } from "./server.js";
import { query, redraw, state } from "./state.js";
import * as store from "./store.js";
import { tagName } from "./words.js";

export const draftKey = (owner, task) => `${owner.id}?${query(task)}`;

export function newDraft(owner, task, pack) {
  const readings = tidied(structuredClone(pack.corrects?.readings ?? {}));
  const blank = { editedAt: 0, note: "", seats: {}, marks: {}, mistyped: {}, putBy: {}, photos: [] };
  const which = task.site && { location: pack.run.location || (pack.run.count === 1 ? tagName(1, 1) : "") };
  return { id: store.newId(), key: draftKey(owner, task), owner, task, run: pack.run, readings, ...blank, ...which };
}

/** Every edit goes through here: it is shown, stored, and then put to the server. */
export function change(edit) {
  const { draft } = state;
  // Until something is read, a draft follows the latest decision.
  if (!Object.keys(draft.readings).length) draft.decision = state.pack.reinspects?.decision?.id;
  edit(draft);
  draft.editedAt = Date.now();
  draft.readings = tidied(draft.readings);
  store.put("drafts", draft.key, draft);
  redraw();
  checkSoon();
}

function tidied(readings) {
  const { joints = [], ...rest } = withoutBlanks(readings) ?? {};
  const read = joints.filter((joint) => Object.keys(joint).length > 1);
  return read.length ? { ...rest, joints: read } : rest;
}

function withoutBlanks(value) {
  if (typeof value !== "object" || value === null) return value ?? undefined;
  const entries = Object.entries(value)
    .map(([key, each]) => [key, withoutBlanks(each)])
    .filter(([, each]) => each !== undefined);
  if (!entries.length) return undefined;
  return Array.isArray(value) ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}

export const jointRead = (id, readings = state.draft.readings) => readings.joints?.find(({ joint }) => joint === id);
export const faceRead = (id, side) => jointRead(id)?.[side] ?? {};
export const isConfirmed = (face) => Boolean(face.missing || (face.offset && face.rotation !== undefined));

// These make the part if it is not there yet, so they are for use within change().
export function jointIn(draft, id) {
  if (!jointRead(id, draft.readings)) (draft.readings.joints ??= []).push({ joint: id });
  return jointRead(id, draft.readings);
}
export const faceIn = (draft, id, side) => (jointIn(draft, id)[side] ??= {});
export const teethIn = (draft, id, side, piece) => ((faceIn(draft, id, side).teeth ??= {})[piece] ??= {});

export const faceKey = (id, side) => `${id}/${side}`;

/** The plate's offset and rotation as the picture shows them, confirmed or not. */
export function shownSeat(id, side) {
  const zero = written({ mm: 0, inInches: state.inches });
  const { offset = [zero, zero], rotation = 0 } = state.draft.seats[faceKey(id, side)] ?? faceRead(id, side);
  return { offset, rotation };
}

export function movePlate(draft, id, side, moved) {
  draft.seats[faceKey(id, side)] = { ...shownSeat(id, side), ...moved };
  Object.assign(faceIn(draft, id, side), { offset: undefined, rotation: undefined });
}

/** The button that calls this names the plate and its position, so both are confirmed. */
export function confirmFace(draft, joint, side) {
  const face = faceIn(draft, joint.id, side);
  if (face.missing) return;
  Object.assign(face, shownSeat(joint.id, side), { plate: shownPlate(joint, face) });
  delete draft.seats[faceKey(joint.id, side)];
}

export function clearJoint(draft, id) {
  draft.readings.joints = draft.readings.joints?.filter(({ joint }) => joint !== id);
  for (const byPlace of [draft.seats, draft.marks, draft.mistyped, draft.putBy]) {
    for (const key of Object.keys(byPlace)) if (key.startsWith(`${id}/`)) delete byPlace[key];
  }
}

export const shownPlate = ({ plate }, face) => ({
  series: plate.series,
  gauge: state.pack.truss.series.gauge,
  size: plate.size,
  ...face.plate,
});

const checkedNow = () => (state.checked?.asked === question() ? state.checked : null);
const question = () => JSON.stringify([state.draft.task, state.draft.readings]);

/** The server's answer if it has judged these very readings, and the tablet's own until then. */
export function answer() {
  const checked = checkedNow()?.answer;
  const judge = state.draft.task.site ? inspectSite : inspectTruss;
  return checked ? { ...checked, checked: true } : judge(state.pack.truss, state.draft.readings);
}

export const serverObjections = () => checkedNow()?.objections ?? [];

let timer;
export function checkSoon() {
  clearTimeout(timer);
  timer = setTimeout(async () => {
    if (!state.draft || checkedNow() || !Object.keys(state.draft.readings).length) return;
    const asked = question();
    const { url, links } = routeOf(state.draft.task, "verdict");
    const reply = await ask(url, { method: "POST", json: { ...state.draft.readings, ...links } });
    if (!state.draft || asked !== question()) return;
    if (reply.ok) state.checked = { asked, answer: reply.body };
    else if (reply.status === 400) state.checked = { asked, objections: reasonsOf(reply) };
    redraw();
  }, 400);
}
