import { SAMPLE_RATE } from '../types.ts';

const SAMPLE_BYTES = 2;

/** The start of a 16 kHz, 16-bit, mono WAV file. */
export function wavHeader(sampleCount: number): Uint8Array<ArrayBuffer> {
  const header = new TextEncoder().encode(`RIFF....WAVEfmt ${'.'.repeat(20)}data....`);
  const view = new DataView(header.buffer);
  view.setUint32(4, header.length - 8 + sampleCount * SAMPLE_BYTES, true);
  view.setUint32(16, 16, true); // The size of the fields that follow.
  view.setUint16(20, 1, true); // PCM.
  view.setUint16(22, 1, true); // Channels.
  view.setUint32(24, SAMPLE_RATE, true);
  view.setUint32(28, SAMPLE_RATE * SAMPLE_BYTES, true);
  view.setUint16(32, SAMPLE_BYTES, true);
  view.setUint16(34, 8 * SAMPLE_BYTES, true);
  view.setUint32(40, sampleCount * SAMPLE_BYTES, true);
  return header;
}

export function wavSamples(samples: Float32Array): Uint8Array<ArrayBuffer> {
  const integers = new Int16Array(samples.length);
  for (let i = 0; i < samples.length; i++) integers[i] = Math.round(Math.max(-1, Math.min(1, samples[i])) * 32_767);
  return new Uint8Array(integers.buffer);
}
