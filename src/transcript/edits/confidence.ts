import type { Transcript, Word } from '../model.ts';

/** Under this, the model thought some other word more likely than not. */
const LOW_CONFIDENCE_PROBABILITY = 0.5;

export function hasLowConfidence(word: Word): boolean {
  return word.probability < LOW_CONFIDENCE_PROBABILITY;
}

/** Marks low-confidence words as right, just as they stand. */
export function confirmWords(transcript: Transcript, words: readonly Word[]): Transcript {
  const chosen = new Set(words.filter(hasLowConfidence));
  if (chosen.size === 0) return transcript;
  const segments = transcript.segments.map((segment) =>
    segment.words.some((word) => chosen.has(word))
      ? { ...segment, words: segment.words.map((word) => (chosen.has(word) ? { ...word, probability: 1 } : word)) }
      : segment,
  );
  return { ...transcript, segments };
}
