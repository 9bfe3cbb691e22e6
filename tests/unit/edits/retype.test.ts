import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { wordSpans } from '../../../src/transcript/edits/paragraph-text.ts';
import { retype } from '../../../src/transcript/edits/retype.ts';
import { splitTyped, tidy } from '../../../src/transcript/edits/spacing.ts';
import { wordsOf } from '../../../src/transcript/model.ts';
import {
  applyEdit,
  edits,
  expectWellFormed,
  linesOf,
  offsetsOf,
  spacedTranscripts,
  spoken,
  timesOf,
  transcripts,
  typeOver,
} from './transcripts.ts';

describe('any edit', () => {
  test('gives exactly the paragraphs typed, with rising times inside the recording', () => {
    fc.assert(
      fc.property(transcripts, fc.array(edits, { maxLength: 4 }), (transcript, steps) => {
        for (const edit of steps) {
          const [from, to] = offsetsOf(transcript, edit);
          const text = linesOf(transcript).join('\n');
          const typed = (text.slice(0, from) + edit.typed + text.slice(to)).split('\n').map(tidy).filter(Boolean);
          transcript = applyEdit(transcript, edit);
          expect(linesOf(transcript)).toEqual(typed);
          expectWellFormed(transcript);
          expect(wordsOf(transcript.segments).at(-1)?.end ?? 0).toBeLessThanOrEqual(transcript.duration);
        }
      }),
      { numRuns: 400 },
    );
  });

  test('keeps the identity of words before it, and the times and confidence of words after it', () => {
    fc.assert(
      fc.property(spacedTranscripts, edits, (transcript, edit) => {
        const [from, to] = offsetsOf(transcript, edit);
        const spans = wordSpans(transcript.segments, linesOf(transcript).join('\n'));
        const words = wordsOf(applyEdit(transcript, edit).segments);
        spans.filter((span) => span.to < from).forEach(({ word }, index) => expect(words[index]).toBe(word));
        const after = spans.filter((span) => span.from > to).map(({ word }) => word);
        const facts = ({ text, start, end, probability }) => [text.trim(), start, end, probability];
        expect(words.slice(words.length - after.length).map(facts)).toEqual(after.map(facts));
      }),
      { numRuns: 300 },
    );
  });

  test('that changes nothing returns the same transcript', () => {
    fc.assert(fc.property(transcripts, (transcript) => typeOver(transcript, 0, 0, ' ') === transcript));
  });
});

describe('retyping', () => {
  test('a corrected word keeps its time and loses its low confidence', () => {
    const words = wordsOf(typeOver(spoken('the cot sat'), 5, 6, 'a').segments);
    expect(words[1]).toEqual({ text: ' cat', start: 1, end: 2, probability: 1 });
    expect(words.map((word) => word.probability)).toEqual([0.3, 1, 0.3]);
  });

  test('deleting the first of two like phrases keeps the times of the second', () => {
    expect(timesOf(typeOver(spoken('I think I think so'), 0, 8, ''))[0]).toEqual([' I', 2, 3]);
  });

  test('words that replace others share their time', () => {
    expect(timesOf(typeOver(spoken('go today now'), 5, 5, ' ')).slice(1, 3)).toEqual([
      [' to', 1, 1.444],
      [' day', 1.444, 2],
    ]);
  });

  test('a new word sits in the pause, next to the sentence that it belongs to', () => {
    expect(timesOf(typeOver(spoken('we _ left'), 2, 2, ' all'))[1]).toEqual([' all', 1, 1.25]);
    expect(timesOf(typeOver(spoken('Yes.', '_ we left'), 5, 5, 'And '))[1]).toEqual([' And', 1.75, 2]);
  });

  test('typing letter by letter ends with the times of one replacement', () => {
    const start = spoken('he wreck a nice beach today');
    const typed = 'recognised speech';
    let transcript = start;
    for (let length = 0; length <= typed.length; length++) {
      const lines = [`he ${typed.slice(0, length)} today`];
      transcript = retype(transcript, { from: 0, to: 1, lines, keptBefore: 2, keptAfter: 5, original: start.segments });
    }
    expect(timesOf(transcript)).toEqual(timesOf(typeOver(start, 3, 21, typed)));
    expect(timesOf(transcript)[2][1]).toBeGreaterThan(3);
  });

  test('an edit in Japanese touches only its own word', () => {
    const transcript = spoken('今日|は|天気|です');
    const words = wordsOf(typeOver(transcript, 3, 5, '雨').segments);
    expect(words.map(({ text, start }) => `${text}${start}`)).toEqual(['今日0', 'は1', '雨2', 'です3']);
    expect(words[3]).toBe(transcript.segments[0].words[3]);
  });

  test('while a job runs, words typed at the end leave the time after them free', () => {
    expect(timesOf(typeOver(spoken('one _ _'), 3, 3, ' two', { growing: true }))[1]).toEqual([' two', 1, 1]);
  });

  test('no word begins inside a character', () => {
    const segmenter = new Intl.Segmenter(undefined, { granularity: 'grapheme' });
    const parts = fc.constantFrom('今', 'か\u3099', '𠮷', 'น้ำ', '👩‍👩‍👧', 'e\u0301', '。', ' ', 'a');
    fc.assert(
      fc.property(fc.array(parts), (all) => {
        const text = tidy(all.join(''));
        const characters = (part) => [...segmenter.segment(part)].map(({ segment }) => segment);
        expect(splitTyped(text).flatMap(characters)).toEqual(characters(text));
      }),
    );
  });
});

