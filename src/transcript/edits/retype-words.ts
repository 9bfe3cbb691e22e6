import { endsSentence, type TimeRange, type Word } from '../model.ts';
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

/** The words of a passage after an edit. `room` is the time between the words on either side of the passage. */
export function retypeWords(original: readonly Word[], text: TypedText, room: TimeRange): PlacedWord[] {
  const placed: PlacedWord[] = [];
  let run: TypedWord[] = [];
  let from = 0;

  function placeRun(to: number, next?: TypedWord): void {
    if (run.length === 0) return;
    const previous = placed.at(-1)?.word;
    const forward = leansForward(run, previous, next);
    const gap = {
      startSeconds: previous?.end ?? room.startSeconds,
      endSeconds: original.at(to)?.start ?? room.endSeconds,
    };
    const texts = run.map(storedText);
    timeNewWords(texts, original.slice(from, to), gap, forward).forEach((times, index) => {
      const beside = forward ? to : Math.max(0, from - 1);
      const home = to > from ? from + Math.floor((index * (to - from)) / run.length) : beside;
      const { speaker, speakerPinned, startsLine } = original.at(home) ?? {};
      const word: Word = {
        text: texts[index],
        ...times,
        probability: 1,
        ...(speaker !== undefined && { speaker }),
        ...(speakerPinned && { speakerPinned }),
        ...(startsLine && to > from && home !== placed.at(-1)?.home && { startsLine }),
      };
      placed.push({ word, home, isNew: true, opensParagraph: opensParagraph(run[index]) });
    });
    run = [];
  }

  for (const typed of matchWords(original, text)) {
    if (typed.source === undefined) {
      run.push(typed);
      continue;
    }
    placeRun(typed.source, typed);
    const word = keptWord(typed, original[typed.source]);
    placed.push({ word, home: typed.source, isNew: false, opensParagraph: opensParagraph(typed) });
    from = typed.source + 1;
  }
  placeRun(original.length);
  return placed;
}
