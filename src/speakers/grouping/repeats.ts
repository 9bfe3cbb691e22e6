import { dot } from '../vectors.ts';
import { joinVoices, type Voice } from './voice.ts';

/** Only the same sound heard again gives two voiceprints this close. */
const REPEAT_COSINE = 0.85;
const SAMPLED_PIECES = 40;
/** Steps of this fraction fall in time with no loop. */
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/**
 * The voice of some voiceprints, with only as many seconds as differ. A jingle, an announcement or a looped clip
 * tells no more the twentieth time than the first. If one pair in n is a repeat, there are about n different pieces.
 */
export function withoutRepeats(pieces: readonly Voice[]): Voice {
  const places = Array.from({ length: SAMPLED_PIECES }, (_, step) => ((step * GOLDEN_FRACTION) % 1) * pieces.length);
  const sample = [...new Set(places.map(Math.floor))];
  let [pairs, repeats] = [0, 0];
  for (const first of sample) {
    // Neighbours overlap, and are close for that reason.
    for (const second of sample.filter((place) => place > first + 1)) {
      const [a, b] = [pieces[first], pieces[second]];
      pairs++;
      if (dot(a.sum, b.sum) > REPEAT_COSINE * a.seconds * b.seconds) repeats++;
    }
  }
  const repeatChance = repeats && repeats / pairs;
  const { sum, seconds } = joinVoices(pieces);
  return { sum, seconds: seconds / (1 + repeatChance * (pieces.length - 1)) };
}
