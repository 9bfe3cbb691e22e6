/** A passage's cues with their text, before their times are fitted. */
import { textOf, wordsOf, type Segment, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { isUnspaced, singleLine, splitWords, spreadWords, widthOf } from '../writing.ts';
import { layOut } from './layout.ts';
import { cueLimits, narrowWidth, type CueRules } from './limits.ts';
import { isKept } from './passages.ts';
import type { Showing } from './timing.ts';
import { englishByCue } from './translation.ts';

export interface Draft extends Showing {
  lines: string[];
  lineSpeakers: (string | undefined)[];
}

/** A typed or imported "word" may be a whole phrase. Lines break between its parts. */
function breakable(word: Word): Word[] {
  if (!/.\s/s.test(word.text) && !(word.text.length > 4 && isUnspaced(word.text))) return [word];
  const parts = spreadWords(splitWords(word.text), { startSeconds: word.start, endSeconds: word.end });
  return parts.map((part, index) => ({ ...(index === 0 ? word : { speaker: word.speaker }), ...part }));
}

/** One speaker's words, opened by the speaker's name if the rules ask for it and the speaker is new. */
function labelled(turn: Word[], previous: Word | undefined, rules: CueRules): Word[] {
  const [first, ...rest] = turn;
  const name = first.speaker !== previous?.speaker && rules.labels?.get(first.speaker);
  if (!name) return turn;
  const label = splitWords(` ${name}:`).map((text) => ({ ...first, text, end: first.start, startsLine: undefined }));
  // Where the name leaves no room, the first word may go to the next line. Otherwise the two stay together.
  const joined = `${textOf(label)} ${first.text.trimStart()}`;
  const together = widthOf(joined) <= cueLimits(rules).lineCharacters;
  const spoken = { ...first, text: ` ${together ? joined : first.text.trimStart()}`, startsLine: undefined };
  return [...(together ? [] : label), spoken, ...rest];
}

function lineText(words: readonly Word[]): string {
  return singleLine(textOf(words));
}

/** English keeps its own width, and takes a second line only where it is much the wordier. */
function englishLines(words: Word[], rules: CueRules): string[] {
  const lineCharacters = narrowWidth(rules.language) === 1 ? rules.lineCharacters : undefined;
  const limits = cueLimits({ language: 'en', lineCharacters, maxSeconds: Infinity, minSeconds: 0 });
  const text = lineText(words);
  if (text.length <= limits.lineCharacters) return text ? [text] : [];
  return layOut(words, limits, 'en').flat().map(lineText);
}

/** `previous` is the word before the passage. */
export function draftsOf(passage: Segment[], previous: Word | undefined, rules: CueRules): Draft[] {
  const language = passage[0].language ?? rules.language;
  const limits = cueLimits(rules, language);
  const translated = rules.translation !== false && passage.some((segment) => segment.translation);
  if (translated) limits.lines = Math.max(1, limits.lines - 1);

  const words = wordsOf(passage).flatMap(breakable);
  const turns = runsOf(
    words.filter((word) => singleLine(word.text)),
    (before, after) => before.speaker !== after.speaker,
  ).map((turn, index, all) => labelled(turn, index > 0 ? all[index - 1][0] : previous, rules));
  if (turns.length === 0) return [];

  const kept = isKept(passage[0], rules);
  const shown = kept ? passage[0].cue : undefined;
  const cues = kept
    ? [turns.flatMap((turn) => runsOf(turn, (_, word) => word.startsLine === true))]
    : turns.flatMap((turn) => layOut(turn, limits, language));
  const starts = cues.map((cue) => cue[0][0].start);
  const english = translated ? englishByCue(passage, starts) : undefined;

  return cues.map((cue, index) => {
    const lines = cue.map(lineText);
    const added = english ? englishLines(english[index], rules) : [];
    const lineSpeakers = cue.map((line) => line[0].speaker);
    return {
      start: Math.min(starts[index], shown?.startSeconds ?? Infinity),
      end: cue.flat().reduce((latest, word) => Math.max(latest, word.end), shown?.endSeconds ?? 0),
      lines: [...lines, ...added],
      lineSpeakers: [...lineSpeakers, ...added.map(() => lineSpeakers.at(-1))],
      width: widthOf(lines.join(''), narrowWidth(language)),
      limits,
      kept,
    };
  });
}
