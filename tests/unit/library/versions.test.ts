import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { restoreBackup } from '../../../src/storage/library/backup.ts';
import { joinVoiceprints, listItems, loadItem, loadPeaks } from '../../../src/storage/library/items.ts';
import { replayJournal } from '../../../src/storage/library/journal.ts';
import { parseWithBytes } from '../../../src/storage/library/json-with-bytes.ts';
import { readMedia } from '../../../src/storage/library/media.ts';
import { OptionsSchema } from '../../../src/storage/library/schema.ts';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { emptyStores } from './examples.ts';

const fixture = (path) => readFileSync(new URL(`../../fixtures/${path}`, import.meta.url));
const stored = parseWithBytes(fixture('library/stored-version-1.json').toString());
const records = stored['sotto-library'];
const items = Object.values(records).filter((value) => value.details);
const titled = (title) => items.find((item) => item.details.title === title).details;

async function storedLibrary() {
  const stores = emptyStores();
  await stores.records.write(new Map(Object.entries(records)));
  await stores.media.write(
    new Map(Object.entries(stored['sotto-media']).map(([key, part]) => [key, new Blob([part])])),
  );
  return stores;
}

async function restoredLibrary() {
  const stores = emptyStores();
  const { extras } = await restoreBackup(stores, new Blob([fixture('library/backup-version-1.tar')]));
  expect(extras.vocabulary.vocabulary).toEqual(['Dashwood']);
  return stores;
}

test.each([
  ['stored data', storedLibrary],
  ['backup', restoredLibrary],
])('version 1 of the %s opens whole', async (_, open) => {
  const stores = await open();
  expect((await listItems(stores.records)).items).toHaveLength(3);
  for (const { details, heading, pageKeys } of items) {
    const parts = (kind) =>
      Object.keys(records).flatMap((key) => (key.startsWith(`part/${details.id}/${kind}/`) ? records[key] : []));
    const { item, transcript } = await loadItem(stores.records, details.id);
    expect(item.details).toEqual(details);
    expect(transcript).toEqual({
      ...heading,
      segments: pageKeys.flatMap((key) => records[`part/${details.id}/page/${key}`]),
    });
    const voiceprints = await stores.records.entries(`part/${details.id}/voiceprints/`);
    expect(joinVoiceprints(voiceprints.values())).toEqual(parts('voiceprints'));
    expect(await loadPeaks(stores.records, details.id)).toEqual(parts('peaks')[0] ?? new Uint8Array());
  }
  const media = await readMedia(stores.media, titled('short').source);
  expect(Buffer.from(await media.arrayBuffer())).toEqual(fixture('speech/short.opus'));
});

test('version 1 of the journal is applied', async () => {
  vi.stubGlobal('localStorage', { getItem: (key) => stored.localStorage[key], removeItem() {} });
  const { records } = await storedLibrary();
  const { id } = titled('english-phone');
  await replayJournal(records, id);
  const { item, transcript } = await loadItem(records, id);
  expect(item.details.job).toBeUndefined();
  expect(textOf(wordsOf(transcript.segments))).toMatch(/^Congratulations.*standard telephone\.$/);
});

test('version 1 of the settings is read', () => {
  const { value } = JSON.parse(stored.localStorage['sotto.settings']);
  expect(v.parse(v.partial(OptionsSchema), value)).toEqual(value);
});
