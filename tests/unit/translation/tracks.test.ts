import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mergeCues, splitCue } from '../../../src/transcript/cue-edits/cue-list.ts';
import { cuesOf } from '../../../src/transcript/cues/cues.ts';
import { shareText } from '../../../src/transcript/cues/translation.ts';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { retime } from '../../../src/transcript/retime.ts';
import { attachTrack } from '../../../src/transcript/translation/attach.ts';
import { retypeSegment } from '../../../src/transcript/translation/retype-segment.ts';
import { sentencesOf, TrackTranslation } from '../../../src/transcript/translation/sentences.ts';
import { translatedAs, translationState } from '../../../src/transcript/translations.ts';
import { widthOf } from '../../../src/transcript/writing.ts';
import { ENGLISH_SRT, GERMAN_SRT } from '../../support/tiny-marian.ts';
import { applyEdit, edits, expectWellFormed, spacedTranscripts } from '../edits/transcripts.ts';
import { exportedText, HOSTILE, oneLine, reopened, speech, spoken } from '../formats/samples.ts';

const textsIn = ({ segments }, language = 'de') => segments.map(({ translations }) => translations?.[language]?.text);
const statesIn = ({ segments }, language = 'de') => segments.map((segment) => translationState(segment, language));
const withTrack = (transcript, language, texts) => ({
  ...transcript,
  segments: transcript.segments.map((one, at) =>
    texts[at] === undefined ? one : translatedAs(one, language, texts[at]),
  ),
});
const correct = (transcript, at, text) => retypeSegment(transcript, transcript.segments[at], text);

async function translated(transcript, translate, from?: string) {
  const run = new TrackTranslation(transcript, 'de');
  await run.run({ from, translate: async (sentence) => translate(sentence) });
  return run;
}

const english = reopened(ENGLISH_SRT, 'talk.en.srt');
const german = withTrack(english, 'de', ['Guten Morgen.', 'Die alte Brücke', 'ist gesperrt heute.']);

describe('stale marks', () => {
  test('a correction marks every track of its passage, and putting it back clears them', () => {
    const both = withTrack(german, 'fr', ['Bonjour.', 'Le vieux pont', 'est fermé.']);
    const corrected = correct(both, 1, 'The new bridge');
    for (const language of ['de', 'fr']) expect(statesIn(corrected, language)).toEqual(['current', 'stale', 'current']);
    expect(statesIn(correct(corrected, 1, 'The old bridge'))).toEqual(['current', 'current', 'current']);
  });

  test('after any typing, a translation is current only on the wording that it was made for', () => {
    const letters = ({ words }) => textOf(words).replace(/\s/g, '');
    fc.assert(
      fc.property(spacedTranscripts, edits, (original, edit) => {
        const { segments } = applyEdit(withTrack(original, 'de', original.segments.map(letters)), edit);
        for (const segment of segments.filter(({ translations }) => translations)) {
          expect(translationState(segment, 'de') === 'current').toBe(segment.translations.de.text === letters(segment));
        }
      }),
    );
  });

  test('moving, cutting and merging cues make nothing stale, and clear no mark', () => {
    const cues = ({ segments }) => cuesOf(segments, { language: 'en' });
    const marked = retime(correct(german, 0, 'Good evening.'), { shiftSeconds: 1, stretchPercent: 100 });
    const split = splitCue(marked, cues(marked)[1], 2).transcript;
    expect(textsIn(split)).toEqual(['Guten Morgen.', 'Die alte', 'Brücke', 'ist gesperrt heute.']);
    expect(statesIn(split)).toEqual(['stale', 'current', 'current', 'current']);
    expect(statesIn(mergeCues(split, cues(split)[2], cues(split)[3]).transcript)).toEqual([
      'stale',
      'current',
      'current',
    ]);
    expect(statesIn(mergeCues(split, cues(split)[0], cues(split)[1]).transcript)).toEqual([
      'stale',
      'current',
      'current',
    ]);
    expect(statesIn(splitCue(marked, cues(marked)[0], 1).transcript).slice(0, 2)).toEqual(['stale', 'stale']);
  });

  test('correcting the original beside its translation keeps the transcript in order', () =>
    fc.assert(
      fc.property(spacedTranscripts, fc.nat(), fc.lorem(), (original, pick, text) => {
        const at = pick % original.segments.length;
        const corrected = correct(original, at, text);
        expectWellFormed(corrected);
        expect(textOf(corrected.segments[at].words)).toBe(text);
      }),
    ));
});

