/** Runs the file job of src/pipeline on workers. */
import type { MediaSource } from '../../audio/types.ts';
import { migrateCheckpoint, type Checkpoint, type StoredCheckpoint } from '../../pipeline/checkpoint.ts';
import { eventStream } from '../../pipeline/event-stream.ts';
import { runFileJob, type FileJob } from '../../pipeline/file-job.ts';
import type { JobEvent, JobOptions } from '../../pipeline/job.ts';
import { areStored, ensureBundles } from '../../storage/assets/assets.ts';
import { openMedia, preloadMedia } from '../media/media.page.ts';
import { openVoiceprintMaker, speakerBundle } from '../speakers/speakers.page.ts';
import { planDevice } from '../gpu/choice.page.ts';
import { openPlanned } from '../whisper/planned-recognizer.page.ts';

export interface JobControl {
  /** Aborting it ends the job's workers at once. */
  signal?: AbortSignal;
  resumeFrom?: StoredCheckpoint;
}

const MEDIA_BUNDLES = ['ffmpeg', 'vad'];

const clock = (): number => performance.now() / 1000;

/** Opens a job's workers, and closes however many it got to. */
class JobParts {
  /** Spent on the file itself, and so not part of loading. */
  openingSeconds = 0;
  private readonly opened: { close(): void }[] = [];

  constructor(
    private readonly options: JobOptions,
    private readonly emit: (event: JobEvent) => void,
    private readonly signal: AbortSignal,
  ) {}

  async openRecording(file: File, resumeFrom?: Checkpoint): Promise<MediaSource> {
    const { options, signal } = this;
    await this.download(MEDIA_BUNDLES);
    await unlessAborted(preloadMedia(), signal);
    const openingAt = clock();
    const request = resumeFrom
      ? { track: resumeFrom.track ?? options.audioTrack, channels: resumeFrom.layout }
      : { track: options.audioTrack, bySpeech: true, channels: options.channels ?? 'auto', range: options.range };
    const media = this.keep(await openMedia(file, { ...request, signal }));
    this.openingSeconds = clock() - openingAt;
    this.emit({ type: 'opened', media: media.info });
    for (const problem of media.warnings ?? []) this.emit({ type: 'warning', problem });
    return media;
  }

  /** Stored models load beside the recording. A download waits for it, so that a bad file is refused at once. */
  async openModels(recording: Promise<unknown>): Promise<Pick<FileJob, 'recognizer' | 'voices'>> {
    const { options, signal } = this;
    const plan = await planDevice(options);
    const { device } = plan;
    const embedder = options.speakers === 'off' ? undefined : (options.embedder ?? (await speakerBundle()));
    const bundles = [options.model, ...(embedder ? [embedder] : []), ...(device === 'webgpu' ? ['onnx-webgpu'] : [])];
    if (!(await areStored(bundles))) await recording.then(() => this.download(bundles));
    const recognizer = this.keep(await openPlanned(plan, signal));
    const voices = embedder && this.keep(await openVoiceprintMaker({ device: recognizer.device, embedder, signal }));
    return { recognizer, voices };
  }

  close(): void {
    for (const part of this.opened) part.close();
  }

  private keep<Part extends { close(): void }>(part: Part): Part {
    this.opened.push(part);
    return part;
  }

  private async download(bundles: string[]): Promise<void> {
    const problem = await ensureBundles(
      bundles,
      (progress) => this.emit({ type: 'download', ...progress }),
      this.signal,
    );
    if (problem) this.emit({ type: 'warning', problem });
  }
}

export function transcribeFile(file: File, options: JobOptions, control: JobControl = {}): AsyncGenerator<JobEvent> {
  return eventStream(async (emit: (event: JobEvent) => void, signal) => {
    const parts = new JobParts(options, emit, signal);
    try {
      const startedAt = clock();
      const resumeFrom = control.resumeFrom && migrateCheckpoint(control.resumeFrom);
      const recording = parts.openRecording(file, resumeFrom);
      const [media, models] = await Promise.all([recording, parts.openModels(recording)]);
      const loadSeconds = clock() - startedAt - parts.openingSeconds;

      const result = await runFileJob({ media, ...models, options, resumeFrom, emit });
      emit({
        type: 'done',
        durationSeconds: result.durationSeconds,
        timing: { loadSeconds, transcribeSeconds: clock() - startedAt - loadSeconds },
        stageSeconds: { 'opening the file': parts.openingSeconds, ...result.stageSeconds },
      });
    } finally {
      parts.close();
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
