import { dot, indexOfLargest } from '../vectors.ts';
import { bearingOf, joinVoices, type Calibration, type Voice } from './voice.ts';

export interface MergeRule {
  calibration: Calibration;
  /** Voices at least this alike are joined. */
  threshold: number;
  /** A pair's likeness gains this much over its briefer voice's seconds: the less is heard, the more it must differ. */
  doubtSeconds: number;
  /** Whatever the threshold, the voices that are left number from `min` to `max`. */
  min: number;
  max: number;
}

/** The most voices that are compared all with all, which bounds memory. */
const LARGEST_BLOCK = 256;
const FIRST_BLOCK = 32;

/** Joins the two most alike, again and again. */
export function agglomerate(given: readonly Voice[], rule: MergeRule): Voice[] {
  const voices: (Voice | undefined)[] = [...given];
  const bearings = given.map((voice) => bearingOf(voice, rule.calibration));
  const scores = given.map(() => new Float32Array(given.length).fill(-Infinity));
  function score(a: number, b: number): void {
    const [first, second] = [voices[a], voices[b]];
    scores[a][b] = scores[b][a] =
      first && second && a !== b
        ? dot(bearings[a], bearings[b]) + rule.doubtSeconds / Math.min(first.seconds, second.seconds)
        : -Infinity;
  }
  for (let a = 0; a < given.length; a++) for (let b = 0; b < a; b++) score(a, b);
  const partners = scores.map(indexOfLargest);

  for (let left = given.length; left > Math.max(1, rule.min); left--) {
    const kept = indexOfLargest(partners.map((partner, index) => scores[index][partner]));
    const gone = partners[kept];
    if (left <= rule.max && scores[kept][gone] < rule.threshold) break;
    bearings[kept] = bearingOf((voices[kept] = joinVoices([voices[kept]!, voices[gone]!])), rule.calibration);
    voices[gone] = undefined;
    for (let other = 0; other < given.length; other++) {
      score(kept, other);
      score(gone, other);
    }
    partners.forEach((partner, index) => {
      if (!voices[index]) return;
      if (index === kept || partner === kept || partner === gone) partners[index] = indexOfLargest(scores[index]);
      else if (scores[index][kept] > scores[index][partner]) partners[index] = kept;
    });
  }
  return voices.filter((voice) => voice !== undefined);
}

/** The same for any number of voices, in linear time: neighbours are joined block by block, and then the results. */
export function agglomerateInBlocks(given: readonly Voice[], rule: MergeRule): Voice[] {
  let voices = given;
  for (let size = FIRST_BLOCK; voices.length > LARGEST_BLOCK; size = Math.min(2 * size, LARGEST_BLOCK)) {
    const blocks = Math.ceil(voices.length / size);
    const edge = (block: number): number => Math.round((block * voices.length) / blocks);
    const blockRule = { ...rule, min: Math.ceil(rule.min / blocks), max: size / 2 };
    voices = Array.from({ length: blocks }, (_, block) =>
      agglomerate(voices.slice(edge(block), edge(block + 1)), blockRule),
    ).flat();
  }
  return agglomerate(voices, rule);
}
