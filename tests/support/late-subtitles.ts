import { readFileSync } from 'node:fs';
import { formatTimestamp } from '../../src/transcript/clock.ts';
import { fixturePath } from './test.ts';

/** When each line of speech/passage.txt is said. */
const SPOKEN = [
  [0.2, 6.9],
  [7.35, 9.9],
  [10.35, 15.2],
  [15.65, 21.2],
  [21.7, 24.4],
];
export const PASSAGE_STARTS = SPOKEN.map(([start]) => start);

export function passageSubtitles(lateSeconds: number): string {
  const lines = readFileSync(fixturePath('speech/passage.txt'), 'utf8').trim().split('\n');
  const times = SPOKEN.map((range) =>
    range.map((seconds) => formatTimestamp(seconds + lateSeconds, ',')).join(' --> '),
  );
  return lines.map((line, index) => `${index + 1}\n${times[index]}\n${line}\n`).join('\n');
}
