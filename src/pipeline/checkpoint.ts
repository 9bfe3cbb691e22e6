/** All that a job needs to go on after a window and end as an unbroken run would. Plain data, for storing. */
import type { ChannelLayout } from '../audio/types.ts';
import type { Segment, Word } from '../transcript/model.ts';
import type { RecognizedWord } from '../whisper/recognition/types.ts';
import type { OpenGap } from './gaps.ts';

/** How far the job has come in the mix, or in one separate channel. */
export interface StreamState {
  nextSample: number;
  /** The last words before `nextSample`, for context and to keep times rising. */
  previousWords: Word[];
  /** Words from the part that the next window overlaps, held back until the two are merged. */
  heldWords: RecognizedWord[];
  /** The language last spoken here. */
  language?: string;
  /** Sound without words that runs up to `nextSample`, and may go on. */
  openGap?: OpenGap;
}

export interface Checkpoint {
  version: 2;
  /** Absent for the file's default track. */
  track?: number;
  layout: ChannelLayout;
  streams: StreamState[];
  /** Finished, but another channel may yet have a segment that starts earlier. */
  waiting: Segment[];
  /** The language with the most speech so far. */
  language?: string;
  /** How long the words of each language have lasted. */
  languageSeconds: Record<string, number>;
}

interface Version1 extends Omit<StreamState, 'openGap'> {
  version: 1;
}

export type StoredCheckpoint = Checkpoint | Version1;

export function firstCheckpoint(nextSample: number, track: number, layout: ChannelLayout): Checkpoint {
  const count = layout.type === 'separate' ? layout.groups.length : 1;
  const streams = Array.from({ length: count }, () => ({ nextSample, previousWords: [], heldWords: [] }));
  return { version: 2, track, layout, streams, waiting: [], languageSeconds: {} };
}

/** A job that version 1 began read the default track, mixed, and goes on in the same way. */
export function migrateCheckpoint(stored: StoredCheckpoint): Checkpoint {
  if (stored.version === 2) return stored;
  const { nextSample, previousWords, heldWords, language } = stored;
  return {
    version: 2,
    layout: { type: 'mix' },
    streams: [{ nextSample, previousWords, heldWords, language }],
    waiting: [],
    language,
    languageSeconds: language ? { [language]: previousWords.at(-1)?.end ?? 0 } : {},
  };
}

/** All before this has been transcribed, in every stream. */
export function doneSample({ streams }: Checkpoint): number {
  return Math.min(...streams.map(({ nextSample }) => nextSample));
}

/** The channel that a stream's segments name. A mix names none, nor does one channel alone. */
export function channelOf(layout: ChannelLayout, stream: number): { channel?: number } {
  return layout.type === 'separate' ? { channel: layout.groups[stream][0] } : {};
}
