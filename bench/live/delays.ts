/** When each spoken word first showed and when it was committed, from what the page displayed. */
import { pairTokens } from '../../src/transcript/compare/edit-distance.ts';
import { tokenise } from '../../src/transcript/compare/tokens.ts';

/** One change of the captions. Its time is the played audio's. */
export interface Display {
  seconds: number;
  newlyCommitted: string;
  tentative: string;
}

export interface SpokenWord {
  token: string;
  endSeconds: number;
}

export interface WordDelay extends SpokenWord {
  shownAfterSeconds: number;
  committedAfterSeconds: number;
}

/** Only the words that were committed correctly have delays, and a word is not shown until it is shown correctly. */
export function wordDelays(spoken: readonly SpokenWord[], displays: readonly Display[]): WordDelay[] {
  const committed = displays.flatMap(({ seconds, newlyCommitted }) =>
    tokenise(newlyCommitted).map((token) => ({ token, committedAt: seconds, shownAt: seconds })),
  );
  const tokensOf = (words: readonly { token: string }[]): string[] => words.map(({ token }) => token);

  let committedCount = 0;
  for (const { seconds, newlyCommitted, tentative } of displays) {
    committedCount += tokenise(newlyCommitted).length;
    const guesses = tokenise(tentative);
    const coming = committed.slice(committedCount, committedCount + guesses.length);
    pairTokens(guesses, tokensOf(coming)).forEach((partner, index) => {
      const word = coming[partner];
      if (word?.token === guesses[index]) word.shownAt = Math.min(word.shownAt, seconds);
    });
  }

  const partners = pairTokens(tokensOf(spoken), tokensOf(committed));
  return spoken.flatMap((word, index) => {
    const caption = committed[partners[index]];
    if (caption?.token !== word.token) return [];
    const [shownAfterSeconds, committedAfterSeconds] = [caption.shownAt, caption.committedAt].map(
      (seconds) => seconds - word.endSeconds,
    );
    return [{ ...word, shownAfterSeconds, committedAfterSeconds }];
  });
}