describe('splitting and joining', () => {
  test('a split and a join move no word', () => {
    const transcript = spoken('one two three');
    const split = typeOver(transcript, 7, 8, '\n');
    expect(linesOf(split)).toEqual(['one two', 'three']);
    const joined = typeOver(split, 7, 8, ' ');
    expect(linesOf(joined)).toEqual(['one two three']);
    expect(wordsOf(joined.segments)).toEqual(wordsOf(transcript.segments));
  });

  test('a paragraph joined to another speaker’s becomes theirs', () => {
    const { segments, ...rest } = spoken('one', 'two');
    const said = segments.map((segment, index) => ({
      ...segment,
      words: [{ ...segment.words[0], speaker: 'ab'[index] }],
    }));
    const words = wordsOf(typeOver({ ...rest, segments: said }, 3, 4, ' ').segments);
    expect(words[1]).toMatchObject({ text: ' two', speaker: 'a', speakerPinned: true });
  });

  test('removing a full stop does not join two paragraphs', () => {
    expect(linesOf(typeOver(spoken('one. _ _', 'two'), 3, 4, ''))).toEqual(['one', 'two']);
  });
});

describe('an imported cue', () => {
  const { segments, ...rest } = spoken('one two three _');
  const withCue = (words) => ({
    ...rest,
    segments: [{ id: 'cue', words, cue: { startSeconds: 0, endSeconds: 4 }, translations: { en: { text: 'x' } } }],
  });

  test('becomes two cues when it is split, and the first keeps the translation', () => {
    const split = typeOver(withCue(segments[0].words), 3, 4, '\n').segments;
    expect(split.map(({ cue, translations }) => [cue.startSeconds, cue.endSeconds, translations?.en.text])).toEqual([
      [0, 1, 'x'],
      [1, 4, undefined],
    ]);
  });

  test('of two speakers stays one cue, with its line break, when a word is corrected', () => {
    const words = segments[0].words.map((word, index) => ({ ...word, speaker: 'aab'[index], startsLine: index === 2 }));
    const result = typeOver(withCue(words), 8, 13, 'four five').segments;
    expect(result).toMatchObject([{ id: 'cue', cue: { startSeconds: 0, endSeconds: 4 } }]);
    expect(result[0].words.filter((word) => word.startsLine).map(({ text }) => text)).toEqual([' four']);
  });
});

test('retyping one paragraph leaves every other as it was', () => {
  fc.assert(
    fc.property(transcripts, fc.nat(), edits, (transcript, pick, { typed }) => {
      const before = linesOf(transcript);
      const [from, lines] = [pick % before.length, typed.split('\n')];
      const result = retype(transcript, { from, to: from + 1, lines, keptBefore: 0, keptAfter: 0 });
      expect(linesOf(result)).toEqual(before.toSpliced(from, 1, ...lines.map(tidy).filter(Boolean)));
      expectWellFormed(result);
    }),
  );
});
