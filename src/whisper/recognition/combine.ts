/** Mends one hypothesis with another for the same audio, chiefly by adding the words that only the other has. */
import { endsSentence } from '../../transcript/model.ts';
import { digitCount, type AlignedWord } from '../timing/fit.ts';
import { spelling } from './doubles.ts';

/** Two readings of one word can be timed this far apart, where one hypothesis skips the speech between. */
const SAME_WORD_SECONDS = 4;
/** A word is worth having if it is more likely right than wrong. */
const WORTHWHILE_PROBABILITY = 0.5;
/** By how much, in probable words, other words have to be better to take the place of some. */
const CLEARLY_BETTER = 0.8;

const PUNCTUATION = /[\s\p{P}]*$/u;

/** 1 for the same word at the same time, falling with their distance, and 0 for different words. */
function agreement(a: AlignedWord, b: AlignedWord, sameText: boolean): number {
  const seconds = Math.abs(a.focus.startSeconds - b.focus.startSeconds);
  return sameText && seconds <= SAME_WORD_SECONDS ? 1 - seconds / (2 * SAME_WORD_SECONDS) : 0;
}

/** The pairs of places, in order, at which the two agree best. */
function agreements(first: readonly AlignedWord[], second: readonly AlignedWord[]): [number, number][] {
  const [a, b] = [first.map(spelling), second.map(spelling)];
  const best = Array.from({ length: a.length + 1 }, () => new Float64Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      const paired = best[i + 1][j + 1] + agreement(first[i], second[j], a[i] === b[j]);
      best[i][j] = Math.max(paired, best[i + 1][j], best[i][j + 1]);
    }
  }
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (best[i][j] === best[i + 1][j]) i++;
    else if (best[i][j] === best[i][j + 1]) j++;
    else pairs.push([i++, j++]);
  }
  return pairs;
}

/** Words from different hypotheses may overlap in time. Each gives way as far as its focus. */
export function withoutOverlaps(words: readonly AlignedWord[]): AlignedWord[] {
  const trimmed = [...words];
  for (let index = 1; index < trimmed.length; index++) {
    const [before, after] = [trimmed[index - 1], trimmed[index]];
    if (before.end <= after.start) continue;
    const seam = Math.max(after.start, Math.min(before.end, before.focus.endSeconds, after.focus.startSeconds));
    trimmed[index - 1] = { ...before, start: Math.min(before.start, seam), end: seam };
    trimmed[index] = { ...after, start: seam, end: Math.max(after.end, seam) };
  }
  return trimmed;
}

/** A piece that was transcribed alone ends with a full stop, though its sentence may go on. */
function withoutStrayStop(word: AlignedWord, next: AlignedWord | undefined): AlignedWord {
  const goesOn = endsSentence(word.text) && /^ \p{Ll}/u.test(next?.text ?? '');
  return goesOn ? { ...word, text: word.text.replace(/^( [\p{L}']+)\.$/u, '$1,') } : word;
}

export function combine(
  ours: readonly AlignedWord[],
  theirs: readonly AlignedWord[],
  worthwhile = WORTHWHILE_PROBABILITY,
): AlignedWord[] {
  // A numeral stands for as many words as it has digits.
  const meritOf = (words: readonly AlignedWord[]): number =>
    words.reduce((sum, word) => sum + (word.probability - worthwhile) * Math.max(1, digitCount(word.text)), 0);
  const pairs = agreements(ours, theirs);
  const stretches = [...pairs, [ours.length, theirs.length]].map(([i, j], index) => {
    const [fromI, fromJ] = pairs[index - 1] ?? [-1, -1];
    const [own, other] = [ours.slice(fromI + 1, i), theirs.slice(fromJ + 1, j)];
    const isMended = other.length > 0 && meritOf(other) > (own.length > 0 ? meritOf(own) + CLEARLY_BETTER : 0);
    return { words: isMended ? other : own, isMended };
  });
  const isChanged = stretches.some(({ isMended }) => isMended);
  const words = stretches.flatMap(({ words, isMended }, index) => {
    if (index === pairs.length) return words;
    const [own, other] = [ours[pairs[index][0]], theirs[pairs[index][1]]];
    // After new words the other's capital fits better, and before them its punctuation. So do its times, as it skipped less.
    const [head, tail] = [isMended, stretches[index + 1].isMended].map((isNew) => (isNew ? other : own).text);
    const text = head.replace(PUNCTUATION, '') + PUNCTUATION.exec(tail)![0];
    return [...words, isChanged ? { ...other, text, probability: own.probability } : own];
  });
  const isOwn = new Set(ours);
  return withoutOverlaps(
    words.map((word, index) => (!isOwn.has(word) ? withoutStrayStop(word, words[index + 1]) : word)),
  );
}
