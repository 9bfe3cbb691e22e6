/** Turns the slices of a recording into windows of speech, holding only the audio that it is looking at. */
import type { TimeRange, Word } from '../transcript/model.ts';
import { clipRanges, shiftRanges } from '../transcript/ranges.ts';
import { SAMPLE_RATE, VOICE_FRAME_SAMPLES, type AudioSlice } from './types.ts';
import { framesIn, planWindow, speechRuns, type Frames, type WindowPlan } from './window-plan.ts';

/** How far ahead a plan looks: a little over a window, and further when pauses leave room in it. */
const HORIZONS = [framesIn(32), framesIn(90)];

export interface SpeechWindow {
  /** The recording from `startSeconds` to the window's end. */
  stretch: Float32Array;
  startSeconds: number;
  /** The parts of the recording that Whisper is to hear. None if the window only passes over silence. */
  spans: TimeRange[];
  speech: TimeRange[];
  /** Where the next window begins: before this one's end if the two overlap. */
  nextSample: number;
}

export interface WindowOptions {
  /** A multiple of the voice frame, as every `nextSample` but the last is. */
  fromSample: number;
  toSample?: number;
  /** Prefers windows of about this length to full ones. */
  enoughSeconds?: number;
}

export function joinFloats(parts: readonly Float32Array[]): Float32Array {
  const joined = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (joined.set(part, offset), offset + part.length), 0);
  return joined;
}

/** A window depends only on where it starts, not on the windows or slices before it, so a job can resume anywhere. */
export async function* speechWindows(
  slices: AsyncIterable<AudioSlice>,
  options: WindowOptions,
): AsyncGenerator<SpeechWindow> {
  const { toSample = Infinity, enoughSeconds = Infinity } = options;
  const reader = slices[Symbol.asyncIterator]();
  let held: AudioSlice[] = [];
  let heldEnd = 0;
  let exhausted = false;
  let cursor = options.fromSample;

  async function readPast(sample: number): Promise<void> {
    while (!exhausted && heldEnd <= sample && heldEnd < toSample) {
      const { done, value } = await reader.next();
      if (done) exhausted = true;
      else {
        heldEnd = Math.min(toSample, value.startSample + value.samples.length);
        held = [...held, value].filter((slice) => slice.startSample + slice.samples.length > cursor);
      }
    }
  }

  function ahead(track: 'samples' | 'speech', frames: number): Float32Array {
    const unit = track === 'samples' ? 1 : VOICE_FRAME_SAMPLES;
    const end = Math.min(heldEnd, cursor + frames * VOICE_FRAME_SAMPLES);
    const offset = (sample: number, slice: AudioSlice): number =>
      Math.max(0, Math.ceil((sample - slice.startSample) / unit));
    return joinFloats(held.map((slice) => slice[track].subarray(offset(cursor, slice), offset(end, slice))));
  }

  async function plan([horizon, ...further]: number[]): Promise<WindowPlan & { runs: Frames[] }> {
    const horizonSample = cursor + horizon * VOICE_FRAME_SAMPLES;
    await readPast(horizonSample);
    const probabilities = ahead('speech', horizon);
    const planned = planWindow(probabilities, {
      isEnd: heldEnd <= horizonSample,
      enoughFrames: framesIn(enoughSeconds),
    });
    return planned.hasRoom && further.length > 0 ? plan(further) : { ...planned, runs: speechRuns(probabilities) };
  }

  const sampleAt = (frame: number): number => Math.min(heldEnd, cursor + frame * VOICE_FRAME_SAMPLES);
  const rangeOf = ([start, end]: Frames): TimeRange => ({
    startSeconds: sampleAt(start) / SAMPLE_RATE,
    endSeconds: sampleAt(end) / SAMPLE_RATE,
  });

  try {
    for (await readPast(cursor); cursor < heldEnd; await readPast(cursor)) {
      const { spans, next, runs } = await plan(HORIZONS);
      const frames = spans.at(-1)?.[1] ?? 0;
      const window = {
        stretch: ahead('samples', frames),
        startSeconds: cursor / SAMPLE_RATE,
        spans: spans.map(rangeOf),
        speech: clipRanges(runs.map(rangeOf), rangeOf([0, frames])),
        nextSample: sampleAt(next),
      };
      cursor = window.nextSample;
      yield window;
    }
  } finally {
    await reader.return?.();
  }
}

export interface PackedWindow {
  samples: Float32Array;
  speech: TimeRange[];
  /** Moves a word from the packed audio's time to the recording's. */
  place(word: Word): Word;
}

/** Joins a window's spans end to end, so that Whisper spends nothing on long silences. */
export function packWindow({ stretch, startSeconds, spans, speech }: SpeechWindow): PackedWindow {
  const sampleOf = (seconds: number): number => Math.round((seconds - startSeconds) * SAMPLE_RATE);
  let packedSeconds = 0;
  const pieces = spans.map((span) => {
    const shift = span.startSeconds - packedSeconds;
    packedSeconds += span.endSeconds - span.startSeconds;
    return { span, shift, packedEnd: packedSeconds };
  });
  return {
    samples: joinFloats(spans.map((span) => stretch.subarray(sampleOf(span.startSeconds), sampleOf(span.endSeconds)))),
    speech: pieces.flatMap(({ span, shift }) => shiftRanges(clipRanges(speech, span), -shift)),
    place(word) {
      const { span, shift } =
        pieces.find(({ packedEnd }) => word.start + word.end < 2 * packedEnd) ?? pieces[pieces.length - 1];
      return {
        ...word,
        start: Math.max(word.start + shift, span.startSeconds),
        end: Math.min(word.end + shift, span.endSeconds),
      };
    },
  };
}
