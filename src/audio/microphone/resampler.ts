/** Brings a stream from a device's rate to 16 kHz with a windowed sinc filter, and takes out its DC offset. */
import { SAMPLE_RATE } from '../types.ts';
import { joinFloats } from '../slice-buffer.ts';

/** On each side of the filter's centre. With a Blackman window, the transition band is about 1.3 kHz wide. */
const ZERO_CROSSINGS = 32;
/** Of half the lower rate, so that the transition band ends there. */
const CUTOFF = 0.92;
/** The filter is tabled for this many places between two input samples. They are exact for the usual rates. */
const PHASES = 320;
/** A high-pass filter at 5 Hz. */
const DC_FOLLOWING = 0.002;

function filterTable(inputRate: number): Float32Array[] {
  const bandwidth = CUTOFF * Math.min(1, SAMPLE_RATE / inputRate);
  const reach = Math.ceil(ZERO_CROSSINGS / bandwidth);
  return Array.from({ length: PHASES }, (_, phase) =>
    Float32Array.from({ length: 2 * reach }, (_, tap) => {
      const angle = Math.PI * (tap - (reach - 1) - phase / PHASES);
      const blackman = 0.42 + 0.5 * Math.cos(angle / reach) + 0.08 * Math.cos((2 * angle) / reach);
      return blackman * (angle === 0 ? bandwidth : Math.sin(bandwidth * angle) / angle);
    }),
  );
}

export class Resampler {
  readonly #filters: Float32Array[];
  readonly #reach: number;
  #input: Float32Array;
  /** Where the next output's taps begin in `#input`, in 1/16000ths of a sample: a whole number, which cannot drift. */
  #position = 0;
  #offset = 0;

  constructor(readonly inputRate: number) {
    this.#filters = filterTable(inputRate);
    this.#reach = this.#filters[0].length / 2;
    this.#input = new Float32Array(this.#reach - 1);
  }

  push(samples: Float32Array): Float32Array {
    const input = joinFloats([this.#input, samples]);
    const room = (input.length - 2 * this.#reach + 1) * SAMPLE_RATE - this.#position;
    const output = new Float32Array(Math.max(0, Math.ceil(room / this.inputRate)));
    for (let at = 0; at < output.length; at++, this.#position += this.inputRate) {
      const first = Math.floor(this.#position / SAMPLE_RATE);
      const filter = this.#filters[Math.floor(((this.#position % SAMPLE_RATE) * PHASES) / SAMPLE_RATE)];
      let sum = 0;
      for (let tap = 0; tap < filter.length; tap++) sum += filter[tap] * input[first + tap];
      this.#offset += DC_FOLLOWING * (sum - this.#offset);
      output[at] = sum - this.#offset;
    }
    const used = Math.floor(this.#position / SAMPLE_RATE);
    this.#input = input.slice(used);
    this.#position -= used * SAMPLE_RATE;
    return output;
  }

  /** The end of the stream, which the filter was holding back. */
  flush(): Float32Array {
    return this.push(new Float32Array(this.#reach));
  }
}
