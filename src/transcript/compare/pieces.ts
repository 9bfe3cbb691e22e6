/** Two texts cut into the pieces that are shown or timed, and into the tokens that are compared. */
import { ProblemError } from '../../problems/problem.ts';
import { noWords, textTooLong } from '../../problems/known-text.ts';
import type { Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { spreadWords } from '../writing.ts';
import { tokenise } from './tokens.ts';

/** The work grows with the square of the length. This is some 30 hours of English, or 18 of Chinese. */
const MOST_TOKENS = 300_000;

export interface Tokens {
  tokens: string[];
  /** For each token, the index of the piece that it came from. */
  owners: number[];
}

export function tokensOfPieces(pieces: readonly string[], byCharacter: boolean, whose: 'text' | 'transcript'): Tokens {
  const tokens: string[] = [];
  const owners: number[] = [];
  pieces.forEach((piece, index) => {
    for (const token of tokenise(piece, byCharacter)) {
      tokens.push(token);
      owners.push(index);
    }
    if (tokens.length > MOST_TOKENS) throw new ProblemError(textTooLong(whose, MOST_TOKENS, byCharacter));
  });
  if (tokens.length === 0) throw new ProblemError(noWords(whose));
  return { tokens, owners };
}

/** Each letter of an unspaced script, or run of other characters, with the space before it and the punctuation after. */
export function splitCharacters(text: string): string[] {
  return text.trimEnd().match(/\s*(?:[\p{sc=Latin}\d'’]+|\S)[\p{M}\p{P}\uff9e\uff9f]*/gu) ?? [];
}

/** The transcript's words, cut or joined into the same kind of piece as a known text's. */
export function recognisedPieces(words: readonly Word[], byCharacter: boolean): Word[] {
  if (byCharacter) {
    return words.flatMap(({ text, start, end, speaker }) =>
      spreadWords(splitCharacters(text), { startSeconds: start, endSeconds: end }).map((one) => ({ ...one, speaker })),
    );
  }
  return runsOf(words, (_, word) => /^\s/.test(word.text)).map((run) => ({
    ...run[0],
    text: run.map((word) => word.text).join(''),
    end: run[run.length - 1].end,
  }));
}
