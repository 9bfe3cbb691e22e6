import { execFileSync } from 'node:child_process';
import { SAMPLE_RATE } from '../../src/audio/types.ts';

/** A recording as 16 kHz mono, by the `ffmpeg` on the PATH. */
export function decode(path: string): Float32Array {
  const options = ['-v', 'error', '-i', path, '-ac', '1', '-ar', `${SAMPLE_RATE}`, '-f', 'f32le', '-'];
  return new Float32Array(new Uint8Array(execFileSync('ffmpeg', options, { maxBuffer: Infinity })).buffer);
}
