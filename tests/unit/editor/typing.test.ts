import fc from 'fast-check';
import { EditorState, TextSelection } from 'prosemirror-state';
import { expect, test } from 'vitest';
import { joinParagraphs, splitParagraph } from '../../../src/app/editor/text/commands.ts';
import { contentsOf, documentOf, reconcile } from '../../../src/app/editor/text/reconcile.ts';
import { rowsOf, wordsIn } from '../../../src/app/editor/text/rows.ts';
import { TypingTracker } from '../../../src/app/editor/text/typing-tracker.ts';
import { nonSpaceLength, tidy } from '../../../src/transcript/edits/spacing.ts';
import { append, expectWellFormed, findSpeakers, linesOf, spoken, transcripts } from '../edits/transcripts.ts';

/** The editor's state and transcript, without a page. */
function openText(transcript) {
  const recording = { transcript, transcribing: true };
  const typing = new TypingTracker({
    recording,
    edit: (change) => (recording.transcript = change(recording.transcript)),
  });
  const text = {
    recording,
    state: EditorState.create({ doc: documentOf(contentsOf(transcript)) }),
    rows: () => rowsOf(text.state.doc, contentsOf(recording.transcript).paragraphs),
    lines: () => text.state.doc.children.map((node) => node.textContent),
    update(change) {
      recording.transcript = change(recording.transcript);
      const tr = reconcile(text.state, contentsOf(recording.transcript), false);
      if (tr) text.state = text.state.apply(tr);
    },
    dispatch(tr) {
      if (tr.docChanged) typing.apply(tr, text.rows());
      text.state = text.state.apply(tr);
      text.update((same) => same);
      // Following the transcript must never change what the user has just typed, nor move the caret.
      expect(text.lines()).toEqual(tr.doc.children.map((node) => node.textContent));
      expect(text.state.selection.toJSON()).toEqual(tr.selection.toJSON());
    },
    type: (typed) => text.dispatch(text.state.tr.insertText(typed)),
    select(from, to = from) {
      const { doc, tr } = text.state;
      const [$from, $to] = [from, to].map((position) => doc.resolve(position % doc.content.size));
      text.dispatch(tr.setSelection(TextSelection.between($from, $to)));
    },
  };
  return text;
}

const keptBeforeCaret = ({ doc, selection }) => nonSpaceLength(doc.textBetween(0, selection.head));

function jobStep(change) {
  return (text) => {
    const [kept, wasEmpty] = [keptBeforeCaret(text.state), text.recording.transcript.segments.length === 0];
    text.update(change);
    if (!wasEmpty) expect(keptBeforeCaret(text.state)).toBe(kept);
  };
}

const actions = fc.oneof(
  fc.constantFrom('a', 'a', ' ', ' ', '.', '雨', '').map((typed) => (text) => text.type(typed)),
  fc.tuple(fc.nat(200), fc.constantFrom(0, 0, 1, 9, 60)).map(
    ([at, size]) =>
      (text) =>
        text.select(at, at + size),
  ),
  fc
    .constantFrom(splitParagraph, joinParagraphs(-1), joinParagraphs(1))
    .map((run) => (text) => run(text.state, text.dispatch)),
  fc.constantFrom(append, findSpeakers).map(jobStep),
);

test('the page and the transcript agree through any mix of keys and job steps', () => {
  fc.assert(
    fc.property(transcripts, fc.array(actions, { minLength: 10, maxLength: 25 }), (transcript, steps) => {
      const text = openText(transcript);
      for (const step of steps) {
        step(text);
        expect(text.lines().map(tidy).filter(Boolean)).toEqual(linesOf(text.recording.transcript));
      }
      expectWellFormed(text.recording.transcript);
      const spans = text.rows().flatMap(wordsIn);
      expect(spans.map(({ from, to }) => tidy(text.state.doc.textBetween(from, to)))).toEqual(
        spans.map(({ word }) => word.text.trim()),
      );
    }),
    { numRuns: 200 },
  );
});

test('a space just typed at the end outlasts the words that arrive after it', () => {
  const text = openText(spoken('one two'));
  text.select(8);
  text.type(' ');
  text.update((transcript) => ({ ...transcript, segments: spoken('one two', 'four').segments }));
  text.type('three');
  expect(text.lines()).toEqual(['one two three four']);
});

test('the caret keeps its place when speakers divide its paragraph', () => {
  const text = openText(spoken('one two three four'));
  text.select(9);
  text.update(findSpeakers);
  text.type('X');
  expect(text.lines()).toEqual(['one two', 'Xthree four']);
});
