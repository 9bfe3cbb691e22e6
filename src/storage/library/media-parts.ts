/** How a recording's bytes get into the store, and back out of what WebKit made of them in the first release. */
import { privateWindow } from '../../problems/library.ts';
import { ProblemError } from '../../problems/problem.ts';
import { mayBeWebKit } from '../../site/device.ts';
import type { Source } from './schema.ts';
import { sortable, type Store } from './store.ts';
import { readTar } from './tar.ts';

const SLICE_BYTES = 64 * 2 ** 20;
/** A copy passes through the page's memory. */
const COPY_BYTES = 8 * 2 ** 20;

/** For a part that is no slice of a file. Returns the stored copy. */
export async function writeMediaPart(store: Store, sourceId: string, index: number, part: Blob): Promise<Blob> {
  const key = `${sourceId}/${sortable(index)}`;
  await store.write(new Map([[key, part]])).catch(async (error: unknown) => {
    throw (await refusesBlobs(store, error)) ? new ProblemError(privateWindow, { cause: error }) : error;
  });
  return (await store.get(key)) as Blob;
}

export async function writeMediaParts(store: Store, sourceId: string, media: Blob, firstIndex = 0): Promise<void> {
  const partBytes = mayBeWebKit() ? COPY_BYTES : SLICE_BYTES;
  for (let index = 0; index === 0 || index * partBytes < media.size; index++) {
    const slice = media.slice(index * partBytes, (index + 1) * partBytes);
    // WebKit stores the whole file behind a slice of a file on disk, so there a slice's bytes are copied first.
    const part = mayBeWebKit() ? new Blob([await slice.arrayBuffer()]) : slice;
    await writeMediaPart(store, sourceId, firstIndex + index, part);
  }
}

/** A private window stores plain values and no Blob, however small. Its error does not say so. */
async function refusesBlobs(store: Store, error: unknown): Promise<boolean> {
  if (error instanceof Error && error.name === 'QuotaExceededError') return false;
  const takes = (value: unknown): Promise<boolean> => store.write(new Map([['probe/0', value]])).catch(() => false);
  const refuses = !(await takes(new Blob(['probe']))) && (await takes('probe'));
  await takes(undefined);
  return refuses;
}

/**
 * The recording within parts that hold whole files in place of slices: the recording itself several times over, or the
 * backup that it was restored from. A backup of such parts nests them. Other parts come back as they are.
 */
export async function recordingWithin(joined: Blob, source: Source): Promise<Blob> {
  // A live recording's parts may run a few seconds ahead of its stated size.
  if (joined.size <= source.size) return joined;
  const archived = [...(await readTar(joined))].find(([name]) => name.split('.')[0] === `media/${source.id}`);
  if (archived) return recordingWithin(archived[1], source);
  return source.size > SLICE_BYTES && joined.size >= 2 * source.size ? joined.slice(0, source.size) : joined;
}
