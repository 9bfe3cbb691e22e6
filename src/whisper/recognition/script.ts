/** Holds Whisper to the script that a language is written in. */
import type { Vocabulary } from '../vocabulary.ts';

/** Left alone, Whisper switches between the two Chinese scripts. A vocabulary in the other one overrides this. */
export const STYLE_PROMPTS: Record<string, string> = { zh: '这是一段普通话的录音。', hi: 'यह हिंदी में एक बातचीत है।' };

/** The smaller models write these in Urdu's script or in Latin letters about as often as in their own. */
const DEVANAGARI_LANGUAGES = ['hi', 'mr', 'ne'];

const known = new WeakMap<Vocabulary, number[]>();

/** Latin letters, and the first bytes of every character but those of Devanagari and of punctuation. */
function startsOtherScript(byte: number, next: number | undefined): boolean {
  if (byte === 0xe0) return next !== undefined && next !== 0xa4 && next !== 0xa5;
  return /[A-Za-z]/.test(String.fromCharCode(byte)) || (byte >= 0xc3 && byte !== 0xe2);
}

/** The tokens that may not be written in `language`. Those of the prompt may: they hold the user's own terms. */
export function foreignTokens(vocabulary: Vocabulary, language: string, prompt: readonly number[]): number[] {
  if (!DEVANAGARI_LANGUAGES.includes(language)) return [];
  let tokens = known.get(vocabulary);
  if (!tokens) {
    tokens = Array.from({ length: vocabulary.endOfText }, (_, token) => token).filter((token) =>
      vocabulary.bytesOf(token).some((byte, at, bytes) => startsOtherScript(byte, bytes[at + 1])),
    );
    known.set(vocabulary, tokens);
  }
  const allowed = new Set(prompt);
  return tokens.filter((token) => !allowed.has(token));
}
