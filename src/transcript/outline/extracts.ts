/** Picks the sentences and phrases that say most about a text. */
import { endsSentence } from '../model.ts';
import { isUnspaced, splitWords, widthOf } from '../writing.ts';
import { countTerms, termsOf, type Sentence } from './sentences.ts';

type Weights = Map<string, number>;

const SUMMARY_TERMS = { fewest: 6, most: 45 };
/** Once a term is in the summary, it counts this much in the choice of the next sentence. */
const SAID_ALREADY = 0.25;
const TITLE_TERMS = 4;
/** In full-width characters, of which a Latin letter is half. */
const TITLE_WIDTH = 32;

/** Short words are mostly grammar, in every language. So are words in hiragana alone. */
function substance(term: string): number {
  if (/^\p{sc=Hiragana}+$/u.test(term) || term.includes("'")) return 0.1;
  const letters = isUnspaced(term) || /\p{sc=Hangul}/u.test(term) ? term.length * 3 : term.length;
  return Math.min(1, (letters / 6) ** 3);
}

/** For any part of the text: terms that the part repeats, and that are not all over the whole, weigh most. */
export function termWeigher(whole: readonly Sentence[]): (part: readonly Sentence[]) => Weights {
  const sentenceCounts = (sentences: readonly Sentence[]): Weights =>
    countTerms(sentences.flatMap((sentence) => [...new Set(sentence.terms)]));
  const inWhole = sentenceCounts(whole);
  return (part) => {
    const weights = sentenceCounts(part);
    for (const [term, count] of weights) {
      const total = inWhole.get(term) ?? count;
      const rarity = Math.log(1 + whole.length / total);
      weights.set(term, Math.log(count + 0.2) * rarity * (count / total) * substance(term));
    }
    return weights;
  };
}

function score(terms: readonly string[], weights: Weights): number {
  const sum = [...new Set(terms)].reduce((total, term) => total + (weights.get(term) ?? 0), 0);
  return sum / (terms.length + TITLE_TERMS) ** 0.7;
}

function best<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item {
  const scores = items.map(scoreOf);
  return items[scores.reduce((top, value, index) => (value > scores[top] ? index : top), 0)];
}

function isWhole(sentence: string): boolean {
  return endsSentence(sentence) && !/^[\p{Ll}.…]|(?:\.\.|…)$/u.test(sentence);
}

/** One sentence from each of `count` stretches of the text, so that the summary covers it and does not repeat itself. */
export function keySentences(sentences: readonly Sentence[], weights: Weights, count: number): Sentence[] {
  const unsaid = new Map(weights);
  const fit = sentences.filter(
    ({ terms }) => terms.length >= SUMMARY_TERMS.fewest && terms.length <= SUMMARY_TERMS.most,
  );
  const chosen: Sentence[] = [];
  for (let part = 0; part < count; part++) {
    const stretch = fit
      .slice(Math.floor((fit.length * part) / count), Math.floor((fit.length * (part + 1)) / count))
      .filter(({ text }) => chosen.every((sentence) => sentence.text !== text));
    if (stretch.length === 0) continue;
    const sentence = best(stretch, ({ terms, text }) => score(terms, unsaid) * (isWhole(text) ? 1 : 0.5));
    for (const term of new Set(sentence.terms)) unsaid.set(term, (unsaid.get(term) ?? 0) * SAID_ALREADY);
    chosen.push(sentence);
  }
  return chosen;
}

function shorten(clause: string): string {
  if (widthOf(clause, 0.5) <= TITLE_WIDTH) return clause;
  const words = splitWords(clause);
  let width = 0;
  const kept = words.filter((word) => (width += widthOf(word, 0.5)) < TITLE_WIDTH);
  while (kept.length > TITLE_TERMS && termsOf(kept[kept.length - 1]).every((term) => substance(term) < 0.5)) kept.pop();
  return `${kept.join('') || [...clause].slice(0, TITLE_WIDTH).join('')}…`;
}

function withoutLoneQuote(clause: string): string {
  const quotes = /["“”„«»]/g;
  return (clause.match(quotes)?.length ?? 0) % 2 === 0 ? clause : clause.replace(quotes, '');
}

/** The most telling clause, cut to the length of a heading. Whole clauses and sentences' openings read best. */
export function keyPhrase(sentences: readonly Sentence[], weights: Weights): string {
  const phrases = sentences.flatMap(({ text }) =>
    text.split(/[,;:،؛]["”’»]? |[，、；：]| [–—] /).map((clause, index) => {
      const phrase = shorten(
        withoutLoneQuote(clause)
          .replace(/^[-–—.…\s]+/, '')
          .replace(/(?<!\.)[.。।]$/, ''),
      );
      const terms = termsOf(phrase);
      const form = (index === 0 ? 1 : 0.7) * (phrase.endsWith('…') ? 0.75 : 1) * (terms.length < TITLE_TERMS ? 0.4 : 1);
      return { phrase, merit: score(terms, weights) * form };
    }),
  );
  const [first = '…', ...rest] = best(phrases, ({ merit }) => merit).phrase;
  return first.toUpperCase() + rest.join('');
}
