import { noRoomToImport } from '../../problems/assets.ts';
import { ProblemError } from '../../problems/problem.ts';
import { findBundle, knownBundles } from './catalogue.ts';
import { cutIntoParts, partsOf, type Bundle } from './manifest.ts';
import {
  deleteImportedBundle,
  deleteParts,
  readPart,
  storedHashes,
  writeImportedBundle,
  writePart,
} from './part-store.ts';

/** Held while an import's parts have no record yet, and while parts without one are swept away. */
const SWEEP_LOCK = 'sotto-assets-sweep';

/**
 * Stores a user's model, whose files are given by their paths in the export, and returns its id.
 * The id follows from the content, so importing a model again repairs it and adds no second copy.
 */
export async function addImportedModel(name: string, files: Record<string, Blob>): Promise<string> {
  const notKept = (cause: unknown): never => {
    throw new ProblemError(noRoomToImport(name), { cause });
  };
  try {
    return await navigator.locks.request(SWEEP_LOCK, async () => {
      const stored: Bundle['files'] = {};
      for (const path of Object.keys(files).sort()) {
        stored[path] = await cutIntoParts(files[path], (part, content) => writePart(part, content).catch(notKept));
      }
      const [fingerprint] = await cutIntoParts(new Blob([JSON.stringify(stored)]), async () => {});
      const id = `imported-${fingerprint.sha256.slice(0, 12)}`;
      await writeImportedBundle({ id, kind: 'model', name, files: stored }).catch(notKept);
      return id;
    });
  } catch (error) {
    await sweepParts().catch(() => undefined);
    throw error;
  }
}

/** Frees a bundle's storage, but for parts that another stored bundle shares. */
export async function deleteBundle(id: string): Promise<void> {
  const [bundle, bundles, stored] = await Promise.all([findBundle(id), knownBundles(), storedHashes()]);
  const own = new Set(partsOf([bundle]).map((part) => part.sha256));
  const isInUse = (other: Bundle): boolean =>
    partsOf([other]).some((part) => stored.has(part.sha256) && !own.has(part.sha256));
  const isWhole = (other: Bundle): boolean => partsOf([other]).every((part) => stored.has(part.sha256));
  const kept = bundles.filter((other) => other.id !== id && (other.imported || (isInUse(other) && isWhole(other))));
  for (const part of partsOf(kept)) own.delete(part.sha256);
  if (bundle.imported) await deleteImportedBundle(id);
  await deleteParts([...own]);
}

/** Reads a bundle's stored parts against their hashes. Drops the damaged ones, and says how many those were. */
export async function verifyBundle(id: string): Promise<{ damagedParts: number }> {
  const [bundle, stored] = await Promise.all([findBundle(id), storedHashes()]);
  let damagedParts = 0;
  for (const part of partsOf([bundle])) {
    if (stored.has(part.sha256) && !(await readPart(part))) damagedParts++;
  }
  return { damagedParts };
}

/** Deletes the parts that no bundle has: those of an earlier release, or of an import that failed. */
export function sweepParts(): Promise<void> {
  return navigator.locks.request(SWEEP_LOCK, async () => {
    const unused = await storedHashes();
    for (const part of partsOf(await knownBundles())) unused.delete(part.sha256);
    if (unused.size > 0) await deleteParts([...unused]);
  });
}
