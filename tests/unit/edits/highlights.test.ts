import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keepHighlights } from '../../../src/transcript/edits/keep-highlights.ts';
import { replaceRange } from '../../../src/transcript/edits/replace-range.ts';
import { revert } from '../../../src/transcript/edits/revert.ts';
import {
  addHighlight,
  changeHighlight,
  countTags,
  parseTags,
  removeHighlight,
} from '../../../src/transcript/highlights.ts';
import { wordsOf } from '../../../src/transcript/model.ts';
import { citation, quotesOf, wordingOf } from '../../../src/transcript/quotes.ts';
import { retime } from '../../../src/transcript/retime.ts';
import { append, applyEdit, edits, findSpeakers, linesOf, spacedTranscripts, spoken, typeOver } from './transcripts.ts';

const mark = (transcript, from, to, id = 'h') =>
  addHighlight(transcript, wordsOf(transcript.segments).slice(from, to), id);
const marked = (transcript) => quotesOf(transcript).map(wordingOf);
const plain = spoken('We could not make the rent.', 'So we moved.');
const talk = changeHighlight(mark(plain, 2, 5), 'h', { tags: ['money'], note: 'Check this' });

/** Types over what stands in square brackets. */
function type(transcript, place, typed) {
  const from = linesOf(transcript).join('\n').indexOf(place.replace(/[[\]]/g, '')) + place.indexOf('[');
  return typeOver(transcript, from, from + place.indexOf(']') - place.indexOf('[') - 1, typed);
}

test.each([
  ['[make]', 'pay', 'not pay the'],
  ['[make]', 'come up with', 'not come up with the'],
  ['not[] make', ' even', 'not even make the'],
  ['could[] not', ' just', 'not make the'],
  ['the[] rent', ' whole', 'not make the'],
  ['[could not]', 'couldn’t', 'couldn’t make the'],
  ['not[ ]make', '\n', 'not make the'],
  ['[We could ]', '', 'not make the'],
])('typing over %s with %j leaves %j highlighted', (place, typed, expected) => {
  expect(marked(type(talk, place, typed))).toEqual([expected]);
});

test('the note outlasts its words', () => {
  expect(quotesOf(type(talk, '[not make the ]', ''))).toMatchObject([
    { note: 'Check this', turns: [], range: undefined },
  ]);
});

test('after any edit a highlight is one stretch, which keeps the words that are left', () => {
  fc.assert(
    fc.property(spacedTranscripts, fc.nat(8), fc.nat(8), edits, (transcript, from, length, edit) => {
      const before = mark(transcript, from, from + length);
      const words = wordsOf(applyEdit(before, edit).segments);
      expect(words.map((word) => (word.highlights ? 'x' : '-')).join('')).toMatch(/^-*x*-*$/);
      for (const old of wordsOf(before.segments)) {
        const same = words.find(
          ({ text, start, end, probability }) =>
            probability < 1 && text === old.text && start === old.start && end === old.end,
        );
        if (same) expect(same.highlights).toEqual(old.highlights);
      }
    }),
  );
});

test('it holds through regrouping, new times and transcribing again', () => {
  const regrouped = findSpeakers(mark(plain, 1, 4));
  expect(marked(regrouped)).toEqual(['x: could y: not make']);
  expect(citation(quotesOf(regrouped)[0], 'Talk')).toBe('x: “could”\ny: “not make”\n— Talk, 0:01');
  const later = retime(findSpeakers(talk), { stretchPercent: 100, shiftSeconds: 60 });
  expect(citation(quotesOf(later)[0], 'Talk')).toBe('“not make the”\n— y, Talk, 1:02');
  const again = spoken('We would never meet that debt.').segments;
  expect(marked(replaceRange(talk, { startSeconds: 0, endSeconds: 6 }, again))).toEqual(['never meet that']);
});

test('a whole new text gets the highlights by their wording, or else by their time', () => {
  const moved = retime(plain, { stretchPercent: 100, shiftSeconds: 3 });
  expect(marked(keepHighlights(talk, moved))).toEqual(['not make the']);
  expect(marked(keepHighlights(talk, spoken('We would never meet that debt.')))).toEqual(['never meet that']);
  expect(keepHighlights(removeHighlight(talk, 'h'), talk).segments).toEqual(plain.segments);
});

test('it is undone while a job goes on', () => {
  expect(revert({ before: plain, after: talk }, append(talk))).toEqual(append(plain));
});

test('removing one of two that overlap leaves the other', () => {
  expect(marked(removeHighlight(mark(talk, 4, 8, 'i'), 'h'))).toEqual(['the rent. So we']);
});

test('tags are the same whatever their capitals', () => {
  expect(parseTags(' Money,, money , bad\nluck')).toEqual(['Money', 'bad luck']);
  expect(countTags([{ tags: ['a', 'Money'] }, { tags: ['money'] }])).toEqual([
    { tag: 'Money', count: 2 },
    { tag: 'a', count: 1 },
  ]);
});
