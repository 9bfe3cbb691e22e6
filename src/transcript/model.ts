/** The transcript as the app holds it: immutable plain data. Times are seconds from the start of the recording. */

export type Task = 'transcribe' | 'translate';
export type Device = 'wasm' | 'webgpu';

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
  /** An imported cue broke its line before this word. */
  readonly startsLine?: true;
}

/** A sentence or so, or one imported cue. Never empty. */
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
  /** When this was shown, if it was imported as a subtitle. Subtitle exports keep it whole. */
  readonly cue?: TimeRange;
  /** The same in English, for two-language subtitles. */
  readonly translation?: string;
}

export interface Speaker {
  readonly id: string;
  readonly name: string;
  /** Picks the speaker's colour from the theme's palette. */
  readonly colourIndex: number;
  /** Where a named speaker spoke before regrouping left them without words, so that the name can return. */
  readonly lastHeard?: TimeRange;
}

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
  /** In order of their starts. Segments of different channels may overlap in time; those of one channel do not. */
  readonly segments: readonly Segment[];
  /** In order of their starts. */
  readonly gaps?: readonly Gap[];
}

/** Sound that stands out from its background and gave no words: speech may be missing there. */
export interface Gap extends TimeRange {
  readonly channel?: number;
}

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

export function endsSentence(text: string): boolean {
  return /[.!?…。！？؟।]["'”’»)\]」』]*\s*$/u.test(text) && !/\b(?:Mr|Mrs|Ms|Dr|St|Prof)\.$/.test(text);
}

/** Whether two lists hold the very same objects, as they do where a change has not touched them. */
export function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
