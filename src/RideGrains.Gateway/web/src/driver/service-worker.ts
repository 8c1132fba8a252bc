// Keeps a copy of the driver's page and its streets for a reload without signal. The gateway's own answer always comes first.
// The pages are compiled against the DOM's types, which leave a service worker's out.
interface Lifetime { waitUntil(work: Promise<unknown>): void }
interface Fetch extends Lifetime { request: Request; respondWith(response: Promise<Response>): void }
interface WorkerScope {
  addEventListener(type: "install" | "activate", listener: (event: Lifetime) => void): void;
  addEventListener(type: "fetch", listener: (event: Fetch) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
}

const worker = self as unknown as WorkerScope;
const cacheName = "ridegrains-driver";
const patienceMs = 4000;
const fileNames = ["driver.js", "driver.css", "base.css", "worker.js", "icon.svg"];
const pageFiles = ["/driver", ...fileNames.map((name) => `/driver/files/${name}`)];
const keptPaths = [...pageFiles, "/map/roads", "/map/setup"];

async function answer(event: Fetch, path: string) {
  const cache = await caches.open(cacheName);
  const fresh = fetch(event.request).then((response) => {
    if (response.ok) event.waitUntil(cache.put(path, response.clone()));
    return response;
  });
  const kept = await cache.match(path, { ignoreVary: true });
  if (!kept) return fresh;

  const usable = fresh.then((response) => (response.status >= 500 ? kept : response), () => kept);
  const tooSlow = new Promise<Response>((resolve) => setTimeout(() => resolve(kept), patienceMs));
  event.waitUntil(usable);
  return Promise.race([usable, tooSlow]);
}

worker.addEventListener("install", (event) => {
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(pageFiles)).then(() => worker.skipWaiting()));
});
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (origin === location.origin && keptPaths.includes(pathname)) event.respondWith(answer(event, pathname));
});
