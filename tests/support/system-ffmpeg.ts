import { test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fixturePath } from './test.ts';

/** Runs the system's ffmpeg and returns its output. `options` is split at spaces; `@NAME` is a speech fixture. */
export function ffmpeg(options: string, ...rest: string[]) {
  const args = options.split(' ').map((arg) => (arg[0] === '@' ? fixturePath(`speech/${arg.slice(1)}.opus`) : arg));
  return execFileSync('ffmpeg', ['-nostdin', '-v', 'error', '-y', ...args, ...rest], { maxBuffer: 2 ** 30 });
}

/** Makes a file in the test's folder. With a muxer named, it is written as a stream: no length and no index. */
export function record(name: string, options: string, streamMuxer?: string) {
  const path = test.info().outputPath(name);
  if (streamMuxer) writeFileSync(path, ffmpeg(options, '-f', streamMuxer, '-'));
  else ffmpeg(options, path);
  return path;
}
