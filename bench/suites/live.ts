/**
 * Live captions in the app itself, with speech/timed looped through Chromium's file-backed microphone at real speed.
 * `--set minutes=20` is the length, at least 2, and `--set model=base` the model.
 */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium, type Page } from 'playwright-core';
import { chromiumOptions } from '../../cli/chromium.ts';
import { startServer } from '../../cli/server.ts';
import { openTranscriber } from '../../cli/transcriber.ts';
import { countErrors } from '../../src/transcript/compare/error-rate.ts';
import { textOf, wordsOf } from '../../src/transcript/model.ts';
import { wordDelays, type Display, type WordDelay } from '../live/delays.ts';
import { makePlaylist } from '../live/playlist.ts';
import { watchCaptions, type WatchedPage } from '../live/watch-captions.ts';
import { browserMegabytes } from '../memory.ts';
import { median, printTable, scratchFolder, type Suite } from '../suite.ts';

const SAMPLE_SECONDS = 10;

interface Sitting {
  displays: Display[];
  memory: { seconds: number; megabytes: number }[];
  /** The codes of the notes that the page showed, such as that it stepped down to a smaller model. */
  notes: string[];
  playedSeconds: number;
  wallSeconds: number;
}

async function sitThrough(page: Page, lengthSeconds: number): Promise<Omit<Sitting, 'displays'>> {
  const memory: Sitting['memory'] = [];
  const notes = new Set<string>();
  const played = (): Promise<number> => page.evaluate<number>('playedSeconds()');
  await page.getByRole('button', { name: 'Live captions' }).click();
  const stop = await page.getByRole('button', { name: 'Stop and save' }).elementHandle();
  const startedAt = performance.now() / 1000 - (await played());
  const wall = (): number => performance.now() / 1000 - startedAt;
  while (wall() < lengthSeconds) {
    await sleep(1000 * Math.min(SAMPLE_SECONDS, lengthSeconds - wall()));
    memory.push({ seconds: await played(), megabytes: browserMegabytes() });
    for (const note of await page.locator('[data-problem]').all())
      notes.add(`${await note.getAttribute('data-problem')}`);
  }
  const playedSeconds = await page.evaluate((button) => {
    const seconds = (window as unknown as WatchedPage).playedSeconds();
    (button as HTMLElement).click();
    return seconds;
  }, stop);
  const wallSeconds = wall();
  await page.getByRole('link', { name: 'Open the recording' }).waitFor({ timeout: 120_000 });
  return { memory, notes: [...notes], playedSeconds, wallSeconds };
}

async function captionLive(wavPath: string, model: string, lengthSeconds: number): Promise<Sitting> {
  const args = [
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-audio-capture=${wavPath}`,
  ];
  const server = await startServer();
  const context = await chromium.launchPersistentContext('', chromiumOptions({ args }));
  try {
    const displays: Display[] = [];
    const settings = JSON.stringify({ version: 1, value: { model, device: 'wasm' } });
    await context.exposeFunction('reportDisplay', (display: Display) => void displays.push(display));
    await context.addInitScript(watchCaptions);
    await context.addInitScript((value) => localStorage.setItem('sotto.settings', value), settings);
    const [page] = context.pages();
    await page.goto(server.url);
    return { displays, ...(await sitThrough(page, lengthSeconds)) };
  } finally {
    await context.close();
    await server.close();
  }
}

async function textOfFile(path: string, model: string): Promise<string> {
  const transcriber = await openTranscriber({ device: 'wasm' });
  try {
    return textOf(wordsOf((await transcriber.transcribe(path, { model })).transcript.segments));
  } finally {
    await transcriber.close();
  }
}

function printDelaysAndMemory(delays: WordDelay[], { memory, playedSeconds }: Sitting): void {
  function figuresBetween(from: number, to: number): number[] {
    const words = delays.filter(({ endSeconds }) => endSeconds >= from && endSeconds <= to);
    return [
      median(words.map((word) => word.shownAfterSeconds)),
      median(words.map((word) => word.committedAfterSeconds)),
      median(memory.filter(({ seconds }) => seconds >= from && seconds <= to).map(({ megabytes }) => megabytes)),
    ];
  }
  const whole = figuresBetween(0, playedSeconds);
  const second = figuresBetween(60, 120);
  const last = figuresBetween(playedSeconds - 60, playedSeconds);
  const names = ['Word’s end to first display, s', 'Word’s end to commitment, s', 'Browser’s memory, MB'];
  printTable(
    ['Median', 'Whole run', 'Second minute', 'Last minute', 'Last ÷ second'],
    names.map((name, row) => [
      name,
      ...[whole, second, last].map((figures) => figures[row].toFixed(row < 2 ? 2 : 0)),
      (last[row] / second[row]).toFixed(2),
    ]),
  );
}

export const run: Suite = async (bench) => {
  const { model = 'base', minutes = '20' } = bench.settings;
  if (!(Number(minutes) >= 2)) throw new Error('The live suite needs --set minutes=2 or more.');
  const folder = await scratchFolder('live');
  const playlist = await makePlaylist(bench, folder);
  const sitting = await captionLive(playlist.roundPath, model, 60 * Number(minutes));
  await writeFile(join(folder, 'sitting.json'), JSON.stringify(sitting));

  const { displays, playedSeconds, wallSeconds, notes } = sitting;
  const spoken = playlist.wordsUntil(playedSeconds);
  const delays = wordDelays(spoken, displays);
  console.log(`${model}: ${playedSeconds.toFixed(1)} s of speech played in ${wallSeconds.toFixed(1)} s.`);
  console.log(
    `Delays are of ${delays.length} correct words of ${spoken.length}. Notes: ${notes.join(', ') || 'none'}.\n`,
  );
  printDelaysAndMemory(delays, sitting);

  const reference = spoken.map(({ token }) => token).join(' ');
  const errorPercent = (text: string): number => (100 * countErrors(reference, text).errors) / spoken.length;
  const live = errorPercent(displays.map((display) => display.newlyCommitted).join(''));
  const file = errorPercent(await textOfFile(playlist.fileUntil(playedSeconds), model));
  printTable(
    ['Word errors, live', 'The same audio as a file', 'Difference'],
    [[`${live.toFixed(2)}%`, `${file.toFixed(2)}%`, `${(live - file).toFixed(2)} points`]],
  );
};
