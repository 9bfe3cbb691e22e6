import type { Transcript, Word } from '../model.ts';

/** Under this, the model thought some other word more likely than not. */
const DOUBTFUL_PROBABILITY = 0.5;

export function isDoubtful(word: Word): boolean {
  return word.probability < DOUBTFUL_PROBABILITY;
}

/** Marks doubtful words as right, just as they stand. */
export function confirmWords(transcript: Transcript, words: readonly Word[]): Transcript {
  const chosen = new Set(words.filter(isDoubtful));
  if (chosen.size === 0) return transcript;
  const segments = transcript.segments.map((segment) =>
    segment.words.some((word) => chosen.has(word))
      ? { ...segment, words: segment.words.map((word) => (chosen.has(word) ? { ...word, probability: 1 } : word)) }
      : segment,
  );
  return { ...transcript, segments };
}
