import { openCapture, type Capture } from '../../audio/microphone/capture.ts';
import type { Chunk } from '../../audio/microphone/slicer.ts';
import { openSources, stopSource, type SoundChoice, type Source } from '../../audio/microphone/sources.ts';
import { peaksOf } from '../../audio/peaks.ts';
import { MAX_DURATION_HOURS } from '../../audio/types.ts';
import type { JobOptions } from '../../pipeline/job.ts';
import type { LiveEvent } from '../../pipeline/live/events.ts';
import { captionsSkipped, longestRecordingReached } from '../../problems/live.ts';
import { toProblem, type Problem } from '../../problems/problem.ts';
import { formatClock } from '../../transcript/clock.ts';
import { openLiveAudio, type LiveAudio } from '../../workers/live/live-audio.page.ts';
import { LiveRecording } from '../../workspace/live-recording.ts';
import { completeOfflineOnce } from '../offline/offline.svelte.ts';
import { requestPersistence } from '../platform/persistence.svelte.ts';
import { workspace } from '../platform/workspace.ts';
import { openProject } from '../projects/open-project.ts';
import { Captions } from './captions.svelte.ts';
import { microphoneId } from './preferences.ts';

/** Just under the limit for files, so that the recording can be transcribed again. */
const LONGEST_SECONDS = MAX_DURATION_HOURS * 3600 - 10;

export type Phase = 'ready' | 'asking' | 'listening' | 'paused' | 'finishing' | 'ended';

/** One sitting of live captions: the sound goes to the captions and to a library item. */
export class LiveSession {
  phase = $state<Phase>('ready');
  soundKind = $state<SoundChoice['kind']>('microphone');
  options = $state.raw<JobOptions>()!;
  /** Why it is not listening, or not to all that was chosen. */
  problem = $state.raw<Problem>();
  /** From 0 to 1. */
  level = $state(0);
  recordedSeconds = $state(0);
  /** Made when sound first comes. */
  item = $state.raw<LiveRecording>();
  readonly captions: Captions;
  readonly #patience = new AbortController();
  /** What came before the item was made. */
  readonly #firstChunks: Chunk[] = [];
  #audio?: LiveAudio;
  #capture?: Capture;
  /** Unlike the phase, it lets the last chunk in after a stop. */
  #isPaused = false;
  #hasLostSource = false;
  #firstSkippedSeconds?: number;
  #isOpening = false;

  constructor(options: JobOptions, soundKind: SoundChoice['kind'] = 'microphone') {
    this.soundKind = soundKind;
    this.options = { ...options, range: undefined };
    this.captions = new Captions(this.options, (event) => this.#apply(event));
  }

  get isOver(): boolean {
    return this.phase === 'finishing' || this.phase === 'ended';
  }

  /** Starts, or goes on after a pause or a lost source. */
  listen(): void {
    if (!this.item || !this.#capture || this.#hasLostSource) return this.reconnect();
    this.phase = 'listening';
    this.#isPaused = false;
  }

  pause(): void {
    this.phase = 'paused';
    this.#isPaused = true;
    this.level = 0;
    void this.#audio?.flush().then(() => this.captions.breakOff());
  }

  /** Asks anew for the chosen sources. */
  reconnect(): void {
    if (this.#isOpening) return;
    this.#isOpening = true;
    void this.#open().finally(() => (this.#isOpening = false));
  }

  chooseMicrophone(id: string): void {
    microphoneId.value = id;
    this.chooseSound(this.soundKind);
  }

  /** If it was not listening, it waits to be started. */
  chooseSound(kind: SoundChoice['kind']): void {
    this.soundKind = kind;
    this.problem = undefined;
    if (this.phase === 'listening') this.reconnect();
    else if (this.phase !== 'asking') void this.#letGo();
  }

  changeOptions(changes: Partial<JobOptions>): void {
    this.options = { ...this.options, ...changes };
    this.captions.changeOptions(this.options);
    this.item?.changeOptions(this.options);
    if (changes.model && this.item) this.captions.loadModels(true);
  }

  /** Captions the last words, finds the speakers and saves. */
  async stop(reason?: Problem): Promise<void> {
    if (this.isOver) return;
    this.problem = reason;
    this.phase = 'finishing';
    await this.#letGo();
    await this.#audio?.end();
    await this.captions.breakOff();
    this.captions.close();
    await this.item?.finish(this.#patience.signal);
    if (this.captions.model) completeOfflineOnce(this.options.model);
    this.phase = 'ended';
  }

  /** Cuts `stop` short. The recording is still saved whole. */
  stopWaiting(): void {
    this.#patience.abort();
    this.captions.close();
  }

  /** The present source goes on until its replacement is there, and after that if there is none. */
  async #open(): Promise<void> {
    if (this.phase !== 'listening') this.phase = 'asking';
    this.problem = undefined;
    let sources: Source[] = [];
    try {
      sources = await openSources({ kind: this.soundKind, microphoneId: microphoneId.value || undefined });
      const capture = await this.#captureFrom(sources);
      void this.#letGo();
      this.#capture = capture;
      this.#isPaused = false;
      if (!this.item && !this.isOver) this.#begin();
      if (this.isOver) return await this.#letGo();
      this.phase = 'listening';
    } catch (error) {
      sources.forEach(stopSource);
      if (!this.item) await this.#letGo();
      if (this.isOver) return;
      this.problem = toProblem(error);
      if (this.phase === 'asking') this.phase = this.item ? 'paused' : 'ready';
    }
  }

  #captureFrom(sources: Source[]): Promise<Capture> {
    this.#hasLostSource = false;
    return openCapture(sources, {
      onChunk: (chunk) => this.#addChunk(chunk),
      onLost: (problem, isSilentNow) => {
        this.#hasLostSource = true;
        this.problem = problem;
        if (isSilentNow) this.pause();
      },
    });
  }

  async #letGo(): Promise<void> {
    const capture = this.#capture;
    this.#capture = undefined;
    await capture?.close();
    this.level = 0;
  }

  #begin(): void {
    const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' }).format();
    const item = (this.item = new LiveRecording(workspace, `Live captions, ${when}`, this.options));
    item.recording.updateMetadata({ projectId: openProject()?.id });
    void requestPersistence();
    this.#audio = openLiveAudio({
      onSlice: (slice) => (this.captions.addAudio(slice), item.addAudio(slice)),
      onPart: (part) => item.addPart(part),
      onFailure: (error) => void this.stop(toProblem(error)),
    });
    for (const chunk of this.#firstChunks.splice(0)) this.#audio.push(chunk);
    this.captions.loadModels();
  }

  #addChunk(chunk: Chunk): void {
    if (this.#isPaused) return;
    if (this.#audio) this.#audio.push(chunk);
    else this.#firstChunks.push(chunk);
    this.level = Math.max(0, ...peaksOf(chunk.samples)) / 255;
    this.recordedSeconds += chunk.samples.length / chunk.sampleRate;
    if (this.recordedSeconds > LONGEST_SECONDS) void this.stop(longestRecordingReached(MAX_DURATION_HOURS));
  }

  #apply(event: LiveEvent): void {
    this.item?.apply(event);
    if (event.type === 'warning') this.item?.warn(event.problem);
    if (event.type !== 'skipped') return;
    this.#firstSkippedSeconds ??= event.range.startSeconds;
    const problem = captionsSkipped(formatClock(this.#firstSkippedSeconds), formatClock(event.range.endSeconds));
    this.item?.warn(problem);
  }
}
