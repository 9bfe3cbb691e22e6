/** A Fourier transform for lengths made of twos and fives, such as Whisper's 400 and Kaldi's 512. */

function factorsOf(size: number): number[] {
  const factors: number[] = [];
  for (let factor = 2, left = size; left > 1;) {
    if (left % factor === 0) {
      factors.push(factor);
      left /= factor;
    } else factor++;
  }
  return factors;
}

/** Power spectra of real frames, two at a time: one rides in the real part and one in the imaginary. */
export class PowerSpectra {
  /** Fill these with two frames before `transform`, which overwrites them. */
  readonly frames: [Float64Array, Float64Array];
  /** After `transform`, each frame's `size / 2 + 1` bins. */
  readonly powers: [Float64Array, Float64Array];
  private readonly spare: [Float64Array, Float64Array];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly factors: number[];

  constructor(private readonly size: number) {
    const pair = (length: number): [Float64Array, Float64Array] => [new Float64Array(length), new Float64Array(length)];
    this.frames = pair(size);
    this.spare = pair(size);
    this.powers = pair(size / 2 + 1);
    this.cosines = Float64Array.from({ length: size }, (_, index) => Math.cos((2 * Math.PI * index) / size));
    this.sines = Float64Array.from({ length: size }, (_, index) => -Math.sin((2 * Math.PI * index) / size));
    this.factors = factorsOf(size);
    if (this.factors.some((factor) => factor !== 2 && factor !== 5)) throw new RangeError(`no FFT of size ${size}`);
  }

  /** The plain transform, with `frames` as the real and the imaginary part. The result lasts until the next call. */
  complexTransform(): [real: Float64Array, imaginary: Float64Array] {
    let [from, to] = [this.frames, this.spare];
    let stride = 1;
    for (const factor of this.factors) {
      if (factor === 2) this.splitInTwo(from, to, stride);
      else this.splitInFive(from, to, stride);
      [from, to] = [to, from];
      stride *= factor;
    }
    return from;
  }

  transform(): void {
    const [real, imaginary] = this.complexTransform();
    const [first, second] = this.powers;
    for (let bin = 0; bin < first.length; bin++) {
      const mirror = bin && this.size - bin;
      first[bin] = ((real[bin] + real[mirror]) ** 2 + (imaginary[bin] - imaginary[mirror]) ** 2) / 4;
      second[bin] = ((real[bin] - real[mirror]) ** 2 + (imaginary[bin] + imaginary[mirror]) ** 2) / 4;
    }
  }

  // Stockham's passes, which leave the bins in order.
  private splitInTwo([re, im]: Float64Array[], [outRe, outIm]: Float64Array[], stride: number): void {
    const half = this.size >> 1;
    for (let start = 0; start < half; start += stride) {
      const cosine = this.cosines[start];
      const sine = this.sines[start];
      for (let at = start, to = 2 * start; at < start + stride; at++, to++) {
        const differenceRe = re[at] - re[at + half];
        const differenceIm = im[at] - im[at + half];
        outRe[to] = re[at] + re[at + half];
        outIm[to] = im[at] + im[at + half];
        outRe[to + stride] = differenceRe * cosine - differenceIm * sine;
        outIm[to + stride] = differenceRe * sine + differenceIm * cosine;
      }
    }
  }

  private splitInFive([re, im]: Float64Array[], [outRe, outIm]: Float64Array[], stride: number): void {
    const { cosines, sines } = this;
    const fifth = (this.size / 5) | 0;
    for (let start = 0; start < fifth; start += stride) {
      for (let at = start, to = 5 * start; at < start + stride; at++, to++) {
        const outerRe = re[at + fifth] + re[at + 4 * fifth];
        const outerIm = im[at + fifth] + im[at + 4 * fifth];
        const innerRe = re[at + 2 * fifth] + re[at + 3 * fifth];
        const innerIm = im[at + 2 * fifth] + im[at + 3 * fifth];
        const outerGapRe = re[at + fifth] - re[at + 4 * fifth];
        const outerGapIm = im[at + fifth] - im[at + 4 * fifth];
        const innerGapRe = re[at + 2 * fifth] - re[at + 3 * fifth];
        const innerGapIm = im[at + 2 * fifth] - im[at + 3 * fifth];
        outRe[to] = re[at] + outerRe + innerRe;
        outIm[to] = im[at] + outerIm + innerIm;
        // Outputs k and 5 − k share their two halves.
        for (let k = 1; k <= 2; k++) {
          const outer = k * fifth;
          const inner = 2 * outer;
          const evenRe = re[at] + outerRe * cosines[outer] + innerRe * cosines[inner];
          const evenIm = im[at] + outerIm * cosines[outer] + innerIm * cosines[inner];
          const oddRe = -outerGapIm * sines[outer] - innerGapIm * sines[inner];
          const oddIm = outerGapRe * sines[outer] + innerGapRe * sines[inner];
          const near = k * start;
          const far = (5 - k) * start;
          outRe[to + k * stride] = (evenRe + oddRe) * cosines[near] - (evenIm + oddIm) * sines[near];
          outIm[to + k * stride] = (evenRe + oddRe) * sines[near] + (evenIm + oddIm) * cosines[near];
          outRe[to + (5 - k) * stride] = (evenRe - oddRe) * cosines[far] - (evenIm - oddIm) * sines[far];
          outIm[to + (5 - k) * stride] = (evenRe - oddRe) * sines[far] + (evenIm - oddIm) * cosines[far];
        }
      }
    }
  }
}
