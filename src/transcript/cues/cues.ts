import { textOf, wordsOf, type Segment, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { isUnspaced, singleLine, splitWords, spreadWords, widthOf } from '../writing.ts';
import { layOut } from './layout.ts';
import { cueLimits, narrowWidth, type CueRules } from './limits.ts';
import { isKept, lastWord, separatesPassages } from './passages.ts';
import { fitTimes, type Showing } from './timing.ts';

export interface Cue {
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
  /** The id of each line's speaker. They differ only in an imported cue. */
  readonly lineSpeakers: readonly (string | undefined)[];
  /** The id of the first line's speaker. */
  readonly speaker?: string;
  readonly charactersPerSecond: number;
  readonly tooFast: boolean;
}

type Draft = Showing & Pick<Cue, 'lines' | 'lineSpeakers'>;

/** A typed or imported "word" may be a whole phrase. Lines break between its parts. */
function breakable(word: Word): Word[] {
  if (!/.\s/s.test(word.text) && !(word.text.length > 4 && isUnspaced(word.text))) return [word];
  const parts = spreadWords(splitWords(word.text), { startSeconds: word.start, endSeconds: word.end });
  return parts.map((part, index) => ({ ...(index === 0 ? word : { speaker: word.speaker }), ...part }));
}

/** One speaker's words, opened by the speaker's name if the rules ask for it and the speaker is new. */
function labelled(turn: Word[], previous: Word | undefined, rules: CueRules): Word[] {
  const [first, ...rest] = turn;
  const name = first.speaker !== previous?.speaker && rules.labels?.get(first.speaker ?? '');
  return name ? [{ ...first, text: ` ${singleLine(name)}: ${first.text.trimStart()}` }, ...rest] : turn;
}

function draftsOf(passage: Segment[], previous: Word | undefined, rules: CueRules): Draft[] {
  const language = passage[0].language ?? rules.language;
  const limits = cueLimits(rules, language);
  const words = wordsOf(passage).filter((word) => singleLine(word.text));
  const turns = runsOf(words.flatMap(breakable), (before, after) => before.speaker !== after.speaker).map(
    (turn, index, all) => labelled(turn, index > 0 ? all[index - 1][0] : previous, rules),
  );
  const kept = isKept(passage[0], rules);
  const shown = kept ? passage[0].cue : undefined;
  const cues = kept
    ? [turns.flatMap((turn) => runsOf(turn, (_, word) => word.startsLine === true))]
    : turns.flatMap((turn) => layOut(turn, limits, language));
  return cues
    .filter((cue) => cue.length > 0)
    .map((cue) => {
      const lines = cue.map((line) => singleLine(textOf(line)));
      const spoken = cue.flat();
      return {
        start: Math.min(spoken[0].start, shown?.startSeconds ?? Infinity),
        end: Math.max(spoken[spoken.length - 1].end, shown?.endSeconds ?? 0),
        lines,
        lineSpeakers: cue.map((line) => line[0].speaker),
        width: widthOf(lines.join(''), narrowWidth(language)),
        limits,
        kept,
      };
    });
}

/** Subtitles for the segments, in order. Imported cues stay as they were, unless the rules say to re-flow them. */
export function cuesOf(segments: readonly Segment[], rules: CueRules): Cue[] {
  const passages = runsOf(segments, (before, after) => separatesPassages(before, after, rules));
  const drafts = passages.flatMap((passage, index) => {
    const previous = passages[index - 1]?.at(-1);
    return draftsOf(passage, previous && lastWord(previous), rules);
  });
  fitTimes(drafts);
  return drafts.map(({ start, end, lines, lineSpeakers, width, limits }) => {
    const charactersPerSecond = width / Math.max(end - start, 0.001);
    const tooFast = charactersPerSecond > limits.charactersPerSecond;
    return { start, end, lines, lineSpeakers, speaker: lineSpeakers[0], charactersPerSecond, tooFast };
  });
}

/** Passages to lay out on each side of the one wanted, since a cue's times depend on its neighbours'. */
const CONTEXT_PASSAGES = 3;

/** The cue on screen at a moment. It looks only at nearby segments, so it is cheap in a long transcript. */
export function cueAt(segments: readonly Segment[], seconds: number, rules: CueRules): Cue | undefined {
  const here = segments.findLastIndex((segment) => segment.words[0].start <= seconds);
  const reach = (step: 1 | -1): number => {
    let index = Math.max(0, here);
    for (let borders = 0; segments[index + step]; index += step) {
      const first = Math.min(index, index + step);
      if (separatesPassages(segments[first], segments[first + 1], rules) && ++borders > CONTEXT_PASSAGES) break;
    }
    return index;
  };
  const nearby = cuesOf(segments.slice(reach(-1), reach(1) + 1), rules);
  return nearby.findLast((cue) => cue.start <= seconds && seconds < cue.end);
}
