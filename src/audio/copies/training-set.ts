import { Zip, ZipPassThrough } from 'fflate';
import { ProblemError } from '../../problems/problem.ts';
import { noTrainingClips } from '../../problems/training.ts';
import { roundToMilliseconds } from '../../transcript/clock.ts';
import type { TimeRange, Transcript } from '../../transcript/model.ts';
import { clipRanges } from '../../transcript/ranges.ts';
import { decodeSlices, type DecodedSlice } from '../decode.ts';
import { FileBuilder } from '../ffmpeg/output.ts';
import { SAMPLE_RATE } from '../types.ts';
import type { Copy, CopyTask } from './task.ts';
import { planTrainingClips, type TrainingClip } from './training-clips.ts';
import { wavHeader, wavSamples } from './wav.ts';

/** The last cue may stay on screen this long after the recording ends. One that goes on further has lost its sound. */
const OVERHANG_SAMPLES = 1.5 * SAMPLE_RATE;

/** Each clip with its samples, in pieces, for as long as the recording lasts. */
async function* cutClips(
  slices: AsyncGenerator<DecodedSlice>,
  clips: TrainingClip[],
): AsyncGenerator<[TrainingClip, Float32Array[]]> {
  const endOf = (slice?: DecodedSlice): number => (slice ? slice.startSample + slice.samples.length : 0);
  let held: DecodedSlice[] = [];
  try {
    for (const clip of clips) {
      const from = Math.ceil(clip.start * SAMPLE_RATE);
      const to = Math.floor(clip.end * SAMPLE_RATE);
      for (let next; endOf(held.at(-1)) < to && !(next = await slices.next()).done;) {
        held = [...held.filter((slice) => endOf(slice) > from), next.value];
      }
      if (endOf(held.at(-1)) <= Math.max(from, to - OVERHANG_SAMPLES)) return;
      const within = (sample: number, slice: DecodedSlice): number => Math.max(0, sample - slice.startSample);
      yield [clip, held.map((slice) => slice.samples.subarray(within(from, slice), within(to, slice)))];
    }
  } finally {
    await slices.return(undefined);
  }
}

/**
 * A zip in Hugging Face's audio-folder layout: the clips as WAV files, and metadata.jsonl with a row for each. Clips
 * that reach into `withheld` are left out, since silence with a text would teach a model to invent words.
 */
export async function makeTrainingSet(
  { run, media, onSeconds }: CopyTask,
  transcript: Transcript,
  withheld: readonly TimeRange[] = [],
): Promise<Copy> {
  const file = new FileBuilder();
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    file.write(chunk as Uint8Array<ArrayBuffer>);
  });
  function add(name: string, parts: Uint8Array[]): void {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    parts.forEach((part, index) => entry.push(part, index === parts.length - 1));
  }

  const clips = planTrainingClips(transcript).filter(
    ({ start, end }) => clipRanges(withheld, { startSeconds: start, endSeconds: end }).length === 0,
  );
  const rows: string[] = [];
  let previousText = '';
  for await (const [clip, pieces] of cutClips(decodeSlices(run, media), clips)) {
    const name = `audio/${String(rows.length + 1).padStart(5, '0')}.wav`;
    const sampleCount = pieces.reduce((sum, piece) => sum + piece.length, 0);
    add(name, [wavHeader(sampleCount), ...pieces.map(wavSamples)]);
    const row = {
      file_name: name,
      text: clip.text,
      text_with_timestamps: clip.timestampedText,
      previous_text: previousText,
      language: clip.language,
      task: transcript.task,
      start: roundToMilliseconds(clip.start),
      duration: roundToMilliseconds(sampleCount / SAMPLE_RATE),
    };
    rows.push(`${JSON.stringify(row)}\n`);
    previousText = clip.text;
    onSeconds(clip.end);
  }
  if (rows.length === 0) throw new ProblemError(noTrainingClips);
  add('metadata.jsonl', [new TextEncoder().encode(rows.join(''))]);
  zip.end();
  return { blob: await file.finish('application/zip'), extension: 'zip' };
}
