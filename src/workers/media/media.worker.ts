import { transfer } from 'comlink';
import { decodeSlices } from '../../audio/decode.ts';
import { probeMedia, type ProbedMedia } from '../../audio/probe.ts';
import { withVoiceActivity } from '../../audio/slices.ts';
import type { AudioSlice, MediaInfo } from '../../audio/types.ts';
import { expose } from '../bridge/bridge.shared.ts';
import { openFfmpeg } from '../ffmpeg/ffmpeg.in-worker.ts';
import { openVoiceActivity } from './voice-activity.in-worker.ts';

const ffmpeg = openFfmpeg();
const voiceActivity = openVoiceActivity();

let media: ProbedMedia;
let reading: AsyncGenerator<AudioSlice> | undefined;

const api = {
  /** Drops what was being read, and gets ready for the next recording. */
  async prepare(): Promise<void> {
    await reading?.return(undefined);
    await Promise.all([ffmpeg.prepare(), voiceActivity]);
  },
  async open(file: File, track?: number): Promise<MediaInfo> {
    media = await probeMedia(ffmpeg.run, file, track);
    return media.info;
  },
  async start(fromSample: number, originSample: number): Promise<void> {
    await reading?.return(undefined);
    reading = withVoiceActivity(decodeSlices(ffmpeg.run, media, originSample), await voiceActivity, fromSample);
  },
  async next(): Promise<AudioSlice | undefined> {
    const result = await reading?.next();
    if (!result || result.done) return undefined;
    return transfer(result.value, [result.value.samples.buffer, result.value.speech.buffer]);
  },
};

export type MediaApi = typeof api;
expose(api);
