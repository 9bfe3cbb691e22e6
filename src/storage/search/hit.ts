/** What a list of results shows of one place in a transcript. */
import { passageOf, passageText, textBetween, type SearchText } from './search-text.ts';

export interface Hit {
  atSeconds: number;
  speaker?: SearchText['speakers'][number];
  pieces: { text: string; isMatch?: true }[];
}

/** Words, by their numbers. */
export interface Span {
  first: number;
  end: number;
}

const WORDS_BEFORE = 6;
const WORDS_AFTER = 12;

function placeOf(searched: SearchText, word: number): Omit<Hit, 'pieces'> {
  const { startSeconds, speakers, passageSpeakers } = searched;
  return { atSeconds: startSeconds[word], speaker: speakers[passageSpeakers[passageOf(searched, word)]] };
}

/** The spans, which are in order, with some words around them. Those words are never another speaker's. */
export function hitAround(searched: SearchText, spans: readonly Span[]): Hit {
  const { passageStarts, passageSpeakers } = searched;
  const speakerAt = (word: number): number => passageSpeakers[passageOf(searched, word)];
  const between = (first: number, end: number): string => textBetween(searched, first, end);
  let shown = spans[0].first;
  while (shown > Math.max(0, spans[0].first - WORDS_BEFORE) && speakerAt(shown - 1) === speakerAt(shown)) shown--;

  const pieces: Hit['pieces'] = [];
  for (const { first, end } of spans) {
    if (end <= shown) continue;
    const match = between(Math.max(first, shown), end);
    const gap =
      first - shown > WORDS_AFTER + WORDS_BEFORE
        ? `${between(shown, shown + WORDS_BEFORE)} …${between(first - WORDS_BEFORE, first)}`
        : between(shown, first);
    pieces.push({ text: gap + /^\s*/.exec(match)![0] }, { text: match.trimStart(), isMatch: true });
    shown = end;
  }

  let end = shown;
  const limit = Math.min(shown + WORDS_AFTER, passageStarts[passageStarts.length - 1]);
  while (end < limit && speakerAt(end) === speakerAt(end - 1)) end++;
  return { ...placeOf(searched, spans[0].first), pieces: [...pieces, { text: between(shown, end) }] };
}

export function passageHit(searched: SearchText, passage: number): Hit {
  return { ...placeOf(searched, searched.passageStarts[passage]), pieces: [{ text: passageText(searched, passage) }] };
}
