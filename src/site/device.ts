/** What the browser tells of the device and its connection. Pages and workers can both ask. */

interface DeviceHints {
  userAgent: string;
  hardwareConcurrency: number;
  /** In GB, rounded to a power of two. Only Chromium tells it. */
  deviceMemory?: number;
  connection?: { saveData?: boolean; type?: string };
}

/** Beyond this, a decoder step's threads wait on memory and on each other. */
const MOST_THREADS = 8;
/** A phone's other cores are slow ones, and each step waits for the slowest thread. */
const MOST_PHONE_THREADS = 4;
const LITTLE_MEMORY_GB = 2;
/** A phone gives one page only a small share of its memory. */
const AMPLE_PHONE_MEMORY_GB = 8;

export function isPhone({ userAgent }: DeviceHints = navigator): boolean {
  return /iPhone|iPod|Android|Mobi/.test(userAgent);
}

export function hasLittleMemory(hints: DeviceHints = navigator): boolean {
  const { deviceMemory, userAgent } = hints;
  if (/iPhone|iPod/.test(userAgent)) return true;
  return isPhone(hints) ? (deviceMemory ?? 0) < AMPLE_PHONE_MEMORY_GB : (deviceMemory ?? Infinity) <= LITTLE_MEMORY_GB;
}

/** How many threads should run a model. */
export function threadCount(hints: DeviceHints = navigator): number {
  const cores = hints.hardwareConcurrency || 1;
  if (hasLittleMemory(hints)) return Math.min(2, cores);
  // A larger machine keeps some cores for decoding the media, speakers and the page.
  return Math.min(isPhone(hints) ? MOST_PHONE_THREADS : MOST_THREADS, cores <= 4 ? cores : Math.ceil(cores * 0.6));
}

/** Safari and Firefox say nothing of the connection, so a phone's counts as metered unless it is known to be Wi-Fi. */
export function mayBeMetered(hints: DeviceHints = navigator): boolean {
  const { saveData, type } = hints.connection ?? {};
  return saveData === true || type === 'cellular' || (isPhone(hints) && type !== 'wifi' && type !== 'ethernet');
}

/** Isolation is not enough: WebKitGTK has no shared memory even then, unless it is asked for. */
export function canShareMemory(): boolean {
  return crossOriginIsolated && typeof SharedArrayBuffer !== 'undefined';
}

/** True of every browser that is not known to have another engine. On iOS, Chrome and Firefox are WebKit too. */
export function mayBeWebKit(): boolean {
  return !/(Chrome|Firefox)\//.test(globalThis.navigator?.userAgent ?? '');
}
