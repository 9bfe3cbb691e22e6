import type { Word } from '../model.ts';

export function middleSeconds(word: Word): number {
  return (word.start + word.end) / 2;
}

/** The index of the last item that starts at or before `seconds`, or -1. The items are in order of time. */
export function lastStartedIndex(items: readonly { readonly start: number }[], seconds: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle].start <= seconds) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The one of `words` that is said nearest in time to `word`. They are of one channel. */
export function nearestWord(words: readonly Word[], word: Word): Word | undefined {
  const seconds = middleSeconds(word);
  const index = lastStartedIndex(words, seconds);
  const [before, after] = [words[index], words[index + 1]];
  return before && (!after || seconds - before.end <= after.start - seconds) ? before : after;
}
