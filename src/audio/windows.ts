/** Turns the slices of a recording into windows of speech, holding only the audio that it is looking at. */
import type { TimeRange, Word } from '../transcript/model.ts';
import { clipRanges, shiftRanges } from '../transcript/ranges.ts';
import { joinFloats, SliceBuffer } from './slice-buffer.ts';
import { SAMPLE_RATE, VOICE_FRAME_SAMPLES, type AudioSlice, type Sound } from './types.ts';
import { framesIn, planWindow, speechRuns, type Frames, type WindowPlan } from './window-plan.ts';

/** How far ahead a plan looks: a little over a window, and further when pauses leave room in it. */
const HORIZONS = [framesIn(32), framesIn(90)];
const NOTHING = new Float32Array(0);

export interface SpeechWindow {
  /** Which of the slices' separate sounds this is from, or 0 for their only one. */
  stream: number;
  /** The recording from `startSeconds` to the window's end, or to where the next begins if that is later. */
  stretch: Float32Array;
  startSeconds: number;
  /** The probability of speech in each of the stretch's voice frames. */
  probabilities: Float32Array;
  /** For each of those frames, as in a slice. Empty unless stereo was mixed. */
  sidePowers: Float32Array[];
  /** The parts of the recording that go to Whisper. None if the window only passes over silence. */
  spans: TimeRange[];
  speech: TimeRange[];
  /** Where the stream's next window begins: before this one's end if the two overlap. */
  nextSample: number;
  /** Nothing follows in this stream. */
  isLast: boolean;
}

export interface WindowOptions {
  /** A multiple of the voice frame, as every `nextSample` but the last is. Separate sounds have one each. */
  fromSample: number | readonly number[];
  toSample?: number;
  /** Prefers windows of about this length to full ones. */
  enoughSeconds?: number;
  /** Voice activity only chooses where to cut, and all the audio goes to Whisper. */
  keepAll?: boolean;
}

async function windowAt(
  buffer: SliceBuffer,
  stream: number,
  cursor: number,
  { enoughSeconds = Infinity, keepAll }: WindowOptions,
): Promise<SpeechWindow> {
  const soundOf = (slice: AudioSlice): Sound => slice.separate?.[stream] ?? slice;
  const probabilitiesOf = (frames: number): Float32Array =>
    buffer.read((slice) => soundOf(slice).speech, 'frame', cursor, frames);

  async function plan([horizon, ...further]: number[]): Promise<WindowPlan & { runs: Frames[] }> {
    const horizonSample = cursor + horizon * VOICE_FRAME_SAMPLES;
    await buffer.readPast(horizonSample, cursor);
    const probabilities = probabilitiesOf(horizon);
    const isEnd = buffer.endSample <= horizonSample;
    const planned = planWindow(probabilities, { isEnd, enoughFrames: framesIn(enoughSeconds), keepAll });
    return planned.hasRoom && further.length > 0 ? plan(further) : { ...planned, runs: speechRuns(probabilities) };
  }

  const { spans, next, runs } = await plan(HORIZONS);
  const sampleAt = (frame: number): number => Math.min(buffer.endSample, cursor + frame * VOICE_FRAME_SAMPLES);
  const rangeOf = ([start, end]: Frames): TimeRange => ({
    startSeconds: sampleAt(start) / SAMPLE_RATE,
    endSeconds: sampleAt(end) / SAMPLE_RATE,
  });
  const spanFrames = spans.at(-1)?.[1] ?? 0;
  const frames = Math.max(spanFrames, next);
  return {
    stream,
    stretch: buffer.read((slice) => soundOf(slice).samples, 'sample', cursor, frames),
    startSeconds: cursor / SAMPLE_RATE,
    probabilities: probabilitiesOf(frames),
    sidePowers: [0, 1].map((side) =>
      buffer.read((slice) => slice.sidePowers?.[side] ?? NOTHING, 'frame', cursor, frames),
    ),
    spans: spans.map(rangeOf),
    speech: clipRanges(runs.map(rangeOf), rangeOf([0, spanFrames])),
    nextSample: sampleAt(next),
    isLast: sampleAt(next) === buffer.endSample,
  };
}

/**
 * Each window is from the stream that is furthest behind. It depends only on where it starts, not on the windows or
 * slices before it, so a job can resume anywhere.
 */
export async function* speechWindows(
  slices: AsyncIterable<AudioSlice>,
  options: WindowOptions,
): AsyncGenerator<SpeechWindow> {
  const buffer = new SliceBuffer(slices, options.toSample ?? Infinity);
  const cursors = [options.fromSample].flat();
  try {
    for (;;) {
      const cursor = Math.min(...cursors);
      await buffer.readPast(cursor, cursor);
      if (cursor >= buffer.endSample) return;
      const window = await windowAt(buffer, cursors.indexOf(cursor), cursor, options);
      cursors[window.stream] = window.nextSample;
      yield window;
    }
  } finally {
    await buffer.close();
  }
}

export type WindowPart = Pick<SpeechWindow, 'stretch' | 'startSeconds' | 'spans' | 'speech'>;

export interface PackedWindow {
  samples: Float32Array;
  speech: TimeRange[];
  /** Moves a word from the packed audio's time to the recording's. */
  place(word: Word): Word;
}

/** Joins a window's spans end to end, so that Whisper spends nothing on long silences. */
export function packWindow({ stretch, startSeconds, spans, speech }: WindowPart): PackedWindow {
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
