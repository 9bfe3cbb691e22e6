import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { parseWithBytes } from '../../../src/storage/library/json-with-bytes.ts';
import { makeBackup, restore } from '../../../src/workspace/backups.ts';
import { SNAPSHOT_LIMITS } from '../../../src/workspace/version-history.ts';
import { Browser, done, pass, refusalOf, test, textIn, typing, WINDOW_MS } from './browser.ts';

async function historyOf(recording) {
  const texts = await done(Promise.all(recording.versions.map((version) => recording.loadVersion(version))));
  return recording.versions.map(({ label }, at) => [label, textIn(texts[at])]);
}

test('the machine transcript has all of a job’s text, and none of the edits made while it ran', async ({ tab }) => {
  const recording = await tab.addFile('Talk', 'a b c d');
  await pass(1.5 * WINDOW_MS);
  recording.edit(typing('typed'));
  await pass(WINDOW_MS);
  tab = await tab.reload();
  await pass(5 * WINDOW_MS);
  const finished = await (await tab.reload()).openTitled('Talk');
  expect(textIn(finished.transcript)).toBe('a typed b c d');
  expect(await historyOf(finished)).toEqual([['Machine transcript', 'a b c d']]);
});

test('a bulk change is restored after a reload, and the restore can be undone and restored in its turn', async ({
  tab,
}) => {
  let recording = await tab.addText('Talk', ['a', 'b', 'c', 'd', 'e', 'f']);
  recording.edit(typing('typed'));
  recording.edit(typing('named'), { snapshot: 'Replace all' });
  recording.edit((transcript) => ({ ...transcript, segments: transcript.segments.slice(5) }));
  recording = await (await tab.reload()).openTitled('Talk');
  await done(recording.restoreVersion(recording.versions[1]));
  expect(textIn(recording.transcript)).toBe('a typed b c d e f');
  expect(await historyOf(recording)).toEqual([
    ['Earliest version', 'a b c d e f'],
    ['Before “Replace all”', 'a typed b c d e f'],
    ['Before a large edit', 'a typed named b c d e f'],
    ['Before “Restore a version”', 'f'],
  ]);
  recording.undo();
  expect(textIn(recording.transcript)).toBe('f');
});

test.for([
  ['number', '', SNAPSHOT_LIMITS.count],
  ['size', 'x'.repeat(SNAPSHOT_LIMITS.bytes / 3.5), 3],
])(
  'the oldest snapshots go when their %s passes the limit, but never the original',
  async ([, filler, count], { browser, tab }) => {
    const recording = await tab.addText('Talk', ['start']);
    recording.edit((transcript) => ({
      ...transcript,
      segments: [{ ...transcript.segments[0], translations: { en: { text: filler } } }],
    }));
    for (let step = 0; step < count + 2; step++) recording.edit(typing('more'), { snapshot: String(step) });
    await done(recording.flush());
    expect(recording.versions.map(({ label }) => label)).toEqual([
      'Earliest version',
      ...Array.from({ length: count }, (_, at) => `Before “${at + 2}”`),
    ]);
    expect(await browser.records.keys(`part/${recording.id}/version`)).toHaveLength(2 * (count + 1));
  },
);

test('versions go into a backup, and a damaged one is never restored in part', async ({ tab }) => {
  const recording = await tab.addText('Talk', ['start']);
  recording.edit(typing('typed'));
  const browser = new Browser();
  const elsewhere = await browser.openTab();
  await done(restore(elsewhere.workspace, (await done(makeBackup(tab.workspace, {}))).archive));
  const restored = await elsewhere.openTitled('Talk');
  expect(await historyOf(restored)).toEqual([['Earliest version', 'start']]);

  const [key] = await browser.records.keys(`part/${recording.id}/version-page/`);
  await browser.records.write(new Map([[key, 'noise']]));
  expect(await refusalOf(() => restored.restoreVersion(restored.versions[0]))).toBe('library/part-damaged');
  restored.deleteVersion(restored.versions[0]);
  await done(restored.flush());
  expect([textIn(restored.transcript), await browser.records.keys(`part/${recording.id}/version`)]).toEqual([
    'start typed',
    [],
  ]);
});

const fixture = (name) => readFileSync(new URL(`../../fixtures/library/${name}`, import.meta.url));
const FIXTURE_HISTORY = [
  ['Machine transcript', 'one two'],
  ['Before “Replace all”', 'one typed two'],
];

test('version 1 of the history, a deletion and a writer’s journal entry are read from the store', async ({
  browser,
}) => {
  const stored = parseWithBytes(fixture('stored-version-1-history.json').toString());
  await browser.records.write(new Map(Object.entries(stored['sotto-library'])));
  for (const [key, value] of Object.entries(stored.localStorage)) browser.localStorage.setItem(key, value);
  const tab = await browser.openTab();
  const recording = await tab.openTitled('Talk');
  expect([tab.titles, textIn(recording.transcript)]).toEqual([['Talk'], 'one typed replaced journalled two']);
  expect(await historyOf(recording)).toEqual(FIXTURE_HISTORY);
});

test('version 1 of the history is read from a backup', async ({ tab }) => {
  await done(restore(tab.workspace, new Blob([fixture('backup-version-1-history.tar')])));
  expect(await historyOf(await tab.openTitled('Talk'))).toEqual(FIXTURE_HISTORY);
});
