import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { exported, exportedText, HOSTILE, speech, spoken } from './samples.ts';

const talk = spoken(
  [
    ['Ann: chair', 'Good morning.'],
    ['Bo', 'At 10:30:00 sharp.'],
  ],
  { pauseSeconds: 3600 },
);
const linesOf = async (transcript, extension, options?) =>
  (await exportedText(transcript, extension, options)).replace('\ufeff', '').split('\r\n').slice(0, -1);
const SHARP = 'At 10\u2060:30:00 sharp.';

test('each program gets its own form of times and speakers', async () => {
  expect(await linesOf(talk, 'nvivo.txt')).toEqual([
    'Timespan\tSpeaker\tContent',
    '00:00:01.0-00:00:01.8\tAnn: chair\tGood morning.',
    `01:00:01.8-01:00:03.0\tBo\t${SHARP}`,
  ]);
  expect(await linesOf(talk, 'maxqda.txt')).toEqual([
    'Ann; chair: Good morning. #00:00:01-8#',
    `Bo: ${SHARP} #01:00:03-0#`,
  ]);
  expect(await linesOf(talk, 'atlasti.txt')).toEqual(['[00:00:01]Ann; chair: Good morning.', `[01:00:01]Bo: ${SHARP}`]);
});

test.each([
  ['nvivo.txt', /^(\d\d:\d\d:\d\d\.\d)-\d\d:\d\d:\d\d\.\d\t[^\t]+\t[^\t]+$/],
  ['maxqda.txt', /^[^:]{1,62}: .+ #(\d\d:\d\d:\d\d-\d)#$/],
  ['atlasti.txt', /^\[(\d\d:\d\d:\d\d)\][^:]+: .+$/],
])('every line of %s has its form, in order of time', (extension, form) =>
  fc.assert(
    fc.asyncProperty(speech(fc.constantFrom('so', ...HOSTILE)), async (transcript) => {
      const speakers = [{ ...transcript.speakers[0], name: `A\tB: ${'x'.repeat(70)}` }];
      const lines = await linesOf({ ...transcript, speakers: [...speakers, transcript.speakers[1]] }, extension);
      const times = lines.slice(extension === 'nvivo.txt' ? 1 : 0).map((line) => form.exec(line)[1]);
      expect(times).toEqual(times.toSorted());
    }),
    { numRuns: 20 },
  ),
);

test.each([
  ['en', 'Um, so we, uh, went to the ER, um.', 'So we, went to the ER.'],
  ['en', 'Uh-huh. Mm-hmm. She said, “Um, no.”', 'Uh-huh. Mm-hmm. She said, “No.”'],
  ['de', 'Äh, er kam um acht.', 'Er kam um acht.'],
  ['fr', 'Alors euh oui.', 'Alors oui.'],
])('in %s, %j loses only its fillers', async (language, text, expected) => {
  expect(await exportedText(spoken([text], { language }), 'txt', { fillers: false })).toBe(`${expected}\n`);
  expect(await exportedText(spoken([text], { language }), 'txt')).toBe(`${text}\n`);
});

test('a turn that was only a filler is left out', async () => {
  const turns = spoken([
    ['Ann', 'Um.'],
    ['Bo', 'Yes.'],
  ]);
  expect(await exportedText(turns, 'txt', { fillers: false })).toBe('Bo: Yes.\n');
  expect(await linesOf(turns, 'csv', { fillers: false, times: false })).toEqual(['speaker,text', '"Bo","Yes."']);
});

test('a pause is timed, unless it holds sound without words', async () => {
  const slow = spoken(['One,', 'two,', 'three.'], { pauseSeconds: 1.2 });
  expect(await exportedText(slow, 'txt', { pauses: true })).toBe('One, (1.2) two, (1.2) three.\n');
  const gaps = [{ startSeconds: 1.5, endSeconds: 2.5 }];
  expect(await exportedText({ ...slow, gaps }, 'txt', { pauses: true })).toBe('One, two, (1.2) three.\n');
});

test('overlap is bracketed, on one channel or across two', async () => {
  const word = (text, start, more = {}) => ({ text: ` ${text}`, start, end: start + 1, probability: 1, ...more });
  const segments = [
    { id: 'a', channel: 0, words: [word('I', 0), word('was', 1), word('going', 2), word('home.', 3)] },
    { id: 'b', channel: 1, words: [word('Were', 1), word('you?', 2)] },
    { id: 'c', channel: 0, words: [word('Yes', 4, { overlap: true }), word('indeed.', 5)] },
  ];
  expect(await exportedText(spoken([], { segments }), 'txt', { overlaps: true, pauses: true })).toBe(
    'I [was going] home.\n\n[Were you?]\n\n[Yes] indeed.\n',
  );
});

test('numbered lines count up, fit the page and hold every word', async () => {
  await fc.assert(
    fc.asyncProperty(speech(), async (transcript) => {
      const text = await exportedText(transcript, 'txt', { lineNumbers: true, speakers: false });
      const lines = Array.from(text.matchAll(/^ *(\d+) {2}(.{1,72})$/gm));
      expect(lines.map(([, number]) => Number(number))).toEqual(lines.map((_, index) => index + 1));
      expect(lines.map((line) => line[2]).join(' ')).toBe(textOf(wordsOf(transcript.segments)));
    }),
    { numRuns: 20 },
  );
  const xml = async (options) => strFromU8(unzipSync(await exported(talk, 'docx', options))['word/document.xml']);
  expect(await xml({ lineNumbers: true })).toMatch(/<w:lnNumType [^>]*w:restart="continuous"/);
  expect(await xml({})).not.toContain('lnNumType');
});
