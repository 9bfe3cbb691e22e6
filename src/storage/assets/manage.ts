import { noRoomToImport } from '../../problems/models.ts';
import { ProblemError } from '../../problems/problem.ts';
import { FROM_HOST } from '../../site/service-worker/protocol.ts';
import { ensureParts } from './assets.ts';
import { findBundle, knownBundles, siteBundles } from './catalogue.ts';
import { downloadManifest } from './download.ts';
import { cutIntoParts, isWhole, MANIFEST_PATH, partsOf, type Bundle } from './manifest.ts';
import {
  deleteImportedBundle,
  deleteParts,
  importedBundles,
  readPart,
  storedHashes,
  writeImportedBundle,
  writePart,
} from './part-store.ts';

/** Held while an import's parts have no record yet, and while parts without one are swept away. */
const SWEEP_LOCK = 'sotto-assets-sweep';

/**
 * Stores a user's model, whose files are given by their paths in the model, and returns its id.
 * The id follows from the content, so importing a model again repairs it and adds no second copy.
 */
export async function addImportedModel(
  name: string,
  files: Record<string, Blob>,
  about: Pick<Bundle, 'kind' | 'pairs'> = { kind: 'model' },
): Promise<string> {
  const notKept = (cause: unknown): never => {
    throw new ProblemError(noRoomToImport(name), { cause });
  };
  try {
    return await navigator.locks.request(SWEEP_LOCK, async () => {
      const stored: Bundle['files'] = {};
      for (const path of Object.keys(files).sort()) {
        stored[path] = await cutIntoParts(files[path], (part, content) => writePart(part, content).catch(notKept));
      }
      const [fingerprint] = await cutIntoParts(new Blob([JSON.stringify(stored)]));
      const id = `imported-${fingerprint.sha256.slice(0, 12)}`;
      await writeImportedBundle({ id, ...about, name, files: stored }).catch(notKept);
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
  const kept = bundles.filter((other) => other.id !== id && (other.imported || isWhole(other, stored)));
  for (const part of partsOf(kept)) own.delete(part.sha256);
  if (bundle.imported) await deleteImportedBundle(id);
  await deleteParts([...own]);
}

/** Whether every part of a bundle is stored and matches its hash. Those that do not are dropped. */
export async function verifyBundle(id: string): Promise<boolean> {
  let isIntact = true;
  for (const part of partsOf([await findBundle(id)])) {
    if (!(await readPart(part))) isIntact = false;
  }
  return isIntact;
}

/** Deletes the parts that no bundle has: those of an earlier release, or of an import that failed. */
export function sweepParts(): Promise<void> {
  return navigator.locks.request(SWEEP_LOCK, async () => {
    const unused = await storedHashes();
    // If the imported models cannot be listed, this rejects before their parts can be taken for unused.
    for (const part of partsOf([...(await siteBundles()), ...(await importedBundles())])) unused.delete(part.sha256);
    if (unused.size > 0) await deleteParts([...unused]);
  });
}

/** Downloads what the host's newer release changes in the stored bundles, so that it too works offline at once. */
export async function storeNextRelease(): Promise<void> {
  const [current, stored] = await Promise.all([siteBundles(), storedHashes()]);
  const inUse = new Set(current.filter((bundle) => isWhole(bundle, stored)).map((bundle) => bundle.id));
  const next = await downloadManifest(`${MANIFEST_PATH}?${FROM_HOST}`);
  await ensureParts(partsOf(next.bundles.filter((bundle) => inUse.has(bundle.id))));
}
