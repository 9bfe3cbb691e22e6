/** The page's side of the service worker. */
import { appNotCached, offlineUnsupported, updateHeldBack } from '../../problems/offline.ts';
import { ProblemError } from '../../problems/problem.ts';
import type { Question } from '../../site/service-worker/protocol.ts';
import { siteUrl } from '../../site/url.ts';

const ANSWER_MS = 60_000;

/** Undefined where the browser has no service workers, or allows this site none. */
export async function register(): Promise<ServiceWorkerRegistration | undefined> {
  try {
    // Registering anew needs the host, but an earlier registration does not.
    const earlier = await navigator.serviceWorker.getRegistration();
    return earlier?.scope === siteUrl('').href ? earlier : await navigator.serviceWorker.register(siteUrl('sw.js'));
  } catch {
    return undefined;
  }
}

function ask(worker: ServiceWorker, question: Question): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  return new Promise<boolean>((resolve) => {
    port1.onmessage = ({ data }) => resolve(data === true);
    setTimeout(() => resolve(false), ANSWER_MS);
    worker.postMessage(question, [port2]);
  }).finally(() => port1.close());
}

/** Resolves once the worker has passed through these states, or has failed. */
export function outlast(worker: ServiceWorker | null, ...states: ServiceWorkerState[]): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (!worker || !states.includes(worker.state)) resolve();
    };
    worker?.addEventListener('statechange', check);
    check();
  });
}

async function hasCachedApp(registration: ServiceWorkerRegistration): Promise<boolean> {
  const { active, installing, waiting } = registration;
  await outlast(active ?? installing ?? waiting, 'parsed', 'installing', 'installed', 'activating');
  return registration.active !== null && ask(registration.active, 'is-app-cached');
}

export async function isAppCached(): Promise<boolean> {
  const registration = await register();
  return registration !== undefined && hasCachedApp(registration);
}

export async function cacheApp(): Promise<void> {
  const registration = await register();
  if (!registration) throw new ProblemError(navigator.onLine ? offlineUnsupported : appNotCached);
  if (await hasCachedApp(registration)) return;
  if (!registration.active || !(await ask(registration.active, 'repair-cache'))) throw new ProblemError(appNotCached);
}

/** Switches to the release that is waiting, and reloads. */
export async function applyUpdate(): Promise<void> {
  const waiting = (await register())?.waiting;
  if (waiting && !(await ask(waiting, 'take-over'))) throw new ProblemError(updateHeldBack);
  await outlast(waiting ?? null, 'installed', 'activating');
  location.reload();
}
