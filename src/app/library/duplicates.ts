/** Notices a file that is added a second time. */
import type { Summary } from '../../storage/library/items.ts';
import type { Source } from '../../storage/library/schema.ts';
import type { TimeRange } from '../../transcript/model.ts';

const SAMPLE_BYTES = 65_536;

async function sampleOf(file: Blob): Promise<Uint8Array> {
  const starts = [0, Math.floor(file.size / 2), Math.max(0, file.size - SAMPLE_BYTES)];
  return new Uint8Array(await new Blob(starts.map((start) => file.slice(start, start + SAMPLE_BYTES))).arrayBuffer());
}

async function lookAlike(a: Blob, b: Blob): Promise<boolean> {
  const [one, other] = await Promise.all([sampleOf(a), sampleOf(b)]);
  return one.every((byte, at) => byte === other[at]);
}

/**
 * The item with the same part of the same file. A copy may have another name, and recorders reuse names and sizes, so
 * the bytes decide wherever the library has them.
 */
export async function findSameMedia(
  items: readonly Summary[],
  file: File,
  range: TimeRange | undefined,
  mediaOf: (source: Source) => Promise<File | undefined>,
): Promise<Summary | undefined> {
  for (const item of file.size > 0 ? items : []) {
    const { source, options } = item.metadata;
    const isSamePart =
      options.range?.startSeconds === range?.startSeconds && options.range?.endSeconds === range?.endSeconds;
    if (source?.size !== file.size || !isSamePart) continue;
    const known = await mediaOf(source);
    if (known ? await lookAlike(known, file).catch(() => false) : source.name === file.name) return item;
  }
  return undefined;
}

/** An imported file is not kept, so it is known by its opening and its length. */
export function findSameText(items: readonly Summary[], added: Summary): Summary | undefined {
  return items.find(
    ({ metadata, opening, wordCount, transcript }) =>
      metadata.id !== added.metadata.id &&
      wordCount > 0 &&
      wordCount === added.wordCount &&
      opening === added.opening &&
      transcript.duration === added.transcript.duration,
  );
}
