import { importedModelDamaged, modelsNotKept, noRoomForModels } from '../../problems/models.ts';
import { ProblemError, type Problem } from '../../problems/problem.ts';
import { withLock } from '../with-lock.ts';
import { findBundle, type KnownBundle } from './catalogue.ts';
import { downloadPart } from './download.ts';
import { isWhole, partsOf, totalBytes, wireBytes, type Part } from './manifest.ts';
import { readPart, readWholeFile, storedHashes, writePart } from './part-store.ts';

export { hasBundle, listModels, type BundleStatus } from './catalogue.ts';

/** In bytes on the wire. */
export interface DownloadProgress {
  loadedBytes: number;
  totalBytes: number;
}

/** Enough to overlap waiting with hashing, and few enough to hold little memory. */
const PARTS_AT_ONCE = 2;
const PROGRESS_STEP_BYTES = 256 * 1024;

/**
 * Downloads and stores what the bundles still lack; `onProgress` is called only if that is anything.
 * Resolves to a warning if the browser will not keep them. `readAsset` works even then, from the network.
 */
export async function ensureBundles(
  ids: readonly string[],
  onProgress?: (progress: DownloadProgress) => void,
  signal?: AbortSignal,
): Promise<Problem | undefined> {
  const [bundles, stored] = await Promise.all([Promise.all(ids.map(findBundle)), storedHashes()]);
  const broken = bundles.find((bundle) => bundle.imported && !isWhole(bundle, stored));
  if (broken) throw new ProblemError(importedModelDamaged(broken.name));
  return ensureParts(partsOf(bundles), onProgress, signal);
}

export async function ensureParts(
  parts: readonly Part[],
  onProgress?: (progress: DownloadProgress) => void,
  signal?: AbortSignal,
): Promise<Problem | undefined> {
  const stored = await storedHashes();
  const isMissing = (part: Part): boolean => !stored.has(part.sha256);
  const progress = { loadedBytes: wireBytes(parts.filter((part) => !isMissing(part))), totalBytes: wireBytes(parts) };
  let warning: Problem | undefined;
  await forEachPart(parts.filter(isMissing), async (part) => {
    if (warning) return;
    const partBytes = wireBytes([part]);
    let countedBytes = 0;
    const count = (loadedBytes: number): void => {
      if (loadedBytes <= countedBytes) return;
      if (loadedBytes < partBytes && loadedBytes < countedBytes + PROGRESS_STEP_BYTES) return;
      progress.loadedBytes += loadedBytes - countedBytes;
      countedBytes = loadedBytes;
      onProgress?.({ ...progress });
    };
    await withPartLock(part, signal, async () => {
      if ((await storedHashes()).has(part.sha256)) return count(partBytes);
      const content = await downloadPart(part, { onBytes: count, signal });
      warning = (await keep(part, content)) ?? warning;
      releaseAsset(content);
    });
  });
  signal?.throwIfAborted();
  return warning;
}

/** Whether the bundles need no download. */
export async function areStored(ids: readonly string[]): Promise<boolean> {
  const [bundles, stored] = await Promise.all([Promise.all(ids.map(findBundle)), storedHashes()]);
  return bundles.every((bundle) => isWhole(bundle, stored));
}

/** One file of a bundle, checked for damage, in a buffer of its own. Missing parts are downloaded. */
export async function readAsset(bundleId: string, path: string): Promise<Uint8Array<ArrayBuffer>> {
  const bundle = await findBundle(bundleId);
  const parts = bundle.files[path];
  if (!parts) throw new Error(`The bundle ${bundleId} has no file ${path}.`);
  const stored = await readWholeFile(parts);
  if (stored) return stored;
  if (parts.length === 1) return obtainPart(bundle, parts[0]);

  const file = new Uint8Array(totalBytes(parts));
  await forEachPart(parts, async (part, index) => {
    const content = await obtainPart(bundle, part);
    file.set(content, totalBytes(parts.slice(0, index)));
    releaseAsset(content);
  });
  return file;
}

async function obtainPart(bundle: KnownBundle, part: Part): Promise<Uint8Array<ArrayBuffer>> {
  const stored = await readPart(part);
  if (stored) return stored;
  if (bundle.imported) throw new ProblemError(importedModelDamaged(bundle.name));
  return withPartLock(part, undefined, async () => {
    const storedMeanwhile = await readPart(part);
    if (storedMeanwhile) return storedMeanwhile;
    const content = await downloadPart(part);
    await keep(part, content);
    return content;
  });
}

async function keep(part: Part, content: Uint8Array<ArrayBuffer>): Promise<Problem | undefined> {
  try {
    await writePart(part, content);
    return undefined;
  } catch (error) {
    return error instanceof Error && error.name === 'QuotaExceededError' ? noRoomForModels : modelsNotKept;
  }
}

/** Lets one tab or worker download a part while the others wait for it. */
function withPartLock<Result>(
  part: Part,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  return withLock(`sotto-part-${part.sha256}`, work, signal);
}

/** After a failure, the parts under way are finished and no more are begun. */
async function forEachPart(parts: readonly Part[], visit: (part: Part, index: number) => Promise<void>): Promise<void> {
  const queue = [...parts.entries()];
  const failures: unknown[] = [];
  async function drain(): Promise<void> {
    for (let next; failures.length === 0 && (next = queue.shift());) {
      await visit(next[1], next[0]).catch((error: unknown) => failures.push(error));
    }
  }
  await Promise.all(Array.from({ length: PARTS_AT_ONCE }, drain));
  if (failures.length > 0) throw failures[0];
}

/** Frees a buffer now, where the browser can: left to the collector, spent parts would double a model's peak memory. */
export function releaseAsset(content: Uint8Array<ArrayBuffer>): void {
  content.buffer.transfer?.(0);
}
