import { openRecorder, wavRecorder, type RecordedPart, type Recorder } from '../../audio/microphone/recorder.ts';
import { Slicer, type Chunk } from '../../audio/microphone/slicer.ts';
import type { AudioSlice } from '../../audio/types.ts';
import { mayBeWebKit } from '../../site/device.ts';
import { expose } from '../bridge/bridge.shared.ts';
import { openVoiceActivity } from '../media/voice-activity.in-worker.ts';

let slicer: Slicer;
let recorder: Recorder;

async function recorded(slice: AudioSlice): Promise<AudioSlice> {
  await recorder.write(slice.samples);
  return slice;
}

const api = {
  async load(): Promise<Recorder['file']> {
    slicer = new Slicer((await openVoiceActivity())());
    // WebKitGTK's Opus encoder takes the page down within seconds, and Safari's is untried.
    recorder = mayBeWebKit() ? wavRecorder() : await openRecorder();
    return recorder.file;
  },

  push: (chunk: Chunk): Promise<AudioSlice> => recorded(slicer.push(chunk)),

  takePart: (): RecordedPart => recorder.take(),

  async end(): Promise<AudioSlice> {
    const slice = await recorded(slicer.end());
    await recorder.end();
    return slice;
  },
};

export type LiveAudioApi = typeof api;
expose(api);
