/** Sotto beside the stock pipeline, taking turns. `--set rounds=N` changes the three timed rounds. */
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { chromiumOptions } from '../../cli/chromium.ts';
import { ROOT } from '../../cli/paths.ts';
import { openTranscriber } from '../../cli/transcriber.ts';
import { loadHarness, serveHarness } from '../../tests/support/harness.ts';
import { makeRecording } from '../ffmpeg.ts';
import { withPeakMemory } from '../memory.ts';
import type * as ModelLoad from '../model-load.ts';
import { openPeer } from '../peer/peer.ts';
import { median, printTable, recordingsOf, type Suite } from '../suite.ts';

const LOADS = 7;

interface Work {
  clip: string;
  reading: string;
}

interface Round {
  load: number;
  clip: number;
  reading: number;
  stageSeconds?: Record<string, number>;
}

/** A new browser whose cache already holds the model. `round` starts from a fresh page. */
interface Contender {
  round(): Promise<Round>;
  close(): Promise<void>;
}

async function openSotto(work: Work): Promise<Contender> {
  const transcriber = await openTranscriber({ device: 'wasm' });
  await transcriber.transcribe(work.clip);
  await transcriber.context.pages()[0].reload();
  return {
    close: transcriber.close,
    async round() {
      const clip = (await transcriber.transcribe(work.clip)).transcript.timing!;
      const { transcript, stageSeconds } = await transcriber.transcribe(work.reading);
      return {
        load: clip.loadSeconds,
        clip: clip.transcribeSeconds,
        reading: transcript.timing!.transcribeSeconds,
        stageSeconds,
      };
    },
  };
}

async function openStock(work: Work): Promise<Contender> {
  const peer = await openPeer();
  await peer.load();
  await peer.context.pages()[0].reload();
  return {
    close: peer.close,
    async round() {
      const load = await peer.load();
      return {
        load,
        clip: (await peer.transcribe(work.clip)).seconds,
        reading: (await peer.transcribe(work.reading)).seconds,
      };
    },
  };
}

/** The page before takes a moment to give its memory back. */
const settle = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 3000));

/** The median seconds that each takes to load a cached model in a fresh page. */
async function compareLoading(): Promise<[number, number]> {
  const server = await serveHarness(join(ROOT, 'bench/model-load.ts'));
  const context = await chromium.launchPersistentContext('', chromiumOptions());
  const peer = await openPeer();
  const [own, stock]: number[][] = [[], []];
  try {
    for (let turn = 0; turn <= LOADS; turn++) {
      const harness = await loadHarness<typeof ModelLoad>(context.pages()[0], server.url);
      await settle();
      own.push(await harness.run(({ load }) => load('base')));
      await harness.page.reload();
      await settle();
      stock.push(await peer.load());
      await peer.context.pages()[0].reload();
    }
  } finally {
    await Promise.all([context.close(), peer.close(), server.close()]);
  }
  // The first turn fills the caches.
  return [median(own.slice(1)), median(stock.slice(1))];
}

async function using<Result>(
  opening: Promise<Contender>,
  use: (contender: Contender) => Promise<Result>,
): Promise<Result> {
  const contender = await opening;
  await settle();
  return use(contender).finally(contender.close);
}

function timeRow(name: string, own: number, stock: number): string[] {
  return [name, `${own.toFixed(2)} s`, `${stock.toFixed(2)} s`, `${(stock / own).toFixed(1)} times as fast`];
}

export const run: Suite = async (bench) => {
  const [reading] = await recordingsOf(bench, 'reading');
  const work = { reading, clip: await makeRecording('clip.wav', '-i', reading, '-t', '11', '-ar', '16000') };
  const ours: Round[] = [];
  const theirs: Round[] = [];
  for (let round = 0; round < Number(bench.settings.rounds ?? 3); round++) {
    ours.push(await using(openSotto(work), ({ round }) => round()));
    theirs.push(await using(openStock(work), ({ round }) => round()));
  }
  const ourPeak = (await using(openSotto(work), ({ round }) => withPeakMemory(round))).peakMegabytes;
  const theirPeak = (await using(openStock(work), ({ round }) => withPeakMemory(round))).peakMegabytes;

  const loading = await compareLoading();

  const row = (name: string, measure: 'load' | 'clip' | 'reading'): string[] =>
    timeRow(name, median(ours.map((round) => round[measure])), median(theirs.map((round) => round[measure])));
  printTable(
    ['Work (base, WASM)', 'Sotto', 'Stock pipeline', 'Ratio'],
    [
      row('The first file of reading/', 'reading'),
      row('An 11 s clip', 'clip'),
      timeRow('Loading a cached model', ...loading),
      row("The same, with Sotto's media decoder and voice activity", 'load'),
      [
        'Peak memory',
        `${ourPeak.toFixed(0)} MB`,
        `${theirPeak.toFixed(0)} MB`,
        `${((100 * ourPeak) / theirPeak).toFixed(0)}%`,
      ],
    ],
  );
  const stages = Object.keys(ours[0].stageSeconds ?? {});
  const secondsIn = (stage: string): string => median(ours.map((round) => round.stageSeconds?.[stage] ?? 0)).toFixed(2);
  printTable(
    ["Sotto's stage, on the file", 'Seconds'],
    stages.map((stage) => [stage, secondsIn(stage)]),
  );
};
