/** Subtitles from labelled speech, and the ways in which subtitles for another cut of a film are wrong. */
import { existsSync, readFileSync } from 'node:fs';
import { cuesOf } from '../../src/transcript/cues/cues.ts';
import type { Segment, Word } from '../../src/transcript/model.ts';
import { retimeSegment } from '../../src/transcript/retime.ts';
import { runsOf } from '../../src/transcript/runs.ts';
import { spreadWords } from '../../src/transcript/writing.ts';

const SENTENCE_PAUSE_SECONDS = 0.4;

/** Rows of start, end and text, from the labels beside a recording. Turns without words get a stand-in. */
function labelsOf(recording: string): [start: number, end: number, text: string][] {
  const rows = (extension: string, separator: RegExp): string[][] => {
    const path = recording.replace(/\.\w+$/, extension);
    return existsSync(path)
      ? readFileSync(path, 'utf8')
          .trim()
          .split('\n')
          .map((line) => line.split(separator))
      : [];
  };
  const words = rows('.tsv', /\t/);
  if (words.length > 0) return words.map((row) => [Number(row[0]), Number(row[1]), row[2]]);
  return rows('.rttm', /\s+/).map(([, , , start, length]) => [Number(start), Number(start) + Number(length), 'speech']);
}

/** Cues as Sotto would cut them, each as an imported file would give it: with nothing but its start, end and text. */
export function labelledCues(recording: string): Segment[] {
  let reached = 0;
  const words = labelsOf(recording)
    .sort((a, b) => a[0] - b[0])
    .flatMap(([start, end, text]): Word[] => {
      const range = { startSeconds: Math.max(reached, start), endSeconds: (reached = Math.max(reached, end)) };
      return spreadWords(
        text.split(' ').map((word) => ` ${word}`),
        range,
      );
    });
  const sentences = runsOf(words, (a, b) => b.start - a.end > SENTENCE_PAUSE_SECONDS).map((words) => ({
    id: '',
    words,
  }));
  return cuesOf(sentences, { language: 'en' }).map(({ start, end, words }, index) => {
    const cue = { startSeconds: start, endSeconds: end };
    return {
      id: String(index),
      cue,
      words: spreadWords(
        words.flat().map(({ text }) => text),
        cue,
      ),
    };
  });
}

/** Shifted by up to 60 s, stretched by 25/23.976 one way or the other, and broken in two places by 2 to 20 s. */
export function damaged(cues: readonly Segment[], seed: number): Segment[] {
  let state = seed * 7919 + 104_729;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const stretchPercent = 100 * (seed % 2 ? 25 / 23.976 : 23.976 / 25);
  const breaks = [0.25, 0.6].map((share) => Math.round((share + 0.15 * random()) * cues.length));
  let shiftSeconds = 60 * random();
  return cues.map((cue, index) => {
    if (breaks.includes(index)) shiftSeconds += 2 + 18 * random();
    return retimeSegment(cue, { stretchPercent, shiftSeconds });
  });
}
