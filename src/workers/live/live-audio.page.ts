import type { RecordedPart, Recorder } from '../../audio/microphone/recorder.ts';
import type { Chunk } from '../../audio/microphone/slicer.ts';
import { peaksOf } from '../../audio/peaks.ts';
import { PEAK_SAMPLES, SAMPLE_RATE, type AudioSlice } from '../../audio/types.ts';
import { joinFloats } from '../../audio/slice-buffer.ts';
import { connect } from '../bridge/bridge.shared.ts';
import type { LiveAudioApi } from './live-audio.worker.ts';

/** With an unfinished Ogg page and a write under way, a closed tab loses about 3 s. */
const PART_SECONDS = 2;

export interface LivePart extends RecordedPart {
  file: Recorder['file'];
  firstPeakIndex: number;
  peaks: Uint8Array;
  endSeconds: number;
}

export interface LiveAudioListener {
  onSlice(slice: AudioSlice): void;
  onPart(part: LivePart): void;
  /** Called once at most. Nothing follows it. */
  onFailure(error: unknown): void;
}

export interface LiveAudio {
  push(chunk: Chunk): void;
  /** Hands over all that was pushed, so that a pause leaves nothing unsaved. */
  flush(): Promise<void>;
  end(): Promise<void>;
}

/** Resamples, records and listens for speech in a worker. Chunks wait in order while it loads. */
export function openLiveAudio(listener: LiveAudioListener): LiveAudio {
  const worker = new Worker(new URL('./live-audio.worker.ts', import.meta.url), { type: 'module', name: 'live audio' });
  const bridge = connect<LiveAudioApi>(worker);
  const unsaved: Float32Array[] = [];
  let file: Recorder['file'];
  let queue = Promise.resolve();
  let isOver = false;
  let savedSamples = 0;

  function inTurn(work: () => Promise<void>): Promise<void> {
    queue = queue
      .then(() => (isOver ? undefined : work()))
      .catch((error: unknown) => {
        close();
        listener.onFailure(error);
      });
    return queue;
  }

  function close(): void {
    isOver = true;
    bridge.close();
  }

  async function handOverPart(): Promise<void> {
    const samples = joinFloats(unsaved.splice(0));
    const firstPeakIndex = savedSamples / PEAK_SAMPLES;
    savedSamples += samples.length;
    const part = await bridge.call((remote) => remote.takePart());
    if (savedSamples === 0) return;
    listener.onPart({ ...part, file, firstPeakIndex, peaks: peaksOf(samples), endSeconds: savedSamples / SAMPLE_RATE });
  }

  async function handOver(slice: AudioSlice): Promise<void> {
    unsaved.push(slice.samples);
    listener.onSlice(slice);
    if (slice.startSample - savedSamples >= PART_SECONDS * SAMPLE_RATE) await handOverPart();
  }

  void inTurn(async () => void (file = await bridge.call((remote) => remote.load())));
  return {
    push: (chunk) => void inTurn(() => bridge.call((remote) => remote.push(chunk)).then(handOver)),
    flush: () => inTurn(handOverPart),
    end: () =>
      inTurn(async () => {
        await handOver(await bridge.call((remote) => remote.end()));
        await handOverPart();
        close();
      }),
  };
}
