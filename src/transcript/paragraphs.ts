import { endsSentence, type Segment, type Word } from './model.ts';

export interface Paragraph {
  /** The id of its first segment. */
  readonly id: string;
  readonly speaker?: string;
  readonly start: number;
  readonly end: number;
  /** Each has one speaker. */
  readonly segments: readonly Segment[];
}

const PAUSE_SECONDS = 1.5;
/** From this many words, a paragraph ends with its next sentence; from twice as many, with its next segment. */
const LONG_WORDS = 90;

/** Cuts a segment wherever its speaker changes. A segment with one speaker is returned as it is. */
export function splitBySpeaker(segment: Segment): Segment[] {
  if (segment.words.every((word) => word.speaker === segment.words[0].speaker)) return [segment];
  const runs: Word[][] = [];
  for (const word of segment.words) {
    const run = runs.at(-1);
    if (run && run[0].speaker === word.speaker) run.push(word);
    else runs.push([word]);
  }
  return runs.map((words, index) =>
    index === 0 ? { ...segment, words } : { id: `${segment.id}.${index}`, language: segment.language, words },
  );
}

function startsParagraph(segment: Segment, previous: Word, wordsSoFar: number): boolean {
  const first = segment.words[0];
  if (first.speaker !== previous.speaker) return true;
  if (segment.paragraph) return segment.paragraph === 'split';
  const pauseSeconds = first.start - previous.end;
  const patience = endsSentence(previous.text) ? 1 : 2;
  return pauseSeconds >= patience * PAUSE_SECONDS || wordsSoFar >= patience * LONG_WORDS;
}

/** Groups segments for reading: by speaker, by pause, and so that none runs on for a page. */
export function paragraphsOf(segments: readonly Segment[]): Paragraph[] {
  const groups: Segment[][] = [];
  let previous: Word | undefined;
  let wordsSoFar = 0;
  for (const segment of segments.flatMap(splitBySpeaker)) {
    if (!previous || startsParagraph(segment, previous, wordsSoFar)) {
      groups.push([]);
      wordsSoFar = 0;
    }
    groups[groups.length - 1].push(segment);
    wordsSoFar += segment.words.length;
    previous = segment.words.at(-1);
  }
  return groups.map((group) => {
    const { id, words } = group[0];
    const last = group[group.length - 1].words;
    return { id, speaker: words[0].speaker, start: words[0].start, end: last[last.length - 1].end, segments: group };
  });
}
