import type { AudioSlice } from '../audio/types.ts';
import type { JobOptions } from '../pipeline/job.ts';
import type { LiveEvent } from '../pipeline/live/events.ts';
import { GrowingSegments, withMainLanguage } from '../pipeline/live/growing-transcript.ts';
import { followVoices, type VoiceFollower } from '../pipeline/live/voices.ts';
import { speakersNotFound } from '../problems/job.ts';
import { isAbort, toProblem, type Problem } from '../problems/problem.ts';
import type { Transcript, Word } from '../transcript/model.ts';
import type { LivePart } from '../workers/live/live-audio.page.ts';
import type { Context } from './context.ts';
import { GrowingMedia } from './growing-media.ts';
import { nameSpeakers } from './name-speakers.ts';
import type { Handle } from './open-recordings.ts';
import type { Cell } from './platform.ts';
import type { LiveWriter } from './recording-state.ts';
import type { Recording } from './recording.ts';

/** Fills a new recording with live captions and their sound, saved as they come. Other long work waits meanwhile. */
export class LiveRecording implements LiveWriter {
  readonly #handle: Cell<Handle>;
  readonly #isRunning: Cell<boolean>;
  readonly #soundProblem: Cell<Problem | undefined>;
  readonly #segments: GrowingSegments;
  readonly #voices?: VoiceFollower;
  readonly #closing = new AbortController();
  #media?: GrowingMedia;
  #tentative: { words: Word[]; language: string } = { words: [], language: '' };

  constructor(
    private readonly context: Context,
    title: string,
    options: JobOptions,
  ) {
    const { cell, engine } = context.platform;
    this.#handle = cell(context.recordings.create({ title, options }));
    this.#isRunning = cell(true);
    this.#soundProblem = cell<Problem | undefined>(undefined);
    this.#segments = new GrowingSegments(options.replacements);
    this.recording.setLiveWriter(this);
    context.queue.makeWay();
    if (options.speakers === 'off') return;
    this.#voices = followVoices(engine.openVoiceprintMaker(this.#closing.signal), (voiceprints, embedder) => {
      this.recording.addVoiceprints(voiceprints);
      if (!this.recording.transcript.embedder) this.#change({ embedder });
    });
  }

  get recording(): Recording {
    return this.#handle.value.recording;
  }

  get isRunning(): boolean {
    return this.#isRunning.value;
  }

  get soundProblem(): Problem | undefined {
    return this.#soundProblem.value;
  }

  addAudio(slice: AudioSlice): void {
    this.#voices?.push(slice);
  }

  addPart({ file, header, body, firstPeakIndex, peaks, endSeconds }: LivePart): void {
    if (!this.#media) {
      const kind = { name: `Live captions.${file.extension}`, type: file.type };
      this.#media = new GrowingMedia(this.context, kind, this.#soundProblem, (source) =>
        this.recording.updateMetadata({ source }),
      );
      if (header) this.#media.append(header);
    }
    this.#media.append(body);
    if (header) this.#media.replace(0, header);
    this.recording.addPeaks(firstPeakIndex, peaks);
    this.#change({ duration: Math.max(this.recording.transcript.duration, endSeconds) });
  }

  apply(event: LiveEvent): void {
    if (!this.isRunning) return;
    if (event.type === 'ready') this.#change({ model: event.model, device: event.device });
    if (event.type !== 'words') return;
    this.#tentative = { words: [...event.tentative], language: event.language };
    this.#addWords(event.committed, event.language);
  }

  /** It replaces an earlier warning of its kind. */
  warn(problem: Problem): void {
    const others = this.recording.metadata.warnings.filter(({ code }) => code !== problem.code);
    this.recording.updateMetadata({ warnings: [...others, problem] });
  }

  changeOptions(options: JobOptions): void {
    this.recording.updateMetadata({ options });
    this.#change({ task: options.task });
  }

  /** Makes it an ordinary recording. Aborting the signal leaves out the speakers. */
  async finish(signal: AbortSignal): Promise<void> {
    this.saveLastWords();
    await this.#media?.flush();
    this.recording.setMedia(this.#media?.file);
    this.recording.applyJobChange(withMainLanguage);
    signal.addEventListener('abort', () => this.#closing.abort());
    try {
      signal.throwIfAborted();
      await this.#voices?.end();
      await nameSpeakers(this.context.platform.engine, () => this.recording, signal);
    } catch (error) {
      if (!isAbort(error)) this.recording.warn(speakersNotFound(toProblem(error)));
    }
    this.#closing.abort();
    this.recording.keepMachineTranscript();
    this.#isRunning.value = false;
    this.context.changed();
    await this.recording.flush();
  }

  /** The recording stays open, and stays this tab's, until all its sound is stored. */
  async flush(): Promise<void> {
    await this.#media?.flush();
    if (this.isRunning || this.soundProblem) return;
    this.recording.setLiveWriter(undefined);
    this.#handle.value.release();
  }

  /** For words that no pass will confirm. They are better than none. */
  saveLastWords(): void {
    this.#addWords(this.#tentative.words.splice(0), this.#tentative.language);
  }

  moveTo(copy: Handle): void {
    const left = this.#handle.value;
    left.recording.setLiveWriter(undefined);
    left.release();
    this.#handle.value = copy;
    copy.recording.setLiveWriter(this);
  }

  #change(changes: Partial<Transcript>): void {
    this.recording.applyJobChange((transcript) => ({ ...transcript, ...changes }));
  }

  #addWords(words: Word[], language: string): void {
    if (words.length === 0) return;
    this.recording.applyJobChange((transcript) => ({
      ...transcript,
      language,
      duration: Math.max(transcript.duration, words[words.length - 1].end),
      segments: this.#segments.append(transcript.segments, words, language),
    }));
  }
}
