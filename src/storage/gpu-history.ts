/**
 * What jobs have shown of this browser's graphics cards. It is in localStorage, because a mark must be written before
 * the GPU can take the tab down, and be removed in the moment that a page closes.
 */
import * as v from 'valibot';

const KEY = 'sotto.gpu-history';
const VERSION = 1;

const Trial = v.object({
  gpu: v.string(),
  /** Its name and major version. A new version may be quicker, and gets a new trial. */
  browser: v.string(),
  model: v.string(),
  faster: v.picklist(['wasm', 'webgpu']),
  /** What the processor took for a window of speech, on average. */
  wasmWindowSeconds: v.number(),
});

const History = v.object({
  trials: v.array(Trial),
  /** By adapter: `crash` if the tab went down while it was in use. */
  failures: v.record(v.string(), v.picklist(['error', 'crash'])),
  /** The adapters in use, by the name of a lock that the tab holds meanwhile. */
  inUse: v.record(v.string(), v.string()),
});

export type GpuTrial = v.InferOutput<typeof Trial>;
type GpuHistory = v.InferOutput<typeof History>;
export type GpuFailure = GpuHistory['failures'][string];

/** Stands in until the page closes, where storage is blocked or full, or holds a later version. */
let unstored: GpuHistory | undefined;

function readStored(): { version?: number; value?: unknown } {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? '') ?? {};
  } catch {
    return {};
  }
}

export function readGpuHistory(): GpuHistory {
  const { version, value } = readStored();
  return unstored ?? (version === VERSION && v.is(History, value) ? value : { trials: [], failures: {}, inUse: {} });
}

function update(change: (history: GpuHistory) => void): void {
  const history = readGpuHistory();
  change(history);
  unstored = history;
  if ((readStored().version ?? 0) > VERSION) return;
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, value: history }));
    unstored = undefined;
  } catch {
    // The library reports storage that is blocked or full.
  }
}

export function recordTrial(trial: GpuTrial): void {
  update((history) => {
    history.trials = [...history.trials.filter(({ gpu, model }) => gpu !== trial.gpu || model !== trial.model), trial];
  });
}

export function recordGpuFailure(gpu: string): void {
  update(({ failures }) => (failures[gpu] ??= 'error'));
}

/** For when the user asks for the graphics card again. */
export function forgetGpuFailures(): void {
  update((history) => (history.failures = {}));
}

/** For when "Test this device" has a newer answer. */
export function forgetTrials(model: string): void {
  update((history) => (history.trials = history.trials.filter((trial) => trial.model !== model)));
}

/** Marks a GPU as in use until the returned function is called. A mark that outlives its tab is a crash. */
export async function markGpuInUse(gpu: string): Promise<() => void> {
  const lock = `sotto-gpu-${crypto.randomUUID()}`;
  const ended = new AbortController();
  const { signal } = ended;
  const untilEnded = new Promise((resolve) => signal.addEventListener('abort', resolve));
  // The lock comes first, or another tab could take the mark for a crash.
  await new Promise((held) => navigator.locks.request(lock, () => (held(null), untilEnded)).catch(held));
  const mark = (): void => update(({ inUse }) => (inUse[lock] = gpu));
  const unmark = (): void => update(({ inUse }) => delete inUse[lock]);
  mark();
  signal.addEventListener('abort', unmark);
  // A page that is closed, or frozen and then discarded, has not crashed.
  for (const type of ['pagehide', 'freeze']) addEventListener(type, unmark, { signal, capture: true });
  for (const type of ['pageshow', 'resume']) addEventListener(type, mark, { signal, capture: true });
  return () => ended.abort();
}

/** How this GPU has failed, if it has. */
export async function gpuFailure(gpu: string): Promise<GpuFailure | undefined> {
  const marked = Object.keys(readGpuHistory().inUse);
  if (marked.length > 0) {
    const held = (await navigator.locks.query().catch(() => undefined))?.held;
    const orphans = held ? marked.filter((lock) => !held.some(({ name }) => name === lock)) : [];
    update(({ inUse, failures }) => {
      for (const lock of orphans.filter((orphan) => orphan in inUse)) {
        failures[inUse[lock]] = 'crash';
        delete inUse[lock];
      }
    });
  }
  return readGpuHistory().failures[gpu];
}
