/** A translation is shared out among the original's segments, and then among their cues. */
import { channelsOf, inChannel } from '../channels.ts';
import { lastWord, textOf, wordsOf, type Segment, type Transcript, type Word } from '../model.ts';
import { putTranslation, translatedAs, translationState } from '../translations.ts';
import { splitWords, spreadWords } from '../writing.ts';
import { breakCosts } from './break-costs.ts';

/** What a break pays, beside its break cost, for each second that it lies from where it is wanted. */
const COST_PER_SECOND = { betweenSegments: 4, betweenCues: 12 };
/** Turns a length of text into the time that it takes to say. */
const CHARACTERS_PER_SECOND = 15;

interface Cutting {
  language: string;
  costPerSecond: number;
  /** Whether each part gets a word, where there are enough. */
  fillsAll?: boolean;
}

/** Cuts words into one more part than there are times, each cut at a good break near its time. */
function cutNear(words: readonly Word[], timesSeconds: readonly number[], cutting: Cutting): Word[][] {
  const { language, costPerSecond, fillsAll } = cutting;
  const breaks = breakCosts(words, language);
  const least = fillsAll && words.length > timesSeconds.length ? 1 : 0;
  const cuts = [0];
  timesSeconds.forEach((seconds, index) => {
    let best = { cut: 0, cost: Infinity };
    for (let cut = cuts[index] + least; cut <= words.length - least * (timesSeconds.length - index); cut++) {
      const lateSeconds = (words[cut - 1]?.end ?? 0) - seconds;
      if (lateSeconds * costPerSecond > best.cost) break;
      const cost = breaks[cut] + costPerSecond * Math.max(0, lateSeconds, seconds - (words[cut]?.start ?? Infinity));
      if (cost < best.cost) best = { cut, cost };
    }
    cuts.push(best.cut);
  });
  return cuts.map((cut, index) => words.slice(cut, cuts[index + 1]));
}

/** Cuts a text at good breaks, into parts whose lengths are near to these proportions. No word is lost or moved. */
export function shareText(text: string, language: string, weights: readonly number[]): string[] {
  if (weights.length === 1) return [text];
  const endSeconds = text.length / CHARACTERS_PER_SECOND;
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  let reached = 0;
  const borders = weights.slice(0, -1).map((weight) => (endSeconds * (reached += weight)) / total);
  const words = spreadWords(splitWords(` ${text}`), { startSeconds: 0, endSeconds });
  return cutNear(words, borders, { language, costPerSecond: COST_PER_SECOND.betweenCues, fillsAll: true }).map(textOf);
}

export function lengthsOf(parts: readonly { words: readonly Word[] }[]): number[] {
  return parts.map(({ words }) => textOf(words).length);
}

/** The parts that a segment was cut into, each with its share of every translation. */
export function withSharedTranslations(whole: Segment, parts: readonly Segment[]): readonly Segment[] {
  if (parts.length === 1 && parts[0] === whole) return parts;
  return Object.entries(whole.translations ?? {}).reduce((shared, [language, { text }]) => {
    const shares = shareText(text, language, lengthsOf(parts));
    const isStale = translationState(whole, language) === 'stale';
    return shared.map((part, index) => translatedAs(part, language, shares[index], isStale));
  }, parts);
}

function shareByTime(segments: readonly Segment[], heard: readonly Word[], language: string): [Segment, Segment][] {
  const borders = segments.slice(1).map((next, index) => (lastWord(segments[index]).end + next.words[0].start) / 2);
  const shares = cutNear(heard, borders, { language, costPerSecond: COST_PER_SECOND.betweenSegments });
  return segments.map((segment, index) => {
    const [{ start }, { end }] = [segment.words[0], lastWord(segment)];
    const isCovered = shares[index].length > 0 || heard.some((word) => word.start < end && word.end > start);
    const text = textOf(shares[index]);
    return [segment, isCovered ? translatedAs(segment, language, text) : putTranslation(segment, language, undefined)];
  });
}

/** Gives each segment the translation that was heard over the same stretch. */
export function withTranslation(transcript: Transcript, heard: readonly Segment[], language = 'en'): Transcript {
  const { segments } = transcript;
  const channels = channelsOf(segments);
  const translated = new Map(
    heard.every(({ channel }) => channels.includes(channel))
      ? channels.flatMap((one) => shareByTime(inChannel(segments, one), wordsOf(inChannel(heard, one)), language))
      : shareByTime(segments, wordsOf(heard), language),
  );
  return { ...transcript, segments: segments.map((segment) => translated.get(segment)!) };
}

/** The passage's translated words for each of its cues, given the times at which the cues' speech starts. */
export function translationByCue(
  passage: readonly Segment[],
  language: string,
  cueStartsSeconds: readonly number[],
): Word[][] {
  const words = passage.flatMap((segment) =>
    spreadWords(splitWords(` ${segment.translations?.[language]?.text ?? ''}`), {
      startSeconds: segment.words[0].start,
      endSeconds: lastWord(segment).end,
    }),
  );
  return cutNear(words, cueStartsSeconds.slice(1), { language, costPerSecond: COST_PER_SECOND.betweenCues });
}