describe('translating', () => {
  test('a sentence that runs over cues is translated whole, and shared among them', async () => {
    const answers = {
      'Good morning.': 'Guten Morgen.',
      'The old bridge is closed today.': 'Die alte Brücke ist heute gesperrt.',
    };
    const run = await translated(english, (sentence) => answers[sentence]);
    expect(textsIn(run.applyTo(english))).toEqual(['Guten Morgen.', 'Die alte Brücke', 'ist heute gesperrt.']);
  });

  test('sentences end at full stops and speakers, but not at abbreviations', () => {
    const talk = spoken([
      ['A', 'Hi. Dr. Lee came at 9 a.m. sharp'],
      ['B', 'Really...'],
      ['B', '...on time?'],
    ]);
    expect(sentencesOf(talk).map(({ text }) => text)).toEqual([
      'Hi.',
      'Dr. Lee came at 9 a.m. sharp',
      'Really... ...on time?',
    ]);
  });

  test('text with no full stops is cut to lengths that a model can take, at its commas', () => {
    const text = Array(40).fill('and so we went on and on,').join(' ');
    const pieces = sentencesOf(spoken([text])).map((sentence) => sentence.text);
    expect(pieces.join(' ')).toBe(text);
    for (const piece of pieces) expect(piece).toMatch(/^.{1,449},$/);
  });

  test('every word of every answer lands in a segment, in order', () =>
    fc.assert(
      fc.asyncProperty(speech(), async (original) => {
        const done = (await translated(original, (sentence) => sentence.toUpperCase())).applyTo(original);
        expect(textsIn(done).filter(Boolean).join(' ')).toBe(textOf(wordsOf(original.segments)).toUpperCase());
        expect(statesIn(done).filter((state) => state !== 'current')).toEqual([]);
      }),
      { numRuns: 50 },
    ));

  test('a shared text gives each part a word where there are enough', () =>
    fc.assert(
      fc.property(fc.lorem({ maxCount: 12 }), fc.array(fc.nat(50), { minLength: 1, maxLength: 6 }), (text, weights) => {
        const shares = shareText(text, 'de', weights).filter(Boolean);
        expect(shares.join(' ')).toBe(text);
        if (text.split(' ').length >= weights.length) expect(shares).toHaveLength(weights.length);
      }),
    ));

  test('only stale and missing sentences are translated again', async () => {
    const corrected = correct(german, 0, 'Good evening.');
    const asked = [];
    const run = await translated(corrected, (sentence) => (asked.push(sentence), 'Guten Abend.'));
    expect(asked).toEqual(['Good evening.']);
    expect(textsIn(run.applyTo(corrected))).toEqual(['Guten Abend.', 'Die alte Brücke', 'ist gesperrt heute.']);
  });

  test('what is typed during a run stays, or is marked', async () => {
    const run = await translated(english, () => 'eins zwei');
    const done = run.applyTo(correct(withTrack(english, 'de', ['Moin.']), 1, 'The new bridge'));
    expect([textsIn(done), statesIn(done)]).toEqual([
      ['Moin.', 'eins', 'zwei'],
      ['current', 'stale', 'current'],
    ]);
  });

  test('a sentence with no answer, or in another language, shows as not done', async () => {
    const talk = spoken(['Yes. No.', 'No.', 'Oui.', 'Ja.', '1984']);
    const mixed = {
      ...talk,
      segments: talk.segments.map((one, at) => ({ ...one, language: { 2: 'fr', 3: 'de' }[at] })),
    };
    const done = (await translated(mixed, (sentence) => (sentence === 'No.' ? undefined : 'Doch.'), 'en')).applyTo(
      mixed,
    );
    expect(textsIn(done)).toEqual(['Doch.', undefined, undefined, 'Ja.', '1984']);
    expect(statesIn(done)).toEqual(['stale', 'missing', 'missing', 'current', 'current']);
  });
});

describe('attaching subtitles', () => {
  const cuesIn = (...cues) =>
    reopened(cues.map(([start, end, text]) => `00:00:0${start} --> 00:00:0${end}\n${text}`).join('\n\n'), 'x.srt')
      .segments;

  test('cues with the same times go one to one, and come out as they went in', async () => {
    const { transcript, strayCount } = attachTrack(english, 'de', reopened(GERMAN_SRT, 'x.srt').segments);
    expect([transcript, strayCount]).toEqual([german, 0]);
    expect(await exportedText(transcript, 'srt', { translation: { language: 'de' } })).toBe(GERMAN_SRT);
  });

  test('a cue over two passages is shared, and one in the silence is counted and kept', () => {
    const cues = cuesIn(['3,100', '6,400', 'Die alte Brücke, sie ist gesperrt.'], ['8,000', '9,000', 'Ende']);
    const { transcript, strayCount } = attachTrack(english, 'de', cues);
    expect([textsIn(transcript), strayCount]).toEqual([[undefined, 'Die alte Brücke,', 'sie ist gesperrt. Ende'], 1]);
  });
});

