import { formatClock } from '../clock.ts';
import type { Transcript } from '../model.ts';
import { outlineOf } from '../outline/outline.ts';

/** Chapter times as video and podcast sites read them from a description, where the first must be at 0:00. */
export function writeChapterList(transcript: Transcript): string {
  const { chapters } = outlineOf(transcript.segments);
  return chapters.map(({ start, text }, index) => `${formatClock(index === 0 ? 0 : start)} ${text}\n`).join('');
}
