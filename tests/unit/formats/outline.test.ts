import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { outlineOf } from '../../../src/transcript/outline/outline.ts';
import { speech, spoken } from './samples.ts';

const lines = readFileSync('tests/fixtures/transcripts/three-subjects.txt', 'utf8').trim().split(/\n+/);

test('chapters start where the subject changes, with no pause to show it, and are titled by it', () => {
  const { chapters } = outlineOf(spoken(lines, { wordSeconds: 0.5 }).segments);
  expect(chapters.map(({ segmentIndex }) => segmentIndex)).toEqual([0, 11, 22]);
  [/bread|starter/, /telescope|planets/, /bicycle|puncture/].forEach((subject, index) => {
    expect(chapters[index].text).toMatch(subject);
  });
});

test('chapters need no knowledge of the language', () => {
  const cyrillic = lines.map((line) =>
    line.toLowerCase().replace(/[a-z]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 975)),
  );
  const { chapters } = outlineOf(spoken(cyrillic, { wordSeconds: 0.5 }).segments);
  expect(chapters.map(({ segmentIndex }) => segmentIndex)).toEqual([0, 11, 22]);
});

test('the summary quotes whole sentences from every subject, each at its moment', () => {
  const { segments } = spoken(lines);
  const { summary } = outlineOf(segments);
  const indexes = summary.map(({ text }) => lines.indexOf(text));
  expect(new Set(indexes.map((index) => Math.floor(index / 11)))).toEqual(new Set([0, 1, 2]));
  expect(summary.map(({ start }) => start)).toEqual(indexes.map((index) => segments[index].words[0].start));
});

test('a short transcript has one chapter and no summary', () => {
  expect(outlineOf(spoken(['Good morning.']).segments)).toEqual({
    summary: [],
    chapters: [{ start: 1, text: 'Good morning', segmentIndex: 0 }],
  });
});

test('nothing in an outline is invented', () =>
  fc.assert(
    fc.property(speech(), ({ segments }) => {
      const { summary, chapters } = outlineOf(segments);
      const text = textOf(wordsOf(segments)).toLowerCase();
      for (const extract of [...summary, ...chapters])
        expect(text).toContain(extract.text.toLowerCase().replace('…', ''));
      expect(chapters.map(({ start }) => start)).toEqual(
        chapters.map((one) => segments[one.segmentIndex].words[0].start),
      );
    }),
  ));
