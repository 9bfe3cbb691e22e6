/** The accuracy suite's rows for meetings, calls and recordings that are hard to hear. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readdir, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { Transcriber } from '../cli/transcriber.ts';
import { lengthOf, subtract } from '../src/audio/range-sets.ts';
import type { Gap } from '../src/transcript/model.ts';
import { score, scratchFolder, transcribeSet, type Bench } from './suite.ts';

/** The seconds of the scorer's stretches, such as "8.4-16.7", that no gap marks. */
function unmarkedSeconds(stretches: string, gaps: readonly Gap[]): number {
  const missed = [...stretches.matchAll(/([\d.]+)-([\d.]+)/g)].map(([, start, end]) => ({
    startSeconds: Number(start),
    endSeconds: Number(end),
  }));
  return subtract(missed, gaps).reduce((sum, range) => sum + lengthOf(range), 0);
}

export async function talkRows(bench: Bench, transcriber: Transcriber): Promise<string[][]> {
  const rows: string[][] = [];
  for (const set of ['conversations', 'calls']) {
    const { folder, results } = await transcribeSet(bench, transcriber, set, set);
    const missed = score(bench, 'missed', set, folder);
    const gapsOf = (name: string): readonly Gap[] =>
      results.find((result) => result.name === name)?.transcript.gaps ?? [];
    const unmarked = missed.files.reduce((sum, { name, note }) => sum + unmarkedSeconds(note, gapsOf(name)), 0);
    rows.push(
      [`${set}/`, 'base', 'word errors', `${score(bench, 'talk', set, folder).pooled}%`],
      [`${set}/`, 'base', 'speech missed', `${missed.pooled}%, of which ${unmarked.toFixed(1)} s not marked`],
    );
  }
  return rows;
}

export async function hardAudioRow({ shared }: Bench, transcriber: Transcriber): Promise<string[]> {
  const [cases, results] = await Promise.all(['hard-audio', 'hard-audio-results'].map(scratchFolder));
  const tool = (...args: string[]): string =>
    execFileSync('python3', [join(shared, 'tools', 'hard-audio.py'), ...args], { encoding: 'utf8' });
  if (!existsSync(join(cases, 'reverb.wav'))) tool('make', join(shared, 'speech'), cases);
  for (const name of await readdir(cases)) {
    if (['', '.txt'].includes(parse(name).ext)) continue;
    await transcriber.transcribe(join(cases, name));
    await writeFile(join(results, `${parse(name).name}.json`), await transcriber.export('json'));
  }
  const lines = tool('check', cases, results).trim().split('\n');
  console.log(`${lines.slice(0, -1).join('\n')}\n`);
  return ['hard-audio.py', 'base', 'cases that fall short', `${lines.at(-1)} of ${lines.length - 1}`];
}
