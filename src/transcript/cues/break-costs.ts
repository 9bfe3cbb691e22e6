/** How much a break between two words hinders reading, from 0 after a sentence to far more inside a word. */
import { endsSentence, type Word } from '../model.ts';
import { isUnspaced, primaryLanguage, splitWords } from '../writing.ts';

const COST = { sentence: 0, clause: 2, beforeOpener: 4, plain: 8, afterOpener: 15, insideWord: 60 };

function wordSet(words: string): Set<string> {
  return new Set(words.split(' '));
}

/** Conjunctions and prepositions open a phrase, so a break belongs before them. */
const OPENERS = new Map(
  Object.entries({
    en: 'and but or nor because although though while when where which who whose that if unless until since as than to of in on at for with from by into about through without',
    es: 'y e o pero porque aunque cuando donde que si como mientras a al de del en con por para sin sobre',
    fr: 'et ou mais car parce quand lorsque que qui dont où si comme à au aux de du dans en avec pour par sans sur',
    de: 'und oder aber denn weil dass wenn als ob obwohl während wie in im mit von vom für zum zur bei nach ohne',
    it: 'e o ma perché quando dove che se come mentre a di da in con su per del della nel nella',
    pt: 'e ou mas porque quando onde que se como enquanto de do da em no na com por para sem',
    nl: 'en of maar want omdat dat als toen terwijl in met van voor naar bij zonder',
    ru: 'и а но или что чтобы если когда потому который в на с к по для из от без',
    ar: 'و أو لكن لأن إذا عندما التي الذي أن في من إلى على عن مع',
    he: 'או אבל כי אם כאשר אשר של על עם אל',
    zh: '但是 但 因为 所以 如果 而且 然后 或者 和 在 把 被',
    th: 'และ หรือ แต่ เพราะ ถ้า เมื่อ ที่ ซึ่ง ว่า ใน ของ กับ',
  }).map(([language, words]) => [language, wordSet(words)]),
);

/** Articles, possessives and titles belong with the word after them. */
const LEANERS = new Map(
  Object.entries({
    en: 'a an the my your his its our their i very mr. mrs. ms. dr. st. prof.',
    es: 'el la los las un una mi tu su sus se no',
    fr: 'le la les un une des mon ma mes son sa ses ce cette je ne',
    de: 'der die das den dem des ein eine einen einem einer mein meine',
    it: 'il lo la i gli le un uno una non',
    pt: 'o a os as um uma não',
    nl: 'de het een mijn',
  }).map(([language, words]) => [language, wordSet(words)]),
);

const ENDS_CLAUSE = /[,;:–—、，；：،؛)）]["'”’»」』]*$/u;
const NEVER_STARTS_LINE = /^(?:[\p{Pe}\p{M}!?;:,.…»”%。、，！？：；ー々ゃゅょっャュョッๆ](?![\p{sc=Latin}\d]))/u;
const NEVER_ENDS_LINE = /[\p{Ps}«¿¡]$/u;
const HIRAGANA_START = /^\p{sc=Hiragana}/u;
/** Any particle or ending but の, which ties two nouns together. */
const ENDS_JAPANESE_PHRASE = /(?!の)\p{sc=Hiragana}$/u;
const CHINESE_PARTICLE = /^[的了吗呢吧们着过]/u;

/** Offsets in the joined text at which a dictionary word starts. Whisper's pieces of unspaced text are not words. */
function wordStarts(words: readonly Word[]): Set<number> {
  const starts = new Set<number>();
  const text = words.map((word) => word.text).join('');
  if (!isUnspaced(text)) return starts;
  let offset = 0;
  for (const piece of splitWords(text)) {
    const start = text.indexOf(piece.trimStart(), offset);
    starts.add(start);
    offset = start + piece.trimStart().length;
  }
  return starts;
}

function grammarCost(before: string, after: string, language: string): number {
  if (NEVER_STARTS_LINE.test(after) || NEVER_ENDS_LINE.test(before)) return COST.insideWord;
  if (endsSentence(before)) return COST.sentence;
  if (ENDS_CLAUSE.test(before)) return COST.clause;
  const openers = OPENERS.get(language || 'en');
  const last = before.toLowerCase();
  if (openers?.has(last) || LEANERS.get(language || 'en')?.has(last)) return COST.afterOpener;
  // Japanese particles and endings, written in hiragana, belong with the word before them.
  if (HIRAGANA_START.test(after) || CHINESE_PARTICLE.test(after)) return COST.afterOpener;
  if (openers?.has(after.toLowerCase()) || ENDS_JAPANESE_PHRASE.test(before)) return COST.beforeOpener;
  return COST.plain;
}

/** The cost of a break before each word, and 0 for the break after the last. */
export function breakCosts(words: readonly Word[], language: string): number[] {
  const starts = wordStarts(words);
  const primary = primaryLanguage(language);
  let offset = 0;
  const costs = words.map((word, index) => {
    const spaced = word.text.startsWith(' ');
    const startsWord = spaced || starts.has(offset);
    offset += word.text.length;
    if (index === 0) return 0;
    if (!startsWord) return COST.insideWord;
    const before = words[index - 1];
    // Where words are not spaced, a space ends a phrase.
    if (spaced && isUnspaced(before.text) && isUnspaced(word.text)) return COST.clause;
    const pauseSeconds = Math.max(0, word.start - before.end);
    return grammarCost(before.text.trim(), word.text.trim(), primary) / (1 + 2 * pauseSeconds);
  });
  return [...costs, 0];
}
