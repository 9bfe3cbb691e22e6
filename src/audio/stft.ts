/** The short-time Fourier transform and its inverse, for changing sound bin by bin. */
import { PowerSpectra } from '../compute/fft.ts';

/** One frequency's value in each frame. */
export interface Bin {
  real: Float32Array;
  imaginary: Float32Array;
}

export class Stft {
  private readonly fft: PowerSpectra;
  private readonly taper: Float64Array;

  /** `hop` is half of `size` or a quarter. */
  constructor(
    private readonly size: number,
    private readonly hop: number,
  ) {
    this.fft = new PowerSpectra(size);
    this.taper = Float64Array.from(
      { length: size },
      (_, at) => Math.sin((Math.PI * (at + 0.5)) / size) ** (size / hop > 2 ? 2 : 1),
    );
  }

  analyse(samples: Float32Array): Bin[] {
    const { size, hop, fft, taper } = this;
    const frames = Math.ceil((samples.length + size) / hop) - 1;
    const bins = Array.from({ length: size / 2 + 1 }, () => ({
      real: new Float32Array(frames),
      imaginary: new Float32Array(frames),
    }));
    for (let frame = 0, start = hop - size; frame < frames; frame++, start += hop) {
      fft.frames[0].fill(0);
      fft.frames[1].fill(0);
      for (let at = Math.max(0, -start); at < Math.min(size, samples.length - start); at++)
        fft.frames[0][at] = samples[start + at] * taper[at];
      const [real, imaginary] = fft.complexTransform();
      for (let bin = 0; bin < bins.length; bin++) {
        bins[bin].real[frame] = real[bin];
        bins[bin].imaginary[frame] = imaginary[bin];
      }
    }
    return bins;
  }

  synthesise(bins: readonly Bin[], length: number): Float32Array {
    const { size, hop, fft, taper } = this;
    const samples = new Float32Array(length);
    const scale = hop / size / taper.reduce((sum, value) => sum + value * value, 0);
    for (let frame = 0, start = hop - size; frame < bins[0].real.length; frame++, start += hop) {
      // The transform of the conjugate is the inverse transform of a real signal.
      const [real, imaginary] = fft.frames;
      for (let bin = 0; bin < bins.length; bin++) {
        real[bin] = real[(size - bin) % size] = bins[bin].real[frame];
        imaginary[(size - bin) % size] = bins[bin].imaginary[frame];
        imaginary[bin] = -bins[bin].imaginary[frame];
      }
      const [values] = fft.complexTransform();
      for (let at = Math.max(0, -start); at < Math.min(size, length - start); at++)
        samples[start + at] += values[at] * taper[at] * scale;
    }
    return samples;
  }
}
