/** A recording's way from slices of audio to final text, window by window. */
import { peaksOf } from '../audio/peaks.ts';
import { PEAK_SAMPLES, SAMPLE_RATE, type AudioSlice, type MediaSource } from '../audio/types.ts';
import { speechWindows, type SpeechWindow } from '../audio/windows.ts';
import { Stopwatch } from '../compute/stopwatch.ts';
import { emptyRange } from '../problems/job.ts';
import { ProblemError } from '../problems/problem.ts';
import type { Voiceprint, VoiceprintMaker } from '../speakers/types.ts';
import type { TimeRange } from '../transcript/model.ts';
import { channelOf, doneSample, firstCheckpoint, type Checkpoint } from './checkpoint.ts';
import { closeWindow } from './close-window.ts';
import type { JobEvent, JobOptions } from './job.ts';
import { lookingAhead } from './look-ahead.ts';
import { onlyPassages } from './only-passages.ts';
import type { Recognizer } from './recognizer.ts';
import { recognitionOptions, transcribeWindow, type Recognize } from './window-text.ts';
import { faintSpeech, voicesIn } from './window-voices.ts';

/** Short windows let each sentence of a mixed recording have its own language. */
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
  let checkpoint = job.resumeFrom ?? firstCheckpoint(originSample, media.info.track, media.layout ?? { type: 'mix' });
  let announcedDevice: string | undefined;
  /** The window whose turn it is. */
  let current: SpeechWindow | undefined;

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
      yield options.passages ? onlyPassages(slice, options.passages, checkpoint.layout) : slice;
      askedAt = performance.now();
    }
  }

  function recognizeIn(window: SpeechWindow): Recognize {
    const onDraft = (text: string): void => void (window === current && emit({ type: 'draft', text }));
    return async (utterance, settings) => {
      // What Whisper makes of sound that may be noise is mostly thrown away, so it is not shown as it comes.
      const recognition = await recognizer.recognize(utterance, settings, settings.tentative ? undefined : onDraft);
      stopwatch.add(recognition.stageSeconds);
      announce();
      return recognition;
    };
  }

  announce();
  const windows = speechWindows(reported(media.slices(doneSample(checkpoint), originSample)), {
    fromSample: checkpoint.streams.map(({ nextSample }) => nextSample),
    toSample,
    enoughSeconds: options.language === 'mixed' ? MIXED_WINDOW_SECONDS : undefined,
    keepAll: options.vad === 'off',
  });
  const begun = lookingAhead(windows, {
    capacity: () => recognizer.capacity ?? 1,
    optionsFor: ({ stream }) => recognitionOptions(options, checkpoint, stream),
    transcribe: (window, settings) => transcribeWindow(window, recognizeIn(window), settings, options.vad === 'off'),
  });
  for await (const { window, text: transcribing } of begun) {
    current = window;
    const channel = channelOf(checkpoint.layout, window.stream);
    const embed = async (speech: TimeRange[]): Promise<Voiceprint[]> =>
      voices ? stopwatch.time('speakers', () => voicesIn({ ...window, speech }, voices, channel)) : [];
    const [text, voiceprints] = await Promise.all([transcribing, embed(window.speech)]);
    voiceprints.push(...(await embed(faintSpeech(window, text.words))));
    const closed = closeWindow(window, text, checkpoint, options);
    checkpoint = closed.checkpoint;
    emit({ type: 'window', ...closed, voiceprints, doneSeconds: doneSample(checkpoint) / SAMPLE_RATE });
  }

  const endSample = doneSample(checkpoint);
  if (options.range && endSample === originSample) throw new ProblemError(emptyRange);
  const readSeconds = endSample / SAMPLE_RATE;
  const stoppedEarly = endSample >= toSample;
  const durationSeconds = stoppedEarly ? Math.max(readSeconds, media.info.durationSeconds ?? 0) : readSeconds;
  return { durationSeconds, stageSeconds: stopwatch.take() };
}
