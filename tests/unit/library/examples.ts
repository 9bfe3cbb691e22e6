import { DEFAULT_JOB_OPTIONS } from '../../../src/pipeline/job.ts';
import { ItemWriter } from '../../../src/storage/library/item-writer.ts';
import { memoryStore } from '../../../src/storage/library/store.ts';
import { emptyTranscript, newSegmentId } from '../../../src/transcript/model.ts';
import { splitWords, spreadWords } from '../../../src/transcript/writing.ts';

/** One second for each word. */
export function segmentOf(text, startSeconds = 0) {
  const texts = splitWords(text);
  const words = spreadWords(texts, { startSeconds, endSeconds: startSeconds + texts.length });
  return {
    id: newSegmentId(),
    words: words.map((word, index) => ({ ...word, start: startSeconds + index, end: startSeconds + index + 1 })),
  };
}

export const transcriptOf = (segments) => ({ ...emptyTranscript(), segments });
export const numberedSegments = (count) => Array.from({ length: count }, (_, index) => segmentOf(` line ${index}`));

export function metadataOf(id, more = {}) {
  return { id, title: `Title of ${id}`, createdAt: 1, options: DEFAULT_JOB_OPTIONS, warnings: [], ...more };
}

export const emptyStores = () => ({ records: memoryStore(), media: memoryStore(), lasting: true });

export async function storeItem(store, metadata, transcript, onSettled = () => {}) {
  const writer = new ItemWriter(store, { metadata, transcript }, { pages: [] }, onSettled);
  writer.save({ metadata, transcript });
  await writer.flush();
  return writer;
}

/** Stands in for localStorage. */
export function memoryStorage(entries = {}) {
  const values = new Map(Object.entries(entries));
  return {
    get length() {
      return values.size;
    },
    key: (index) => [...values.keys()][index] ?? null,
    getItem: (key) => values.get(key) ?? null,
    setItem: (key, value) => void values.set(key, value),
    removeItem: (key) => void values.delete(key),
  };
}
