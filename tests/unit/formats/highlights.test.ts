import { parse as parseCsv } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import mammoth from 'mammoth';
import MarkdownIt from 'markdown-it';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HIGHLIGHT_WRITERS } from '../../../src/transcript/formats/highlight-list.ts';
import { quotesOf, wordingOf } from '../../../src/transcript/quotes.ts';
import { exported, exportedText, highlighted, reopened, spoken } from './samples.ts';

const NOTE = '=1+1 <b>*bold*</b>\nSecond line';
const talk = [
  [2, 7, { tags: ['money', 'home'], note: NOTE }],
  [3, 5, {}],
  [0, 0, { note: 'Lost' }],
].reduce(
  (transcript, [from, to, fields]) => highlighted(transcript, from, to, fields),
  spoken([
    ['Ann', 'We could not make rent.'],
    ['Bo', 'Why not, then?'],
  ]),
);

/** Each comment's text, and the text that it spans. */
function comments(bytes) {
  const files = unzipSync(new Uint8Array(bytes));
  const [body, list] = ['document', 'comments'].map((name) => strFromU8(files[`word/${name}.xml`]));
  const text = (xml) => xml.replaceAll('</w:p>', '|').replace(/<[^>]*>/g, '');
  return Array.from(list.matchAll(/<w:comment [^>]*w:id="(\d+)".*?<\/w:comment>/g), ([comment, id]) => [
    text(new RegExp(`<w:commentRangeStart w:id="${id}"/>(.*)<w:commentRangeEnd w:id="${id}"/>`).exec(body)[1]),
    text(comment),
  ]);
}

test('Word has a comment on each highlight, which another reader finds', async () => {
  const buffer = await exported(talk, 'docx', { times: false, title: 'Talk' });
  expect(comments(buffer)).toEqual([
    ['not make rent.|Bo: Why not,', 'Tags: money, home|=1+1 &lt;b&gt;*bold*&lt;/b&gt;|Second line|'],
    ['make rent.', 'Highlighted|'],
    ['Talk', 'The highlighted words were deleted.|Lost|'],
  ]);
  expect((await mammoth.extractRawText({ buffer })).value).toContain(
    'Ann: We could not make rent.\n\nBo: Why not, then?',
  );
  expect((await mammoth.convertToHtml({ buffer }, { styleMap: 'comment-reference => sup' })).value).toContain(
    'Second line',
  );
});

test('Markdown marks the words, and has the notes as footnotes', async () => {
  const markdown = await exportedText(talk, 'md', { times: false });
  expect(markdown).toContain(
    '**Ann:** We could <mark>not make rent.</mark>\n\n**Bo:** <mark>Why not,</mark>[^1] then?',
  );
  expect(markdown).toContain('[^1]: Tags: money, home · \\=1+1 &lt;b&gt;\\*bold\\*&lt;/b&gt; · Second line');
  expect(markdown).toContain('Lost');
});

test.each(['docx', 'md', 'json'])('%s leaves them out when asked', async (extension) => {
  const bytes = await exported(talk, extension, { highlights: false });
  const text =
    extension === 'docx'
      ? Object.values(unzipSync(bytes))
          .map((file) => strFromU8(file))
          .join()
      : String(bytes);
  expect(text).not.toMatch(/money|Second line|Lost|<mark>|"highlights"|FBEFB0/);
});

test('the table has a row for each', async () => {
  const rows = parseCsv(await exported(talk, 'highlights.csv', { title: 'Talk' }), { bom: true, columns: true });
  expect(rows).toHaveLength(3);
  expect(rows[0]).toEqual({
    ...{
      recording: 'Talk',
      start: '1.800',
      end: '4.000',
      speaker: 'Ann, Bo',
      text: 'Ann: not make rent. Bo: Why not,',
    },
    ...{ tags: 'money, home', note: "'=1+1 <b>*bold*</b> Second line" },
  });
});

test('a list of several recordings keeps each highlight apart, and its text as text', async () => {
  const recordings = ['One', '<i>Two'].map((title) => ({ title, quotes: quotesOf(talk).slice(0, 2) }));
  const spans = comments(await HIGHLIGHT_WRITERS.docx('All', recordings)).map(([span]) => span);
  expect(spans).toEqual(Array(2).fill(['Ann: not make rent. Bo: Why not,', 'make rent.']).flat());
  const html = new MarkdownIt({ html: true }).render(HIGHLIGHT_WRITERS.md('All', recordings));
  expect(html).toContain('<h2>&lt;i&gt;Two</h2>');
  expect(html).toContain('<p>make rent.</p>\n</blockquote>\n<p>— Ann, 0:02</p>');
  expect(html).not.toMatch(/<(?:b|em)>/);
});

test('they come back from the JSON', async () => {
  expect(quotesOf(reopened(await exported(talk, 'json'), 'talk.json'))).toEqual(quotesOf(talk));
});

test('the stored example opens, and an id that is not listed marks nothing', async () => {
  const transcript = reopened(readFileSync('tests/fixtures/transcripts/version-1-highlights.json'), 'talk.json');
  expect(quotesOf(transcript).map((quote) => [wordingOf(quote), quote.tags, quote.note])).toEqual([
    ['Good morning.', ['greeting'], 'Said twice'],
  ]);
  expect(await exportedText(transcript, 'json')).not.toContain('unlisted');
});

test('they hold in text that was corrected outside the app', async () => {
  const json = JSON.parse(await exportedText(talk, 'json'));
  json.segments[0].text = 'Well, we could not make rent!';
  expect(wordingOf(quotesOf(reopened(JSON.stringify(json), 'talk.json'))[1])).toBe('make rent!');
});

test('broken highlights are refused in Sotto’s own JSON, and passed over in another tool’s', () => {
  const json = { highlights: [{ rank: 1 }], segments: [{ start: 0, end: 1, text: 'Hello.' }] };
  expect(reopened(JSON.stringify(json), 'a.json').segments).toHaveLength(1);
  expect(() => reopened(JSON.stringify({ ...json, version: 1 }), 'a.json')).toThrow(/highlights\.0\.id is missing/);
});
