/** A track as a transcript in its own right, which every writer and the cue rules take like any other. */
import { cutCue } from '../cue-edits/cue-list.ts';
import { joinLines, spokenRange } from '../cue-edits/pin.ts';
import { layOut, layOutLines } from '../cues/layout.ts';
import { cueLimits, type CueLimits } from '../cues/limits.ts';
import { withSharedTranslations } from '../cues/translation.ts';
import { wordsOf, type Segment, type Transcript, type Word } from '../model.ts';
import { paragraphsOf, splitBySpeaker } from '../paragraphs.ts';
import { runsOf } from '../runs.ts';
import { isUnspaced, splitWords, spreadWords, writtenLanguage } from '../writing.ts';

/** A segment cut wherever its speaker changes, each piece with its share of the translations. */
export function turnsOf(segment: Segment): readonly Segment[] {
  const pieces = splitBySpeaker(segment);
  return pieces.length > 1 ? withSharedTranslations(segment, pieces) : pieces;
}

/** The translation's words, spread over the time of the original's. */
function translatedWords(segment: Segment, language: string): Word[] {
  return turnsOf(segment).flatMap((turn) => {
    const text = turn.translations?.[language]?.text ?? '';
    const { speaker } = turn.words[0];
    const italic = turn.words.every((word) => word.italic) || undefined;
    const texts = splitWords((isUnspaced(text.slice(0, 1)) ? '' : ' ') + text);
    return spreadWords(texts, spokenRange(turn)).map((word) => ({ ...word, speaker, italic }));
  });
}

/** A kept cue keeps its times. Its lines are broken anew, and it becomes several cues if they do not fit one. */
function fitted(segment: Segment, limits: CueLimits, language: string): Segment[] {
  const { cue, words } = segment;
  if (!cue) return [segment];
  const turns = runsOf(words, (a, b) => a.speaker !== b.speaker);
  // In a cue of dialogue, each speaker has one line.
  const lines = turns.map((turn) => layOutLines(turn, turns.length > 1 ? { ...limits, lines: 1 } : limits, language));
  if (lines.every((own) => own !== undefined)) return [{ ...segment, words: joinLines(lines.flat()) }];
  const runs = turns.flatMap((turn) => layOut(turn, limits, language));
  return cutCue({ ...segment, cue }, runs.map(joinLines), limits.gapSeconds);
}

const known = new WeakMap<Segment, { key: string; segments: Segment[] }>();

/** A segment that has no translation keeps its own words, so that nothing said goes missing. */
export function trackAsTranscript(transcript: Transcript, language: string, rules: Partial<CueLimits>): Transcript {
  const limits = cueLimits({ ...rules, language });
  const original = writtenLanguage(transcript);
  const key = JSON.stringify([language, original, limits]);
  function translate(segment: Segment): Segment[] {
    const bare = { ...segment, translations: undefined };
    if (!segment.translations?.[language]) return [{ ...bare, language: segment.language ?? (original || undefined) }];
    const words = translatedWords(segment, language);
    return words.length > 0 ? fitted({ ...bare, language: undefined, words }, limits, language) : [];
  }
  // The player's preview asks again after every key.
  const segments = transcript.segments.flatMap((segment) => {
    if (known.get(segment)?.key !== key) known.set(segment, { key, segments: translate(segment) });
    return known.get(segment)!.segments;
  });
  return { ...transcript, task: 'transcribe', language, segments };
}

/** For reading: each paragraph, and then its translation as a paragraph of its own. */
export function withTranslatedParagraphs(transcript: Transcript, language: string): Transcript {
  const asParagraph = (segments: readonly Segment[]): Segment[] =>
    segments.map((one, index) => ({ ...one, translations: undefined, paragraph: index === 0 ? 'split' : 'join' }));
  const segments = paragraphsOf(transcript.segments.flatMap(turnsOf)).flatMap(({ id, channel, segments: own }) => {
    const translated = own.map((segment) => ({ ...segment, words: translatedWords(segment, language) }));
    const words = wordsOf(translated);
    const translation = words.length > 0 ? [{ id: `${id}.${language}`, channel, language, words }] : [];
    return [...asParagraph(own), ...asParagraph(translation)];
  });
  return { ...transcript, segments };
}
