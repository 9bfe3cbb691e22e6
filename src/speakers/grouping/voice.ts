import type { EmbedderName } from '../types.ts';
import { addScaled, dot, resize, type Vector } from '../vectors.ts';

/** All that has been heard of one voice. */
export interface Voice {
  /** Its voiceprints' directions, each weighted by its seconds. */
  readonly sum: Vector;
  readonly seconds: number;
}

/** Where an embedder's likenesses fall. docs/speakers.md says how these were chosen. */
export interface Calibration {
  /** The length of speech whose embedding is half voice and half chance. */
  noiseSeconds: number;
  /** Two long-heard voices at least this alike are one person, unless the recording makes everyone alike. */
  samePerson: number;
  /** Where a recording's people are more alike than this, as one microphone makes them, the threshold rises too. */
  usualStrangers: number;
  /** The likeness that it takes to be given a remembered name. */
  recognised: number;
}

const CALIBRATIONS: Record<EmbedderName, Calibration> = {
  'x-vector': { noiseSeconds: 1.5, samePerson: 0.58, usualStrangers: 0.2, recognised: 0.8 },
  'whisper-stem': { noiseSeconds: 1, samePerson: 0.6, usualStrangers: 0.15, recognised: 0.9 },
};

export function calibrationOf(embedder: string | undefined): Calibration {
  return CALIBRATIONS[embedder === 'whisper-stem' ? embedder : 'x-vector'];
}

export function joinVoices(voices: readonly Voice[]): Voice {
  const sum = new Float32Array(voices[0].sum.length);
  let seconds = 0;
  for (const voice of voices) {
    addScaled(sum, voice.sum, 1);
    seconds += voice.seconds;
  }
  return { sum, seconds };
}

/**
 * A voice's direction, lengthened to make up for the chance in it. The product of two is their likeness: the cosine
 * that they would have if both were heard for ever, and so near 1 for one person however little they said.
 */
export function bearingOf({ sum, seconds }: Voice, { noiseSeconds }: Calibration): Vector {
  return resize(sum.slice(), Math.sqrt(1 + noiseSeconds / seconds));
}

export function likeness(a: Voice, b: Voice, calibration: Calibration): number {
  return dot(bearingOf(a, calibration), bearingOf(b, calibration));
}
