import { burnCaptions } from '../../audio/copies/burn-in.ts';
import { cutClip } from '../../audio/copies/clip.ts';
import { makePlayableCopy, misleadsBrowsers } from '../../audio/copies/playable.ts';
import { addSubtitleTrack } from '../../audio/copies/subtitle-track.ts';
import type { CopyTask } from '../../audio/copies/task.ts';
import { makeTrainingSet } from '../../audio/copies/training-set.ts';
import { probeMedia } from '../../audio/probe.ts';
import { expose } from '../bridge/bridge.shared.ts';
import { openFfmpeg } from '../ffmpeg/ffmpeg.in-worker.ts';

const { run } = openFfmpeg();
let task: CopyTask;

function withTask<Args extends unknown[], Result>(
  work: (task: CopyTask, ...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => work(task, ...args);
}

const api = {
  /** Comes first: the other calls work on this recording. */
  async open(file: File, track: number | undefined, onProgress: (fraction: number) => void): Promise<void> {
    const media = await probeMedia(run, file, track);
    const { durationSeconds } = media.info;
    task = {
      run,
      media,
      onSeconds: (seconds) => durationSeconds && onProgress(Math.min(1, seconds / durationSeconds)),
    };
  },
  misleadsBrowsers: () => misleadsBrowsers(task.media),
  hasVideo: () => task.media.info.hasVideo,
  makePlayableCopy: withTask(makePlayableCopy),
  addSubtitleTrack: withTask(addSubtitleTrack),
  burnCaptions: withTask(burnCaptions),
  cutClip: withTask(cutClip),
  makeTrainingSet: withTask(makeTrainingSet),
};

export type CopiesApi = typeof api;
expose(api);
