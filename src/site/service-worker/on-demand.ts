/** Code that a first visit leaves out. It is kept once it has been used, and from then on is updated with the app. */
import type { PrecacheEntry } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';

declare const self: ServiceWorkerGlobalScope;

const CACHE = 'sotto-on-demand';

export function keepOnceUsed(entries: readonly PrecacheEntry[], prepare: (response: Response) => Response): void {
  const integrities = new Map(entries.map(({ url, integrity }) => [self.registration.scope + url, integrity]));

  async function obtain(url: string): Promise<Response> {
    const cache = await caches.open(CACHE);
    const kept = await cache.match(url);
    if (kept) return kept;
    const response = prepare(await fetch(url, { integrity: integrities.get(url) }));
    if (response.ok) await cache.put(url, response.clone()).catch(() => {});
    return response;
  }

  async function keptUrls(): Promise<string[]> {
    return (await caches.has(CACHE)) ? (await (await caches.open(CACHE)).keys()).map(({ url }) => url) : [];
  }

  async function fetchIfUsed(): Promise<void> {
    if ((await keptUrls()).length > 0) await Promise.all([...integrities.keys()].map(obtain));
  }

  async function dropEarlier(): Promise<void> {
    for (const url of await keptUrls()) if (!integrities.has(url)) await (await caches.open(CACHE)).delete(url);
  }

  registerRoute(
    ({ url }) => integrities.has(url.href),
    ({ url }) => obtain(url.href),
  );
  self.addEventListener('install', (event) => event.waitUntil(fetchIfUsed()));
  self.addEventListener('activate', (event) => event.waitUntil(dropEarlier()));
}
