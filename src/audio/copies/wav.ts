import { SAMPLE_RATE } from '../types.ts';

export const SAMPLE_BYTES = 2;

/** The start of a 16-bit WAV file. `sampleCount` is that of one channel. */
export function wavHeader(sampleCount: number, sampleRate = SAMPLE_RATE, channels = 1): Uint8Array<ArrayBuffer> {
  const header = new TextEncoder().encode(`RIFF....WAVEfmt ${'.'.repeat(20)}data....`);
  const view = new DataView(header.buffer);
  const frameBytes = channels * SAMPLE_BYTES;
  view.setUint32(4, header.length - 8 + sampleCount * frameBytes, true);
  view.setUint32(16, 16, true); // The size of the fields that follow.
  view.setUint16(20, 1, true); // PCM.
  view.setUint16(22, channels, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, sampleRate * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 8 * SAMPLE_BYTES, true);
  view.setUint32(40, sampleCount * frameBytes, true);
  return header;
}

export function wavSamples(samples: Float32Array): Uint8Array<ArrayBuffer> {
  const integers = new Int16Array(samples.length);
  for (let i = 0; i < samples.length; i++) integers[i] = Math.round(Math.max(-1, Math.min(1, samples[i])) * 32_767);
  return new Uint8Array(integers.buffer);
}
