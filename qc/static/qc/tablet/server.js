import { redraw, state } from "./state.js";

export const csrfToken = () => document.cookie.match(/(?:^|; )kingpost_csrf=([^;]+)/)?.[1] ?? "";

/** Resolves to {ok, status, body}. The status is 0 if nothing usable came back, and 401 if nobody is signed in. */
export async function ask(url, { method = "GET", json, form, seconds = 15 } = {}) {
  const headers = {
    Accept: "application/json",
    "X-CSRFToken": csrfToken(),
    ...(json && { "Content-Type": "application/json" }),
  };
  let reply;
  try {
    const options = { method, headers, body: json ? JSON.stringify(json) : form, redirect: "manual" };
    const response = await fetch(url, { ...options, signal: AbortSignal.timeout(seconds * 1000) });
    const status = response.type === "opaqueredirect" ? 401 : response.status;
    // A success must be the server's own JSON, not a Wi-Fi portal's page.
    reply = {
      ok: response.ok,
      status,
      body: await response.json().catch((error) => (response.ok ? Promise.reject(error) : null)),
    };
  } catch {
    reply = { ok: false, status: 0, body: null };
  }
  const connection =
    reply.status === 401 ? "signed-out" : reply.status === 0 || reply.status > 500 ? "offline" : "online";
  if (connection !== state.connection) {
    state.connection = connection;
    redraw();
  }
  return reply;
}

/** Where a task's readings go for a "verdict" or into the "inspections", and the links that go with them. */
export const routeOf = ({ run, site, ...links }, action) => ({
  url: site ? `/api/v1/revisions/${site}/site-${action}/` : `/api/v1/runs/${run}/${action}/`,
  links,
});

/** The API's reasons as [{field, text}]. */
export function reasonsOf({ status, body }) {
  const texts = (value) => (typeof value === "object" && value ? Object.values(value).flatMap(texts) : [String(value)]);
  return Object.entries(body ?? { detail: `HTTP ${status}` }).flatMap(([field, value]) =>
    texts(value).map((text) => ({ field, text })),
  );
}
