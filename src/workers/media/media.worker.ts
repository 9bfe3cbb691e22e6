import { transfer } from 'comlink';
import { decodeChannels } from '../../audio/decode.ts';
import { chooseSource, type Source, type SourceRequest } from '../../audio/source/choose-source.ts';
import { prepareSlices } from '../../audio/source/slices.ts';
import type { AudioSlice, MediaSource } from '../../audio/types.ts';
import { expose } from '../bridge/bridge.shared.ts';
import { openFfmpeg } from '../ffmpeg/ffmpeg.in-worker.ts';
import { openVoiceActivity } from './voice-activity.in-worker.ts';

const ffmpeg = openFfmpeg();
const voiceActivity = openVoiceActivity();

let source: Source;
let reading: AsyncGenerator<AudioSlice> | undefined;

const api = {
  /** Drops what was being read, and gets ready for the next recording. */
  async prepare(): Promise<void> {
    await reading?.return(undefined);
    await Promise.all([ffmpeg.prepare(), voiceActivity]);
  },
  async open(file: File, request: SourceRequest): Promise<Pick<MediaSource, 'info' | 'layout' | 'warnings'>> {
    source = await chooseSource({ run: ffmpeg.run, createDetector: await voiceActivity }, file, request);
    return { info: source.media.info, layout: source.layout, warnings: source.warnings };
  },
  async start(fromSample: number, originSample: number): Promise<void> {
    await reading?.return(undefined);
    const decoded = decodeChannels(ffmpeg.run, source.media, originSample);
    reading = prepareSlices(decoded, source.layout, await voiceActivity, fromSample);
  },
  async next(): Promise<AudioSlice | undefined> {
    const result = await reading?.next();
    if (!result || result.done) return undefined;
    const sounds = [result.value, ...(result.value.separate ?? [])];
    return transfer(result.value, [
      ...new Set(sounds.flatMap(({ samples, speech }) => [samples.buffer, speech.buffer])),
    ]);
  },
};

export type MediaApi = typeof api;
expose(api);
