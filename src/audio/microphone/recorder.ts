/** Writes 16 kHz audio as a file that grows by parts, and that plays and seeks wherever it is cut off. */
import {
  AudioSample,
  AudioSampleSource,
  canEncodeAudio,
  NullTarget,
  OggOutputFormat,
  Output,
  Quality,
} from 'mediabunny';
import { wavHeader, wavSamples } from '../copies/wav.ts';
import { SAMPLE_RATE } from '../types.ts';

/** 14 MB an hour. */
const OPUS_BITS_PER_SECOND = 32_000;
const PAGE_SECONDS = 0.5;

export interface RecordedPart {
  /** Appended to the parts before it. */
  body: Blob;
  /** The file's beginning, for a format that states its length there. It replaces the last one. */
  header?: Blob;
}

export interface Recorder {
  readonly file: { extension: string; type: string };
  write(samples: Float32Array): Promise<void>;
  /** What was made since the last call. */
  take(): RecordedPart;
  end(): Promise<void>;
}

export function wavRecorder(): Recorder {
  const bodies: Uint8Array<ArrayBuffer>[] = [];
  let sampleCount = 0;
  return {
    file: { extension: 'wav', type: 'audio/wav' },
    async write(samples) {
      bodies.push(wavSamples(samples));
      sampleCount += samples.length;
    },
    take: () => ({ body: new Blob(bodies.splice(0)), header: new Blob([wavHeader(sampleCount)]) }),
    async end() {},
  };
}

async function opusRecorder(quality: Quality): Promise<Recorder> {
  const pages: Uint8Array<ArrayBuffer>[] = [];
  const format = new OggOutputFormat({ maximumPageDuration: PAGE_SECONDS, onPage: (page) => pages.push(page.slice()) });
  const output = new Output({ format, target: new NullTarget() });
  const source = new AudioSampleSource({ codec: 'opus', quality });
  output.addAudioTrack(source);
  await output.start();
  let sampleCount = 0;
  return {
    file: { extension: 'opus', type: 'audio/ogg' },
    async write(data) {
      if (data.length === 0) return;
      const timestamp = sampleCount / SAMPLE_RATE;
      const sample = new AudioSample({ data, timestamp, format: 'f32', numberOfChannels: 1, sampleRate: SAMPLE_RATE });
      sampleCount += data.length;
      await source.add(sample).finally(() => sample.close());
    },
    take: () => ({ body: new Blob(pages.splice(0)) }),
    end: () => (sampleCount > 0 ? output.finalize() : output.cancel()),
  };
}

/** Ogg Opus where the browser can encode it, and WAV elsewhere. */
export async function openRecorder(): Promise<Recorder> {
  const quality = new Quality({ bitrate: OPUS_BITS_PER_SECOND });
  const hasOpus = await canEncodeAudio('opus', { numberOfChannels: 1, sampleRate: SAMPLE_RATE, quality });
  return hasOpus ? opusRecorder(quality) : wavRecorder();
}
