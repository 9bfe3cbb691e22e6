import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder } from './suite.ts';

/** Makes a benchmark's input with the system's ffmpeg, and returns its path. */
export async function makeRecording(name: string, ...options: string[]): Promise<string> {
  const path = join(await scratchFolder('recordings'), name);
  execFileSync('ffmpeg', ['-nostdin', '-v', 'error', '-y', ...options, path]);
  return path;
}
