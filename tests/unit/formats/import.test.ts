import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { ProblemError } from '../../../src/problems/problem.ts';
import { AmbiguousEncodingError } from '../../../src/transcript/import/decode-text.ts';
import { importScript } from '../../../src/transcript/import/import-script.ts';
import { checkImportSize } from '../../../src/transcript/import/file-kinds.ts';
import { importTranscript } from '../../../src/transcript/import/import-transcript.ts';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { exported, exportedText, HOSTILE, oneLine, reopened, speech, spoken } from './samples.ts';

const SRT = `1
00:00:01,000 --> 00:00:02,500
Déjà vu, “again”,
at the café.

2
00:00:02,500 --> 00:01:14,040
1984

`;

const read = (content: string | Buffer, options = {}) => reopened(content, 'talk.srt', options);
const cueOf = (text: string) => `00:00:01,000 --> 00:00:05,000\n${text}\n`;
const said = (content: string) => textOf(wordsOf(read(content).segments));

function caught(run: () => unknown) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

test.each([
  ['as written', SRT],
  ['with a byte-order mark', `\ufeff${SRT}`],
  ...['utf-16le', 'utf-16be', 'utf-32le'].map((name) => [`in ${name}`, iconv.encode(SRT, name, { addBOM: true })]),
  ...['utf-16le', 'utf-16be'].map((name) => [`in unmarked ${name}`, iconv.encode(SRT, name)]),
  ...['\r\n', '\r', '\r\r\n', '\n\n', ' \t\n'].map((end) => [`with ${JSON.stringify(end)}`, SRT.replaceAll('\n', end)]),
  ['without cue numbers', SRT.replace(/^\d\n/gm, '')],
  ['without blank lines', SRT.replaceAll('\n\n', '\n')],
  ['without a last line end', SRT.trim()],
  ['with an end-of-file character', `${SRT}\x1a`],
  ['under a title', `My film\n\n${SRT}`],
  ['with a blank line inside a cue', SRT.replace(',\nat', ',\n\nat')],
  ['with short times', SRT.replace('00:00:01,000', '0:00:01').replace('14,040', '14.04')],
  ['with colons before the milliseconds', SRT.replace(/,(?=\d)/g, ':')],
  ['with arrows that a word processor changed', SRT.replace(' --> ', '–>').replace('-->', '→')],
  ['with coordinates', SRT.replace('02,500\n', '02,500 X1:10 X2:20\n{\\an2}')],
  ['with styles', SRT.replace('vu', '<U>vu</U>').replace('1984', '<font color="#fff"><b>1984</b></font>')],
  ['with entities and a break tag', SRT.replace('é', '&eacute;').replace('“', '&#8220;').replace(',\nat', ',<br>at')],
  ['out of order', SRT.trim().split('\n\n').reverse().join('\n\n')],
  [
    'as WebVTT with notes, styles and identifiers',
    'WEBVTT - a film\nKind: captions\n\nSTYLE\n::cue {\n\n  color: red;\n}\n\nNOTE a --> b\nand more\n\n' +
      SRT.replace(/,(?=\d)/g, '.')
        .replace('2\n', 'NOTE aside\n\nthe year\n')
        .replace('1984', '<c.loud>1984</c>'),
  ],
])('subtitles read alike %s', async (_, content) => {
  expect(await exportedText(read(content), 'srt')).toBe(SRT);
});

describe('a legacy code page', () => {
  test.each([
    ['windows-1252', 'Déjà vu, “again”, at the café for 5 €.'],
    ['windows-1250', 'Příliš žluťoučký kůň úpěl ďábelské ódy.'],
    ['windows-1251', 'Сегодня мы поговорим о старом мосте.'],
    ['windows-1256', 'صباح الخير يا صديقي'],
    ['shift_jis', '今日は古い橋について話します。'],
    ['gb18030', '我们今天来谈谈这座老桥。'],
    ['euc-kr', '오늘은 오래된 다리 이야기를 합니다.'],
  ])('is not guessed, and %s is among its readings', (encoding, text) => {
    const bytes = iconv.encode(cueOf(text), encoding);
    const error = caught(() => read(bytes)) as AmbiguousEncodingError;
    expect(error).toBeInstanceOf(AmbiguousEncodingError);
    expect(error.message).toContain('line 2');
    const reading = error.readings.find(({ sample }) => sample === text);
    expect(textOf(read(bytes, reading).segments[0].words)).toBe(text);
  });

  test('gets the same care in a script', () => {
    const bytes = iconv.encode('Un café,\r\ns’il vous plaît.', 'windows-1252');
    expect(() => importScript(bytes, 'script.txt')).toThrow(AmbiguousEncodingError);
    expect(importScript(bytes, 'script.txt', { encoding: 'windows-1252' })).toBe('Un café,\ns’il vous plaît.');
  });
});

