import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { exported, exportedText, HOSTILE, reopened, speech, spoken } from './samples.ts';

const fixture = readFileSync('tests/fixtures/transcripts/version-1.json');
const read = (value) => reopened(Buffer.from(JSON.stringify(value)), 'talk.json');
const written = async (transcript, options?) => JSON.parse(await exportedText(transcript, 'json', options));

test('version 1 opens whole, and is written back with every field', async () => {
  const transcript = reopened(fixture, 'talk.json');
  expect(transcript.segments.map(({ words }) => textOf(words))).toEqual([
    'Good morning. Shall we begin?',
    'Oui, volontiers.',
  ]);
  expect(await written(transcript)).toMatchObject(JSON.parse(fixture.toString()));
});

test('has every field of verbose_json', async () => {
  const json = await written(spoken(['Good morning.']));
  expect(json).toMatchObject({ task: 'transcribe', language: 'en', duration: 2, text: 'Good morning.' });
  expect(json.words[1]).toEqual({ word: 'morning.', start: 1.4, end: 1.8 });
  const fields = 'id seek start end text tokens temperature avg_logprob compression_ratio no_speech_prob words';
  expect(Object.keys(json.segments[0]).sort()).toEqual(fields.split(' ').sort());
  expect(json.segments[0].avg_logprob).toBeCloseTo(Math.log(0.9));
});

test('leaves speakers out when asked', async () => {
  const text = await exportedText(reopened(fixture, 'talk.json'), 'json', { speakers: false });
  expect(text).not.toMatch(/speaker|embedder/i);
});

test('any transcript comes back with its words, times, speakers and segments', () => {
  const texts = fc.constantFrom('word', '東京', '7', '"', ...HOSTILE.filter((text) => !/\s/.test(text)));
  const shape = ({ segments, speakers }) =>
    segments.map(({ words }) =>
      words.map((word) => ({ ...word, speaker: speakers.find(({ id }) => id === word.speaker).name })),
    );
  return fc.assert(
    fc.asyncProperty(speech(texts), async (transcript) => {
      expect(shape(reopened(await exported(transcript, 'json'), 'a.json'))).toEqual(shape(transcript));
    }),
    { numRuns: 40 },
  );
});

test('unspaced text gains no spaces', async () => {
  const json = await written(spoken(['今日は晴れです。']));
  const twice = { ...json, text: json.text + json.text, segments: [json.segments[0], json.segments[0]] };
  expect(textOf(wordsOf(read(twice).segments))).toBe('今日は晴れです。今日は晴れです。');
  expect(textOf(wordsOf(read({ segments: twice.segments }).segments))).toBe('今日は晴れです。今日は晴れです。');
});

test('another tool’s segments open without word times, and its language name becomes a code', () => {
  const { segments, language } = read({ language: 'english', segments: [{ start: 1, end: 3, text: ' One two' }] });
  expect(segments[0].words).toMatchObject([
    { text: ' One', start: 1, end: 2 },
    { text: ' two', start: 2, end: 3 },
  ]);
  expect(language).toBe('en');
});

test('text that was corrected outside the app wins over its words', () => {
  const json = JSON.parse(fixture.toString());
  json.segments[0].text = 'Good evening, all.';
  expect(textOf(read(json).segments[0].words)).toBe('Good evening, all. Shall we begin?');
});

test.each([
  ['{"version": 2, "segments": "new"}', /newer Sotto \(format version 2\)/],
  ['{"name": "package"}', /segments is missing/],
  ['{"segments": [{"start": "x", "end": 1, "text": ""}]}', /segments\.0\.start cannot be "x"/],
  ['{"segments": [],\n\n"a" 1}', /line 3/],
  ['{"segments": [],\n"duration": NaN,\n"text": "Good morning."}', /line 2/],
])('%s is refused', (text, message) => {
  expect(() => reopened(Buffer.from(text), 'talk.json')).toThrow(message);
});
