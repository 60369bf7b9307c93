// Today's runs, the jobs on site and their packs, fetched ahead so that they open with no Wi-Fi.
import { ask, csrfToken } from "./server.js";
import { HOME, query, redraw, state } from "./state.js";
import * as store from "./store.js";

const SITE_JOB = `${HOME}site-job/`;
const KEEP_OPENED_MS = 30 * 24 * 3600 * 1000;

const packAddress = ({ run, site, ...links }) =>
  `${HOME}${site ? "site-pack" : "pack"}/${encodeURIComponent(site ?? run)}/?${query(links)}`;
const jobAddress = (id) => `${SITE_JOB}${encodeURIComponent(id)}/`;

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

export const keptSite = (id) => state.sites.find((job) => String(job.id) === String(id));

export async function reloadSites() {
  const keys = (await store.keys("fetched")).filter((key) => key.startsWith(SITE_JOB));
  state.sites = (await Promise.all(keys.map((key) => store.get("fetched", key)))).filter(Boolean);
  redraw();
}

/** Keeps a job with all of its trusses' packs. One that was opened stays for a month, listed or not. */
export async function fetchSite(id, openedAt = keptSite(id)?.openedAt) {
  const reply = await ask(jobAddress(id), { seconds: 60 });
  if (!reply.ok) return reply;
  const { trusses, ...job } = reply.body;
  const version = state.today.sites?.find((listed) => listed.id === job.id)?.version;
  await store.transact(({ fetched }) => {
    for (const { task, pack } of trusses) fetched.put(pack, packAddress(task));
    const listed = trusses.map(({ task, pack }) => ({ task, run: pack.run }));
    fetched.put({ ...job, version, openedAt, trusses: listed }, jobAddress(job.id));
  });
  await reloadSites();
  return reply;
}

export async function stockUp() {
  const { runs, reinspections, sites } = state.today;
  const listed = [...reinspections, ...runs];
  for (const { task, version } of listed) {
    if ((await storedPack(task))?.version !== version && (await fetchPack(task)).status === 0) return;
  }
  for (const { id, version } of sites) {
    if (keptSite(id)?.version !== version && (await fetchSite(id)).status === 0) return;
  }
  // Read before the jobs are, so that one which another tab is storing is not half removed.
  const stored = await store.keys("fetched");
  await reloadSites();
  const visits = state.sites.filter(
    ({ id, openedAt }) => sites.some((job) => job.id === id) || Date.now() - openedAt < KEEP_OPENED_MS,
  );
  const inHand = [...state.drafts, ...state.outbox.map((entry) => entry.draft), ...(state.draft ? [state.draft] : [])];
  const tasks = [...listed, ...inHand, ...visits.flatMap(({ trusses }) => trusses)].map(({ task }) => task);
  const wanted = new Set(["today", ...visits.map(({ id }) => jobAddress(id)), ...tasks.map(packAddress)]);
  for (const key of stored) if (!wanted.has(key)) await store.remove("fetched", key);
  if (visits.length < state.sites.length) await reloadSites();
}