test.each([
  [SRT.replace('14,040', '1x,040'), /line 7: the time is not like/],
  [SRT.replace('00:01:14', '00:01:74'), /line 7: the time is not like/],
  [SRT.replace('02,500 -->', '02,500 -'), /line 7: the time is not like/],
  [SRT.replace('00:00:01,000', '00:00:01:12'), /line 2: the time is not like/],
  [SRT.replace('00:01:14', '00:00:01'), /line 7: the cue ends before it starts/],
  [SRT.replace(/.*14,040\n/, ''), /line 7: this text has no line of times above it \(“1984”\)/],
  [`${SRT}3\n00:01:2`, /line 11: /],
  [`WEBVTT\n\n${cueOf('One')}\nTwo\n`, /line 6: this text has no line of times/],
])('a bad cue is left out with its line and cause, and the rest opens: %#', (content, message) => {
  const { transcript, warnings } = importTranscript(Buffer.from(content), 'talk.srt');
  expect(warnings).toMatchObject([{ code: 'import/left-out', cause: expect.stringMatching(message) }]);
  expect(transcript.segments).toHaveLength(content.startsWith(SRT) ? 2 : 1);
});

test.each([
  [cueOf('One').replace('05,000', '00,500'), /line 1: the cue ends before it starts/],
  ['Dear all,\nwe meet at 6:30 tonight.', /Sotto opens SRT, WebVTT, SBV/],
  ['%PDF-1.7 text', /Sotto opens SRT, WebVTT, SBV/],
  ['WEBVTT\n', /line 1: the file ends without a cue/],
  [' \n', /has no text in it/],
  [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /is not a text file/],
])('an invalid file gets its line and cause: %#', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('one stray zero byte does not pass a text off as UTF-16', () => {
  expect(() => importScript(Buffer.from('A short text.\0\nIts end.'), 'a.txt')).toThrow(/damaged/);
});

test('no-break spaces part words, hold punctuation, and stay in the text', async () => {
  const text = 'Vous\u00a0venez\u00a0?';
  const transcript = read(await exported(read(cueOf(text)), 'json'));
  expect(transcript.segments[0].words.map((word) => word.text)).toEqual([' Vous', '\u00a0venez\u00a0?']);
});

test('a file past the size limit is refused', () => {
  expect(() => checkImportSize(100_000_001, 'film.srt')).toThrow(/larger than 100 MB/);
});

test('any damage gives a transcript or a worded problem', () => {
  const junk = fc.constantFrom(
    '',
    '\n',
    '\n\n',
    '-->',
    '<',
    '<v ',
    '<v A>',
    '&',
    '{',
    '9',
    ':',
    '\0',
    '<00:09.000>',
    '\u00a0',
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(SRT.length), fc.nat(8), junk)), (edits) => {
      const text = edits.reduce((all, [at, length, put]) => all.slice(0, at) + put + all.slice(at + length), SRT);
      const error = caught(() => {
        for (const { start, end } of wordsOf(read(text).segments)) expect(end).toBeGreaterThanOrEqual(start);
      });
      if (error && !(error instanceof ProblemError)) throw error;
    }),
    { numRuns: 500 },
  );
});

