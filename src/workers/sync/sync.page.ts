import { SAMPLE_RATE, VOICE_FRAME_SAMPLES } from '../../audio/types.ts';
import { applyJobEvent, DEFAULT_JOB_OPTIONS, type JobOptions } from '../../pipeline/job.ts';
import { ProblemError } from '../../problems/problem.ts';
import { noFit } from '../../problems/sync.ts';
import { emptyTranscript, type Segment, type TimeRange, type Transcript } from '../../transcript/model.ts';
import type { Speech } from '../../transcript/sync/agreement.ts';
import { rangesToRecognise } from '../../transcript/sync/apply-sync.ts';
import type { Sync } from '../../transcript/sync/find-sync.ts';
import { writtenLanguage } from '../../transcript/writing.ts';
import { connect } from '../bridge/bridge.shared.ts';
import { transcribeFile } from '../file-job/transcribe-file.page.ts';
import { openMedia } from '../media/media.page.ts';
import type { SyncApi } from './sync.worker.ts';

export interface SyncOptions {
  audioTrack?: number;
  /** What recognises samples of the speech. Without it, voice activity alone is used. */
  recogniser?: Pick<JobOptions, 'model' | 'device'>;
}

export interface SyncControls {
  signal: AbortSignal;
  onProgress?: (fraction: number) => void;
}

async function detectSpeech(
  file: File,
  track: number | undefined,
  { signal, onProgress }: SyncControls,
): Promise<Speech> {
  const source = await openMedia(file, { track, signal });
  const frameSeconds = VOICE_FRAME_SAMPLES / SAMPLE_RATE;
  try {
    const frames: number[] = [];
    for await (const { speech } of source.slices(0)) {
      for (const probability of speech) frames.push(probability);
      onProgress?.((frames.length * frameSeconds) / (source.info.durationSeconds ?? Infinity) / 2);
    }
    return { probabilities: Float32Array.from(frames), frameSeconds };
  } finally {
    source.close();
  }
}

/** Stops after the first range if that is spoken in another language than the subtitles'. */
async function recognise(
  file: File,
  ranges: readonly TimeRange[],
  language: string,
  { audioTrack, recogniser }: SyncOptions,
  { signal, onProgress }: SyncControls,
): Promise<Segment[]> {
  const segments: Segment[] = [];
  for (const [index, range] of ranges.entries()) {
    onProgress?.(0.5 + index / ranges.length / 2);
    const options: JobOptions = {
      ...DEFAULT_JOB_OPTIONS,
      ...recogniser,
      audioTrack,
      range,
      speakers: 'off',
      channels: 'mix',
    };
    let sample = emptyTranscript();
    for await (const event of transcribeFile(file, options, { signal })) sample = applyJobEvent(sample, event);
    if (language && sample.language && sample.language !== language) break;
    segments.push(...sample.segments);
  }
  return segments;
}

/** Works out how to move a transcript onto a recording's speech. Rejects if the two do not belong together. */
export async function syncToSpeech(
  file: File,
  transcript: Transcript,
  options: SyncOptions,
  controls: SyncControls,
): Promise<Sync> {
  const { segments } = transcript;
  const speech = await detectSpeech(file, options.audioTrack, controls);
  const bridge = connect<SyncApi>(
    new Worker(new URL('./sync.worker.ts', import.meta.url), { type: 'module' }),
    controls.signal,
  );
  try {
    let sync = await bridge.call((api) => api.findSync(segments, speech));
    const durationSeconds = speech.probabilities.length * speech.frameSeconds;
    const ranges = options.recogniser ? rangesToRecognise(segments, sync, durationSeconds) : [];
    const recognised = await recognise(file, ranges, writtenLanguage(transcript), options, controls);
    if (recognised.length > 0) sync = await bridge.call((api) => api.findSync(segments, speech, recognised));
    if (!sync) throw new ProblemError(noFit);
    return sync;
  } finally {
    bridge.close();
  }
}
