import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMedia, writeMedia } from '../../../src/storage/library/media.ts';
import { memoryStore, sortable } from '../../../src/storage/library/store.ts';
import { writeTar } from '../../../src/storage/library/tar.ts';

const MIB = 2 ** 20;
const sourceOf = (media: Blob) => ({ id: 'abc', name: 'talk.wav', type: 'audio/wav', size: media.size });
const bytesOf = async (blob) => Buffer.from(await blob.arrayBuffer());
const backupOf = (media: Blob) =>
  writeTar(
    new Map([
      ['sotto-backup.json', new Blob(['{}'])],
      ['media/abcd.wav', new Blob(['another'])],
      ['media/abc.wav', media],
    ]),
  );

async function storeHolding(parts: Blob[]) {
  const store = memoryStore();
  await store.write(new Map(parts.map((part, index) => [`abc/${sortable(index)}`, part])));
  return store;
}
const storedIn = async (store) => new Blob([...(await store.entries('')).values()]);

test('where slices are not known to be safe, none is stored', async () => {
  const slices = new Set();
  const media = new Blob([Buffer.alloc(9 * MIB, 'speech')]);
  media.slice = (...range) => [...slices.add(Blob.prototype.slice.apply(media, range))].at(-1);
  const store = await storeHolding(['left', 'by a copy', 'cut short'].map((text) => new Blob([text])));
  await writeMedia(store, 'abc', media);
  expect(slices.size).toBe(2);
  expect([...(await store.entries('')).values()].filter((part) => slices.has(part))).toEqual([]);
  expect((await bytesOf(await readMedia(store, sourceOf(media)))).equals(await bytesOf(media))).toBe(true);
});

test('a recording stored as whole backups is read whole, and repaired unless a write fails', async () => {
  const shape = { depth: fc.integer({ min: 1, max: 3 }), copies: fc.integer({ min: 1, max: 2 }), failAt: fc.nat(3) };
  await fc.assert(
    fc.asyncProperty(
      fc.uint8Array({ minLength: 1, maxLength: 2000 }),
      fc.record(shape),
      async (content, { depth, copies, failAt }) => {
        const media = new Blob([content]);
        const archive = Array.from({ length: depth }).reduce(backupOf, media);
        const store = await storeHolding(Array(copies).fill(archive));
        // From that write on, as when the tab closes.
        let writes = 0;
        const failing = {
          ...store,
          write: async (changes) => (writes++ >= failAt ? Promise.reject(new Error('cut off')) : store.write(changes)),
        };
        for (const visit of [failing, store]) {
          expect(await bytesOf(await readMedia(visit, sourceOf(media)))).toEqual(Buffer.from(content));
        }
        expect(await bytesOf(await storedIn(store))).toEqual(Buffer.from(content));
      },
    ),
    { numRuns: 40 },
  );
});

test.each([
  ['once for each of its parts', (media) => [media, media]],
  ['twice over, by a restore', (media) => [media.slice(0, 64 * MIB), new Blob([media.slice(64 * MIB), media])]],
])('a large recording that was stored %s is cut to one copy', async (_, partsOf) => {
  const media = new Blob(['start', Buffer.alloc(64 * MIB), 'end']);
  const store = await storeHolding(partsOf(media));
  for (const found of [await readMedia(store, sourceOf(media)), await storedIn(store)]) {
    expect([found.size, await found.slice(0, 5).text(), await found.slice(-3).text()]).toEqual([
      media.size,
      'start',
      'end',
    ]);
  }
});

test('a live recording that ran ahead of its stated size keeps all its sound', async () => {
  const store = await storeHolding([new Blob(['same']), new Blob(['size'])]);
  expect(await (await readMedia(store, sourceOf(new Blob(['same'])))).text()).toBe('samesize');
  expect(await (await storedIn(store)).text()).toBe('samesize');
});

test('a store that refuses every Blob is taken for a private window, and a full one is not', async () => {
  const refusing = (error, isRefused) => {
    const store = memoryStore();
    return {
      ...store,
      write: async (changes) => ([...changes.values()].some(isRefused) ? Promise.reject(error) : store.write(changes)),
    };
  };
  const isBlob = (value) => value instanceof Blob;
  const unknown = new DOMException('Error preparing Blob/File data', 'UnknownError');
  const full = new DOMException('Full', 'QuotaExceededError');
  const privateStore = refusing(unknown, isBlob);
  await expect(writeMedia(privateStore, 'abc', new Blob(['a']))).rejects.toThrow('private window');
  expect(await privateStore.keys('')).toEqual([]);
  await expect(writeMedia(refusing(full, isBlob), 'abc', new Blob(['a']))).rejects.toBe(full);
  await expect(writeMedia(refusing(unknown, Boolean), 'abc', new Blob(['a']))).rejects.toBe(unknown);
});
