/** Keeps the app's code for offline use. Models and runtimes are not its business: they are in IndexedDB. */
import { PrecacheController, PrecacheRoute, type PrecacheEntry } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';
import { SECURITY_HEADERS } from '../headers.ts';
import { keepOnceUsed } from './on-demand.ts';
import {
  FILE_NAME_HEADER,
  FROM_HOST,
  ON_DEMAND_PREFIX,
  SHARE_TARGET,
  SHARED_FILES_CACHE,
  type Question,
} from './protocol.ts';

declare const self: ServiceWorkerGlobalScope;

const { scope } = self.registration;

/** A host that sets no headers gets its isolation, and so its threads, and its workers' policy from here. */
function withSecurityHeaders(response: Response): Response {
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) headers.set(name, value);
  return new Response(response.body, { status: response.status, headers });
}

const app = new PrecacheController({
  plugins: [{ handlerWillRespond: async ({ response }) => withSecurityHeaders(response) }],
});
const files = self.__WB_MANIFEST as PrecacheEntry[];
const isOnDemand = ({ url }: PrecacheEntry): boolean => url.startsWith(ON_DEMAND_PREFIX);
app.precache(files.filter((file) => !isOnDemand(file)));
keepOnceUsed(files.filter(isOnDemand), withSecurityHeaders);
registerRoute(new PrecacheRoute(app, { ignoreURLParametersMatching: [new RegExp(`^(?!${FROM_HOST}$)`)] }));

registerRoute(
  ({ url }) => url.href === scope + SHARE_TARGET.path,
  async ({ request }) => {
    const cache = await caches.open(SHARED_FILES_CACHE);
    for (const file of (await request.formData()).getAll(SHARE_TARGET.field)) {
      if (typeof file === 'string') continue;
      const headers = { 'Content-Type': file.type, [FILE_NAME_HEADER]: encodeURIComponent(file.name) };
      await cache.put(`${scope}shared/${crypto.randomUUID()}`, new Response(file, { headers }));
    }
    return Response.redirect(scope, 303);
  },
  'POST',
);

/** The app's files that are not in its cache, as their addresses and cache keys. */
async function missingFiles(cache: Cache): Promise<[url: string, key: string][]> {
  const cached = new Set((await cache.keys()).map((request) => request.url));
  return [...app.getURLsToCacheKeys()].filter(([, key]) => !cached.has(key));
}

const ANSWERS: Record<Question, () => Promise<boolean>> = {
  'is-app-cached': async () => (await missingFiles(await caches.open(app.strategy.cacheName))).length === 0,
  async 'repair-cache'() {
    const cache = await caches.open(app.strategy.cacheName);
    for (const [url, key] of await missingFiles(cache)) {
      const response = await fetch(url, { integrity: app.getIntegrityForCacheKey(key) });
      if (!response.ok) return false;
      await cache.put(key, withSecurityHeaders(response));
    }
    return true;
  },
  // Taking over deletes the earlier release's code, which another tab may yet need for its job.
  async 'take-over'() {
    const windows = await self.clients.matchAll({ includeUncontrolled: true });
    if (windows.filter((client) => client.url.startsWith(scope)).length > 1) return false;
    void self.skipWaiting();
    return true;
  },
};

self.addEventListener('message', (event) => {
  if (!Object.hasOwn(ANSWERS, event.data)) return;
  const answer = ANSWERS[event.data as Question]().catch(() => false);
  event.waitUntil(answer.then((result) => event.ports[0].postMessage(result)));
});
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
