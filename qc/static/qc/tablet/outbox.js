// Signed inspections and their photos, until the server has them. Each has its own id, so sending again is harmless.
// An entry is {id, draft, signedAt, verdict, record, refusal}; `record` is the server's, once it has arrived.
import { ask, reasonsOf, routeOf } from "./server.js";
import { redraw, state } from "./state.js";
import * as store from "./store.js";

const KEEP_RECEIPTS_MS = 24 * 3600 * 1000;

const unsentPhotos = (entry) => entry.draft.photos.filter((photo) => !photo.sent);
export const isDone = (entry) => Boolean(entry.record) && !unsentPhotos(entry).length;
export const isRefused = (entry) => Boolean(entry.refusal) || entry.draft.photos.some((photo) => photo.refusal);
export const isMine = (draft) => draft.owner.id === state.today?.user.id;
export const waitingCount = () =>
  state.outbox.reduce((count, entry) => count + !entry.record + unsentPhotos(entry).length, 0);

export async function reloadOutbox() {
  const [outbox, drafts] = await Promise.all([store.all("outbox"), store.all("drafts")]);
  Object.assign(state, { outbox: outbox.sort((a, b) => a.signedAt.localeCompare(b.signedAt)), drafts });
  redraw();
}

export async function sign(draft, verdict) {
  await store.transact(({ drafts, outbox }) => {
    const entry = {
      id: draft.id,
      draft,
      signedAt: new Date(Date.now() - state.today.clockError).toISOString(),
      verdict,
    };
    // If another tab has signed this draft, its entry stands.
    outbox.add(entry, draft.id).onerror = (event) =>
      event.target.error.name === "ConstraintError" && event.preventDefault();
    drafts.delete(draft.key);
  });
  await reloadOutbox();
}

export async function amendEntry(id, edit) {
  await store.amend("outbox", id, edit);
  await reloadOutbox();
}

/** Takes a refused inspection back as a draft. The server stored nothing of it, so it gets a new id. */
export async function takeBack(entry, draft) {
  await store.transact(({ drafts, outbox }) => {
    drafts.put({ ...draft, id: store.newId() }, draft.key);
    outbox.delete(entry.id);
  });
  await reloadOutbox();
}

export async function discard(shelf, key, draft) {
  await store.transact((shelves) => {
    shelves[shelf].delete(key);
    draft.photos.forEach((photo) => shelves.files.delete(photo.id));
  });
  await reloadOutbox();
}

/** Sends what `user`, who is signed in, signed; oldest first. Resolves to whether any inspection arrived. */
export async function sendWaiting(user) {
  await reloadOutbox();
  let arrived = false;
  for (const entry of state.outbox) {
    if (isDone(entry) && Date.now() - Date.parse(entry.signedAt) > KEEP_RECEIPTS_MS)
      await discard("outbox", entry.id, entry.draft);
    if (entry.draft.owner.id === user.id && !entry.refusal && !entry.record)
      arrived = (await sendReadings(entry, user)) || arrived;
  }
  // Photos are slow, so they wait until every verdict is in.
  for (const entry of state.outbox.filter(({ draft, record }) => record && draft.owner.id === user.id)) {
    for (const photo of unsentPhotos(entry)) if (!photo.refusal) await sendPhoto(entry, photo);
  }
  return arrived;
}

// Anything else, such as a lapsed sign-in or a server fault, may pass, so it is tried again.
const isRefusal = (reply) => [400, 404, 409, 413, 415].includes(reply.status);

async function sendReadings({ id, draft, signedAt }, user) {
  const { url, links } = routeOf(draft.task, "inspections");
  const json = { ...draft.readings, ...links, id, signed_at: signedAt, inspector: user.username, note: draft.note };
  // The server knows which truss a re-inspection or a correction is of.
  const isKnown = Object.keys(links).length > 0 && draft.location === draft.run.location;
  if (draft.location && !isKnown) json.location = draft.location;
  const reply = await ask(url, { method: "POST", json, seconds: 30 });
  if (reply.ok) await amendEntry(id, (entry) => Object.assign(entry, { record: reply.body, delay: null }));
  else if (isRefusal(reply))
    await amendEntry(id, (entry) =>
      Object.assign(entry, { refusal: reasonsOf(reply), runIsGone: reply.status === 404 }),
    );
  else await amendEntry(id, (entry) => (entry.delay = reply.status >= 403 ? reasonsOf(reply) : null));
  return reply.ok;
}

async function sendPhoto(entry, { id, joint, face }) {
  const file = await store.get("files", id);
  const form = new FormData();
  if (!file) return; // another tab has just sent it
  form.append("file", new Blob([file], { type: "image/jpeg" }), "photo.jpg");
  if (joint) form.append("joint", joint);
  if (face) form.append("face", face);
  const reply = await ask(`/api/v1/inspections/${entry.id}/photos/${id}/`, { method: "PUT", form, seconds: 120 });
  if (!reply.ok && !isRefusal(reply)) return;
  await amendEntry(entry.id, ({ draft }, { files }) => {
    Object.assign(
      draft.photos.find((photo) => photo.id === id) ?? {},
      reply.ok ? { sent: true } : { refusal: reasonsOf(reply) },
    );
    if (reply.ok) files.delete(id);
  });
}
