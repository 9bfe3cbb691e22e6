/** `sotto api` through the official client: what a warm request costs, and many clients at once. */
import { createReadStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type OpenAI from 'openai';
import { ROOT } from '../../cli/paths.ts';
import { launchApi, type RunningApi } from '../../tests/support/api.ts';
import { makeRecording } from '../ffmpeg.ts';
import { browserMegabytes } from '../memory.ts';
import { median, printTable, recordingsOf, type Bench, type Suite } from '../suite.ts';

const CLIENTS = 8;
const WARM_RUNS = 5;
const ELEVEN_SECONDS = join(ROOT, 'tests/fixtures/speech/sum-and-date.opus');

async function measureOverhead(client: OpenAI): Promise<void> {
  const runs: [whole: number, transcribing: number][] = [];
  for (let run = 0; run <= WARM_RUNS; run++) {
    const startMs = performance.now();
    const request = { file: createReadStream(ELEVEN_SECONDS), model: 'whisper-1' };
    const answer = await client.audio.transcriptions.create({ ...request, response_format: 'verbose_json' });
    const { timing } = answer as typeof answer & { timing: { transcribe_s: number } };
    if (run > 0) runs.push([(performance.now() - startMs) / 1000, timing.transcribe_s]);
  }
  const overheads = runs.map(([whole, transcribing]) => whole - transcribing);
  const figures = [median(runs.map(([, transcribing]) => transcribing)), median(overheads), Math.max(...overheads)];
  printTable(['transcribe_s', 'More than that, median', 'At most'], [figures.map((figure) => figure.toFixed(2))]);
}

function memoryOf({ pid }: RunningApi): number[] {
  const [, kilobytes] = /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))!;
  return [Number(kilobytes) / 1024, browserMegabytes()];
}

/** Each client sends its own reader's opening, whose right answer is the one that it gets with no one else there. */
async function measureLoad(bench: Bench, api: RunningApi): Promise<void> {
  const total = Number(bench.settings.requests ?? 200);
  const readings = (await recordingsOf(bench, 'reading')).slice(0, CLIENTS);
  const transcribe = async (path: string): Promise<string> => {
    const request = { file: createReadStream(path), model: 'tiny', language: 'en' };
    return (await api.client.audio.transcriptions.create(request, { maxRetries: 0 })).text;
  };
  const clips: { path: string; text: string }[] = [];
  for (const [index, reading] of readings.entries()) {
    const path = await makeRecording(`api-${index}.wav`, '-i', reading, '-t', '3', '-ar', '16000');
    clips.push({ path, text: await transcribe(path) });
  }
  if (new Set(clips.map(({ text }) => text).filter(Boolean)).size < CLIENTS) throw new Error('The clips read alike.');

  let [sentCount, doneCount, rightCount] = [0, 0, 0];
  const rows: (string | number)[][] = [];
  async function runClient({ path, text }: (typeof clips)[number]): Promise<void> {
    while (sentCount++ < total) {
      if ((await transcribe(path)) === text) rightCount++;
      if (++doneCount % Math.ceil(total / 5) > 0 && doneCount < total) continue;
      rows.push([doneCount, rightCount, ...memoryOf(api).map(Math.round)]);
    }
  }
  await Promise.all(clips.map(runClient));
  printTable(['Requests', 'Right answers', 'Server, MB', 'Browser, MB'], rows);
}

export const run: Suite = async (bench) => {
  const api = await launchApi(['--device', 'wasm']);
  try {
    await measureOverhead(api.client);
    await measureLoad(bench, api);
  } finally {
    await api.stop();
  }
};
