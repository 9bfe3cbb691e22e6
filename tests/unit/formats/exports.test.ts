import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import mammoth from 'mammoth';
import MarkdownIt from 'markdown-it';
import { parseText, renderVTTCueString, tokenizeVTTCue } from 'media-captions';
import { readFileSync } from 'node:fs';
import { parse as parseHtml } from 'parse5';
import { parseSync as parseSrt } from 'subtitle';
import { describe, expect, test } from 'vitest';
import { zipExports } from '../../../src/app/export/zip-exports.ts';
import { exportTranscript, FORMATS } from '../../../src/transcript/formats/formats.ts';
import { emptyTranscript, textOf, wordsOf } from '../../../src/transcript/model.ts';
import { exported, exportedText, HOSTILE, oneLine, speech, spoken } from './samples.ts';

const talk = spoken([
  ['Ann Lee', 'Good morning.'],
  ['Zoë', 'Shall we begin?'],
]);
const hostile = spoken(
  HOSTILE.map((text): [string, string] => [text, text]),
  { pauseSeconds: 3 },
);
const lecture = spoken(readFileSync('tests/fixtures/transcripts/three-subjects.txt', 'utf8').trim().split(/\n+/));

function elements(node) {
  return (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...elements(child)] : []));
}
const content = (node) => node.value ?? node.childNodes.map(content).join('');
const attribute = (node, name) => node.attrs.find((attr) => attr.name === name)?.value;
const named = (html, tag) => elements(parseHtml(html)).filter((node) => node.tagName === tag);
const tagsOf = (html) => new Set(elements(parseHtml(html)).map((node) => node.tagName));
const visible = (text) => text.replace(/\p{Cf}/gu, '').normalize('NFKC');

/** Each document format as HTML, by way of a reader that is not ours. */
const AS_HTML = {
  md: async (bytes) => new MarkdownIt({ html: true }).render(bytes.toString()),
  docx: async (buffer) => (await mammoth.convertToHtml({ buffer }, { styleMap: "p[style-name='Title'] => h1" })).value,
  html: async (bytes) => bytes.toString(),
};

describe.each(Object.entries(AS_HTML))('%s', (extension, toHtml) => {
  const read = async (transcript, options) => toHtml(await exported(transcript, extension, options));
  const paragraphs = async (transcript, options) => named(await read(transcript, options), 'p').map(content);

  test('has times and speakers, each only if wanted', async () => {
    expect((await paragraphs(talk, {}))[1]).toMatch(/^\[?0:02\]? Zoë: Shall we begin\?$/);
    expect(await paragraphs(talk, { times: false })).toEqual(['Ann Lee: Good morning.', 'Zoë: Shall we begin?']);
    expect(await paragraphs(talk, { times: false, speakers: false })).toEqual(['Good morning.', 'Shall we begin?']);
  });

  test('keeps hostile text, names and titles as text', async () => {
    const options = { times: false, outline: false, title: HOSTILE.join(' ') };
    const html = await read(hostile, options);
    expect(named(html, 'p').map(content)).toEqual(HOSTILE.map((text) => oneLine(`${text}: ${text}`)));
    expect(named(html, 'h1').map(content)).toEqual([oneLine(options.title)]);
    expect(tagsOf(html)).toEqual(tagsOf(await read(talk, options)));
    expect(await paragraphs(hostile, { ...options, speakers: false })).toEqual(HOSTILE.map(oneLine));
  });

  test('has labelled extracts, with a link to each chapter', async () => {
    const html = await read(lecture, {});
    expect(html).toContain('are extracts');
    const headings = named(html, extension === 'docx' ? 'h1' : 'h2').map(content);
    const titles = headings.slice(headings.indexOf('Chapters') + 1);
    expect(titles).toHaveLength(3);
    const links = named(html, 'a').filter((node) => attribute(node, 'href'));
    expect(links.slice(-3).map(content)).toEqual(titles);
    if (extension === 'docx') {
      const xml = strFromU8(unzipSync(await exported(lecture, 'docx'))['word/document.xml']);
      const numbers = Array.from(xml.matchAll(/<w:bookmarkStart [^>]*w:id="(\d+)"/g), ([, number]) => number);
      expect(new Set(numbers).size).toBe(new Set(links.map((link) => attribute(link, 'href'))).size);
    }
    const ids =
      extension === 'md'
        ? titles.map((title) => title.toLowerCase().replaceAll(' ', '-'))
        : elements(parseHtml(html)).map((node) => attribute(node, 'id'));
    for (const link of links) expect(ids).toContain(decodeURI(attribute(link, 'href').slice(1)));
    expect(await read(lecture, { outline: false })).not.toContain('extracts');
  });
});