test('voice tags become speakers, and are written back', async () => {
  const vtt = 'WEBVTT\n\n00:00:01.000 --> 00:00:05.000\n<v Ann &amp; Co>Who\nis it?</v>\n<v Bo>Me.</v>\n\n';
  const transcript = read(vtt.replace('<v Bo>Me.</v>', '<v.loud Bo>Me.'));
  expect(transcript.speakers.map(({ name }) => name)).toEqual(['Ann & Co', 'Bo']);
  expect(await exportedText(transcript, 'vtt')).toBe(vtt);
  expect(await exportedText(read(await exported(transcript, 'json')), 'vtt')).toBe(vtt);
});

test('a voice that is left open goes on into the next cues', () => {
  const texts = ['<v Ann>We met', 'on Monday.', '[door shuts]', '<v Bo>So we did.</v>', 'Who was that?'];
  const cues = texts.map((text, index) => `00:0${index}.000 --> 00:0${index}.900\n${text}`);
  const { segments, speakers } = read(['WEBVTT', ...cues].join('\n\n'));
  const names = segments.map(({ words }) => speakers.find(({ id }) => id === words[0].speaker)?.name);
  expect(names).toEqual(['Ann', 'Ann', undefined, 'Bo', undefined]);
});

test('times inside a cue time its words, and rolling captions are read once', () => {
  const { segments } = read(
    'WEBVTT\n\n00:01.000 --> 00:03.000\n \nwe<00:01.200><c> start</c>\n\n00:03.000 --> 00:03.010\nwe start\n \n\n' +
      '00:03.010 --> 00:05.000\nwe start\nright<00:04.000><c> here</c>\n',
  );
  expect(wordsOf(segments).map(({ text, start }) => [text, start])).toEqual([
    [' we', 1],
    [' start', 1.2],
    [' right', 3.01],
    [' here', 4],
  ]);
});

test('what is not a subtitle tag is text', () => {
  expect(said(cueOf('<laughs> 1 < 2 > 0 & so on\nRatio 1:2 -> better'))).toBe(
    '<laughs> 1 < 2 > 0 & so on Ratio 1:2 -> better',
  );
});

test('times of day in a cue are text', () => {
  expect(said(cueOf('Lunch:\n12:30 → 13:00'))).toBe('Lunch: 12:30 → 13:00');
});

test('Japanese lines join without a space, and tell their language', () => {
  const transcript = read(cueOf('今日は古い橋について\nお話しします。ありがとう。'));
  expect(textOf(transcript.segments[0].words)).toBe('今日は古い橋についてお話しします。ありがとう。');
  expect(transcript.language).toBe('ja');
});

test('imported cues are cut afresh only on request', async () => {
  const transcript = read(cueOf('This one line is far longer than any guide would allow.'));
  expect(await exportedText(transcript, 'srt')).toContain(
    '\nThis one line is far longer than any guide would allow.\n',
  );
  expect(await exportedText(transcript, 'srt', { cues: { reflow: true } })).toContain('longer\nthan');
});

describe.each(['srt', 'vtt'])('our own %s', (extension) => {
  test('comes back with hostile text whole', async () => {
    expect(said(await exportedText(spoken(HOSTILE, { pauseSeconds: 3 }), extension))).toBe(oneLine(HOSTILE.join(' ')));
  });

  test('is written again as it was read', () =>
    fc.assert(
      fc.asyncProperty(speech(fc.constantFrom('שלום.', 'word', ...HOSTILE)), async (transcript) => {
        fc.pre(transcript.segments.length > 0);
        const first = await exportedText(transcript, extension);
        expect(await exportedText(read(first), extension)).toBe(first);
      }),
      { numRuns: 40 },
    ));
});

test('a script is read from a Word document or subtitles, and not from a PDF', async () => {
  const docx = await exported(spoken(['Tom & <Jerry>.', 'Second.'], { pauseSeconds: 3 }), 'docx', { times: false });
  expect(importScript(docx, 'script.docx')).toBe('Transcript\n\nTom & <Jerry>.\n\nSecond.');
  expect(importScript(Buffer.from(SRT), 'script.srt')).toBe('Déjà vu, “again”, at the café. 1984');
  expect(() => importScript(Buffer.from('%PDF-1.7 text'), 'script.pdf')).toThrow(/not a text file/);
  expect(() => importScript(docx.subarray(0, 200), 'script.docx')).toThrow(/damaged/);
});
