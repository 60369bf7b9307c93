// Starts the tablet, follows its address, and keeps it in step with the server.
import { patch } from "./dom.js";
import { checkSoon, draftKey, newDraft } from "./draft.js";
import { reloadOutbox, sendWaiting } from "./outbox.js";
import { fetchPack, fetchSite, fetchToday, keptSite, reloadSites, stockUp, storedPack, storedToday } from "./packs.js";
import { frame } from "./screens/frame.js";
import { openJoint } from "./screens/joint.js";
import { reasonsOf } from "./server.js";
import { go, hasTask, HOME, redraw, state, taskOf, tell } from "./state.js";
import * as store from "./store.js";
import { _ } from "./words.js";

const SYNC_EVERY_MS = 20_000;
const root = document.getElementById("tablet");

let isDrawDue = false;
// Put off until the handler has finished, since removing a field that has focus fires its events mid-patch.
function drawSoon() {
  if (isDrawDue) return;
  isDrawDue = true;
  queueMicrotask(() => {
    isDrawDue = false;
    patch(root, frame());
    const stage = root.querySelector(".stage");
    // Pictures are drawn in pixels, so that their targets are a known size.
    if (stage && (stage.clientWidth !== state.stage.width || stage.clientHeight !== state.stage.height)) {
      state.stage = { width: stage.clientWidth, height: stage.clientHeight };
      patch(root, frame());
    }
  });
}

let visits = 0;
async function followAddress() {
  const visit = ++visits;
  const place = Object.fromEntries(new URLSearchParams(location.search));
  const task = taskOf(place);
  const user = state.today?.user;
  const isSameDraft = user && state.draft?.key === draftKey(user, task);
  Object.assign(state, { place, notice: null }, !isSameDraft && { pack: null, packProblem: null, draft: null });
  if (isSameDraft) return showDraft();
  redraw();
  if (place.job && user) openSite(place.job, visit);
  if (!hasTask(place) || !user) return reloadOutbox();
  const stored = await storedPack(task);
  const fetching = fetchPack(task);
  const pack = stored ?? ((await fetching).ok && (await fetching).body);
  const draft = pack && ((await store.get("drafts", draftKey(user, task))) ?? newDraft(user, task, pack));
  if (visit !== visits) return;
  if (pack) {
    Object.assign(state, { pack, draft });
    showDraft();
  }
  const reply = await fetching;
  if (pack ? state.pack !== pack : visit !== visits) return;
  if (reply.ok) state.pack = reply.body;
  else state[pack && reply.body ? "notice" : "packProblem"] = whyNotFetched(reply);
  redraw();
  // One tag scanned where there is a signal brings the rest of its job.
  if (reply.ok && task.site && !keptSite(reply.body.job)) fetchSite(reply.body.job, Date.now());
}

async function openSite(job, visit) {
  const reply = await fetchSite(job, Date.now());
  if (visit === visits && !reply.ok) state.packProblem = whyNotFetched(reply);
  redraw();
}

const whyNotFetched = (reply) =>
  reply.body
    ? reasonsOf(reply)
        .map(({ text }) => text)
        .join(" ")
    : state.place.run
      ? _("This run is not on the tablet yet. It opens as soon as the server can be reached.")
      : _("This job is not on the tablet yet. It opens as soon as the server can be reached.");

function showDraft() {
  const joint = state.pack.truss.joints?.find(({ id }) => id === state.place.joint);
  if (joint) openJoint(joint, state.place);
  checkSoon();
  redraw();
}

function useToday(today) {
  const isNewUser = today.user.id !== state.today?.user.id;
  const gauges = localStorage.getItem(`kingpost-gauges-${today.user.id}`);
  state.today = today;
  state.inches = gauges ? gauges === "in" : today.user.imperial;
  const isAwaited = hasTask(state.place) ? !state.draft : state.packProblem && !keptSite(state.place.job);
  return isNewUser || isAwaited ? followAddress() : redraw();
}

let syncing = null;
let isSyncDue = false;
function sync() {
  isSyncDue = true;
  syncing ??= (async () => {
    while (isSyncDue) {
      isSyncDue = false;
      const reply = await fetchToday();
      if (reply.status === 403) tell(_("The person now signed in may not inspect. What is waiting here is kept."));
      if (!reply.ok) continue;
      await useToday(reply.body);
      // Those just recorded change the lists: a run's count, its hold, the re-inspections due.
      isSyncDue = (await sendWaiting(reply.body.user)) || isSyncDue;
      if (!isSyncDue) await stockUp();
      checkSoon();
    }
  })().finally(() => (syncing = null));
}

// Each scan opens a tab, so the one that comes back to the front may be behind the others.
async function catchUp() {
  if (document.hidden) return;
  const { draft } = state;
  await reloadOutbox();
  if (draft && draft === state.draft) {
    if (state.outbox.some(({ id }) => id === draft.id)) go({ signed: draft.id }, { replace: true });
    else
      state.draft = state.drafts.find(({ key, editedAt }) => key === draft.key && editedAt > draft.editedAt) ?? draft;
  }
  redraw();
  sync();
}

// With no server, the service worker answers a scanned code with this page.
function followScan(today) {
  const [, code] = /\/r\/([^/]+)\//.exec(location.pathname) ?? [];
  if (!code) return;
  const onSite = state.sites.flatMap(({ trusses }) => trusses);
  const runs = [...(today?.reinspections ?? []), ...(today?.runs ?? []), ...onSite].filter(
    ({ run }) => run.code === code,
  );
  go(runs.length === 1 ? runs[0].task : {}, { replace: true });
  if (!runs.length) tell(_("That truss has no run on this tablet, and the server cannot be reached to start one."));
}

addEventListener("redraw", drawSoon);
addEventListener("resize", drawSoon);
addEventListener("popstate", followAddress);
addEventListener("sync", sync);
addEventListener("online", sync);
addEventListener("offline", sync);
document.addEventListener("visibilitychange", catchUp);
// Safari leaves the focus in a field when a button is tapped, and what was typed would be missed.
addEventListener(
  "pointerdown",
  ({ target }) => {
    if (document.activeElement?.tagName === "INPUT" && target !== document.activeElement) document.activeElement.blur();
  },
  true,
);
addEventListener("unhandledrejection", ({ reason }) => {
  if (reason instanceof DOMException)
    tell(_("The tablet could not store that: %(message)s Free some space, and leave private browsing.", reason));
});

const today = await storedToday();
await Promise.all([reloadOutbox(), reloadSites()]);
await (today ? useToday(today) : followAddress());
followScan(today);
sync();
setInterval(() => document.hidden || sync(), SYNC_EVERY_MS);

// Both are missing over plain HTTP.
navigator.serviceWorker?.register(`${HOME}worker.js`).catch(console.warn);
navigator.storage?.persist();
