import { PEAK_SAMPLES, type AudioSlice } from '../types.ts';
import type { VoiceDetector } from '../voice-activity.ts';
import { joinFloats } from '../slice-buffer.ts';
import { Resampler } from './resampler.ts';

/** Mono sound as a device gave it. */
export interface Chunk {
  samples: Float32Array;
  sampleRate: number;
}

/** Turns chunks of any size and rate into the slices that a file would give. */
export class Slicer {
  #resampler?: Resampler;
  #waiting: Float32Array[] = [];
  #nextSample = 0;

  constructor(private readonly voice: VoiceDetector) {}

  push({ samples, sampleRate }: Chunk): AudioSlice {
    if (this.#resampler?.inputRate !== sampleRate) {
      this.#flush();
      this.#resampler = new Resampler(sampleRate);
    }
    this.#waiting.push(this.#resampler.push(samples));
    return this.#take(PEAK_SAMPLES);
  }

  end(): AudioSlice {
    this.#flush();
    return this.#take(1);
  }

  #flush(): void {
    if (this.#resampler) this.#waiting.push(this.#resampler.flush());
  }

  #take(unitSamples: number): AudioSlice {
    const waiting = joinFloats(this.#waiting);
    const samples = waiting.slice(0, waiting.length - (waiting.length % unitSamples));
    const startSample = this.#nextSample;
    this.#waiting = [waiting.subarray(samples.length)];
    this.#nextSample += samples.length;
    return { startSample, samples, speech: this.voice.push(samples), warnings: [] };
  }
}
