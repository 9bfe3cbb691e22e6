import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { restoreBackup } from '../../../src/storage/library/backup.ts';
import { listItems, loadItem } from '../../../src/storage/library/items.ts';
import { parseWithBytes } from '../../../src/storage/library/json-with-bytes.ts';
import { readMedia } from '../../../src/storage/library/media.ts';
import { loadPeaks, loadVoiceprints } from '../../../src/storage/library/parts.ts';
import { OptionsSchema, SegmentSchema } from '../../../src/storage/library/schema.ts';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { translationState } from '../../../src/transcript/translations.ts';
import { Browser } from '../workspace/browser.ts';
import { emptyStores } from './examples.ts';

const fixture = (path) => readFileSync(new URL(`../../fixtures/${path}`, import.meta.url));
const stored = parseWithBytes(fixture('library/stored-version-1.json').toString());
const records = stored['sotto-library'];
const items = Object.values(records).filter((value) => value.details);
const titled = (title) => items.find((item) => item.details.title === title).details;

/** The fingerprint is stored, so it is spelled out: were it to change, every translation would open as stale. */
const migrated = ({ translation, ...segment }) =>
  translation ? { ...segment, translations: { en: { text: translation, original: '1aylfa1' } } } : segment;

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
    const { metadata, transcript } = await loadItem(stores.records, details.id);
    expect(metadata).toEqual(details);
    expect(transcript).toEqual({
      ...heading,
      segments: pageKeys.flatMap((key) => records[`part/${details.id}/page/${key}`]).map(migrated),
    });
    expect((await loadVoiceprints(stores.records, details.id)).voiceprints).toEqual(parts('voiceprints'));
    expect((await loadPeaks(stores.records, details.id)).peaks).toEqual(parts('peaks')[0] ?? new Uint8Array());
  }
  const media = await readMedia(stores.media, titled('short').source);
  expect(Buffer.from(await media.arrayBuffer())).toEqual(fixture('speech/short.opus'));
});

test('version 1 of the journal is applied', async () => {
  const browser = new Browser();
  await browser.records.write(new Map(Object.entries(records)));
  for (const [key, value] of Object.entries(stored.localStorage)) browser.localStorage.setItem(key, value);
  const { id } = titled('english-phone');
  await browser.openTab();
  const { metadata, transcript } = await loadItem(browser.records, id);
  expect(metadata.job).toBeUndefined();
  expect(textOf(wordsOf(transcript.segments))).toMatch(/^Congratulations.*standard telephone\.$/);
});

test('version 1 of stored translations opens with its stale marks', () => {
  const [record] = JSON.parse(fixture('library/translations-version-1.json').toString());
  const segment = v.parse(SegmentSchema, record);
  expect(segment).toEqual(record);
  expect(['de', 'es', 'pt-BR'].map((language) => translationState(segment, language))).toEqual([
    'current',
    'stale',
    'stale',
  ]);
});

test('version 1 of the settings is read', () => {
  const { value } = JSON.parse(stored.localStorage['sotto.settings']);
  expect(v.parse(v.partial(OptionsSchema), value)).toEqual(value);
});
