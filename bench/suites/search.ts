/** Both kinds of search in the real page: how often a paraphrase finds its passage, and how long an answer takes. */
import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { splitWords } from '../../src/transcript/writing.ts';
import { addTalks, withApp } from '../search/app.ts';
import { readInterviews, talksFrom, WORDS_PER_HOUR, type Talk, type Turn } from '../search/library.ts';
import { median, printTable, recordingsOf, type Bench, type Suite } from '../suite.ts';

const EXACT_QUERIES = ['the', 'e', 'make the rent', 'warehouse sums', 'guest', 'host the and', 'of to', 'xylophonist'];
const HOURS_EACH = 0.5;

interface Answer {
  milliseconds: number;
  /** The text of each hit, in order. */
  hits: string[];
}

/** From the keystroke until the results have been drawn. */
function ask(page: Page, query: string): Promise<Answer> {
  return page.getByRole('searchbox').evaluate(async (input, value) => {
    const startMs = performance.now();
    Object.assign(input, { value }).dispatchEvent(new Event('input', { bubbles: true }));
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector('[aria-busy="false"]'));
    await new Promise((resolve) => setTimeout(resolve));
    const hits = [...document.querySelectorAll('[aria-busy] a[href*="?t="]')].map((hit) => hit.textContent.trim());
    return { milliseconds: performance.now() - startMs, hits };
  }, query);
}

/** The index is ready when nothing is missing from it, which the page says only after it has looked. */
async function indexed(page: Page, count: number): Promise<void> {
  while ((await vectorRecords(page, [])) < count) await page.waitForTimeout(250);
  await page.getByText('The closest passages come first').waitFor();
}

/** Copies vectors from one recording to another, and gives how many recordings then have them. */
function vectorRecords(page: Page, copies: [from: string, to: string][]): Promise<number> {
  return page.evaluate(async (pairs) => {
    const opening = indexedDB.open('sotto-library');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction('entries', 'readwrite').objectStore('entries');
    for (const [from, to] of pairs) {
      const reading = store.get(`index/${from}/vectors`);
      await new Promise((resolve) => (reading.onsuccess = resolve));
      store.put(reading.result, `index/${to}/vectors`);
    }
    const keys = store.getAllKeys(IDBKeyRange.bound('index/', 'index0'));
    await new Promise((resolve) => (store.transaction.oncomplete = resolve));
    opening.result.close();
    return keys.result.filter((key) => String(key).endsWith('/vectors')).length;
  }, copies);
}

/** A turn on each line. The read speech has no punctuation, and is cut at every 20 words. */
async function otherLines(bench: Bench): Promise<string[]> {
  if (bench.settings.others) return (await readFile(bench.settings.others, 'utf8')).split('\n').filter(Boolean);
  const sets = await Promise.all(['reading', 'calls'].map((set) => recordingsOf(bench, set)));
  const texts = await Promise.all(sets.flat().map((path) => readFile(path.replace(/opus$/, 'txt'), 'utf8')));
  return texts.flatMap((text) => text.toLowerCase().match(/(\S+\s*){1,20}/g) ?? []);
}

const hoursOf = (talks: readonly Talk[]): number =>
  talks.flatMap(({ turns }) => turns).reduce((sum, { text }) => sum + splitWords(text).length, 0) / WORDS_PER_HOUR;

async function measureAccuracy(page: Page, turns: readonly Turn[], kind: 'topic' | 'paraphrase'): Promise<string[]> {
  const ranks: number[] = [];
  for (const { speaker, text, [kind]: query } of turns) {
    if (!query) continue;
    const { hits } = await ask(page, query);
    // A hit reads "TIME SPEAKER PASSAGE".
    const passages = hits.map((hit) => new RegExp(`^\\S+\\s+${speaker}\\s+(.+)`).exec(hit)?.[1]);
    ranks.push(passages.findIndex((passage) => passage && text.includes(passage)) + 1 || Infinity);
  }
  const share = (places: number): string => `${ranks.filter((rank) => rank <= places).length} of ${ranks.length}`;
  return [kind, share(1), share(5), share(10)];
}

/** The first search comes straight after loading the page, so it reads the index, and by meaning the model too. */
async function measureTimes(page: Page, kind: string, queries: readonly string[]): Promise<string[]> {
  await page.reload();
  if (kind === 'By meaning') {
    await page.getByRole('searchbox').fill('?');
    await page.getByRole('radio', { name: kind }).check();
  }
  const times: number[] = [];
  for (const query of queries) times.push((await ask(page, query)).milliseconds);
  const [first, ...later] = times;
  return [kind, ...[first, median(later), Math.max(...later)].map((time) => (time / 1000).toFixed(2))];
}

export const run: Suite = async (bench) => {
  const hours = Number(bench.settings.hours ?? 100);
  const interviews = readInterviews();
  const turns = interviews.flatMap((interview) => interview.turns);
  const others = talksFrom(await otherLines(bench), Math.max(1, hours / HOURS_EACH), HOURS_EACH);
  const distinct = [...interviews, ...others];
  await withApp(async (page) => {
    const ids = await addTalks(page, distinct);
    await page.getByRole('searchbox').fill('money');
    await page.getByRole('radio', { name: 'By meaning' }).check();
    await page.getByRole('button', { name: /^Download and search/ }).click();
    await page.getByText('English only.').waitFor();
    const startMs = performance.now();
    await indexed(page, distinct.length);
    const indexingSeconds = (performance.now() - startMs) / 1000;
    printTable(
      [`Queries, on ${hoursOf(distinct).toFixed(1)} hours`, 'First', 'Among the first five', 'Among the first ten'],
      [await measureAccuracy(page, turns, 'paraphrase'), await measureAccuracy(page, turns, 'topic')],
    );

    // Copies of the first talk make up the hours. They are given its vectors, as indexing them would take minutes.
    const copyCount = Math.max(0, Math.ceil((hours - hoursOf(distinct)) / hoursOf([others[0]])));
    const copies = Array.from({ length: copyCount }, (_, index) => ({ ...others[0], title: `Copy ${index + 1}` }));
    if (copyCount > 0) {
      // With results by meaning on the screen, the app would begin on the copies at once.
      await page.reload();
      const copyIds = await addTalks(page, copies);
      await vectorRecords(
        page,
        copyIds.map((id) => [ids[interviews.length], id]),
      );
      await page.reload();
      await ask(page, 'builds the index of text');
    }
    const paraphrases = turns.flatMap(({ paraphrase }) => paraphrase ?? []).slice(0, 20);
    const all = [...distinct, ...copies];
    printTable(
      [`Seconds, on ${hoursOf(all).toFixed(0)} hours in ${all.length} recordings`, 'First', 'Median', 'Slowest'],
      [await measureTimes(page, 'Exact words', EXACT_QUERIES), await measureTimes(page, 'By meaning', paraphrases)],
    );
    console.log(`Indexing took ${(indexingSeconds / hoursOf(distinct)).toFixed(1)} s for each hour.\n`);
  });
};
