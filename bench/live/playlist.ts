/** The timed recordings end to end, as the microphone plays them again and again. */
import { execFileSync } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { tokenise } from '../../src/transcript/compare/tokens.ts';
import { recordingsOf, type Bench } from '../suite.ts';
import type { SpokenWord } from './delays.ts';

const RATE = 48_000;
const PCM = ['-f', 's16le', '-ac', '1', '-ar', String(RATE)];

export interface Playlist {
  /** One round, for Chromium to loop. */
  roundPath: string;
  /** The words spoken in the first `seconds`. */
  wordsUntil(seconds: number): SpokenWord[];
  /** Writes the first `seconds` as a file, and gives its path. */
  fileUntil(seconds: number): string;
}

function ffmpeg(...args: string[]): Buffer {
  return execFileSync('ffmpeg', ['-nostdin', '-v', 'error', '-y', ...args], { maxBuffer: 2 ** 30 });
}

export async function makePlaylist(bench: Bench, folder: string): Promise<Playlist> {
  const sounds: Buffer[] = [];
  const round: SpokenWord[] = [];
  let roundSeconds = 0;
  for (const path of await recordingsOf(bench, 'timed')) {
    for (const line of (await readFile(path.replace(/opus$/, 'tsv'), 'utf8')).trim().split('\n')) {
      const [, end, word] = line.split('\t');
      round.push(...tokenise(word).map((token) => ({ token, endSeconds: roundSeconds + Number(end) })));
    }
    const sound = ffmpeg('-i', path, ...PCM, '-');
    sounds.push(sound);
    roundSeconds += sound.length / 2 / RATE;
  }
  const [rawPath, roundPath, playedPath] = ['round.pcm', 'round.wav', 'played.wav'].map((name) => join(folder, name));
  await writeFile(rawPath, Buffer.concat(sounds));
  ffmpeg(...PCM, '-i', rawPath, '-bitexact', roundPath);
  return {
    roundPath,
    wordsUntil: (seconds) =>
      Array.from({ length: Math.ceil(seconds / roundSeconds) }, (_, count) =>
        round.map((word) => ({ ...word, endSeconds: word.endSeconds + count * roundSeconds })),
      )
        .flat()
        .filter((word) => word.endSeconds <= seconds),
    fileUntil(seconds) {
      ffmpeg('-stream_loop', '-1', '-i', roundPath, '-t', String(seconds), playedPath);
      return playedPath;
    },
  };
}
