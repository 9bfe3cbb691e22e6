/** Holds the slices between the earliest place that is still wanted and the furthest that has been looked at. */
import { VOICE_FRAME_SAMPLES, type AudioSlice } from './types.ts';

export function joinFloats(parts: readonly Float32Array[]): Float32Array {
  const joined = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (joined.set(part, offset), offset + part.length), 0);
  return joined;
}

export class SliceBuffer {
  /** Where the slices read so far end. */
  endSample = 0;
  private readonly reader: AsyncIterator<AudioSlice>;
  private held: AudioSlice[] = [];
  private exhausted = false;

  constructor(
    slices: AsyncIterable<AudioSlice>,
    private readonly toSample: number,
  ) {
    this.reader = slices[Symbol.asyncIterator]();
  }

  /** Reads until `sample` is held or the recording has ended, and lets go of what lies before `keptSample`. */
  async readPast(sample: number, keptSample: number): Promise<void> {
    while (!this.exhausted && this.endSample <= sample && this.endSample < this.toSample) {
      const { done, value } = await this.reader.next();
      if (done) this.exhausted = true;
      else {
        this.endSample = Math.min(this.toSample, value.startSample + value.samples.length);
        this.held = [...this.held, value].filter((slice) => slice.startSample + slice.samples.length > keptSample);
      }
    }
  }

  /** Some frames' worth of what `pick` takes from each slice: samples, or one value for each voice frame. */
  read(pick: (slice: AudioSlice) => Float32Array, per: 'sample' | 'frame', from: number, frames: number): Float32Array {
    const unit = per === 'sample' ? 1 : VOICE_FRAME_SAMPLES;
    const end = Math.min(this.endSample, from + frames * VOICE_FRAME_SAMPLES);
    const offset = (sample: number, slice: AudioSlice): number =>
      Math.max(0, Math.ceil((sample - slice.startSample) / unit));
    return joinFloats(this.held.map((slice) => pick(slice).subarray(offset(from, slice), offset(end, slice))));
  }

  async close(): Promise<void> {
    await this.reader.return?.();
  }
}
