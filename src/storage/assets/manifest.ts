/** What the build stages and the app downloads: bundles of files, each file cut into parts named for their content. */
import type { LanguagePairs } from '../../marian/model-files.ts';
import { checksumOf } from './checksum.ts';

export const MANIFEST_PATH = 'models/manifest.json';
/** Under every host's limit on a file and every browser's limit on a stored value. */
export const PART_BYTES = 8 * 1024 * 1024;

export interface Part {
  sha256: string;
  bytes: number;
  /** Checked on each read from storage. Without one, the hash is. */
  checksum?: number;
  /** Present if the site holds the part gzipped. The other fields describe its content, which is what is stored. */
  gzipBytes?: number;
}

export interface Bundle {
  id: string;
  /** `model` is a Whisper model, and `translator` an Opus-MT one; `support` is anything else, such as a runtime. */
  kind: 'model' | 'translator' | 'support';
  /** What a translator reads and writes. */
  pairs?: LanguagePairs;
  name: string;
  /** The parts of each file, in order, by the file's path in the bundle. */
  files: Record<string, Part[]>;
}

export interface Manifest {
  version: 1;
  bundles: Bundle[];
}

export function partPath(part: Part): string {
  // A name that ended in .gz would have some hosts unpack the file on the way, and others not.
  return `models/${part.sha256.slice(0, 24)}${part.gzipBytes ? '.gz' : ''}.bin`;
}

/** Each distinct part once: models share their tokenizer. */
export function partsOf(bundles: readonly Bundle[]): Part[] {
  const parts = bundles.flatMap((bundle) => Object.values(bundle.files).flat());
  return [...new Map(parts.map((part) => [part.sha256, part])).values()];
}

export function isWhole(bundle: Bundle, storedHashes: ReadonlySet<string>): boolean {
  return partsOf([bundle]).every((part) => storedHashes.has(part.sha256));
}

export function totalBytes(parts: readonly Part[]): number {
  return parts.reduce((sum, part) => sum + part.bytes, 0);
}

export function wireBytes(parts: readonly Part[]): number {
  return parts.reduce((sum, part) => sum + (part.gzipBytes ?? part.bytes), 0);
}

export async function describePart(content: Uint8Array<ArrayBuffer>): Promise<Part> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', content));
  const sha256 = Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return { sha256, bytes: content.length, checksum: checksumOf(content) };
}

export async function isIntact(content: Uint8Array<ArrayBuffer>, part: Part): Promise<boolean> {
  return content.length === part.bytes && (await describePart(content)).sha256 === part.sha256;
}

/** Cuts a file into parts, holding one at a time. */
export async function cutIntoParts(
  file: Blob,
  keep?: (part: Part, content: Uint8Array<ArrayBuffer>) => Promise<void>,
): Promise<Part[]> {
  const parts: Part[] = [];
  for (let offset = 0; offset < file.size; offset += PART_BYTES) {
    const content = new Uint8Array(await file.slice(offset, offset + PART_BYTES).arrayBuffer());
    const part = await describePart(content);
    await keep?.(part, content);
    parts.push(part);
  }
  return parts;
}
