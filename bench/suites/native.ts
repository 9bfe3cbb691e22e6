/** Sotto beside native whisper.cpp on the same weights, taking turns. `--set models=base` and `--set rounds=N` shorten it. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { openTranscriber } from '../../cli/transcriber.ts';
import { makeRecording } from '../ffmpeg.ts';
import { median, printTable, recordingsOf, scratchFolder, type Bench, type Suite } from '../suite.ts';

/** Like Sotto's, this time leaves out loading the model. Unlike Sotto's, it leaves out decoding the media too. */
async function peerSeconds({ shared }: Bench, model: string, path: string): Promise<number> {
  const folder = await scratchFolder('whisper-cpp');
  const command = [join(shared, 'peers', 'whisper-cpp', 'run.mjs'), model, folder, path];
  execFileSync(process.execPath, command, { stdio: ['ignore', 'ignore', 'inherit'] });
  const result = readFileSync(join(folder, `${parse(path).name}.json`), 'utf8');
  return (JSON.parse(result) as { timing: { transcribe_s: number } }).timing.transcribe_s;
}

function spread(values: readonly number[], digits: number): string {
  const [middle, low, high] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    value.toFixed(digits),
  );
  return `${middle} (${low} to ${high})`;
}

export const run: Suite = async (bench) => {
  const [reading] = await recordingsOf(bench, 'reading');
  const clip = await makeRecording('clip.wav', '-i', reading, '-t', '11', '-ar', '16000');
  const transcriber = await openTranscriber({ device: 'wasm' });
  const rows: string[][] = [];
  try {
    for (const model of (bench.settings.models ?? 'base,small').split(',')) {
      await transcriber.transcribe(clip, { model });
      for (const [name, path] of Object.entries({ 'an 11 s clip': clip, 'the first file of reading/': reading })) {
        const [ours, theirs]: number[][] = [[], []];
        for (let round = 0; round < Number(bench.settings.rounds ?? 5); round++) {
          ours.push((await transcriber.transcribe(path, { model })).transcript.timing!.transcribeSeconds);
          theirs.push(await peerSeconds(bench, model, path));
        }
        const ratios = ours.map((seconds, round) => theirs[round] / seconds);
        rows.push([`${model}, ${name}`, spread(ours, 2), spread(theirs, 2), spread(ratios, 1)]);
      }
    }
  } finally {
    await transcriber.close();
  }
  printTable(['Work', 'Sotto, s', 'whisper.cpp, s', 'Times as fast'], rows);
};
