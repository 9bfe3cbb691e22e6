/** Opening a ten-hour transcript and typing in it. The peer is a bare <textarea> with the same text, saving nothing. */
import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { launchChromium } from '../../cli/chromium.ts';
import { startServer } from '../../cli/server.ts';
import { timeCueEditor } from '../editor/cues.ts';
import { median, printTable, recordingsOf, type Bench, type Suite } from '../suite.ts';

const SECONDS_PER_WORD = 0.36;
const TYPED = ' and then some words that the model missed';
const OPENINGS = 3;
const CUE_COUNT = 3000;

interface Segment {
  speaker: string;
  start: number;
  end: number;
  text: string;
  words: object[];
}

/** Sentences of 12 words and turns of one to nine sentences, with one word in 23 of low confidence. */
async function longTranscript(bench: Bench, wordCount: number): Promise<Segment[]> {
  const paths = await recordingsOf(bench, 'reading');
  const texts = await Promise.all(paths.map((path) => readFile(path.replace(/opus$/, 'txt'), 'utf8')));
  const prose = texts.join(' ').toLowerCase().trim().split(/\s+/);
  const segments: Segment[] = [];
  for (let turn = 0; segments.length * 12 < wordCount; turn++) {
    for (let sentence = 0; sentence <= turn % 9; sentence++) {
      const words = Array.from({ length: 12 }, (_, place) => {
        const index = segments.length * 12 + place;
        const word = prose[index % prose.length] + (place === 11 ? '.' : '');
        const [start, end] = [index * SECONDS_PER_WORD, (index + 0.9) * SECONDS_PER_WORD];
        return { word, start, end, probability: index % 23 === 0 ? 0.3 : 0.9 };
      });
      const text = words.map(({ word }) => word).join(' ');
      segments.push({ speaker: `Speaker ${1 + (turn % 3)}`, start: words[0].start, end: words[11].end, text, words });
    }
  }
  return segments;
}

/** From following the link in the library, with the editor's code not yet loaded, to the frame after its text. */
async function timeOpening(page: Page, address: URL): Promise<number> {
  await page.goto(address.origin);
  await page.getByRole('link', { name: /ten hours/ }).waitFor();
  return page.evaluate(async (hash) => {
    const began = performance.now();
    location.hash = hash;
    while (!document.querySelector('[role=textbox] p')) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - began;
  }, address.hash);
}

/** For each key, the time until its frame is drawn and, if it writes to the database, until that has committed. */
async function timeKeys(page: Page): Promise<number[]> {
  const times = await page.evaluateHandle(() => {
    const keys: Promise<number>[] = [];
    const writes: Promise<unknown>[] = [];
    IDBDatabase.prototype.transaction = new Proxy(IDBDatabase.prototype.transaction, {
      apply(begin, database, parameters) {
        const transaction: IDBTransaction = Reflect.apply(begin, database, parameters);
        const committed = new Promise((resolve) => transaction.addEventListener('complete', resolve));
        if (transaction.mode === 'readwrite') writes.push(committed);
        return transaction;
      },
    });
    addEventListener('keydown', ({ timeStamp }) => {
      const shown = new Promise((resolve) => addEventListener('input', resolve, { once: true }))
        .then(() => new Promise(requestAnimationFrame))
        .then(() => new Promise((resolve) => setTimeout(resolve)));
      keys.push(shown.then(() => Promise.all(writes)).then(() => performance.now() - timeStamp));
    });
    return keys;
  });
  for (const key of TYPED) {
    await page.keyboard.press(key === ' ' ? 'Space' : key);
    await times.evaluate((keys) => keys.at(-1));
    await page.waitForTimeout(80);
  }
  return times.evaluate((keys) => Promise.all(keys));
}

function showTextArea(page: Page, text: string): Promise<number> {
  return page.evaluate(async (value) => {
    const began = performance.now();
    const area = document.body.appendChild(Object.assign(document.createElement('textarea'), { value }));
    area.style.cssText = 'width: 42rem; height: 90vh; font: 19px/1.65 serif';
    area.spellcheck = false;
    await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    const openMs = performance.now() - began;
    area.setSelectionRange(value.length >> 1, value.length >> 1);
    area.focus();
    return openMs;
  }, text);
}

const spread = (times: number[]): number[] => [
  median(times),
  times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)],
];

export const run: Suite = async (bench) => {
  const segments = await longTranscript(bench, Number(bench.settings.words ?? 100_000));
  const json = JSON.stringify({ version: 1, language: 'en', duration: segments.at(-1)?.end, segments });
  const [server, browser] = await Promise.all([startServer(), launchChromium()]);
  try {
    const page = await browser.newPage({ serviceWorkers: 'block' });
    await page.goto(server.url);
    const file = { name: 'ten hours.json', mimeType: 'application/json', buffer: Buffer.from(json) };
    await page.locator('input[type=file]').setInputFiles(file);
    const paragraphs = page.locator('[role=textbox] p');
    await paragraphs.first().waitFor();
    const address = new URL(page.url());
    const openings = [];
    for (let count = 0; count < OPENINGS; count++) openings.push(await timeOpening(page, address));

    const middle = paragraphs.nth((await paragraphs.count()) >> 1);
    await middle.click();
    const keys = await timeKeys(page);
    await page.reload();
    if (!(await middle.textContent())?.includes(TYPED)) throw new Error('What was typed was not saved.');

    await page.goto('about:blank');
    const text = segments.map((segment, index) => segment.text + (index % 5 === 4 ? '\n' : ' ')).join('');
    const peer = [await showTextArea(page, text), ...spread(await timeKeys(page))];
    const sotto = [median(openings), ...spread(keys)];
    const names = ['Opening', 'A key, drawn and saved: median', 'The same: 95th percentile'];
    printTable(
      [`${segments.length * 12} words`, 'Sotto (ms)', 'textarea (ms)', 'Ratio'],
      names.map((name, row) => [
        name,
        sotto[row].toFixed(0),
        peer[row].toFixed(0),
        (sotto[row] / peer[row]).toFixed(2),
      ]),
    );

    const cueTexts = Array.from({ length: CUE_COUNT }, (_, index) =>
      segments[index % segments.length].text.slice(0, 40),
    );
    await timeCueEditor(page, server.url, cueTexts, timeKeys);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
};
