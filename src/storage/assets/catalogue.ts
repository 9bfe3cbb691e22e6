import { unknownBundle } from '../../problems/models.ts';
import { ProblemError } from '../../problems/problem.ts';
import { downloadManifest } from './download.ts';
import { isWhole, partsOf, totalBytes, wireBytes, type Bundle, type Manifest } from './manifest.ts';
import { importedBundles, storedHashes } from './part-store.ts';

export interface KnownBundle extends Bundle {
  /** Added by the user, so the site cannot supply it again. */
  imported: boolean;
}

export interface BundleStatus extends Omit<KnownBundle, 'files'> {
  bytes: number;
  /** Equal to `bytes` when nothing is left to download. */
  storedBytes: number;
  /** What is left to download, on the wire. */
  downloadBytes: number;
}

let manifest: Promise<Manifest> | undefined;

export async function siteBundles(): Promise<KnownBundle[]> {
  try {
    const { bundles } = await (manifest ??= downloadManifest());
    return bundles.map((bundle) => ({ ...bundle, imported: false }));
  } catch (error) {
    manifest = undefined;
    throw error;
  }
}

export async function knownBundles(): Promise<KnownBundle[]> {
  const [site, imported] = await Promise.all([siteBundles(), importedBundles().catch(() => [])]);
  return [...site, ...imported.map((bundle) => ({ ...bundle, imported: true }))];
}

export async function findBundle(id: string): Promise<KnownBundle> {
  const hasId = (bundle: Bundle): boolean => bundle.id === id;
  const bundle = (await siteBundles()).find(hasId) ?? (await knownBundles()).find(hasId);
  if (!bundle) throw new ProblemError(unknownBundle(id));
  return bundle;
}

/** Whether this copy of the site has a bundle that a build may leave out. */
export async function hasBundle(id: string): Promise<boolean> {
  return (await knownBundles()).some((bundle) => bundle.id === id);
}

export async function listBundles(): Promise<BundleStatus[]> {
  const [bundles, stored] = await Promise.all([knownBundles(), storedHashes()]);
  return bundles.map((bundle) => {
    const { id, kind, pairs, name, imported } = bundle;
    const parts = partsOf([bundle]);
    const present = parts.filter((part) => stored.has(part.sha256));
    // Having only what it shares with another bundle, such as the tokenizer, is not a download begun.
    const shared = new Set(partsOf(bundles.filter((other) => other !== bundle)).map((part) => part.sha256));
    const isBegun = isWhole(bundle, stored) || present.some((part) => !shared.has(part.sha256));
    const storedBytes = isBegun ? totalBytes(present) : 0;
    const downloadBytes = wireBytes(parts) - wireBytes(present);
    return { id, kind, pairs, name, imported, bytes: totalBytes(parts), storedBytes, downloadBytes };
  });
}

/** The room that all models and runtimes take, with shared parts counted once. */
export async function storedAssetBytes(): Promise<number> {
  const [bundles, stored] = await Promise.all([knownBundles(), storedHashes()]);
  return totalBytes(partsOf(bundles).filter((part) => stored.has(part.sha256)));
}

/** The Whisper models on offer: the site's, then the imported ones. */
export async function listModels(): Promise<BundleStatus[]> {
  return (await listBundles()).filter((bundle) => bundle.kind === 'model');
}
