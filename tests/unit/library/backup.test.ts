import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BackupWriter, gatherItem, restoreBackup } from '../../../src/storage/library/backup.ts';
import { listItems, loadItem } from '../../../src/storage/library/items.ts';
import { readMedia, writeMedia } from '../../../src/storage/library/media.ts';
import { loadPeaks, peaksPart, voiceprintsPart } from '../../../src/storage/library/parts.ts';
import { readTar, writeTar } from '../../../src/storage/library/tar.ts';
import { metadataOf, emptyStores, numberedSegments, storeItem, transcriptOf } from './examples.ts';

const source = { id: 'sound', name: '../Talk “1”.wav', type: 'audio/wav', size: 5000 };
const metadata = metadataOf('a', { source });
const transcript = transcriptOf(numberedSegments(70));
const voiceprints = [{ startSeconds: 0, endSeconds: 1.5, embedding: Int8Array.of(-128, 0, 127) }];
const titlesIn = async ({ records }) => (await listItems(records)).items.map((item) => item.metadata.title).sort();

async function archiveOf(stores, extras = {}) {
  const { recording } = await gatherItem(stores.records, 'a');
  const writer = new BackupWriter();
  writer.add(recording, await readMedia(stores.media, recording.details.source));
  return writer.finish(extras);
}

async function filledLibrary() {
  const stores = emptyStores();
  const writer = await storeItem(stores.records, metadata, transcript);
  writer.putParts(voiceprintsPart('a', voiceprints));
  writer.putParts(peaksPart('a', 0, Uint8Array.of(1, 255)));
  await writer.flush();
  await writeMedia(stores.media, source.id, new Blob(['x'.repeat(source.size)]));
  return { stores, writer, archive: await archiveOf(stores, { note: [1] }) };
}

test('a backup restores everything', async () => {
  const { archive } = await filledLibrary();
  const stores = emptyStores();
  expect(await restoreBackup(stores, archive)).toMatchObject({ addedCount: 1, damagedCount: 0, extras: { note: [1] } });
  expect(await loadItem(stores.records, 'a')).toMatchObject({ metadata, transcript });
  expect([...(await stores.records.entries('part/a/voiceprints/')).values()]).toEqual([voiceprints]);
  expect((await loadPeaks(stores.records, 'a')).peaks).toEqual(Uint8Array.of(1, 255));
  expect(await (await readMedia(stores.media, source)).text()).toBe('x'.repeat(source.size));
});

test('restoring adds nothing twice, and never replaces later work', async () => {
  const { stores, writer, archive } = await filledLibrary();
  expect(await restoreBackup(stores, archive)).toMatchObject({ addedCount: 0, presentCount: 1 });
  writer.save({ metadata: { ...metadata, title: 'Later' }, transcript });
  await writer.flush();
  await restoreBackup(stores, archive);
  await restoreBackup(stores, archive);
  expect(await titlesIn(stores)).toEqual(['Later', 'Title of a (restored)']);
});

test('a backup cut short in its media gives the transcripts, and says that it is damaged', async () => {
  const { archive } = await filledLibrary();
  const stores = emptyStores();
  const report = await restoreBackup(stores, archive.slice(0, archive.size - 3000));
  expect(report).toMatchObject({ addedCount: 1, damagedCount: 1 });
  expect((await loadItem(stores.records, 'a')).transcript).toEqual(transcript);
});

test('a damaged part of a backup costs only that part, and a better copy is restored after it', async () => {
  const { archive } = await filledLibrary();
  const files = await readTar(archive);
  const recording = JSON.parse(await files.get('recordings/a.json').text());
  const spoiled = { ...recording, peaks: 'noise', segments: recording.segments.with(3, { words: 5 }) };
  const stores = emptyStores();
  const report = await restoreBackup(
    stores,
    writeTar(files.set('recordings/a.json', new Blob([JSON.stringify(spoiled)]))),
  );
  expect(report).toMatchObject({ addedCount: 1, damagedCount: 1 });
  expect((await loadItem(stores.records, 'a')).transcript.segments).toEqual(transcript.segments.toSpliced(3, 1));
  expect(await restoreBackup(stores, archive)).toMatchObject({ addedCount: 1, damagedCount: 0 });
});

test.each([
  ['backup/unknown', new Blob([])],
  ['backup/unknown', new Blob(['not an archive'.repeat(100)])],
  ['backup/unknown', writeTar(new Map([['other.txt', new Blob(['a'])]]))],
  ['backup/newer', writeTar(new Map([['sotto-backup.json', new Blob(['{"version":2}'])]]))],
])('refuses with %s', async (code, file) => {
  await expect(restoreBackup(emptyStores(), file)).rejects.toMatchObject({ problem: { code } });
});

test('where slices can be stored, media is never read in storing, backing up or restoring', async () => {
  vi.stubGlobal('navigator', { userAgent: 'Chrome/140.0' });
  onTestFinished(() => void vi.unstubAllGlobals());
  const size = 100 * 2 ** 20;
  const large = { ...source, size };
  const stores = emptyStores();
  await storeItem(stores.records, metadataOf('a', { source: large }), transcript);
  const reads = ['arrayBuffer', 'text', 'stream'].map((name) => vi.spyOn(Blob.prototype, name));
  await writeMedia(stores.media, large.id, new Blob(Array(100).fill(new Blob([new Uint8Array(2 ** 20)]))));
  const restored = emptyStores();
  await restoreBackup(restored, await archiveOf(stores));
  const sizesRead = reads.flatMap((read) => read.mock.contexts.map((blob) => blob.size));
  vi.restoreAllMocks();
  expect((await readMedia(restored.media, large)).size).toBe(size);
  expect(sizesRead.length).toBeGreaterThan(0);
  expect(Math.max(...sizesRead)).toBeLessThan(100_000);
});

test('the system’s tar reads a backup', async () => {
  const input = Buffer.from(await (await filledLibrary()).archive.arrayBuffer());
  const tar = (...args) => execFileSync('tar', args, { input, encoding: 'utf8' });
  expect(tar('-tf', '-').trim().split(/\r?\n/)).toEqual(['sotto-backup.json', 'recordings/a.json', 'media/sound.wav']);
  expect(tar('-xOf', '-', 'media/sound.wav')).toBe('x'.repeat(source.size));
});

test('an archive gives back files of any length', async () => {
  const lengths = fc.array(fc.oneof(fc.nat(1500), fc.constantFrom(0, 511, 512, 513)), { maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(lengths, async (lengths) => {
      const texts = lengths.map((length, index) => String(index).repeat(length));
      const files = await readTar(writeTar(new Map(texts.map((text, index) => [`file-${index}`, new Blob([text])]))));
      expect(await Promise.all([...files.values()].map((file) => file.text()))).toEqual(texts);
    }),
    { numRuns: 30 },
  );
});
