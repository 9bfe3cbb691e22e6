import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ItemWriter } from '../../../src/storage/library/item-writer.ts';
import { listItems, loadItem } from '../../../src/storage/library/items.ts';
import { Journal } from '../../../src/storage/library/journal.ts';
import { atRevision } from '../../../src/storage/library/keys.ts';
import { readMedia, writeMedia } from '../../../src/storage/library/media.ts';
import { PAGE_SEGMENTS, paginate } from '../../../src/storage/library/pages.ts';
import { loadPeaks, loadVoiceprints, peaksPart, voiceprintsPart } from '../../../src/storage/library/parts.ts';
import { memoryStore } from '../../../src/storage/library/store.ts';
import { metadataOf, memoryStorage, numberedSegments, segmentOf, storeItem, transcriptOf } from './examples.ts';

const metadata = metadataOf('a');
const contentOf = (segments) => ({ metadata, transcript: transcriptOf(segments) });
const storedSegments = async (store) => (await loadItem(store, 'a')).transcript.segments;
const voiceprintAt = (startSeconds) => ({ startSeconds, endSeconds: startSeconds + 1, embedding: Int8Array.of(-3, 7) });

const splices = fc.record({ at: fc.nat(), removed: fc.nat(50), added: fc.nat(50) });
const spliced = (segments, { at, removed, added }) =>
  segments.toSpliced(at % (segments.length + 1), removed, ...numberedSegments(added));

/** As the item's next owner does. */
async function replay(store, write) {
  const storage = memoryStorage();
  const journal = new Journal(() => storage);
  expect(journal.write(journal.newKey('a'), write)).toBe(true);
  const [{ changes, revisions }] = journal.entries('a');
  return store.write(changes, atRevision('a', ...revisions));
}

test('an edit to a long transcript rewrites one page', async () => {
  const store = memoryStore();
  const segments = numberedSegments(5000);
  const writer = await storeItem(store, metadata, transcriptOf(segments));
  const write = vi.spyOn(store, 'write');
  writer.save(contentOf(segments.with(2500, segmentOf('changed'))));
  await writer.flush();
  const pagesWritten = [...write.mock.calls[0][0].values()].filter(Array.isArray);
  expect(write).toHaveBeenCalledOnce();
  expect(pagesWritten).toHaveLength(1);
  expect(pagesWritten[0].length).toBeLessThanOrEqual(PAGE_SEGMENTS);
});

test('appending one segment at a time fills pages', () => {
  const segments = numberedSegments(640);
  const pages = segments.reduce((stored, _, index) => paginate(segments.slice(0, index + 1), stored), []);
  expect(pages.length).toBeLessThanOrEqual(640 / (PAGE_SEGMENTS / 2));
});

test('a write that succeeds stores all that earlier failed writes did not, and leaves no page behind', async () => {
  const steps = fc.array(fc.record({ splice: splices, fails: fc.boolean() }), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(steps, async (steps) => {
      const store = memoryStore();
      let full = false;
      let problem;
      const write = (...args) =>
        full ? Promise.reject(new DOMException('', 'QuotaExceededError')) : store.write(...args);
      let segments = numberedSegments(100);
      const writer = await storeItem({ ...store, write }, metadata, transcriptOf(segments), (met) => (problem = met));
      for (const [index, { splice, fails }] of steps.entries()) {
        full = fails;
        writer.save(contentOf((segments = spliced(segments, splice))));
        writer.putParts(voiceprintsPart('a', [voiceprintAt(index)]));
        await writer.flush();
        expect(problem?.code).toBe(fails ? 'library/full' : undefined);
        expect((await loadVoiceprints(writer.view(), 'a')).voiceprints).toHaveLength(index + 1);
      }
      full = false;
      await writer.flush();
      expect(await storedSegments(store)).toEqual(segments);
      expect(await store.keys('part/a/page/')).toHaveLength((await loadItem(store, 'a')).pages.length);
      expect(await store.keys('part/a/voiceprints/')).toHaveLength(steps.length);
    }),
    { numRuns: 40 },
  );
});

