// Lets the tablet's page load with no server. KEPT is {page, files, version}, set by the script that imports this one.
// Readings never pass through here: the page keeps them itself, as it must over plain HTTP.
const CACHE = `kingpost-tablet-${KEPT.version}`;
const PATIENCE_MS = 4000;
const RETRY_AFTER_MS = 10_000;
let failedAt = -Infinity;

async function keepAll() {
  const cache = await caches.open(CACHE);
  // A redirect would be to the sign-in page.
  await cache.addAll(
    [KEPT.page, ...KEPT.files].map((url) => new Request(url, { redirect: "error", cache: "no-cache" })),
  );
  await skipWaiting();
}

async function dropOlder() {
  for (const name of await caches.keys())
    if (name.startsWith("kingpost-tablet-") && name !== CACHE) await caches.delete(name);
  await clients.claim();
}

// The server first, so that an upgrade or a lapsed sign-in shows at once. If the page came from the cache, so do its files.
async function serverOrKept(request, keptAs) {
  const kept = await caches.match(keptAs, { cacheName: CACHE, ignoreVary: true });
  const isPage = request.mode === "navigate";
  if (!kept) return fetch(request);
  if (!isPage && Date.now() - failedAt < RETRY_AFTER_MS) return kept;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([fetch(request).catch(() => null), late]);
  const isUsable = fresh && fresh.status < 500 && (isPage || !fresh.redirected);
  failedAt = isUsable ? -Infinity : Date.now();
  return isUsable ? fresh : kept;
}

addEventListener("install", (event) => event.waitUntil(keepAll()));
addEventListener("activate", (event) => event.waitUntil(dropOlder()));
addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode === "navigate") event.respondWith(serverOrKept(request, KEPT.page));
  else if (KEPT.files.includes(pathname)) event.respondWith(serverOrKept(request, pathname));
});