test('Word and HTML set Arabic from right to left', async () => {
  const arabic = spoken([['Speaker 1', 'صباح الخير يا صديقي.']]);
  expect(strFromU8(unzipSync(await exported(arabic, 'docx'))['word/document.xml'])).toContain('<w:bidi/>');
  expect(attribute(named(await exportedText(arabic, 'html'), 'p')[0], 'dir')).toBe('rtl');
});

test('plain text has times only if asked', async () => {
  expect(await exportedText(talk, 'txt')).toBe('Ann Lee: Good morning.\n\nZoë: Shall we begin?\n');
  expect(await exportedText(talk, 'txt', { times: true, speakers: false })).toBe(
    '[0:01] Good morning.\n\n[0:02] Shall we begin?\n',
  );
  expect((await exportedText(hostile, 'txt', { speakers: false })).trim().split('\n\n')).toEqual(HOSTILE.map(oneLine));
});

describe.each([
  ['csv', { bom: true }, '2.000', '3.200'],
  ['tsv', { delimiter: '\t', relax_quotes: true }, '2000', '3200'],
])('%s', (extension, dialect, start, end) => {
  const rows = async (transcript, options = {}) =>
    parseCsv(await exported(transcript, extension, options), { ...dialect, columns: true });

  test('has a row for each segment, with the columns that are wanted', async () => {
    expect((await rows(talk))[1]).toEqual({ start, end, speaker: 'Zoë', text: 'Shall we begin?' });
    expect((await rows(talk, { times: false, speakers: false }))[1]).toEqual({ text: 'Shall we begin?' });
  });

  test('keeps hostile text in its cell, and never as a formula', async () => {
    const cells = HOSTILE.map((text) => oneLine(text).replace(/^[-=@]/, "'$&"));
    expect(await rows(hostile, { times: false })).toEqual(cells.map((cell) => ({ speaker: cell, text: cell })));
    expect(await rows(spoken(['3/4', '007']), { times: false })).toEqual([{ text: "'3/4" }, { text: "'007" }]);
  });
});

