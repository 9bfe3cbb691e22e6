import { comparesByCharacter, tokenise } from '../compare/tokens.ts';
import { textOf, wordsOf, type Segment } from '../model.ts';

/** So many words, or characters where words are not spaced, seldom match by chance. */
const OPENING_TOKENS = { words: 3, characters: 5 };
/** An opening that is said more often than this tells nothing. */
const MOST_ANCHORS = 3;

/** For each segment, the times at which its opening words were recognised. In another language there are none. */
export function anchorsOf(segments: readonly Segment[], recognised: readonly Segment[]): number[][] {
  const spoken = wordsOf(recognised);
  const byCharacter = comparesByCharacter(textOf(spoken));
  const length = byCharacter ? OPENING_TOKENS.characters : OPENING_TOKENS.words;
  const keyAt = (tokens: readonly string[], index: number): string => tokens.slice(index, index + length).join(' ');

  const timed = spoken.flatMap(({ text, start }) => tokenise(text, byCharacter).map((token) => ({ token, start })));
  const tokens = timed.map(({ token }) => token);
  const starts = new Map<string, number[]>();
  for (let index = 0; index + length <= tokens.length; index++) {
    const key = keyAt(tokens, index);
    starts.set(key, [...(starts.get(key) ?? []), timed[index].start]);
  }

  const written = segments.map(({ words }) => tokenise(textOf(words), byCharacter));
  return written.map((own, index) => {
    const found = own.length > 0 ? starts.get(keyAt(written.slice(index, index + length).flat(), 0)) : undefined;
    return found && found.length <= MOST_ANCHORS ? found : [];
  });
}
