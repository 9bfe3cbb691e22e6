/** The benchmark's sets, some of which are made from others. */
import { writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { decode } from '../../scripts/speakers/decode.ts';
import { wavHeader, wavSamples } from '../../src/audio/copies/wav.ts';
import { SAMPLE_RATE } from '../../src/audio/types.ts';
import { makeRecording } from '../ffmpeg.ts';
import { recordingsOf, scratchFolder, type Bench } from '../suite.ts';
import { turnsIn } from './turns.ts';

export interface SpeakerSet {
  recordings: string[];
  /** The folder of their RTTM files. */
  references: string;
}

const PAUSE_SECONDS = 0.4;
const TURNS_EACH = 4;

async function asItIs(bench: Bench, set: string): Promise<SpeakerSet> {
  return { recordings: await recordingsOf(bench, set), references: join(bench.shared, 'speech', set) };
}

async function mixedCalls(bench: Bench): Promise<SpeakerSet> {
  const calls = await asItIs(bench, 'calls');
  const mixes = calls.recordings.map((path) => makeRecording(`${parse(path).name}.wav`, '-i', path, '-ac', '1'));
  return { ...calls, recordings: await Promise.all(mixes) };
}

/** The turns of each reader of turns/ who is not in reading/, on whose readers the settings were searched. */
async function turnsOfOtherReaders(bench: Bench): Promise<Map<string, Float32Array[]>> {
  const tunedOn = (await recordingsOf(bench, 'reading')).map((path) => parse(path).name);
  const readers = new Map<string, Float32Array[]>();
  for (const path of await recordingsOf(bench, 'turns')) {
    const samples = decode(path);
    for (const { speaker, startSeconds, endSeconds } of await turnsIn(path)) {
      const turn = samples.subarray(startSeconds * SAMPLE_RATE, endSeconds * SAMPLE_RATE);
      if (!tunedOn.includes(speaker)) readers.set(speaker, [...(readers.get(speaker) ?? []), turn]);
    }
  }
  return readers;
}

/** Those readers in new company: each with the next one, two or three in the list. */
async function otherReaders(bench: Bench): Promise<SpeakerSet> {
  const readers = [...(await turnsOfOtherReaders(bench))].sort(([a], [b]) => a.localeCompare(b));
  const references = await scratchFolder('other-readers');
  const pause = new Float32Array(PAUSE_SECONDS * SAMPLE_RATE);
  const recordings = readers.map((_, first) => join(references, `company-${first}.wav`));
  for (const [first, path] of recordings.entries()) {
    const company = [...readers, ...readers].slice(first, first + 2 + (first % 3));
    const [parts, lines]: [Float32Array[], string[]] = [[], []];
    let sample = 0;
    for (let round = 0; round < TURNS_EACH; round++) {
      for (const [reader, turns] of company.filter(([, turns]) => round < turns.length)) {
        const { length } = turns[round];
        lines.push(`SPEAKER company 1 ${sample / SAMPLE_RATE} ${length / SAMPLE_RATE} <NA> <NA> ${reader} <NA> <NA>\n`);
        parts.push(turns[round], pause);
        sample += length + pause.length;
      }
    }
    await writeFile(path, [wavHeader(sample), ...parts.map(wavSamples)]);
    await writeFile(path.replace(/wav$/, 'rttm'), lines);
  }
  return { recordings, references };
}

export const SPEAKER_SETS: Record<string, (bench: Bench) => Promise<SpeakerSet>> = {
  conversations: (bench) => asItIs(bench, 'conversations'),
  'mixed-calls': mixedCalls,
  calls: (bench) => asItIs(bench, 'calls'),
  turns: (bench) => asItIs(bench, 'turns'),
  broadcast: (bench) => asItIs(bench, 'broadcast'),
  'other-readers': otherReaders,
};
