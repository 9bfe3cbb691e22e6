/** Runs the file job of src/pipeline on workers. */
import type { MediaSource } from '../audio/types.ts';
import { eventStream } from '../pipeline/event-stream.ts';
import { runFileJob } from '../pipeline/file-job.ts';
import type { Checkpoint, JobEvent, JobOptions } from '../pipeline/job.ts';
import { ensureBundles } from '../storage/assets/assets.ts';
import { openMedia, preloadMedia } from './media-client.ts';
import { openVoiceprintMaker, speakerBundle } from './speaker-client.ts';
import { preferredDevice } from './webgpu-choice.ts';
import { openRecognizer } from './whisper-client.ts';

export interface JobControl {
  /** Aborting it ends the job's workers at once. */
  signal?: AbortSignal;
  resumeFrom?: Checkpoint;
}

const MEDIA_BUNDLES = ['ffmpeg', 'vad'];

export function transcribeFile(file: File, options: JobOptions, control: JobControl = {}): AsyncGenerator<JobEvent> {
  return eventStream(async (emit: (event: JobEvent) => void, signal) => {
    const opened: { close(): void }[] = [];
    const keep = <Part extends { close(): void }>(part: Part): Part => (opened.push(part), part);
    const download = async (bundles: string[]): Promise<void> => {
      const problem = await ensureBundles(bundles, (progress) => emit({ type: 'download', ...progress }), signal);
      if (problem) emit({ type: 'warning', problem });
    };
    const clock = (): number => performance.now() / 1000;

    try {
      const startedAt = clock();
      await download(MEDIA_BUNDLES);
      await unlessAborted(preloadMedia(), signal);
      // The file is opened before any model is fetched, so that a bad one is refused at once.
      const openingAt = clock();
      const media: MediaSource = keep(await openMedia(file, { track: options.audioTrack, signal }));
      const openingSeconds = clock() - openingAt;
      emit({ type: 'opened', media: media.info });

      const device = options.device === 'auto' ? await preferredDevice(options.model) : options.device;
      const embedder = options.speakers === 'off' ? undefined : (options.embedder ?? (await speakerBundle()));
      await download([options.model, ...(embedder ? [embedder] : []), ...(device === 'webgpu' ? ['onnx-webgpu'] : [])]);
      const recognizer = keep(await openRecognizer(options.model, device, signal));
      const voices = embedder && keep(await openVoiceprintMaker({ device: recognizer.device, embedder, signal }));

      const loadSeconds = clock() - startedAt - openingSeconds;
      const { resumeFrom } = control;
      const { durationSeconds, stageSeconds } = await runFileJob({
        media,
        recognizer,
        voices,
        options,
        resumeFrom,
        emit,
      });
      const timing = { loadSeconds, transcribeSeconds: clock() - startedAt - loadSeconds };
      emit({
        type: 'done',
        durationSeconds,
        timing,
        stageSeconds: { 'opening the file': openingSeconds, ...stageSeconds },
      });
    } finally {
      for (const part of opened) part.close();
    }
  }, control.signal);
}

function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
    work.then(resolve, reject);
  });
}
