/** Sounds of hesitation. Those that answer, such as "mm-hmm" and "uh-huh", are not among them. */
import { endsSentence } from './model.ts';

const IN_ANY_LANGUAGE = /^(?:u+h+m*|erm+|umm+|e+hm+|euh+|ä+h+m*|öh+m*)$/;
/** These are words elsewhere: "um" in German and Portuguese, "er" in German and Dutch. */
const BY_LANGUAGE: Partial<Record<string, RegExp>> = {
  en: /^(?:um|er)$/,
  es: /^(?:e+h+|em+)$/,
  fr: /^heu+$/,
  it: /^e+h+$/,
  nl: /^e+h+$/,
  pt: /^(?:ahn|hã+)$/,
  ru: /^(?:э+(?:-э+)*|эм+)$/,
  ja: /^(?:えー+と?|えっと|あのー+)$/,
  zh: /^呃+$/,
};
const AMID_PUNCTUATION = /^(\s*\p{P}*)(.*?)(\p{P}*)$/su;

export function isFiller(text: string, language: string): boolean {
  const letters = AMID_PUNCTUATION.exec(text)![2];
  // In capitals it is an abbreviation, such as ER.
  if (/\p{Lu}{2}/u.test(letters)) return false;
  return [IN_ANY_LANGUAGE, BY_LANGUAGE[language]].some((pattern) => pattern?.test(letters.toLowerCase()));
}

/** The words' texts with each filler emptied. Its capital, its quotation mark and its full stop pass to a neighbour. */
export function withoutFillers(texts: readonly string[], language: string): string[] {
  const kept = [...texts];
  let previous = -1;
  let owed = { opening: '', capital: false };
  texts.forEach((text, index) => {
    const [, opening, letters, closing] = AMID_PUNCTUATION.exec(text)!;
    if (!isFiller(text, language)) {
      const opened = text.replace(/^\s*/, (space) => space + owed.opening);
      kept[index] = owed.capital ? opened.replace(/\p{L}/u, (letter) => letter.toUpperCase()) : opened;
      [previous, owed] = [index, { opening: '', capital: false }];
      return;
    }
    kept[index] = '';
    owed = {
      opening: owed.opening + opening.replace(/[\s.…]/g, ''),
      capital: owed.capital || /^\p{Lu}/u.test(letters),
    };
    const closesSentence = endsSentence(closing) && !/\.\.|…/.test(closing);
    if (closesSentence && previous >= 0 && !endsSentence(kept[previous])) {
      kept[previous] = kept[previous].replace(/[,、，]$/, '') + closing;
    }
  });
  return kept;
}
