import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ProblemError } from '../../../src/problems/problem.ts';
import { importTranscript } from '../../../src/transcript/import/import-transcript.ts';
import { POSITIONS, textOf, wordsOf } from '../../../src/transcript/model.ts';
import { splitBySpeaker } from '../../../src/transcript/paragraphs.ts';
import { LANGUAGES } from '../../../src/whisper/languages.ts';
import { typeOver } from '../edits/transcripts.ts';
import { exportedText, HOSTILE, oneLine, reopened, spoken } from './samples.ts';

const open = (content, name = 'file') =>
  importTranscript(Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)), name);
const round = (seconds) => Math.round(seconds * 1000) / 1000;
const codes = (content) => open(content).warnings.map(({ code }) => code);
const starts = (content) =>
  wordsOf(open(content).transcript.segments).map(({ text, start }) => `${round(start)}${text}`);

/** Each turn of each segment as `start speaker| text`. */
function rows(content) {
  const { segments, speakers } = open(content).transcript;
  return segments.flatMap(splitBySpeaker).map(({ words }) => {
    const name = speakers.find(({ id }) => id === words[0].speaker)?.name ?? '';
    return `${round(words[0].start)} ${name}| ${textOf(words)}`;
  });
}

const srt = (...texts) =>
  texts.map((text, index) => `${index + 1}\n00:00:0${index},000 --> 00:00:0${index},900\n${text}\n`).join('\n');
const ttml = (body, attributes = '', head = '') =>
  `<tt xmlns="http://www.w3.org/ns/ttml" ${attributes}><head>${head}</head><body>${body}</body></tt>`;
const timed = (word, start, more = {}) => ({ word, start, end: start + 0.5, ...more });
const token = (text, from) => ({ text, offsets: { from, to: from + 100 }, p: 0.9 });

const SSA = `[Script Info]
ScriptType: v4.00

[V4 Styles]
Format: Name, Fontname, Italic, Alignment
Style: Default,Arial,0,2
Style: Radio,Arial,-1,6

[Events]
Format: Marked, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
Dialogue: Marked=0,0:00:05.50,0:00:07.00,Radio,Host,0,0,0,,Rain, then sun.
Comment: Marked=0,0:00:01.00,0:00:02.00,Default,,0,0,0,,not shown
Dialogue: Marked=0,0:00:01.25,0:00:03.00,Default,Mia,0,0,0,,{a note}Turn it\\Nup,\\hplease.
Dialogue: Marked=0,0:00:08.00,0:00:09.00,Default,,0,0,0,,{\\p1}m 0 0 l 9 9{\\p0}
Dialogue: Marked=0,0:0x:08.00,0:00:09.00,Default,,0,0,0,,Lost.
`;

