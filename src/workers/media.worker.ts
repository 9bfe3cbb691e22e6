import { transfer } from 'comlink';
import { decodeSlices } from '../audio/decode.ts';
import type { Command, CommandEvent } from '../audio/ffmpeg/runner.ts';
import { probeMedia, type ProbedMedia } from '../audio/probe.ts';
import { withVoiceActivity } from '../audio/slices.ts';
import type { AudioSlice, MediaInfo } from '../audio/types.ts';
import { loadVoiceActivity, VOICE_MODEL_FILE } from '../audio/voice-activity.ts';
import { readAsset } from '../storage/assets/assets.ts';
import { expose } from './bridge.ts';
import { compileFfmpeg, startFfmpeg, type Ffmpeg } from './ffmpeg-client.ts';
import { loadOnnxRuntime } from './onnx-runtime.ts';

const ffmpegModule = compileFfmpeg();
const voiceActivity = Promise.all([loadOnnxRuntime('wasm'), readAsset('vad', VOICE_MODEL_FILE)]).then(
  ([runtime, model]) => loadVoiceActivity(runtime, model),
);

let spare: Promise<Ffmpeg> | undefined;
let media: ProbedMedia;
let reading: AsyncGenerator<AudioSlice> | undefined;

function prepareFfmpeg(): Promise<Ffmpeg> {
  return (spare ??= ffmpegModule.then((module) => startFfmpeg(module)));
}

/** The core leaks a little with each command and its memory never shrinks, so each recording gets a new one. */
async function* run(command: Command, keep: boolean): AsyncGenerator<CommandEvent> {
  const ready = prepareFfmpeg();
  spare = undefined;
  const ffmpeg = await ready;
  try {
    yield* ffmpeg.run(command);
    if (keep) spare = ready;
  } finally {
    if (spare !== ready) ffmpeg.close();
  }
}

const api = {
  /** Drops what was being read, and gets ready for the next recording. */
  async prepare(): Promise<void> {
    await reading?.return(undefined);
    reading = undefined;
    await Promise.all([prepareFfmpeg(), voiceActivity]);
  },
  async open(file: File, track?: number): Promise<MediaInfo> {
    media = await probeMedia((command) => run(command, true), file, track);
    return media.info;
  },
  async start(fromSample: number, originSample: number): Promise<void> {
    await reading?.return(undefined);
    const decoded = decodeSlices((command) => run(command, false), media, originSample);
    reading = withVoiceActivity(decoded, await voiceActivity, fromSample);
  },
  async next(): Promise<AudioSlice | undefined> {
    const result = await reading?.next();
    if (!result || result.done) return undefined;
    return transfer(result.value, [result.value.samples.buffer, result.value.speech.buffer]);
  },
};

export type MediaApi = typeof api;
expose(api);
