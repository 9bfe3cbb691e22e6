/** Turns timed text into a transcript's segments. */
import { endsSentence, newSegmentId, type Segment, type Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { separator, splitWords, spreadWords } from '../writing.ts';
import type { Cast } from './cast.ts';
import type { Fragment, Line, TimedBlock, TimedText } from './timed-text.ts';

const MOST_SEGMENT_WORDS = 60;

interface Piece {
  text: string;
  /** The fragment that holds its first letter. */
  from: Fragment;
  startsLine: boolean;
}

function piecesOf(line: Line, textBefore: string): Piece[] {
  const text = line.map((fragment) => fragment.text).join('');
  let [offset, fragment, fragmentEnd] = [0, -1, 0];
  return splitWords(text.trim()).flatMap((word, index) => {
    const spelling = word.trimStart();
    if (!spelling) return [];
    const at = text.indexOf(spelling, offset);
    offset = at + spelling.length;
    const letter = at + Math.max(0, spelling.search(/[\p{L}\p{N}]/u));
    while (fragmentEnd <= letter) fragmentEnd += line[++fragment].text.length;
    return {
      text: index === 0 ? separator(textBefore, spelling) + spelling : word,
      from: line[fragment],
      startsLine: index === 0,
    };
  });
}

/** Words fill the block, or the stretch between two of its inner times. */
function wordsOfBlock(block: TimedBlock, textBefore: string, cast: Cast): Word[] {
  let last = textBefore;
  const pieces = block.lines.flatMap((line) => {
    const own = piecesOf(line, last);
    last = own.at(-1)?.text ?? last;
    return own;
  });
  let reached = block.startSeconds;
  const runs = runsOf(pieces, (a, b) => a.from.seconds !== b.from.seconds);
  const starts = runs.map(([{ from }]) => (reached = Math.min(block.endSeconds, Math.max(reached, from.seconds ?? 0))));
  return runs.flatMap((run, index) => {
    const range = { startSeconds: starts[index], endSeconds: starts[index + 1] ?? block.endSeconds };
    const texts = run.map((piece) => piece.text);
    return spreadWords(texts, range).map((word, at): Word => {
      const { from, startsLine } = run[at];
      return {
        ...word,
        ...(from.speaker && { speaker: cast.idOf(from.speaker), speakerPinned: true }),
        ...(startsLine && run[at] !== pieces[0] && { startsLine }),
        ...(from.italic && { italic: true }),
      };
    });
  });
}

/** Running text as segments of a sentence or so. */
export function sentenceSegments(words: readonly Word[]): Segment[] {
  let length = 0;
  const sentences = runsOf(words, (before) => {
    const ends = ++length >= MOST_SEGMENT_WORDS || endsSentence(before.text);
    if (ends) length = 0;
    return ends;
  });
  return sentences.map((sentence) => ({ id: newSegmentId(), words: sentence }));
}

function paragraphSegments(words: readonly Word[]): Segment[] {
  return runsOf(words, (_, word) => word.startsLine === true).flatMap(([first, ...rest]) => {
    const [opening, ...others] = sentenceSegments([{ ...first, startsLine: undefined }, ...rest]);
    return [{ ...opening, paragraph: 'split' as const }, ...others];
  });
}

export function segmentsOfBlocks({ blocks, kind }: TimedText, cast: Cast): Segment[] {
  let textBefore = '';
  return blocks.flatMap((block) => {
    const words = wordsOfBlock(block, textBefore, cast);
    textBefore = words.at(-1)?.text ?? textBefore;
    if (words.length === 0) return [];
    const { startSeconds, endSeconds, position } = block;
    if (kind === 'document') return paragraphSegments(words);
    return [{ id: newSegmentId(), words, cue: { startSeconds, endSeconds }, ...(position && { position }) }];
  });
}
