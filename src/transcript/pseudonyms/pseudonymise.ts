/** A copy of a transcript for export, with every listed name replaced. */
import { channelsOf, inChannel } from '../channels.ts';
import { keepTranslation } from '../edits/keep-translation.ts';
import { isFiller } from '../fillers.ts';
import { highlightsField, highlightsOn } from '../highlights.ts';
import { wordsOf, type Segment, type TimeRange, type Transcript, type Word } from '../model.ts';
import { rangeOfWords } from '../quotes.ts';
import { trackLanguages, translatedAs, translationState } from '../translations.ts';
import { splitWords, spreadWords, writtenLanguage } from '../writing.ts';
import { replacedSlice, replaceNames, type Finder, type Match } from './match.ts';

/** Word times are rough, so silence starts this much before a name and lasts this much after it. */
const SILENCE_MARGIN_SECONDS = 0.2;

/** Words that hold a name, and their text once it is replaced. */
interface Mention {
  readonly words: readonly Word[];
  readonly text: string;
}

function offsetsOf(texts: readonly string[]): number[] {
  let reached = 0;
  return [0, ...texts.map(({ length }) => (reached += length))];
}

/** A name may run over the end of a segment, or have an "um" in the middle. */
function mentionsAmong(words: readonly Word[], language: string, find: Finder): Mention[] {
  const texts = words.map(({ text }) => text);
  const [whole, offsets] = [texts.join(''), offsetsOf(texts)];
  const fluent = texts.map((text) => (isFiller(text, language) ? ' '.repeat(text.length) : text)).join('');
  const groups: { first: number; last: number; matches: Match[] }[] = [];
  let index = 0;
  for (const match of find(whole, fluent)) {
    while (offsets[index + 1] <= match.from) index++;
    if (groups.at(-1)?.last !== index) groups.push({ first: index, last: index, matches: [] });
    while (offsets[index + 1] < match.to) index++;
    const group = groups[groups.length - 1];
    group.last = index;
    group.matches.push(match);
  }
  return groups.map(({ first, last, matches }) => ({
    words: words.slice(first, last + 1),
    text: replacedSlice(whole, matches, offsets[first], offsets[last + 1]),
  }));
}

function mentionsIn(transcript: Transcript, find: Finder): Mention[] {
  const { segments } = transcript;
  return channelsOf(segments).flatMap((channel) =>
    mentionsAmong(wordsOf(inChannel(segments, channel)), writtenLanguage(transcript), find),
  );
}

/** When the listed names are said. */
export function namesSpoken(transcript: Transcript, find: Finder): TimeRange[] {
  return mentionsIn(transcript, find).map(({ words }) => {
    const { startSeconds, endSeconds } = rangeOfWords(words);
    return { startSeconds: startSeconds - SILENCE_MARGIN_SECONDS, endSeconds: endSeconds + SILENCE_MARGIN_SECONDS };
  });
}

/** The replacement takes the time of the name, in the segment where that begins. */
function replaceInWords(transcript: Transcript, find: Finder): Segment[] {
  const replaced = new Map<Word, Word[]>();
  for (const { words, text } of mentionsIn(transcript, find)) {
    const { startsLine, ...first } = { ...words[0], ...highlightsField(highlightsOn(words)) };
    const fresh = spreadWords(splitWords(text), rangeOfWords(words));
    for (const word of words) replaced.set(word, []);
    replaced.set(
      words[0],
      fresh.map((word, index) => ({ ...first, ...word, ...(index === 0 && startsLine && { startsLine }) })),
    );
  }
  return transcript.segments.map((segment) =>
    segment.words.some((word) => replaced.has(word))
      ? { ...segment, words: segment.words.flatMap((word) => replaced.get(word) ?? [word]) }
      : segment,
  );
}

/** `after` has a segment for each of `before`. A translation stays as fresh or as stale as it was. */
function replaceInTrack(before: readonly Segment[], after: Segment[], language: string, find: Finder): void {
  for (const channel of channelsOf(before)) {
    const places = before.flatMap((one, place) =>
      one.channel === channel && one.translations?.[language] ? place : [],
    );
    const texts = places.map((place) => ` ${before[place].translations![language].text}`);
    const [whole, offsets] = [texts.join(''), offsetsOf(texts)];
    const matches = find(whole);
    places.forEach((place, index) => {
      const text = replacedSlice(whole, matches, offsets[index], offsets[index + 1]).trim();
      after[place] = translatedAs(after[place], language, text, translationState(before[place], language) === 'stale');
    });
  }
}

export function pseudonymise(transcript: Transcript, find: Finder): Transcript {
  const replace = (text: string): string => replaceNames(text, find);
  const segments = replaceInWords(transcript, find);
  for (const language of trackLanguages(segments)) replaceInTrack(transcript.segments, segments, language, find);
  // A segment that held only the end of a name has no words left. Its times tell who inherits its translation.
  const timed = segments.map((one, place) =>
    one.words.length > 0 ? one : { ...one, words: transcript.segments[place].words },
  );
  return {
    ...transcript,
    segments: keepTranslation(
      timed,
      segments.filter(({ words }) => words.length > 0),
    ),
    speakers: transcript.speakers.map((speaker) => ({ ...speaker, name: replace(speaker.name) })),
    highlights: transcript.highlights?.map(({ id, tags, note }) => ({
      id,
      tags: tags.map(replace),
      note: replace(note),
    })),
  };
}
