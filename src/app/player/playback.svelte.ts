import { cannotPlay, playingStopped } from '../../problems/player.ts';
import { isAbort, ProblemError, toProblem, type Problem } from '../../problems/problem.ts';
import { loadMedia } from './load-media.ts';
import { playerChoices } from './player-choices.ts';

/** Often enough to mark each short word, and far cheaper than every frame. */
const TICK_MS = 50;
export const SKIP_SECONDS = 3;
/** How long typing must rest before a paused recording goes on. */
const TYPING_REST_MS = 1200;

export type PlaybackStatus =
  { is: 'absent' | 'opening' | 'ready' } | { is: 'converting'; fraction?: number } | { is: 'failed'; problem: Problem };

/** The place in the recording, and the media that plays from it. The place can be set before any media is ready. */
export class Playback {
  readonly element = Object.assign(document.createElement('video'), { playsInline: true, preload: 'auto' });
  status = $state.raw<PlaybackStatus>({ is: 'absent' });
  seconds = $state(0);
  /** True too while it waits for the media to be ready. */
  playing = $state(false);
  hasVideo = $state(false);
  #mediaSeconds = $state<number>();
  #stopSeconds = Infinity;
  /** The user paused here, so going on starts a little earlier. */
  #rewinds = false;
  #ticker?: ReturnType<typeof setInterval>;
  #resumer?: ReturnType<typeof setTimeout>;
  readonly #mayCopy = Promise.withResolvers<void>();

  constructor(private readonly transcriptSeconds: () => number) {
    // The system may start and stop the element without asking.
    for (const type of ['play', 'pause']) this.element.addEventListener(type, () => this.#followElement());
    this.element.addEventListener('error', () => {
      if (this.status.is !== 'ready') return;
      this.pause();
      this.status = { is: 'failed', problem: playingStopped };
    });
  }

  get durationSeconds(): number {
    return this.#mediaSeconds ?? this.transcriptSeconds();
  }

  get available(): boolean {
    return this.status.is !== 'absent' && this.status.is !== 'failed';
  }

  /** Plays this file from now on. Returns what lets it go. */
  open(file: File, track: number | undefined): () => void {
    const opened = new AbortController();
    this.status = { is: 'opening' };
    this.#load(file, track, opened.signal).catch((error) => {
      if (opened.signal.aborted) return;
      this.pause();
      this.status = { is: 'failed', problem: toProblem(error) };
    });
    return () => {
      this.pause();
      clearInterval(this.#ticker);
      opened.abort();
      this.status = { is: 'absent' };
      this.hasVideo = false;
      this.#mediaSeconds = undefined;
    };
  }

  /** Lets a file that browsers play wrongly, or not at all, be converted. That takes the processor from any job. */
  allowCopying(): void {
    this.#mayCopy.resolve();
  }

  seek(seconds: number): void {
    this.#rewinds = false;
    this.#stopSeconds = Infinity;
    this.seconds = Math.max(0, Math.min(seconds, this.durationSeconds));
    if (this.status.is === 'ready') this.element.currentTime = this.seconds;
  }

  skip(seconds: number): void {
    this.seek(this.seconds + seconds);
  }

  play(): void {
    this.#rewinds = false;
    clearTimeout(this.#resumer);
    this.#resumer = undefined;
    this.playing = this.available;
    if (this.status.is !== 'ready') return;
    // Refused only for want of a recent click or key, when the button is there to press again.
    this.element.play().catch((error) => isAbort(error) || (this.playing = false));
  }

  playFrom(seconds: number, untilSeconds = Infinity): void {
    this.seek(seconds);
    this.#stopSeconds = untilSeconds;
    this.play();
  }

  pause(): void {
    clearTimeout(this.#resumer);
    this.#resumer = undefined;
    this.#stopSeconds = Infinity;
    this.playing = false;
    this.element.pause();
  }

  pauseToResume(): void {
    this.#rewinds ||= this.playing;
    this.pause();
  }

  /** Goes on, from a little earlier if the user paused here, so that the word that was cut off is heard whole. */
  resume(): void {
    if (this.#rewinds) this.skip(-playerChoices.value.rewindSeconds);
    this.play();
  }

  toggle(): void {
    if (this.playing) this.pauseToResume();
    else this.resume();
  }

  /** Pauses, and goes on from a little earlier once no more calls come. */
  waitForTyping(): void {
    if ((!this.playing && this.#resumer === undefined) || this.#stopSeconds < Infinity) return;
    this.pauseToResume();
    this.#resumer = setTimeout(() => this.resume(), TYPING_REST_MS);
  }

  async #load(file: File, track: number | undefined, signal: AbortSignal): Promise<void> {
    const playsAsItIs = await this.#use(file, signal);
    await this.#mayCopy.promise;
    const onProgress = (fraction?: number): void => {
      if (!playsAsItIs && !signal.aborted) this.status = { is: 'converting', fraction };
    };
    onProgress();
    let copy: Blob;
    try {
      const { makePlayable, needsPlayableCopy } = await import('../../workers/media/playable.page.ts');
      if (playsAsItIs && !(await needsPlayableCopy(file, { track, signal }))) return;
      copy = await makePlayable(file, { track, signal, onProgress, durationSeconds: this.transcriptSeconds() });
    } catch (error) {
      // The original is better than nothing, unless it would play another track.
      if (playsAsItIs && !track) return;
      throw error;
    }
    if (!(await this.#use(copy, signal)) && !(playsAsItIs && (await this.#use(file, signal)))) {
      throw new ProblemError(cannotPlay);
    }
  }

  /** Goes on with this media, from the same place and in the same state, if it can be played. */
  async #use(media: Blob, signal: AbortSignal): Promise<boolean> {
    signal.throwIfAborted();
    clearInterval(this.#ticker);
    this.status = { is: 'opening' };
    if (!(await loadMedia(this.element, media, signal))) return false;
    const { duration, videoWidth } = this.element;
    this.#mediaSeconds = Number.isFinite(duration) ? duration : undefined;
    this.hasVideo = videoWidth > 0;
    this.element.currentTime = this.seconds;
    this.status = { is: 'ready' };
    if (this.playing) this.play();
    return true;
  }

  #followElement(): void {
    clearInterval(this.#ticker);
    if (this.status.is !== 'ready') return;
    this.playing = !this.element.paused;
    this.#tick();
    if (this.playing) this.#ticker = setInterval(() => this.#tick(), TICK_MS);
  }

  #tick(): void {
    this.seconds = this.element.currentTime;
    if (this.seconds >= this.#stopSeconds) this.pause();
  }
}