const KINDS = {
  'WhisperX, with an untimed numeral and speakers on words': [
    {
      segments: [
        {
          start: 1,
          end: 6,
          text: ' Gate? Take 42 now.',
          speaker: 'A',
          words: [
            timed('Gate?', 1, { speaker: 'A' }),
            timed('Take', 3, { speaker: 'B' }),
            { word: '42' },
            timed('now.', 5, { speaker: 'B' }),
          ],
        },
      ],
    },
    ['1 A| Gate?', '3 B| Take 42 now.'],
  ],
  'OpenAI, with words and no segments': [
    {
      text: 'Mind the step. It’s wet!',
      words: [timed('Mind', 1), timed('the', 2), timed('step', 3), timed("It's", 7), timed('wet', 8)],
    },
    ['1 | Mind the step.', '7 | It’s wet!'],
  ],
  'whisper.cpp': [
    { transcription: [{ offsets: { from: 1500, to: 3000 }, text: ' Tide is out.' }] },
    ['1.5 | Tide is out.'],
  ],
  'Transformers.js': [{ text: ' Up we go.', chunks: [{ timestamp: [2, 4], text: ' Up we go.' }] }, ['2 | Up we go.']],
  'rolling captions without inner times': [
    '00:00:01,000 --> 00:00:02,990\nrow row\n\n00:00:02,990 --> 00:00:03,000\nrow row\n\n00:00:03,000 --> 00:00:04,990\nrow row\nrow row\n\n' +
      '00:00:04,990 --> 00:00:05,000\nrow row\n\n00:00:05,000 --> 00:00:07,000\nrow row\nyour boat\n',
    ['1 | row row', '3 | row row', '5 | your boat'],
  ],
  'a line said twice': [srt('Run!', 'Run!', 'Run!'), ['0 | Run!', '1 | Run!', '2 | Run!']],
  'WebVTT files joined with cat': [
    'WEBVTT\n\n00:01.000 --> 00:02.000\nOne\nWEBVTT\nKind: captions\n\n00:03.000 --> 00:04.000\nTwo.WEBVTT\n\n00:05.000 --> 00:06.000\nWEBVTT\n\n',
    ['1 | One', '3 | Two.', '5 | WEBVTT'],
  ],
  'older Teams': [
    'WEBVTT\n\n0:0:7.8 --> 0:0:9.120\n<v Li Wei>Hello.</v>\n\n0:10:12.45 --> 0:10:13.0\n<v Sam>Hi.</v>\n',
    ['7.008 Li Wei| Hello.', '612.045 Sam| Hi.'],
  ],
  Zoom: [
    `WEBVTT\n\n${srt('ana de la Cruz (she/her): So.', 'J. Okafor: My view is this: wait.', 'ana de la Cruz (she/her): and then?')}`,
    ['0 ana de la Cruz (she/her)| So.', '1 J. Okafor| My view is this: wait.', '2 ana de la Cruz (she/her)| and then?'],
  ],
  'names only at a change': [
    srt('Mary Ann: Ready?', 'Bo: Yes.', 'Nearly.', 'One thing: my hat.'),
    ['0 Mary Ann| Ready?', '1 Bo| Yes.', '2 Bo| Nearly.', '3 Bo| One thing: my hat.'],
  ],
  'colons that name nobody': [
    srt('Warning: Hot.', 'Paris: a city.', 'Go on.'),
    ['0 | Warning: Hot.', '1 | Paris: a city.', '2 | Go on.'],
  ],
  SBV: [
    '0:00:02.250,0:00:04.000\nSand it,\nthen oil it.\n\n0:01:00.000,0:01:01.000\nDone.\n',
    ['2.25 | Sand it, then oil it.', '60 | Done.'],
  ],
  SSA: [SSA, ['1.25 Mia| Turn it up, please.', '5.5 Host| Rain, then sun.']],
  'TTML with frames, ticks, offsets and nested times': [
    ttml(
      '<div><p begin="00:00:01:12" dur="48f">A &amp; B<br/>&#67;</p><p begin="4000t" end="5s"><metadata>no</metadata>D</p></div>' +
        '<div begin="1m"><p begin="500ms" end="2s" ttm:agent="x">E</p></div><div begin="2m" timeContainer="seq"><p dur="2s">F</p><p dur="1s">G</p></div>',
      'ttp:frameRate="24" ttp:tickRate="1000"',
      '<ttm:agent xml:id="x"><ttm:name>Eve</ttm:name></ttm:agent>',
    ),
    ['1.5 | A & B C', '4 | D', '60.5 Eve| E', '120 | F', '122 | G'],
  ],
  oTranscribe: [
    {
      text: '<p><span data-timestamp="1.5">00:01</span>&nbsp;Ida: Why goats?</p><p><span data-timestamp="1:04">01:04</span> <b>Tom:</b> They climb. <span data-timestamp="70">01:10</span> Anything.</p>',
    },
    ['1.5 Ida| Why goats?', '64 Tom| They climb.', '70 Tom| Anything.'],
  ],
  Otter: [
    'Ida Berg  0:04  \nWe left at 5:30\n\nSpeaker 2  1:00:09\nSo early?\n\nTranscribed by https://otter.ai\n',
    ['4 Ida Berg| We left at 5:30', '3609 Speaker 2| So early?'],
  ],
};

test.each(Object.entries(KINDS))('%s', (_, [content, expected]) => expect(rows(content)).toEqual(expected));

test('top-level words time the segments’ text, past words that either lacks', () => {
  const words = [
    timed('Well', 1),
    timed('um', 2),
    timed('check', 4),
    timed('in', 4.5),
    timed('closes', 6),
    timed('sharp', 9),
  ];
  const segments = [
    { start: 1, end: 5, text: 'Well, check-in' },
    { start: 6, end: 10, text: 'closes at sharp.' },
  ];
  expect(starts({ words, segments })).toEqual(['1 Well,', '4 check-in', '6 closes', '6.5 at', '9 sharp.']);
});

test('whisper.cpp’s tokens join into words, also where they cut a character in two', () => {
  const tokens = [
    token('[_BEG_]', 0),
    token(' Light', 200),
    token('house', 300),
    token(',', 400),
    token(' caf', 2000),
    token('\xc3', 2100),
    token('[_TT_9]', 2200),
  ];
  const json = {
    systeminfo: '',
    transcription: [{ offsets: { from: 0, to: 3000 }, text: ' Lighthouse, caf\xc3\xa9', tokens }],
  };
  const { segments } = reopened(Buffer.from(JSON.stringify(json), 'latin1'), 'a.json');
  expect(segments[0].words).toMatchObject([
    { text: ' Lighthouse,', start: 0.2, end: 0.4 },
    { text: ' café', start: 2 },
  ]);
});

