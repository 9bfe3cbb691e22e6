import type { AudioSlice } from '../../audio/types.ts';
import type { JobOptions } from '../../pipeline/job.ts';
import type { LiveEvent } from '../../pipeline/live/events.ts';
import { GrowingSegments, withMainLanguage } from '../../pipeline/live/growing-transcript.ts';
import { followVoices, type VoiceFollower } from '../../pipeline/live/voices.ts';
import { speakersNotFound } from '../../problems/job.ts';
import { isAbort, toProblem, type Problem } from '../../problems/problem.ts';
import type { Transcript, Word } from '../../transcript/model.ts';
import type { LivePart } from '../../workers/live/live-audio.page.ts';
import { openVoiceprintMaker } from '../../workers/speakers/speakers.page.ts';
import { nameSpeakers } from '../jobs/name-speakers.ts';
import { GrowingMedia } from '../recording/growing-media.ts';
import { createRecording, type Held } from '../recording/held-recordings.ts';
import type { Recording } from '../recording/recording.svelte.ts';

/** The library item that live captions fill, saved as it grows. */
export class LiveItem {
  readonly recording: Recording;
  readonly #segments: GrowingSegments;
  readonly #voices?: VoiceFollower;
  readonly #closing = new AbortController();
  #media?: GrowingMedia;
  #tentative: { words: Word[]; language: string } = { words: [], language: '' };

  static async create(options: JobOptions): Promise<LiveItem> {
    const when = new Date().toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    return new LiveItem(await createRecording({ title: `Live captions, ${when}`, options }));
  }

  private constructor(private readonly held: Held) {
    const recording = (this.recording = held.recording);
    const { signal } = this.#closing;
    recording.live = true;
    this.#segments = new GrowingSegments(recording.options.replacements);
    addEventListener('pagehide', () => this.#saveLastWords(), { signal });
    if (recording.options.speakers === 'off') return;
    // On the processor, which leaves a graphics card to the captions.
    const opening = openVoiceprintMaker({ device: 'wasm', signal });
    this.#voices = followVoices(opening, (voiceprints, embedder) => {
      recording.addVoiceprints(voiceprints);
      if (!recording.transcript.embedder) this.#change({ embedder });
    });
  }

  hear(slice: AudioSlice): void {
    this.#voices?.hear(slice);
  }

  addPart({ file, header, body, firstPeakIndex, peaks, endSeconds }: LivePart): void {
    if (!this.#media) {
      this.#media = new GrowingMedia(this.recording, { name: `Live captions.${file.extension}`, type: file.type });
      if (header) this.#media.append(header);
    }
    this.#media.append(body);
    if (header) this.#media.replace(0, header);
    this.recording.addPeaks(firstPeakIndex, peaks);
    this.#change({ duration: Math.max(this.recording.transcript.duration, endSeconds) });
  }

  apply(event: LiveEvent): void {
    if (event.type === 'ready') this.#change({ model: event.model, device: event.device });
    if (event.type !== 'words') return;
    this.#tentative = { words: event.tentative, language: event.language };
    this.#addWords(event.committed, event.language);
  }

  /** It replaces an earlier warning of its kind. */
  warn(problem: Problem): void {
    const others = this.recording.details.warnings.filter(({ code }) => code !== problem.code);
    this.recording.amend({ warnings: [...others, problem] });
  }

  changeOptions(options: JobOptions): void {
    this.recording.amend({ options });
    this.#change({ task: options.task });
  }

  /** Makes it an ordinary item. Aborting the signal leaves out the speakers. */
  async finish(signal: AbortSignal): Promise<void> {
    const { recording } = this;
    await this.#media?.finish();
    recording.update(withMainLanguage);
    signal.addEventListener('abort', () => this.#closing.abort());
    try {
      signal.throwIfAborted();
      await this.#voices?.end();
      if (recording.transcript.segments.length > 0) await nameSpeakers(recording, signal);
    } catch (error) {
      if (!isAbort(error)) recording.warn(speakersNotFound(toProblem(error)));
    }
    this.#closing.abort();
    recording.live = false;
    await recording.flush();
    this.held.release();
  }

  #change(changes: Partial<Transcript>): void {
    this.recording.update((transcript) => ({ ...transcript, ...changes }));
  }

  #addWords(words: Word[], language: string): void {
    if (words.length === 0) return;
    const duration = Math.max(this.recording.transcript.duration, words[words.length - 1].end);
    this.#change({ segments: this.#segments.add(words, language), language, duration });
  }

  /** No pass will confirm the tentative words of a page that is closing, and they are better than none. */
  #saveLastWords(): void {
    this.#addWords(this.#tentative.words, this.#tentative.language);
    this.recording.saveNow();
  }
}
