import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_HISTORY, record, undoOrRedo } from '../../../src/transcript/edits/history.ts';
import { wordsOf } from '../../../src/transcript/model.ts';
import {
  append,
  applyEdit,
  edits,
  expectWellFormed,
  findSpeakers,
  linesOf,
  spoken,
  timesOf,
  transcripts,
  typeOver,
} from './transcripts.ts';

function stepThrough(state, direction) {
  while (state.history[direction].length > 0) {
    state = undoOrRedo(state.history, direction, state.transcript);
    expectWellFormed(state.transcript);
  }
  return state;
}

const edited = (before, after) => record(NO_HISTORY, { before, after });

test('undoing everything leaves only the job’s work, and redoing brings the edits back', () => {
  const actions = fc.array(fc.oneof({ arbitrary: edits, weight: 2 }, fc.constantFrom(append, findSpeakers)));
  fc.assert(
    fc.property(transcripts, actions, (start, steps) => {
      let [transcript, unedited, history] = [start, start, NO_HISTORY];
      for (const step of steps) {
        if (typeof step === 'function') {
          [transcript, unedited] = [step(transcript), step(unedited)];
        } else {
          const after = applyEdit(transcript, step, { growing: true });
          history = record(history, { before: transcript, after }, step.length === 0);
          transcript = after;
        }
      }
      const undone = stepThrough({ history, transcript }, 'undo');
      expect(timesOf(undone.transcript)).toEqual(timesOf(unedited));
      expect(undone.transcript.duration).toBe(unedited.duration);
      expect(timesOf(stepThrough(undone, 'redo').transcript)).toEqual(timesOf(transcript));
    }),
    { numRuns: 150 },
  );
});

test('words that come back get the speakers that were found meanwhile', () => {
  const before = spoken('one two three four');
  const after = typeOver(before, 14, 18, '');
  const { transcript } = undoOrRedo(edited(before, after), 'undo', findSpeakers(after));
  expect(wordsOf(transcript.segments).map(({ speaker }) => speaker)).toEqual(['x', 'x', 'y', 'y']);
  expect(linesOf(transcript)).toEqual(['one two', 'three four']);
});

test('a new name is undone without losing segments that came after it', () => {
  const before = findSpeakers(spoken('one'));
  const after = { ...before, speakers: before.speakers.with(0, { ...before.speakers[0], name: 'Ada' }) };
  const { transcript } = undoOrRedo(edited(before, after), 'undo', append(after));
  expect(transcript.speakers[0].name).toBe('x');
  expect(linesOf(transcript)).toEqual(['one', 'more']);
});

test('letters that continue a word are one step, and a new edit ends redoing', () => {
  const [first, second, third] = ['a', 'ab', 'abc'].map((text) => spoken(text));
  const history = record(edited(first, second), { before: second, after: third }, true);
  const undone = undoOrRedo(history, 'undo', third);
  expect(undone.transcript).toBe(first);
  expect(record(undone.history, { before: first, after: second }).redo).toEqual([]);
});

test('a history that no longer fits changes nothing', () => {
  const other = spoken('quite other words');
  expect(undoOrRedo(edited(spoken('a'), spoken('b')), 'undo', other)).toBeUndefined();
});
