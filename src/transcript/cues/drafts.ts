/** A passage's cues with their text, before their times are fitted. */
import { textOf, wordsOf, type Position, type Segment, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { isUnspaced, singleLine, splitWords, spreadWords, widthOf } from '../writing.ts';
import { layOut } from './layout.ts';
import { cueLimits, narrowWidth, type CueRules } from './limits.ts';
import { isKept } from './passages.ts';
import type { Showing } from './timing.ts';
import { translationByCue } from './translation.ts';

/** A stretch of a line in one style. */
export interface TextRun {
  readonly text: string;
  readonly italic: boolean;
}

export interface Draft extends Showing {
  /** Of a kept cue: the id of its segment. */
  readonly segmentId?: string;
  /** The speaker's name that opens it, with its colon, or ''. */
  readonly label: string;
  /** The original's lines, then those of its translation. */
  readonly lines: readonly string[];
  /** The same lines, cut where italics start and end. */
  readonly runs: readonly (readonly TextRun[])[];
  /** The id of each line's speaker. They differ only in a kept cue. */
  readonly lineSpeakers: readonly (string | undefined)[];
  /** The transcript's words on each line, as `breakable` gives them: without names and translation. */
  readonly words: readonly (readonly Word[])[];
  /** Its share of the translation that it shows. */
  readonly translations?: Segment['translations'];
  readonly language: string;
  readonly position?: Position;
}

/** A word as it is set: the transcript's own, that with a name before it, or a part of a name. */
interface SetWord extends Word {
  readonly source?: Word;
  readonly label?: string;
}

const partsOfWord = new WeakMap<Word, readonly Word[]>();

/** A typed or imported "word" may be a whole phrase. Lines break between its parts, which are the same at each call. */
export function breakable(word: Word): readonly Word[] {
  if (!/.\s/s.test(word.text) && !(word.text.length > 4 && isUnspaced(word.text))) return [word];
  if (!partsOfWord.has(word)) {
    const parts = spreadWords(splitWords(word.text), { startSeconds: word.start, endSeconds: word.end }).map(
      ({ text, start, end }, index): Word => ({
        ...word,
        text,
        start,
        end,
        ...(index > 0 && { startsLine: undefined }),
      }),
    );
    for (const part of parts) partsOfWord.set(part, [part]);
    partsOfWord.set(word, parts);
  }
  return partsOfWord.get(word)!;
}

/** One speaker's words, opened by the speaker's name if the rules ask for it and the speaker is new. */
function labelled(turn: Word[], previousSpeaker: string | undefined, rules: CueRules): SetWord[] {
  const [first, ...rest] = turn.map((word): SetWord => ({ ...word, source: word }));
  const name = first.speaker !== previousSpeaker && rules.labels?.get(first.speaker);
  if (!name) return [first, ...rest];
  const { speaker, start } = first;
  const parts = splitWords(` ${name}:`).map((text) => ({ text, start, end: start, probability: 1, speaker }));
  // Where the name leaves no room, the first word may go to the next line. Otherwise the two stay together.
  const label = ` ${textOf(parts)}`;
  const spoken = { ...first, text: ` ${first.text.trimStart()}`, startsLine: undefined };
  const together = widthOf((label + spoken.text).trim()) <= cueLimits(rules).lineCharacters;
  return together
    ? [{ ...spoken, label, text: label + spoken.text }, ...rest]
    : [...parts, { ...spoken, startsLine: true }, ...rest];
}

function lineText(words: readonly Word[]): string {
  return singleLine(textOf(words));
}

/** The space before italics stays outside them, and so does a speaker's name. */
function lineRuns(words: readonly SetWord[]): TextRun[] {
  if (!words.some(({ italic }) => italic)) return [{ text: lineText(words), italic: false }];
  const pieces = words.flatMap((word) =>
    word.label
      ? [
          { ...word, text: word.label, italic: undefined },
          { ...word, text: word.text.slice(word.label.length) },
        ]
      : [word],
  );
  const groups = runsOf(pieces, (before, after) => before.italic !== after.italic);
  const spaceBefore = (index: number): string => (index > 0 && /^\s/.test(groups[index]?.[0].text ?? '') ? ' ' : '');
  return groups.map((group, index) =>
    group[0].italic
      ? { text: lineText(group), italic: true }
      : { text: spaceBefore(index) + lineText(group) + spaceBefore(index + 1), italic: false },
  );
}

/** A translation keeps its own language's width, and takes a second line only where it is much the wordier. */
function translatedLines(words: Word[], language: string, rules: CueRules): string[] {
  const lineCharacters = narrowWidth(rules.language) === narrowWidth(language) ? rules.lineCharacters : undefined;
  const limits = cueLimits({ language, lineCharacters, maxSeconds: Infinity, minSeconds: 0 });
  const text = lineText(words);
  if (widthOf(text, narrowWidth(language)) <= limits.lineCharacters) return text ? [text] : [];
  return layOut(words, limits, language).flat().map(lineText);
}

export function draftsOf(passage: readonly Segment[], previousSpeaker: string | undefined, rules: CueRules): Draft[] {
  const { channel, position, language = rules.language } = passage[0];
  const limits = cueLimits(rules, language);
  const { translation = 'en' } = rules;
  const translated = translation && passage.some((segment) => segment.translations?.[translation]?.text) && translation;
  if (translated) limits.lines = Math.max(1, limits.lines - 1);

  const words = wordsOf(passage).flatMap(breakable);
  const turns = runsOf(
    words.filter((word) => singleLine(word.text)),
    (before, after) => before.speaker !== after.speaker,
  ).map((turn, index, all) => labelled(turn, index > 0 ? all[index - 1][0].speaker : previousSpeaker, rules));
  if (turns.length === 0) return [];

  const kept = isKept(passage[0], rules);
  const shown = kept ? passage[0].cue : undefined;
  const cues = kept
    ? [turns.flatMap((turn) => runsOf(turn, (_, word) => word.startsLine === true))]
    : turns.flatMap((turn) => layOut(turn, limits, language));
  const starts = cues.map((cue) => cue[0][0].start);
  const shares = translated ? translationByCue(passage, translated, starts) : [];

  return cues.map((cue, index) => {
    const lines = cue.map(lineText);
    const added = translated ? translatedLines(shares[index], translated, rules) : [];
    const lineSpeakers = cue.map((line) => line[0].speaker);
    return {
      start: shown?.startSeconds ?? starts[index],
      end: shown?.endSeconds ?? cue.flat().reduce((latest, word) => Math.max(latest, word.end), 0),
      segmentId: kept ? passage[0].id : undefined,
      label: cue[0][0].label?.trim() ?? '',
      lines: [...lines, ...added],
      runs: [...cue.map(lineRuns), ...added.map((text) => [{ text, italic: false }])],
      lineSpeakers: [...lineSpeakers, ...added.map(() => lineSpeakers.at(-1))],
      words: cue.map((line) => line.flatMap(({ source }) => source ?? [])),
      translations: translated ? { [translated]: { text: textOf(shares[index]) } } : undefined,
      width: widthOf(lines.join(''), narrowWidth(language)),
      language,
      limits,
      channel,
      position,
      kept,
    };
  });
}
