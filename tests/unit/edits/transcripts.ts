import fc from 'fast-check';
import { expect } from 'vitest';
import { paragraphText } from '../../../src/transcript/edits/paragraph-text.ts';
import { retype } from '../../../src/transcript/edits/retype.ts';
import { nonSpaceLength } from '../../../src/transcript/edits/spacing.ts';
import { emptyTranscript, wordsOf } from '../../../src/transcript/model.ts';
import { paragraphsOf, splitBySpeaker } from '../../../src/transcript/paragraphs.ts';

const SPACED = [' the', ' the', ' cat', ' sat.', ' I', ' think,', ' שלום', ' مرحبا', ' e\u0301te\u0301', ' 👩‍👩‍👧', ' <b>'];
const UNSPACED = ['今日', 'は', '天気。', '𠮷', 'สวัสดี', '-known', ' vous ?'];

function transcriptsOf(texts) {
  const word = fc.record({
    text: fc.constantFrom(...texts),
    pauseMs: fc.constantFrom(0, 0, 0, 200, 1400, 1600, 4000),
    lengthMs: fc.integer({ min: 20, max: 600 }),
    probability: fc.constantFrom(0.2, 0.9),
    changesSpeaker: fc.constantFrom(false, false, false, false, false, true),
  });
  return fc.array(fc.array(word, { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 6 }).map((sentences) => {
    let [ms, speaker] = [0, 0];
    const segments = sentences.map((words, index) => ({
      id: `s${index}`,
      words: words.map(({ text, pauseMs, lengthMs, probability, changesSpeaker }) => {
        const start = (ms += pauseMs) / 1000;
        if (changesSpeaker) speaker = 1 - speaker;
        return { text, start, end: (ms += lengthMs) / 1000, probability, speaker: 'ab'[speaker] };
      }),
    }));
    const speakers = ['a', 'b'].map((id, colourIndex) => ({ id, name: id, colourIndex }));
    return { ...emptyTranscript(), duration: ms / 1000 + 1, speakers, segments };
  });
}

export const spacedTranscripts = transcriptsOf(SPACED);
export const transcripts = transcriptsOf([...SPACED, ...UNSPACED]);

/** A selection, from a fraction of the way through the text, and what is typed over it. */
export const edits = fc.record({
  at: fc.nat(100).map((percent) => percent / 100),
  length: fc.constantFrom(0, 0, 1, 2, 5, 12, 40, 1000),
  typed: fc
    .array(fc.constantFrom('x', 'the', ' ', ' ', '\n', '.', '\u00a0', '雨', '\u0301', '🙂'))
    .map((all) => all.join('')),
});

/** One segment for each sentence, whose words take a second each. A `_` is a second of silence. */
export function spoken(...sentences) {
  let seconds = 0;
  const segments = sentences.map((sentence, index) => ({
    id: `s${index}`,
    words: sentence
      .match(/[ |]?[^ |]+/g)
      .map((text) => ({ text: text.replace('|', '').replace(/^(?=[a-z_])/i, ' '), start: seconds, end: ++seconds }))
      .filter(({ text }) => text !== ' _')
      .map((word) => ({ ...word, probability: 0.3 })),
  }));
  return { ...emptyTranscript(), duration: seconds, segments };
}

export const linesOf = (transcript) => paragraphsOf(transcript.segments).map(({ segments }) => paragraphText(segments));
export const timesOf = (transcript) => wordsOf(transcript.segments).map(({ text, start, end }) => [text, start, end]);

/** Types over the text between two offsets, with a line feed between paragraphs. */
export function typeOver(transcript, from, to, typed, more = {}) {
  const lines = linesOf(transcript);
  const text = lines.join('\n');
  const [before, after] = [text.slice(0, from), text.slice(to)];
  return retype(transcript, {
    from: 0,
    to: lines.length,
    lines: (before + typed + after).split('\n'),
    keptBefore: nonSpaceLength(before),
    keptAfter: nonSpaceLength(after),
    ...more,
  });
}

/** The offsets of one of `edits`, never inside a surrogate pair. */
export function offsetsOf(transcript, { at, length }) {
  const characters = [...linesOf(transcript).join('\n')];
  const first = Math.round(at * characters.length);
  return [first, first + length].map((count) => characters.slice(0, count).join('').length);
}

export const applyEdit = (transcript, edit, more) =>
  typeOver(transcript, ...offsetsOf(transcript, edit), edit.typed, more);

export function expectWellFormed({ segments, speakers }) {
  expect(new Set(segments.map(({ id }) => id)).size).toBe(segments.length);
  expect(segments.filter(({ words }) => words.length === 0)).toEqual([]);
  const words = wordsOf(segments);
  const faulty = words.filter(
    ({ text, start, end, speaker }, index) =>
      !/^\s?\S(.*\S)?$/u.test(text) ||
      !(start >= (words[index - 1]?.end ?? 0) && end >= start) ||
      (speaker !== undefined && !speakers.some(({ id }) => id === speaker)),
  );
  expect(faulty).toEqual([]);
}

/** What a job does to a transcript. */
export function append(transcript) {
  const start = transcript.duration + 5;
  const segment = { id: `job${start}`, words: [{ text: ' more', start, end: start + 1, probability: 1 }] };
  return { ...transcript, duration: start + 1, segments: [...transcript.segments, segment] };
}

export function findSpeakers(transcript) {
  const found = (word) => (word.speakerPinned ? word : { ...word, speaker: word.start < 2 ? 'x' : 'y' });
  const named = ['x', 'y'].map((id) => ({ id, name: id, colourIndex: 0 }));
  return {
    ...transcript,
    speakers: [...transcript.speakers.filter(({ id }) => id < 'x'), ...named],
    segments: transcript.segments.flatMap((segment) => splitBySpeaker({ ...segment, words: segment.words.map(found) })),
  };
}
