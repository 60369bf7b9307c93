// Today's runs and their packs, fetched ahead so that they open with no Wi-Fi.
import { ask, csrfToken } from "./server.js";
import { HOME, query, state } from "./state.js";
import * as store from "./store.js";

const packAddress = ({ run, ...links }) => `${HOME}pack/${encodeURIComponent(run)}/?${query(links)}`;

export const storedPack = (task) => store.get("fetched", packAddress(task));

export async function fetchPack(task) {
  const reply = await ask(packAddress(task));
  if (reply.ok) await store.put("fetched", packAddress(task), reply.body);
  return reply;
}

export async function fetchToday() {
  const reply = await ask(`${HOME}today/`);
  if (!reply.ok) return reply;
  // Signatures are timed by the server's clock, since a re-inspection counts only if it follows the decision.
  reply.body.clockError = Date.now() - Date.parse(reply.body.now);
  await store.put("fetched", "today", { ...reply.body, token: csrfToken() });
  return reply;
}

/** Nothing if anyone has signed in since, which changes the token: the stored name may no longer be the right one. */
export async function storedToday() {
  const today = await store.get("fetched", "today");
  return today?.token === csrfToken() ? today : undefined;
}

export const forgetToday = () => store.remove("fetched", "today");

export async function stockUp() {
  const { runs, reinspections } = state.today;
  const listed = [...reinspections, ...runs];
  for (const { task, version } of listed) {
    if ((await storedPack(task))?.version !== version && (await fetchPack(task)).status === 0) return;
  }
  const inHand = [...state.drafts, ...state.outbox.map((entry) => entry.draft), ...(state.draft ? [state.draft] : [])];
  const wanted = new Set(["today", ...[...listed, ...inHand].map(({ task }) => packAddress(task))]);
  for (const key of await store.keys("fetched")) if (!wanted.has(key)) await store.remove("fetched", key);
}
