// Keeps a copy of the page, for when there is no network.

const CACHE = `nestbox ${registration.scope}`;
const FILES = ["./", "index.html", "page.js", "nestbox.js", "nestbox_bg.wasm", "nestbox.svg"];
// It differs in each build, so that browsers fetch all the files again together.
const BUILD = "@BUILD@";

addEventListener("install", (event) => {
  const fresh = FILES.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(fresh)).then(() => skipWaiting()));
});

addEventListener("fetch", (event) => {
  const kept = () => caches.match(event.request, { cacheName: CACHE, ignoreSearch: true });
  event.respondWith(fetch(event.request).catch(kept));
});
