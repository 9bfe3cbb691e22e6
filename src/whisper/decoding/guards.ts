/** When to distrust a decoded line, and what to try instead. The thresholds are those of the Whisper paper. */
import { zlibSync } from 'fflate';
import type { Line } from './search.ts';

const LEAST_MEAN_LOG_PROBABILITY = -1;
const MOST_COMPRESSION = 2.4;
const MOST_NO_SPEECH_PROBABILITY = 0.6;
const TEMPERATURES = [0, 0.2, 0.4, 0.6, 0.8];
/** Sampling breaks loops, but seldom finds likelier text than its first tries do. */
const TRIES_FOR_UNLIKELY_TEXT = 3;

export interface Attempt extends Line {
  /** Its text, less the repetitions that the audio bore out. */
  unprovenText: string;
}

export function compressionRatio(text: string): number {
  // In UTF-8, two of the three bytes of an Indian or Thai letter are always the same, so any such text would compress well.
  const narrowed = text.replace(/[\u0900-\u0e7f]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) & 0x7f));
  const bytes = new TextEncoder().encode(narrowed);
  return bytes.length / zlibSync(bytes).length;
}

export function isDegenerate(attempt: Attempt): boolean {
  return attempt.ending === 'loop' || compressionRatio(attempt.unprovenText) > MOST_COMPRESSION;
}

export function isUnlikely(line: Line): boolean {
  return line.meanLogProbability < LEAST_MEAN_LOG_PROBABILITY;
}

export function isSilence(line: Line, noSpeechProbability: number): boolean {
  return noSpeechProbability > MOST_NO_SPEECH_PROBABILITY && isUnlikely(line);
}

function better(a: Attempt, b: Attempt): Attempt {
  if (isDegenerate(a) !== isDegenerate(b)) return isDegenerate(a) ? b : a;
  return b.meanLogProbability > a.meanLogProbability ? b : a;
}

/** Decodes at rising temperatures until a line passes, and returns the best of those tried. */
export async function decodeWithFallback(
  decode: (temperature: number) => Promise<Attempt>,
  noSpeechProbability: number,
): Promise<Attempt> {
  let best = await decode(TEMPERATURES[0]);
  for (let tries = 1; tries < TEMPERATURES.length && !isSilence(best, noSpeechProbability); tries++) {
    if (!isDegenerate(best) && (!isUnlikely(best) || tries >= TRIES_FOR_UNLIKELY_TEXT)) break;
    best = better(best, await decode(TEMPERATURES[tries]));
  }
  return best;
}