describe('the language', () => {
  test('is read from each of Whisper’s names', () => {
    const own = {
      bn: 'bengali',
      mi: 'maori',
      my: 'myanmar',
      nn: 'nynorsk',
      tl: 'tagalog',
      ht: 'haitian creole',
      yue: 'cantonese',
    };
    const read = (language) => open({ language, segments: [] }).transcript.language;
    const misread = LANGUAGES.filter(({ code, name }) => read(own[code] ?? name.toLowerCase()) !== code);
    expect(misread).toEqual([]);
  });

  test.each([
    ['a.pt-BR.srt', 'Olá', 'pt'],
    ['a.ger.forced.srt', 'Hallo', 'de'],
    ['a.kr.srt', '안녕', 'ko'],
    ['a.sdh.srt', 'Hello', ''],
    ['a.fr.hi.srt', 'Salut', 'fr'],
    ['a.hi.srt', 'Hello', ''],
    ['a.hi.srt', 'नमस्ते', 'hi'],
    ['Let.It.Be.srt', 'Hello', ''],
  ])('of %s with “%s” is “%s”', (name, text, language) =>
    expect(open(srt(text), name).transcript.language).toBe(language),
  );
});

test.each([
  [SSA, ['import/left-out', 'import/styling-dropped']],
  [srt('<b>Loud</b>'), ['import/styling-dropped']],
  [srt('<i>Soft</i>', '{\\an8}High'), []],
  [KINDS['older Teams'][0], ['import/unpadded-times']],
  [KINDS.Zoom[0], ['import/names-taken']],
  [`Notes\n\n${KINDS.Otter[0]}`, ['import/left-out', 'import/estimated-times']],
  [`${srt('a', 'b', 'c')}\n${srt('d')}`, ['import/out-of-order']],
  [
    ttml('<p begin="1s" end="2s">a</p>\n<p begin="x" end="2s">b</p>').slice(0, -5),
    ['import/left-out', 'import/cut-short'],
  ],
])('what is guessed or lost is said: %#', (content, expected) => expect(codes(content)).toEqual(expected));

test('XML entities are not expanded, and nesting is limited', () => {
  const laughs = `<!DOCTYPE tt [<!ENTITY a "ha"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "file:///etc/hostname">]>`;
  const content = laughs + ttml('<p begin="1s" end="2s">&b; &c;</p>');
  expect([rows(content), codes(content)]).toEqual([['1 | &b; &c;'], ['import/entities']]);
  expect(() => open(ttml('<div>'.repeat(5000)))).toThrow(/more than 100 deep/);
});

describe.each(['srt', 'vtt', 'ass', 'ttml', 'json'])('through %s', (extension) => {
  const through = async (transcript) => reopened(await exportedText(transcript, extension), 'file');

  test('italics and every position survive, with an edit', async () => {
    const texts = POSITIONS.map(
      (_, index) => `${index === 1 ? '' : `{\\an${index + 1}}`}It is <i>not so</i> far,\n<i>you know.</i>`,
    );
    const edited = typeOver(reopened(srt(...texts), 'a.srt'), 6, 9, 'never');
    expect(await exportedText(await through(edited), 'srt')).toBe(`${srt(...texts).replace('not', 'never')}\n`);
  });

  test('hostile text and speakers come back whole', async () => {
    const { segments, speakers } = await through(
      spoken(
        HOSTILE.map((text, index) => [['Ann', 'Bo'][index % 2], text]),
        { pauseSeconds: 3 },
      ),
    );
    expect(oneLine(textOf(wordsOf(segments)))).toBe(oneLine(HOSTILE.join(' ')));
    expect(speakers.map(({ name }) => name)).toEqual(['Ann', 'Bo']);
  });
});

test('any damage to any kind gives a sound transcript or a worded problem', () => {
  const samples = Object.values(KINDS).map(([content]) =>
    typeof content === 'string' ? content : JSON.stringify(content),
  );
  const junk = fc.constantFrom(
    '',
    '\n',
    ',',
    ':',
    '"',
    '<',
    '>',
    '{',
    '}',
    '\\',
    '-',
    '9e99',
    'null',
    '<span begin="9s">',
    '</p>',
    '{\\pos(',
    '\u00a0',
  );
  fc.assert(
    fc.property(
      fc.constantFrom(...samples),
      fc.array(fc.tuple(fc.nat(999), fc.nat(6), junk), { maxLength: 4 }),
      (sample, edits) => {
        const text = edits.reduce(
          (all, [at, length, put]) => all.slice(0, at % all.length) + put + all.slice((at % all.length) + length),
          sample,
        );
        try {
          const words = wordsOf(open(text).transcript.segments);
          expect(
            words.filter(({ text, start, end }) => !(text.trim() && start >= 0 && end >= start && end < Infinity)),
          ).toEqual([]);
        } catch (error) {
          if (!(error instanceof ProblemError)) throw error;
        }
      },
    ),
    { numRuns: 3000 },
  );
});
