import type { Transcript } from '../model.ts';
import { readJson } from './json.ts';

/** Reads a transcript file. Throws a ProblemError that says what is wrong with it. */
export function importTranscript(bytes: Uint8Array, fileName: string): Transcript {
  return readJson(new TextDecoder().decode(bytes), fileName);
}
