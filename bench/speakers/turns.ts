import { readFile } from 'node:fs/promises';
import type { Turn } from '../../src/speakers/turns.ts';

/** From the RTTM file beside a recording, in order. */
export async function turnsIn(recording: string): Promise<Turn[]> {
  const lines = (await readFile(recording.replace(/\.opus$/, '.rttm'), 'utf8')).trim().split('\n');
  return lines
    .map((line) => line.split(/\s+/))
    .map((cells) => ({
      speaker: cells[7],
      startSeconds: Number(cells[3]),
      endSeconds: Number(cells[3]) + Number(cells[4]),
    }))
    .sort((a, b) => a.startSeconds - b.startSeconds);
}
