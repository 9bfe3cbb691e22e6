import type { Channel } from '../channels.ts';
import { highlightsAround, highlightsField, highlightsOn } from '../highlights.ts';
import { endsSentence, type TimeRange, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { isUnspaced } from '../writing.ts';
import { matchWords, type TypedText, type TypedWord } from './match-words.ts';
import { timeNewWords } from './new-word-times.ts';

export interface PlacedWord {
  readonly word: Word;
  /** The index of the original word whose segment it belongs in. */
  readonly home: number;
  readonly isNew: boolean;
  readonly opensParagraph: boolean;
}

const opensParagraph = ({ text }: TypedWord): boolean => text.startsWith('\n');

/** A paragraph's first word has the space that it would need after the paragraph before. */
function storedText(typed: TypedWord): string {
  return opensParagraph(typed) ? (isUnspaced(typed.text.slice(1, 3)) ? '' : ' ') + typed.text.slice(1) : typed.text;
}

function keptWord(typed: TypedWord, word: Word): Word {
  if (!typed.untouched) return { ...word, text: storedText(typed), probability: 1 };
  const sameSpace = opensParagraph(typed) || typed.text === word.text.replace(/^[\t-\r ]+/, ' ');
  return sameSpace ? word : { ...word, text: typed.text };
}

/** Whether new words go with the word after them rather than with the one before. */
function leansForward(run: readonly TypedWord[], previous: Word | undefined, next: TypedWord | undefined): boolean {
  if (!next || opensParagraph(next)) return false;
  if (!previous || run.some(opensParagraph)) return true;
  return endsSentence(previous.text) && !endsSentence(run[run.length - 1].text);
}

/** A word as it was before the edit. */
export interface OriginalWord {
  readonly word: Word;
  readonly channel: Channel;
}

/** The time between a channel's words on either side of the passage. */
export type Room = (channel: Channel) => TimeRange;

/** New words, and the indexes between which lie the original words that they replace, all of one channel. */
interface Replacement {
  readonly run: readonly TypedWord[];
  readonly from: number;
  readonly to: number;
}

/** Where new text replaces words of several channels, each of its lines replaces the next channel's. */
function perChannel(whole: Replacement, original: readonly OriginalWord[], next: TypedWord | undefined): Replacement[] {
  const indexes = Array.from({ length: whole.to - whole.from }, (_, offset) => whole.from + offset);
  const stretches = runsOf(indexes, (a, b) => original[a].channel !== original[b].channel);
  if (stretches.length <= 1) return [whole];
  const runs = stretches.map((): TypedWord[] => []);
  runsOf(whole.run, (_, word) => opensParagraph(word)).forEach((line, index, { length }) => {
    const opensNext = index === length - 1 && opensParagraph(line[0]) && next && !opensParagraph(next);
    const run = runs[opensNext ? runs.length - 1 : Math.min(index, runs.length - 1)];
    for (const word of line) run.push(word);
  });
  return stretches
    .map((stretch, index) => ({ run: runs[index], from: stretch[0], to: stretch[0] + stretch.length }))
    .filter(({ run }) => run.length > 0);
}

/** The words of a passage after an edit. */
export function retypeWords(original: readonly OriginalWord[], text: TypedText, room: Room): PlacedWord[] {
  const words = original.map(({ word }) => word);
  const placed: PlacedWord[] = [];
  const lastEnds = new Map<Channel, number>();

  function add(word: PlacedWord): void {
    placed.push(word);
    lastEnds.set(original.at(word.home)?.channel, word.word.end);
  }

  function nextStart(channel: Channel, from: number): number {
    for (let index = from; index < original.length; index++) {
      if (original[index].channel === channel) return words[index].start;
    }
    return room(channel).endSeconds;
  }

  function place({ run, from, to }: Replacement, next: TypedWord | undefined): void {
    const forward = leansForward(run, placed.at(-1)?.word, next);
    const beside = forward ? to : Math.max(0, from - 1);
    const channel = original.at(to > from ? from : beside)?.channel;
    const pause = {
      startSeconds: lastEnds.get(channel) ?? room(channel).startSeconds,
      endSeconds: nextStart(channel, to),
    };
    const texts = run.map(storedText);
    const homeOf = (index: number): number => from + Math.floor((index * (to - from)) / run.length);
    const inside = highlightsAround(words[from - 1], words[to]);
    timeNewWords(texts, words.slice(from, to), pause, forward).forEach((times, index) => {
      const home = to > from ? homeOf(index) : beside;
      const replaced = to > from ? words.slice(home, Math.max(home + 1, homeOf(index + 1))) : [];
      const { speaker, speakerPinned, overlap, italic } = words.at(home) ?? {};
      const word: Word = {
        text: texts[index],
        ...times,
        probability: 1,
        ...(speaker !== undefined && { speaker }),
        ...(speakerPinned && { speakerPinned }),
        ...(overlap && { overlap }),
        ...(italic && { italic }),
        ...highlightsField([...highlightsOn(replaced), ...inside]),
      };
      add({ word, home, isNew: true, opensParagraph: opensParagraph(run[index]) });
    });
  }

  let run: TypedWord[] = [];
  let from = 0;
  function placeRun(to: number, next?: TypedWord): void {
    if (run.length > 0) for (const part of perChannel({ run, from, to }, original, next)) place(part, next);
    run = [];
  }

  for (const typed of matchWords(words, text)) {
    if (typed.source === undefined) {
      run.push(typed);
      continue;
    }
    placeRun(typed.source, typed);
    const word = keptWord(typed, words[typed.source]);
    add({ word, home: typed.source, isNew: false, opensParagraph: opensParagraph(typed) });
    from = typed.source + 1;
  }
  placeRun(original.length);
  return placed;
}
