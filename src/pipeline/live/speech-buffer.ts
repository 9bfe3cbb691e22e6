/** Holds the speech that still awaits its captions, as stretches that end in a long pause. Silence is not kept. */
import { SAMPLE_RATE, VOICE_FRAME_SAMPLES, type AudioSlice } from '../../audio/types.ts';
import { framesIn, speechRuns, type Frames } from '../../audio/window-plan.ts';
import { joinFloats } from '../../audio/slice-buffer.ts';
import type { TimeRange } from '../../transcript/model.ts';

/** Kept on each side of a stretch, since voice activity is late at soft onsets. */
const MARGIN = framesIn(0.5);
const CLOSING_PAUSE = framesIn(1.5);
export const MOST_PASS_SECONDS = 20;
/** When more than this waits, the model cannot catch up, and all but the latest is let go. */
export const MOST_HELD_SECONDS = 45;
const HELD_AFTER_SKIP = framesIn(10);

interface Frame {
  index: number;
  samples: Float32Array;
  probability: number;
  endsStretch?: true;
}

/** The audio for the next pass. All times are the recording's. */
export interface Excerpt extends TimeRange {
  speech: TimeRange[];
  /** `closed` if it ends its stretch, `full` if more of the stretch is waiting, and `open` if more is yet to be said. */
  ending: 'open' | 'full' | 'closed';
  samples(): Float32Array;
}

const secondsAt = (frameIndex: number): number => (frameIndex * VOICE_FRAME_SAMPLES) / SAMPLE_RATE;
const runsIn = (frames: Frame[]): Frames[] => speechRuns(Float32Array.from(frames, (frame) => frame.probability));

export class SpeechBuffer {
  #held: Frame[] = [];
  /** The latest frames of the open stretch or, between stretches, of the silence. */
  #recent: Frame[] = [];
  #isOpen = false;
  #skipped?: TimeRange;

  get heldSeconds(): number {
    return secondsAt(this.#held.length);
  }

  push({ startSample, samples, speech }: AudioSlice): void {
    speech.forEach((probability, at) => {
      const frameSamples = samples.slice(at * VOICE_FRAME_SAMPLES, (at + 1) * VOICE_FRAME_SAMPLES);
      this.#add({ index: startSample / VOICE_FRAME_SAMPLES + at, samples: frameSamples, probability });
    });
    if (this.heldSeconds > MOST_HELD_SECONDS) this.#skip();
  }

  /** Ends the open stretch here, as a long pause would. */
  close(): void {
    const last = this.#held.at(-1);
    if (last) last.endsStretch = true;
    this.#isOpen = false;
    this.#recent = [];
  }

  oldest(): Excerpt | undefined {
    const reach = this.#held.slice(0, framesIn(MOST_PASS_SECONDS));
    if (reach.length === 0) return undefined;
    const closingAt = reach.findIndex((frame) => frame.endsStretch);
    const frames = closingAt < 0 ? reach : reach.slice(0, closingAt + 1);
    const rangeOf = ([start, end]: Frames): TimeRange => ({
      startSeconds: secondsAt(frames[0].index + start),
      endSeconds: secondsAt(frames[0].index + end),
    });
    const runs = runsIn(frames);
    const trimmed = frames.slice(0, (runs.at(-1)?.[1] ?? 0) + MARGIN);
    return {
      ...rangeOf([0, frames.length]),
      speech: runs.map(rangeOf),
      ending: closingAt >= 0 ? 'closed' : reach.length < this.#held.length ? 'full' : 'open',
      samples: () => joinFloats(trimmed.map((frame) => frame.samples)),
    };
  }

  dropBefore(seconds: number): void {
    this.#held = this.#held.filter((frame) => secondsAt(frame.index + 0.5) > seconds);
  }

  /** What was let go since the last call. */
  takeSkipped(): TimeRange | undefined {
    const skipped = this.#skipped;
    this.#skipped = undefined;
    return skipped;
  }

  #add(frame: Frame): void {
    this.#recent = [...this.#recent, frame].slice(this.#isOpen ? -CLOSING_PAUSE : -MARGIN);
    const hasSpeech = runsIn(this.#recent).length > 0;
    if (this.#isOpen) {
      this.#held.push(frame);
      if (!hasSpeech) this.#closeInPause();
    } else if (hasSpeech) {
      this.#held.push(...this.#recent);
      this.#isOpen = true;
    }
  }

  /** The end of the pause is left for the next stretch, which may be beginning. */
  #closeInPause(): void {
    const margin = this.#recent.slice(-MARGIN);
    this.#held = this.#held.filter((frame) => frame.index < margin[0].index);
    this.close();
    this.#recent = margin;
  }

  #skip(): void {
    const startSeconds = this.#skipped?.startSeconds ?? secondsAt(this.#held[0].index);
    this.#held = this.#held.slice(-HELD_AFTER_SKIP);
    this.#skipped = { startSeconds, endSeconds: secondsAt(this.#held[0].index) };
  }
}
