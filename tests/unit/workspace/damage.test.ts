import { expect } from 'vitest';
import { makeBackup, restore } from '../../../src/workspace/backups.ts';
import { done, pass, test, textIn, typing, WINDOW_MS } from './browser.ts';

const LINES = Array.from({ length: 64 }, (_, index) => `line${index}`);
const codesOf = ({ metadata }) => metadata.warnings.map(({ code }) => code);

/** Closes the tab, replaces the first stored value under a prefix, and opens another tab. */
async function spoil(tab, prefix, spoiled = () => 'noise') {
  const { browser } = tab;
  tab.close();
  const [[key, value]] = await browser.records.entries(prefix);
  await browser.records.write(new Map([[key, spoiled(value)]]));
  return browser.openTab();
}

test.for(['peaks', 'voiceprints'])('one damaged part of the %s costs only that part', async (kind, { tab }) => {
  const { id } = await tab.addFile('Talk', 'a b c');
  await pass(5 * WINDOW_MS);
  const recording = await (await spoil(tab, `part/${id}/${kind}/`)).open(id);
  expect(textIn(recording.transcript)).toBe('a b c');
  expect([...recording.peaks]).toEqual([kind === 'peaks' ? 0 : 1, 2, 3]);
  expect(await done(recording.voiceprints())).toHaveLength(kind === 'peaks' ? 3 : 2);
  expect(codesOf(recording)).toEqual(['library/part-damaged']);
});

test('a damaged segment costs only itself, and the warning outlasts later edits', async ({ tab }) => {
  const { id } = await tab.addText('Talk', LINES);
  tab = await spoil(tab, `part/${id}/page/`, (page) => page.with(5, { words: 'noise' }));
  (await tab.open(id)).edit(typing('typed'));
  const recording = await (await tab.reload()).open(id);
  expect([recording.transcript.segments.length, codesOf(recording)]).toEqual([63, ['library/part-damaged']]);
});

test.for([
  ['text', (id) => `part/${id}/page/`],
  ['record', () => 'item/'],
])('a backup is restored, once, beside a recording with a damaged %s', async ([, prefixOf], { tab }) => {
  const { id } = await tab.addText('Talk', LINES, 'sound');
  const { archive } = await done(makeBackup(tab.workspace, {}));
  tab = await spoil(tab, prefixOf(id));
  expect(await done(restore(tab.workspace, archive))).toMatchObject({ addedCount: 1, presentCount: 0 });
  expect(await done(restore(tab.workspace, archive))).toMatchObject({ addedCount: 0, presentCount: 1 });

  const { trash, library } = tab.workspace;
  await done(library.unreadable.length > 0 ? trash.deleteDamaged(id) : (await done(trash.delete(id))).purge());
  expect([tab.titles, library.unreadable, await tab.browser.records.keys(`part/${id}/`)]).toEqual([
    ['Talk (restored)'],
    [],
    [],
  ]);
  const restored = await tab.openTitled('Talk (restored)');
  expect([textIn(restored.transcript), await restored.media.text()]).toEqual([LINES.join(' '), 'sound']);
});

test('a backup is restored beside a deleted recording that is about to be purged', async ({ tab }) => {
  const { id } = await tab.addText('Talk', ['start'], 'sound');
  const { archive } = await done(makeBackup(tab.workspace, {}));
  const deletion = await done(tab.workspace.trash.delete(id));
  await done(Promise.all([deletion.purge(), restore(tab.workspace, archive)]));
  tab = await tab.reload();
  expect(await (await tab.openTitled(tab.titles[0])).media.text()).toBe('sound');
});

test('the text and sound of a recording with a damaged record are recovered as a copy', async ({ tab }) => {
  const { id } = await tab.addText('Talk', LINES, 'sound');
  tab = await spoil(tab, 'item/', (item) => ({ ...item, pageKeys: 5, heading: null }));
  await done(tab.workspace.trash.purgeAbandoned());
  expect(tab.workspace.library.unreadable).toMatchObject([{ id, title: 'Talk' }]);
  const copy = await tab.open(await done(tab.workspace.salvage(id)));
  expect([textIn(copy.transcript), await copy.media.text()]).toEqual([LINES.join(' '), 'sound']);
});

test('nothing of a later release is deleted or swept away', async ({ browser, tab }) => {
  await browser.records.write(new Map([['item/later', { version: 2 }]]));
  await browser.media.write(new Map([['itsmedia/0', new Blob(['a'])]]));
  browser.localStorage.setItem('sotto.journal.later', '{"version":2}');
  tab = await tab.reload();
  await done(tab.workspace.trash.deleteDamaged('later'));
  await done(tab.workspace.trash.purgeAbandoned());
  const counts = [(await browser.records.keys('')).length, (await browser.media.keys('')).length];
  expect([...counts, browser.localStorage.length]).toEqual([1, 1, 1]);
});
