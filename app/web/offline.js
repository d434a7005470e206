// Opens the page from a kept copy, and meanwhile fetches any new version for the next visit.
//
// index.html asks for the other files with `?v=` and their version. It is kept last, once all of
// those are, so the copy is always one whole version.

const CACHE = `nestbox ${registration.scope}`;
const INDEX = new URL("index.html", registration.scope).href;
const ICON = "nestbox.svg";
// The version is a digest of these, in this order.
const PROGRAM = ["page.js", "nestbox.js", "nestbox_bg.wasm"];

const versionIn = (html) => html.match(/page\.js\?v=(\w+)/)?.[1];
const addressOf = (name, version) => new URL(`${name}?v=${version}`, registration.scope).href;

const fetchAfresh = (address) => fetch(address, { cache: "no-cache" });

function bodyOf(response) {
  if (!response.ok) throw new Error(`${response.url}: the server answered ${response.status}`);
  return response.blob();
}

async function digestOf(files) {
  const digest = await crypto.subtle.digest("SHA-256", await new Blob(files).arrayBuffer());
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function keepFiles(cache, version) {
  const addresses = [...PROGRAM, ICON].map((name) => addressOf(name, version));
  const kept = await Promise.all(addresses.map((address) => cache.match(address)));
  if (kept.every(Boolean)) return;

  const files = await Promise.all(addresses.map((address) => fetchAfresh(address).then(bodyOf)));
  // A host that is in the middle of an upload has files of two versions.
  const digest = await digestOf(files.slice(0, PROGRAM.length));
  if (!digest.startsWith(version)) throw new Error("the files are not those that index.html names");
  await Promise.all(addresses.map((address, place) => cache.put(address, new Response(files[place]))));
}

async function dropAllBut(cache, versions) {
  for (const { url } of await cache.keys()) {
    const isWanted = url === INDEX || versions.includes(new URL(url).searchParams.get("v") ?? "");
    if (!isWanted) await cache.delete(url);
  }
}

class PageIsGone extends Error {}

async function refresh() {
  const response = await fetchAfresh(INDEX);
  if ([404, 410].includes(response.status)) throw new PageIsGone();
  const index = await bodyOf(response);
  const version = versionIn(await index.text());
  // A host that wants a login first sends the browser to a page of its own.
  if (!version && response.redirected) throw new Error("the host sent another page");
  if (!version) throw new PageIsGone();

  const cache = await caches.open(CACHE);
  const earlier = versionIn((await (await cache.match(INDEX))?.text()) ?? "");
  await keepFiles(cache, version);
  await cache.put(INDEX, new Response(index));
  // A tab may still be loading the earlier version.
  await dropAllBut(cache, [version, earlier]);
}

async function refreshOrRetire() {
  try {
    await refresh();
  } catch (error) {
    if (!(error instanceof PageIsGone)) return console.warn(`No new version: ${error.message}`);
    // The copy must not hide whatever has taken the page's place.
    await caches.delete(CACHE);
    await registration.unregister();
  }
}

async function keptOrFetched(address, request) {
  const kept = await caches.match(address, { cacheName: CACHE }).catch(() => undefined);
  return kept ?? fetch(request);
}

addEventListener("install", (event) => event.waitUntil(refresh().then(() => skipWaiting())));

// The folder may hold other pages, whose requests are left alone.
addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.split(/[?#]/)[0];
  if (request.method !== "GET") return;
  if (request.mode === "navigate" && [INDEX, registration.scope].includes(path)) {
    event.respondWith(keptOrFetched(INDEX, request));
    event.waitUntil(refreshOrRetire());
  } else if ([...PROGRAM, ICON].some((name) => path === registration.scope + name)) {
    event.respondWith(keptOrFetched(request.url, request));
  }
});
