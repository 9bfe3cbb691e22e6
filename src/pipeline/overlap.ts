import type { Word } from '../transcript/model.ts';
import { spelling } from '../whisper/recognition/doubles.ts';

/** Two readings of one word start within this of each other. */
const SAME_WORD_SECONDS = 0.4;

const middleOf = (word: Word): number => (word.start + word.end) / 2;

/**
 * Joins one window's last words to the next window's, which heard the same audio again. The seam goes at a word that
 * both agree on, as far as can be from the two cut ends, where each window is at its worst.
 */
export function mergeOverlap(held: readonly Word[], next: readonly Word[]): Word[] {
  if (held.length === 0 || next.length === 0) return [...held, ...next];
  const seamSeconds = (held[0].start + held[held.length - 1].end) / 2;
  let seam: { heldIndex: number; nextIndex: number; cost: number } | undefined;
  for (const [heldIndex, word] of held.entries()) {
    for (const [nextIndex, other] of next.entries()) {
      const drift = Math.abs(word.start - other.start);
      if (drift > SAME_WORD_SECONDS || spelling(word) !== spelling(other)) continue;
      // Drift weighs most, so that in "no, no, no" each word finds its own twin.
      const cost = Math.abs(middleOf(word) - seamSeconds) + 10 * drift;
      if (!seam || cost < seam.cost) seam = { heldIndex, nextIndex, cost };
    }
  }
  if (seam) return [...held.slice(0, seam.heldIndex + 1), ...next.slice(seam.nextIndex + 1)];
  const kept = held.filter((word) => middleOf(word) < Math.max(seamSeconds, next[0].start));
  return [...kept, ...next.filter((word) => middleOf(word) >= (kept.at(-1)?.end ?? 0))];
}