describe('exports', () => {
  const alone = (language) => ({ translation: { language, withOriginal: false } });
  const both = (language) => ({ translation: { language, withOriginal: true } });
  const JAPANESE = '今日は古い橋について話しますが、その橋は去年から閉鎖されていて、誰も渡ることができません。';

  test.for([
    ['spoken', spoken(['Today we talk about the old bridge, which nobody can cross.'])],
    ['imported', reopened('00:00:01,000 --> 00:00:08,000\nToday we talk about the old bridge.', 'x.en.srt')],
  ])('%s text is cut by the rules of the language that it is translated into', async ([, original]) => {
    for (const choice of [alone('ja'), both('ja')]) {
      const srt = await exportedText(withTrack(original, 'ja', [JAPANESE]), 'srt', choice);
      const lines = srt.split('\n').filter((line) => /[ぁ-ん]/.test(line));
      expect(lines.join('')).toBe(JAPANESE);
      expect(Math.max(...lines.map((line) => widthOf(line)))).toBeLessThanOrEqual(13);
    }
  });

  test('a cue of dialogue keeps a line for each speaker, or is cut where they do not fit', async () => {
    const dialogue = reopened(
      'WEBVTT\n\n00:01.000 --> 00:06.000\n<v Ann>Is it shut?</v>\n<v Bo>Yes, it is.</v>',
      'x.vtt',
    );
    const cuesOfText = async (text) =>
      (await exportedText(withTrack(dialogue, 'de', [text]), 'srt', { ...alone('de'), speakers: false }))
        .trim()
        .split('\n\n')
        .map((cue) => cue.split('\n').slice(2));
    expect(await cuesOfText('Ist sie zu? Ja, das ist sie.')).toEqual([['Ist sie zu?', 'Ja, das ist sie.']]);
    const long = await cuesOfText(
      'Ist die alte Brücke denn immer noch ganz gesperrt? Ja, das ist sie leider immer noch ganz und gar.',
    );
    expect(long).toHaveLength(2);
    expect(long.flat().filter((line) => line.length > 42)).toEqual([]);
  });

  test('documents alternate paragraphs, and tables gain a column', async () => {
    const talk = withTrack(
      spoken([
        ['Ann', 'Hello.'],
        ['Ann', 'Sit.'],
        ['Bo', 'Thanks.'],
      ]),
      'de',
      ['Hallo.', 'Sitz.', '=Danke.'],
    );
    expect(await exportedText(talk, 'txt', alone('de'))).toBe('Ann: Hallo. Sitz.\n\nBo: =Danke.\n');
    expect(await exportedText(talk, 'txt', both('de'))).toBe(
      'Ann: Hello. Sit.\n\nAnn: Hallo. Sitz.\n\nBo: Thanks.\n\nBo: =Danke.\n',
    );
    expect(await exportedText(talk, 'tsv', { ...both('de'), times: false })).toBe(
      "speaker\ttext\ttranslation\nAnn\tHello.\tHallo.\nAnn\tSit.\tSitz.\nBo\tThanks.\t'=Danke.\n",
    );
    expect(await exportedText(talk, 'html', alone('de'))).toContain('lang="de"');
  });

  test('a passage with no translation keeps its own words', async () => {
    expect(await exportedText(withTrack(english, 'de', ['Guten Morgen.']), 'srt', alone('de'))).toBe(
      ENGLISH_SRT.replace('Good morning', 'Guten Morgen'),
    );
  });

  test('a translation stays text', async () => {
    for (const text of HOSTILE) {
      const vtt = await exportedText(withTrack(spoken(['Hello there.']), 'de', [text]), 'vtt', alone('de'));
      expect(oneLine(textOf(wordsOf(reopened(vtt, 'x.vtt').segments)))).toBe(oneLine(text));
    }
  });

  test('JSON keeps every track and mark, and the English is in `translation` too', async () => {
    const marked = correct(withTrack(german, 'en', ['Morning.']), 1, 'The new bridge');
    const json = await exportedText(marked, 'json', alone('de'));
    const [first, second] = JSON.parse(json).segments;
    expect(first).toMatchObject({ text: 'Good morning.', translation: 'Morning.' });
    expect(second.translations).toEqual({ de: { text: 'Die alte Brücke', stale: true } });
    const back = reopened(json, 'x.json');
    expect([textsIn(back), statesIn(back)]).toEqual([textsIn(marked), statesIn(marked)]);
    const mended = reopened(json.replace('"translation":"Morning."', '"translation":"Hi."'), 'x.json');
    expect(textsIn(mended, 'en')).toEqual(['Hi.', undefined, undefined]);
  });
});