test('text, voiceprints and checkpoint changed in one turn share a transaction', async () => {
  const store = memoryStore();
  const writer = await storeItem(store, metadata, transcriptOf([]));
  const write = vi.spyOn(store, 'write');
  const { transcript } = contentOf(numberedSegments(2));
  writer.save({ metadata, transcript });
  writer.putParts(voiceprintsPart('a', [voiceprintAt(0)]));
  writer.save({ metadata: { ...metadata, job: { state: 'queued', doneSeconds: 30 } }, transcript });
  await writer.flush();
  expect(write).toHaveBeenCalledOnce();
  expect((await loadItem(store, 'a')).metadata.job.doneSeconds).toBe(30);
});

test('the journal completes a closing page’s write, whether or not the write before it ended', async () => {
  await fc.assert(
    fc.asyncProperty(splices, fc.option(splices), fc.boolean(), async (first, second, firstEnds) => {
      const store = memoryStore();
      const original = numberedSegments(120);
      const write = vi.fn(store.write);
      const writer = await storeItem({ ...store, write }, metadata, transcriptOf(original));
      write.mockImplementation((...args) => new Promise(() => firstEnds && store.write(...args)));
      const edited = spliced(original, first);
      writer.save(contentOf(edited));
      await Promise.resolve();
      expect(write).toHaveBeenCalledTimes(2);

      // Without a second edit the first is undone, which needs a page that the first write deleted.
      const final = second ? spliced(edited, second) : original;
      writer.save(contentOf(final));
      writer.putParts(peaksPart('a', 2, Uint8Array.of(9, 200)));
      expect(await replay(store, writer.unfinishedWrite())).toBe(true);
      expect(await storedSegments(store)).toEqual(final);
      expect((await loadPeaks(store, 'a')).peaks).toEqual(Uint8Array.of(0, 0, 9, 200));
      expect(await store.keys('part/a/page/')).toHaveLength((await loadItem(store, 'a')).pages.length);
    }),
    { numRuns: 40 },
  );
});

test('neither a stale writer nor its journal overwrites another tab’s work', async () => {
  const store = memoryStore();
  const onSettled = vi.fn();
  const stale = await storeItem(store, metadata, transcriptOf(numberedSegments(3)), onSettled);
  const { revision, pages, transcript } = await loadItem(store, 'a');
  const other = new ItemWriter(store, { metadata, transcript }, { revision, pages }, () => {});
  const theirs = [segmentOf('theirs')];
  other.save(contentOf(theirs));
  await other.flush();

  stale.save(contentOf([segmentOf('mine')]));
  await stale.flush();
  expect(await replay(store, stale.unfinishedWrite())).toBe(false);
  expect(onSettled).toHaveBeenLastCalledWith(expect.objectContaining({ code: 'library/conflict' }));
  expect(await storedSegments(store)).toEqual(theirs);
});

test('newer and damaged items are named as such, and do not hide the others', async () => {
  const store = memoryStore();
  await storeItem(store, metadata, transcriptOf([]));
  await store.write(new Map(Object.entries({ 'item/new': { version: 2 }, 'item/bad': { version: 1, details: 5 } })));
  const { items, unreadable } = await listItems(store);
  expect(items.map((item) => item.metadata.id)).toEqual(['a']);
  expect(unreadable.map(({ id, problem }) => [id, problem.code])).toEqual([
    ['bad', 'library/damaged'],
    ['new', 'library/newer'],
  ]);
});

test('a copy of the media that was cut short counts as missing', async () => {
  const store = memoryStore();
  await writeMedia(store, 's', new Blob(['abc']));
  expect(await readMedia(store, { id: 's', name: 'talk.wav', type: '', size: 4 })).toBeUndefined();
});
