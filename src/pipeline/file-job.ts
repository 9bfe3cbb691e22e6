/** A recording's way from slices of audio to final text, window by window. */
import { peaksOf } from '../audio/peaks.ts';
import { PEAK_SAMPLES, SAMPLE_RATE, type AudioSlice, type MediaSource } from '../audio/types.ts';
import { packWindow, speechWindows, type SpeechWindow } from '../audio/windows.ts';
import { Stopwatch } from '../compute/stopwatch.ts';
import { emptyRange } from '../problems/job.ts';
import { ProblemError } from '../problems/problem.ts';
import type { VoiceprintMaker } from '../speakers/types.ts';
import type { Recognition } from '../whisper/recognize.ts';
import type { Checkpoint, JobEvent, JobOptions } from './job.ts';
import type { Recognizer } from './recognizer.ts';
import { closeWindow, recognitionOptions } from './window-text.ts';
import { voicesIn } from './window-voices.ts';

/** A window has one language, so a mixed recording gets short ones. */
const MIXED_WINDOW_SECONDS = 4;

export interface FileJob {
  media: MediaSource;
  recognizer: Recognizer;
  voices?: VoiceprintMaker;
  options: JobOptions;
  resumeFrom?: Checkpoint;
  emit(event: JobEvent): void;
}

export interface FileJobResult {
  durationSeconds: number;
  stageSeconds: Record<string, number>;
}

export async function runFileJob(job: FileJob): Promise<FileJobResult> {
  const { media, recognizer, voices, options, emit } = job;
  const stopwatch = new Stopwatch();
  const originSample = Math.floor(((options.range?.startSeconds ?? 0) * SAMPLE_RATE) / PEAK_SAMPLES) * PEAK_SAMPLES;
  const toSample = Math.round((options.range?.endSeconds ?? Infinity) * SAMPLE_RATE);
  let checkpoint = job.resumeFrom ?? { version: 1, nextSample: originSample, previousWords: [], heldWords: [] };
  let announcedDevice: string | undefined;

  function announce(): void {
    for (const problem of recognizer.takeWarnings()) emit({ type: 'warning', problem });
    if (recognizer.device === announcedDevice) return;
    announcedDevice = recognizer.device;
    emit({ type: 'ready', model: options.model, device: recognizer.device, embedder: voices?.name });
  }

  async function* reported(slices: AsyncIterable<AudioSlice>): AsyncGenerator<AudioSlice> {
    let askedAt = performance.now();
    for await (const slice of slices) {
      stopwatch.add({ 'waiting for audio': (performance.now() - askedAt) / 1000 });
      for (const problem of slice.warnings) emit({ type: 'warning', problem });
      emit({ type: 'peaks', startIndex: slice.startSample / PEAK_SAMPLES, peaks: peaksOf(slice.samples) });
      yield slice;
      askedAt = performance.now();
    }
  }

  async function hear(window: SpeechWindow): Promise<Recognition | undefined> {
    if (window.spans.length === 0) return undefined;
    const { samples, speech, place } = packWindow(window);
    const onDraft = (text: string): void => emit({ type: 'draft', text });
    const heard = await recognizer.recognize({ samples, speech }, recognitionOptions(options, checkpoint), onDraft);
    stopwatch.add(heard.stageSeconds);
    announce();
    return { ...heard, words: heard.words.map(place) };
  }

  announce();
  const windows = speechWindows(reported(media.slices(checkpoint.nextSample, originSample)), {
    fromSample: checkpoint.nextSample,
    toSample,
    enoughSeconds: options.language === 'mixed' ? MIXED_WINDOW_SECONDS : undefined,
  });
  for await (const window of windows) {
    const embedding = voices && stopwatch.time('speakers', () => voicesIn(window, voices));
    const [heard, voiceprints = []] = await Promise.all([hear(window), embedding]);
    const closed = closeWindow(window, heard, checkpoint, options);
    checkpoint = closed.checkpoint;
    emit({ type: 'window', ...closed, voiceprints, doneSeconds: window.nextSample / SAMPLE_RATE });
  }

  if (options.range && checkpoint.nextSample === originSample) throw new ProblemError(emptyRange);
  const readSeconds = checkpoint.nextSample / SAMPLE_RATE;
  const stoppedEarly = checkpoint.nextSample >= toSample;
  const durationSeconds = stoppedEarly ? Math.max(readSeconds, media.info.durationSeconds ?? 0) : readSeconds;
  return { durationSeconds, stageSeconds: stopwatch.seconds };
}
