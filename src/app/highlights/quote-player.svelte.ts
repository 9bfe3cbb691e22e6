import type { Metadata } from '../../storage/library/schema.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { Playback } from '../player/playback.svelte.ts';

export interface Playable {
  metadata: Metadata;
  media: File;
  durationSeconds: number;
}

/** Plays one highlight at a time, from whichever recording it is in. */
export class QuotePlayer {
  playback = $state.raw<Playback>();
  /** The recording that is loaded. */
  recordingId = $state<string>();
  #quoteId = $state<string>();
  #release?: () => void;

  isPlaying(recordingId: string, quoteId: string): boolean {
    return this.recordingId === recordingId && this.#quoteId === quoteId && this.playback?.playing === true;
  }

  toggle({ metadata, media, durationSeconds }: Playable, quoteId: string, range: TimeRange): void {
    if (this.isPlaying(metadata.id, quoteId)) return this.playback?.pause();
    if (!this.playback?.available || this.recordingId !== metadata.id) {
      this.close();
      this.recordingId = metadata.id;
      this.playback = new Playback(() => durationSeconds);
      this.playback.allowCopying();
      this.#release = this.playback.open(media, metadata.audio?.track ?? metadata.options.audioTrack);
    }
    this.#quoteId = quoteId;
    this.playback.playFrom(range.startSeconds, range.endSeconds);
  }

  close(): void {
    this.#release?.();
  }
}