test('CSV says that it is UTF-8', async () => {
  expect([...(await exported(talk, 'csv')).subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
});

describe('srt', () => {
  const cues = async (transcript, options = {}) =>
    parseSrt(await exportedText(transcript, 'srt', options)).map((node) => node.data);

  test('names a speaker once a turn', async () => {
    const turns = spoken(
      [
        ['Ann', 'One.'],
        ['Ann', 'Two.'],
        ['Bo', 'Three.'],
      ],
      { pauseSeconds: 3 },
    );
    expect(await cues(turns)).toMatchObject([
      { start: 1000, end: 1834, text: 'Ann: One.' },
      { text: 'Two.' },
      { text: 'Bo: Three.' },
    ]);
  });

  test('shows hostile text as it is, with nothing that a player takes for markup', async () => {
    const texts = (await cues(hostile)).map((cue) => cue.text).join(' ');
    expect(oneLine(visible(texts))).toBe(oneLine(HOSTILE.map((text) => `${text}: ${text}`).join(' ')));
    expect(texts).not.toMatch(/<[a-z/]|-->|\{\\|\\N|&\w+;/);
  });

  test('holds the ends of a right-to-left line in place', async () => {
    expect((await cues(spoken([['Ann', 'שלום לכולם.']])))[0].text).toBe('\u200fAnn: שלום לכולם.\u200f');
  });
});

describe('vtt', () => {
  async function cues(transcript, options = {}) {
    const track = await parseText(await exportedText(transcript, 'vtt', options), { type: 'vtt', strict: true });
    return track.cues;
  }

  test('has speakers as voices', async () => {
    const [, cue] = await cues(talk);
    expect(cue.startTime).toBe(2);
    expect(tokenizeVTTCue(cue)).toMatchObject([{ voice: 'Zoë', children: [{ data: 'Shall we begin?' }] }]);
    expect(renderVTTCueString((await cues(talk, { speakers: false }))[1])).toBe('Shall we begin?');
  });

  test('keeps hostile text and names as text', async () => {
    const payloads = (await cues(hostile)).map((cue) => cue.text);
    expect(payloads.join()).not.toContain('-->');
    // Cue text is escaped as HTML is, so an HTML parser is the strictest reader at hand.
    const voices = payloads.map((payload) => elements(parseHtml(payload)).slice(3));
    expect(voices.map((nodes) => nodes.map((node) => node.tagName))).toEqual(payloads.map(() => ['v']));
    expect(oneLine(voices.map(([voice]) => content(voice)).join(' '))).toBe(oneLine(HOSTILE.join(' ')));
  });

  test('holds every word, whatever the pace', () =>
    fc.assert(
      fc.asyncProperty(speech(), async (transcript) => {
        const texts = (await cues(transcript, { speakers: false })).map((cue) => cue.text);
        expect(oneLine(texts.join(' '))).toBe(textOf(wordsOf(transcript.segments)));
      }),
      { numRuns: 40 },
    ));
});

test('RTTM has ten fields for each turn, whatever the names', async () => {
  const rows = async (transcript, title) => parseCsv(await exported(transcript, 'rttm', { title }), { delimiter: ' ' });
  expect(await rows(talk, 'my talk')).toEqual([
    ['SPEAKER', 'my_talk', '1', '1.000', '0.800', '<NA>', '<NA>', 'Ann_Lee', '<NA>', '<NA>'],
    ['SPEAKER', 'my_talk', '1', '2.000', '1.200', '<NA>', '<NA>', 'Zoë', '<NA>', '<NA>'],
  ]);
  expect((await rows(hostile, '"a\nb')).map((row) => row.length)).toEqual(HOSTILE.map(() => 10));
});

test('chapter times start at 0:00', async () => {
  expect(await exportedText(lecture, 'chapters.txt')).toMatch(/^0:00 \S.+\n0:5\d \S.+\n1:\d\d \S.+\n$/);
});

test.each(FORMATS.filter(({ extension }) => extension !== 'docx'))(
  '$extension writes an emptied transcript as an empty one',
  async ({ extension }) => {
    const words = [{ text: ' ', start: 0, end: 0, probability: 1 }];
    const emptied = { ...emptyTranscript(), speakers: talk.speakers, segments: [{ id: 'a', words }] };
    expect(await exportedText(emptied, extension)).toBe(await exportedText(emptyTranscript(), extension));
  },
);

test('an unknown format is refused with the known ones', async () => {
  await expect(exportTranscript(talk, 'pdf')).rejects.toThrow(/“pdf”.*txt, docx/);
});

test('a zip has each transcript in each format, under safe and distinct names', async () => {
  const items = ['Talk', 'talk', '../Übung'].map((title, index) => ({ title, transcript: spoken([`Take ${index}.`]) }));
  const zip = await zipExports(items, ['txt', 'srt'], () => ({}));
  const files = unzipSync(new Uint8Array(await zip.arrayBuffer()));
  expect(Object.keys(files)).toEqual(['Talk', 'talk (2)', '_Übung'].flatMap((name) => [`${name}.txt`, `${name}.srt`]));
  expect(strFromU8(files['talk (2).txt'])).toBe('Take 1.\n');
});
