/** From timed tokens to timed words. */
import type { TimeRange, Word } from '../../transcript/model.ts';
import { splitWords } from '../../transcript/writing.ts';

export interface TimedToken extends TimeRange {
  bytes: Uint8Array;
  probability: number;
}

interface Character extends TimeRange {
  text: string;
  probability: number;
}

const isSpoken = ({ text }: Character): boolean => !/[\s\p{P}]/u.test(text);

/** A token may hold several characters or part of one. Bytes that form none are dropped. */
function charactersOf(tokens: readonly TimedToken[]): Character[] {
  const decoder = new TextDecoder();
  const characters: Character[] = [];
  let first = 0;
  tokens.forEach((token, index) => {
    const texts = Array.from(decoder.decode(token.bytes, { stream: true }).replaceAll('\ufffd', ''));
    if (texts.length === 0) return;
    const group = tokens.slice(first, index + 1);
    const { startSeconds } = group[0];
    const probability = Math.min(...group.map((member) => member.probability));
    // The space that opens a token takes no time.
    const silent = texts.length > 1 && texts[0] === ' ' ? 1 : 0;
    const timeAt = (at: number): number =>
      startSeconds + ((token.endSeconds - startSeconds) * Math.max(0, at - silent)) / (texts.length - silent);
    texts.forEach((text, at) =>
      characters.push({ text, startSeconds: timeAt(at), endSeconds: timeAt(at + 1), probability }),
    );
    first = index + 1;
  });
  return characters;
}

export function textOfTokens(tokens: readonly Uint8Array[]): string {
  const decoder = new TextDecoder();
  return tokens.map((bytes) => decoder.decode(bytes, { stream: true }).replaceAll('\ufffd', '')).join('');
}

/** Punctuation goes with its word and has no say in the word's time or probability. */
export function wordsOfTokens(tokens: readonly TimedToken[]): Word[] {
  const characters = charactersOf(tokens);
  const visible = characters.filter(({ text }) => text.trim());
  const words: Word[] = [];
  let used = 0;
  let opening = '';
  for (const text of splitWords(characters.map((character) => character.text).join(''))) {
    const spoken = visible.slice(used, (used += Array.from(text.replace(/\s/g, '')).length)).filter(isSpoken);
    const previous = words.at(-1);
    if (spoken.length > 0) {
      const probability = Math.min(...spoken.map((character) => character.probability));
      words.push({
        text: opening + text,
        start: spoken[0].startSeconds,
        end: spoken[spoken.length - 1].endSeconds,
        probability,
      });
      opening = '';
    } else if (previous && !opening && !/[\p{Ps}\p{Pi}¿¡]/u.test(text))
      words[words.length - 1] = { ...previous, text: previous.text + text };
    else opening += text;
  }
  return words;
}
