/** Some GPUs give nonsense with no error. A made-up input whose answer the WASM network supplies shows it. */
import { SAMPLE_RATE } from '../audio/types.ts';
import { HOP_SAMPLES, logMel } from './features.ts';
import type { WhisperModel } from './model.ts';

/** Enough for a GPU to take the same attention kernel as it does for speech. */
const FRAMES = 64;
/** Rounding alone leaves the two devices well above this. */
const LEAST_CORRELATION = 0.97;

/** The logits after a prompt pass and a cached step, over a moment of a rising buzz. */
export async function answerKnownInput({ network, shape, vocabulary }: WhisperModel): Promise<Float32Array> {
  const buzz = Float32Array.from({ length: FRAMES * HOP_SAMPLES }, (_, at) => {
    const seconds = at / SAMPLE_RATE;
    return 0.2 * (((120 + 100 * seconds) * seconds) % 1) - 0.1;
  });
  const audio = await network.encode(logMel(buzz, shape.melBins, FRAMES));
  const sequence = audio.startSequence();
  try {
    await sequence.feed([vocabulary.startOfTranscript]);
    return (await sequence.feed([vocabulary.noTimestamps])).slice();
  } finally {
    sequence.dispose();
    audio.dispose();
  }
}

export function correlation(a: Float32Array, b: Float32Array): number {
  const centred = (values: Float32Array): Float32Array => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  };
  const dot = (x: Float32Array, y: Float32Array): number => x.reduce((sum, value, at) => sum + value * y[at], 0);
  const [x, y] = [centred(a), centred(b)];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

export function answersAgree(a: Float32Array, b: Float32Array): boolean {
  return correlation(a, b) >= LEAST_CORRELATION;
}
