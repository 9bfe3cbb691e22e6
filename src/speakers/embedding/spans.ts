/** Chooses each voiceprint's audio: up to a second of speech, without silence, cut where the speaker may change. */
import { SAMPLE_RATE } from '../../audio/types.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { runsOf } from '../../transcript/runs.ts';
import { HOP_SAMPLES } from '../../whisper/features.ts';
import { slidingMeans } from './sliding-means.ts';

// Lengths are in frames of 10 ms.
const FRAMES_PER_SECOND = SAMPLE_RATE / HOP_SAMPLES;
/** A frame is silent when it is this far below the loudest within NEARBY_FRAMES. */
const SILENT_DB = 33;
const NEARBY_FRAMES = 100;
const SMOOTHING_FRAMES = 5;
/** Far below the last bit of 24-bit audio. */
const NOTHING_DB = -160;
/** No span crosses a pause this long. */
const PAUSE_FRAMES = 35;
const SHORTEST_PHRASE_FRAMES = 18;
const SHORTEST_PIECE_FRAMES = 35;
const LONGEST_PIECE_FRAMES = 110;
/** What a cut gains for each frame of pause, and loses for each frame off its piece's centre. */
const PAUSE_DB = 2;
const OFF_CENTRE_DB = 0.04;
const FADE_SAMPLES = 32;

/** Frames `first` up to `end` of the voiced audio. Its times are those of the audio as it was given. */
export interface Span extends TimeRange {
  first: number;
  end: number;
}

export interface VoicedAudio {
  /** The frames that hold speech, end to end. */
  samples: Float32Array;
  spans: Span[];
}

/** In decibels, with low tones turned down so that hum and rumble do not count. */
function frameLevels(samples: Float32Array): Float32Array {
  const powers = new Float32Array(Math.floor(samples.length / HOP_SAMPLES));
  for (let frame = 0; frame < powers.length; frame++) {
    let sum = 0;
    for (let at = frame * HOP_SAMPLES + 1; at < (frame + 1) * HOP_SAMPLES; at++) {
      const emphasised = samples[at] - 0.97 * samples[at - 1];
      sum += emphasised * emphasised;
    }
    powers[frame] = sum / HOP_SAMPLES;
  }
  return slidingMeans(powers, 1, SMOOTHING_FRAMES).map((power) => (power > 0 ? 10 * Math.log10(power) : -Infinity));
}

function voicedFrames(levels: Float32Array, speech: readonly TimeRange[]): number[] {
  const isSpeech = new Uint8Array(levels.length);
  const frameAt = (seconds: number): number => Math.max(0, Math.round(seconds * FRAMES_PER_SECOND));
  for (const range of speech) isSpeech.fill(1, frameAt(range.startSeconds), frameAt(range.endSeconds));
  return [...levels.keys()].filter((frame) => {
    if (!isSpeech[frame] || levels[frame] < NOTHING_DB) return false;
    const end = Math.min(levels.length, frame + NEARBY_FRAMES);
    for (let near = Math.max(0, frame - NEARBY_FRAMES); near < end; near++) {
      if (levels[near] > levels[frame] + SILENT_DB) return false;
    }
    return true;
  });
}

/** Where each piece of `first` up to `end` begins, after cutting at the quietest places until all are short. */
function pieceStarts(loudness: readonly number[], first: number, end: number): number[] {
  if (end - first <= LONGEST_PIECE_FRAMES) return [first];
  const cost = (at: number): number => loudness[at] + OFF_CENTRE_DB * Math.abs(at - (first + end) / 2);
  let cut = first + SHORTEST_PIECE_FRAMES;
  for (let at = cut; at <= end - SHORTEST_PIECE_FRAMES; at++) if (cost(at) < cost(cut)) cut = at;
  return [...pieceStarts(loudness, first, cut), ...pieceStarts(loudness, cut, end)];
}

/** Fades at each join, since a click would show in every band. */
function splice(samples: Float32Array, frames: readonly number[]): Float32Array {
  const spliced = new Float32Array(frames.length * HOP_SAMPLES);
  let offset = 0;
  for (const run of runsOf(frames, (before, after) => after !== before + 1)) {
    const part = spliced.subarray(offset, (offset += run.length * HOP_SAMPLES));
    part.set(samples.subarray(run[0] * HOP_SAMPLES, run[0] * HOP_SAMPLES + part.length));
    for (let at = 0; at < FADE_SAMPLES; at++) {
      part[at] *= at / FADE_SAMPLES;
      part[part.length - 1 - at] *= at / FADE_SAMPLES;
    }
  }
  return spliced;
}

/** Spans do not overlap. `speech` is timed from the first sample. */
export function findSpans(samples: Float32Array, speech: readonly TimeRange[]): VoicedAudio {
  const levels = frameLevels(samples);
  const phrases = runsOf(voicedFrames(levels, speech), (before, after) => after - before > PAUSE_FRAMES).filter(
    (phrase) => phrase.length >= SHORTEST_PHRASE_FRAMES,
  );
  const frames = phrases.flat();
  const loudness = frames.map((frame, at) => levels[frame] - PAUSE_DB * (frame - (frames[at - 1] ?? frame)));
  const spans: Span[] = [];
  let phraseEnd = 0;
  for (const phrase of phrases) {
    const starts = pieceStarts(loudness, phraseEnd, (phraseEnd += phrase.length));
    starts.forEach((first, piece) => {
      const end = starts[piece + 1] ?? phraseEnd;
      const [startSeconds, endSeconds] = [frames[first] / FRAMES_PER_SECOND, (frames[end - 1] + 1) / FRAMES_PER_SECOND];
      spans.push({ first, end, startSeconds, endSeconds });
    });
  }
  return { samples: splice(samples, frames), spans };
}
