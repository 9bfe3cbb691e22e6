/** What every reader but JSON's gives: text with times, no longer in any one format's markup. */
import type { Position, TimeRange } from '../model.ts';
import { singleLine } from '../writing.ts';

export interface TextState {
  /** A name. */
  readonly speaker?: string;
  readonly italic?: boolean;
  /** When it is said, if the file gives a time inside the cue. */
  readonly seconds?: number;
}

export interface Fragment extends TextState {
  readonly text: string;
}

export type Line = readonly Fragment[];

export interface TimedBlock extends TimeRange {
  readonly lines: readonly Line[];
  readonly position?: Position;
}

export interface TimedText {
  /** In order of time. */
  readonly blocks: readonly TimedBlock[];
  /** Cues keep their times and line breaks. In a document, each line is a paragraph. */
  readonly kind: 'cues' | 'document';
  /** As the file states it: a code or a name. */
  readonly language?: string;
}

export function lineText(line: Line): string {
  return singleLine(line.map(({ text }) => text).join(''));
}

export function inOrderOfTime<Block extends TimeRange>(blocks: readonly Block[]): Block[] {
  return blocks.toSorted((a, b) => a.startSeconds - b.startSeconds);
}

/** Direction marks at a line's ends and word joiners are put in by exports, and put in again by the next. */
const INVISIBLE = /\u2060|^[\u200e\u200f\u202a-\u202e]+|[\u200e\u200f\u202a-\u202e]{1,4}$/g;

export function withoutExportMarks(text: string): string {
  return text.replaceAll('｛\u2060', '{').replace(INVISIBLE, '');
}
