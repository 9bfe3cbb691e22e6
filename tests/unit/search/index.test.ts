import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { expect } from 'vitest';
import { isAbort } from '../../../src/problems/problem.ts';
import { MeaningSearch } from '../../../src/workspace/meaning-search.ts';
import { done, pass, test, typing } from '../workspace/browser.ts';
import { loadEncoder } from './support.ts';

const encoder = await loadEncoder();
const { signal } = new AbortController();
const SENTENCES = [
  'The bus goes past the end of our road every twenty minutes.',
  'That was the winter when we couldn’t make the rent at all.',
  'My sister plays the cello in an orchestra on Thursday evenings.',
];

/** Search by meaning in a tab, with a list of the texts that it has indexed. */
function searchIn({ workspace }, whileEmbedding = async () => {}) {
  const embedded = [];
  const search = new MeaningSearch(workspace, async (texts) => {
    embedded.push(...texts);
    await whileEmbedding();
    return encoder.embed(texts);
  });
  return {
    index: () => done(search.index(workspace.library.items, signal).then(() => embedded.splice(0))),
    best: async (query) => (await done(search.find(query, workspace.library.items, signal)))[0]?.hit.pieces[0].text,
  };
}

async function addClosed(tab, texts = SENTENCES) {
  const { id } = await tab.addText('Interview', texts);
  tab.added.release();
  await pass(100);
  return id;
}

const exactCount = async ({ workspace }, query) =>
  (await done(workspace.search.find(query, workspace.library.items, signal))).length;

test('a paraphrase is found, and only what was edited is indexed again, at this visit or the next', async ({ tab }) => {
  const id = await addClosed(tab);
  expect(await searchIn(tab).index()).toEqual(SENTENCES);

  const next = await tab.reload();
  const search = searchIn(next);
  expect(await search.index()).toEqual([]);
  (await next.open(id)).edit(typing('Really.'));
  expect(await search.index()).toEqual([`Really. ${SENTENCES[1]}`]);
  expect(await search.best('worried about money')).toContain('the rent');
  expect(await search.best('a relative who is a musician')).toContain('cello');
});

test('exact search follows an edit, and is not misled by the index of an earlier revision', async ({ tab }) => {
  const id = await addClosed(tab);
  expect(await exactCount(tab, 'zebra')).toBe(0);
  const recording = await tab.open(id);
  recording.edit(typing('zebra'));
  expect(await exactCount(tab, 'zebra')).toBe(1);
  await done(recording.flush());
  expect(await exactCount(await tab.reload(), 'zebra')).toBe(1);
});

test('the index goes with its recording, even one that is deleted while being indexed', async ({ browser, tab }) => {
  const remove = async (id) => (await tab.workspace.trash.delete(id)).purge();
  const first = await addClosed(tab);
  await searchIn(tab).index();
  expect(await browser.records.keys('index/')).toHaveLength(2);
  await done(remove(first));
  expect(await browser.records.keys('')).toEqual([]);

  const second = await addClosed(tab);
  await searchIn(tab, () => remove(second)).index();
  expect(await browser.records.keys('')).toEqual([]);
});

test('search works on a full disk, and leaves a later release’s index alone', async ({ browser, tab }) => {
  const id = await addClosed(tab);
  const later = new Map([[`index/${id}/vectors`, { version: 2 }]]);
  await browser.records.write(later);
  await searchIn(tab).index();
  expect(await browser.records.entries(`index/${id}/vectors`)).toEqual(later);

  await addClosed(tab, ['A zebra got out of the zoo.']);
  browser.isDiskFull = true;
  const search = searchIn(tab);
  await search.index();
  expect(await search.best('an escaped animal')).toContain('zebra');
  expect(await exactCount(tab, 'zebra')).toBe(1);
});

test('an index of version 1 is used as it is', async ({ browser, tab }) => {
  const id = await addClosed(tab);
  const { text, vectors } = deserialize(readFileSync('tests/fixtures/library/index-version-1.v8'));
  const { revision } = await browser.records.get(`item/${id}`);
  // With the pages gone, only the index can answer.
  const pages = (await browser.records.keys(`part/${id}/page/`)).map((key) => [key, undefined]);
  const index = Object.entries({ [`index/${id}/text`]: { ...text, revision }, [`index/${id}/vectors`]: vectors });
  await browser.records.write(new Map([...pages, ...index]));
  const search = searchIn(tab);
  expect(await search.index()).toEqual([]);
  expect(await search.best('worried about money')).toBe(SENTENCES[1]);
  expect(await exactCount(tab, 'cello')).toBe(1);
});

test('the end of a Svelte effect counts as a cancellation', async () => {
  const { STALE_REACTION } = await import('../../../node_modules/svelte/src/internal/client/constants.js');
  expect(isAbort(STALE_REACTION)).toBe(true);
});
