/** The transcript as the app holds it: immutable plain data. Times are seconds from the start of the recording. */

export type Task = 'transcribe' | 'translate';
export type Device = 'wasm' | 'webgpu';

export const POSITIONS = [
  'bottom-left',
  'bottom',
  'bottom-right',
  'middle-left',
  'middle',
  'middle-right',
  'top-left',
  'top',
  'top-right',
] as const;
/** In the order of a numeric keypad, by which subtitle formats number them from 1. */
export type Position = (typeof POSITIONS)[number];

export interface Word {
  /** With its punctuation, and with a leading space where one precedes it, so that texts join with nothing between. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** From 0 to 1. Typed and imported words have 1. */
  readonly probability: number;
  /** The id of one of the transcript's speakers. */
  readonly speaker?: string;
  /** The user chose this word's speaker, so regrouping leaves it alone. */
  readonly speakerPinned?: true;
  /** Someone else fits this word nearly as well as its speaker. */
  readonly speakerLowConfidence?: true;
  /** Someone else speaks at the same time, on the same channel. */
  readonly overlap?: true;
  /** Its cue breaks the line before this word. */
  readonly startsLine?: true;
  /** Subtitles set it in italics. */
  readonly italic?: true;
  /** The ids of the transcript's highlights that it is part of. */
  readonly highlights?: readonly string[];
}

/** A sentence or so, or one cue that was imported or shaped by hand. Never empty. */
export interface Segment {
  /** Unique in its transcript and kept through edits. Says nothing about order. */
  readonly id: string;
  readonly words: readonly Word[];
  /** Set where it differs from the transcript's. */
  readonly language?: string;
  /** The audio channel, from 0, where channels were transcribed separately. */
  readonly channel?: number;
  /** The user's choice of whether a paragraph starts here, which overrides the pause rule. */
  readonly paragraph?: 'split' | 'join';
  /** When this is shown, if it is a cue that was imported or shaped by hand. Subtitle exports keep it whole. */
  readonly cue?: TimeRange;
  /** Where its subtitles stand in the picture, if not at the bottom in the centre. */
  readonly position?: Position;
  /** By language. `translations.ts` reads and changes them. */
  readonly translations?: Readonly<Record<string, Translation>>;
}

export interface Translation {
  /** Empty where the segments beside it hold all of its sentence's translation. */
  readonly text: string;
  /** The fingerprint of the words that it translates. It is stale if the segment's differs, or if this is absent. */
  readonly original?: string;
}

/** A passage that the user marked. Its words carry its id. */
export interface Highlight {
  readonly id: string;
  readonly tags: readonly string[];
  readonly note: string;
}

export interface Speaker {
  readonly id: string;
  readonly name: string;
  /** Picks the speaker's colour from the theme's palette. */
  readonly colourIndex: number;
  /** Where a named speaker spoke before regrouping left them without words, so that the name can return. */
  readonly lastHeard?: ChannelRange;
}

/** An exact number of people has `min` equal to `max`. */
export interface SpeakerRange {
  readonly min: number;
  readonly max: number;
}

/** How many people to find. */
export type SpeakerCount = 'auto' | SpeakerRange;

export interface Transcript {
  readonly task: Task;
  /** The spoken language's code, or '' while none is known. */
  readonly language: string;
  readonly duration: number;
  /** Absent from imported subtitles. */
  readonly model?: string;
  readonly device?: Device;
  /** The speaker embedder that ran, if one did. */
  readonly embedder?: string;
  readonly timing?: { readonly loadSeconds: number; readonly transcribeSeconds: number };
  readonly speakers: readonly Speaker[];
  /** The number that the speakers were last grouped for. */
  readonly speakerCount?: SpeakerCount;
  /** How many people were found, and the number that fits the voices nearly as well. */
  readonly speakerCloseCall?: { readonly found: number; readonly other: number };
  /**
   * In reading order. Those of one channel rise in time. Those of different channels may overlap, and start out in
   * order of their starts, but an edit never moves text, so they may not stay so.
   */
  readonly segments: readonly Segment[];
  /** In order of their starts, and as they were found. `openGaps` leaves out what words have covered since. */
  readonly gaps?: readonly Gap[];
  readonly highlights?: readonly Highlight[];
}

/** A stretch of the recording, or of one channel where channels were transcribed separately. */
export interface ChannelRange extends TimeRange {
  readonly channel?: number;
}

/** Sound that stands out from its background and gave no words: speech may be missing there. */
export type Gap = ChannelRange;

export interface TimeRange {
  readonly startSeconds: number;
  readonly endSeconds: number;
}

export function emptyTranscript(task: Task = 'transcribe'): Transcript {
  return { task, language: '', duration: 0, speakers: [], segments: [] };
}

export function newSegmentId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('-');
}

export function textOf(words: readonly Word[]): string {
  return words
    .map((word) => word.text)
    .join('')
    .trim();
}

export function wordsOf(segments: readonly Segment[]): Word[] {
  return segments.flatMap((segment) => segment.words);
}

export function lastWord(segment: Segment): Word {
  return segment.words[segment.words.length - 1];
}

export function endsSentence(text: string): boolean {
  return /[.!?…。！？؟।]["'”’»)\]」』]*\s*$/u.test(text) && !/\b(?:Mr|Mrs|Ms|Dr|St|Prof)\.$/.test(text);
}

/** Whether two lists hold the very same objects, as they do where a change has not touched them. */
export function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
