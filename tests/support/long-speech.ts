import { readFileSync } from 'node:fs';
import { fixturePath } from './test.ts';

const HEADER_BYTES = 44;
const BYTES_PER_SECOND = 32_000;

/** A WAV file that says speech/sentence.wav once in each `everySeconds`, so many times. */
export function repeatedSentence(times: number, everySeconds: number): Buffer {
  const sentence = readFileSync(fixturePath('speech/sentence.wav'));
  const wav = Buffer.alloc(HEADER_BYTES + Math.max(1, times) * everySeconds * BYTES_PER_SECOND);
  sentence.copy(wav, 0, 0, HEADER_BYTES);
  wav.writeUInt32LE(wav.length - 8, 4);
  wav.writeUInt32LE(wav.length - HEADER_BYTES, HEADER_BYTES - 4);
  for (let index = 0; index < times; index++) {
    sentence.copy(wav, HEADER_BYTES + index * everySeconds * BYTES_PER_SECOND, HEADER_BYTES);
  }
  return wav;
}
