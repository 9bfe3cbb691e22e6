import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addCue, deleteCue, mergeCues, splitCue } from '../../../src/transcript/cue-edits/cue-list.ts';
import { cueText, placeCue, retypeCue, toggleItalics } from '../../../src/transcript/cue-edits/cue-text.ts';
import { boundsOf, retimeCue, snapped, withEdgeAt } from '../../../src/transcript/cue-edits/cue-times.ts';
import { fixCues } from '../../../src/transcript/cue-edits/fix-cues.ts';
import { pinCue } from '../../../src/transcript/cue-edits/pin.ts';
import { cuesOf } from '../../../src/transcript/cues/cues.ts';
import { faultsOf } from '../../../src/transcript/cues/faults.ts';
import { withTranslation } from '../../../src/transcript/cues/translation.ts';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { exportedText, reopened, speech, spoken } from '../formats/samples.ts';
import { expectWellFormed, typeOver } from './transcripts.ts';

const RULES = { language: 'en' };
const cues = (transcript) => cuesOf(transcript.segments, RULES);
const shown = (transcript) => cues(transcript).map((cue) => [cue.start, cue.end, cueText(cue)]);
const faults = (transcript) => cues(transcript).map((_, index, all) => faultsOf(all, index).map(({ kind }) => kind));
const said = ({ segments }) => textOf(wordsOf(segments));
const imported = (...rows) =>
  reopened(rows.map(([start, end, text]) => `0:00:${start} --> 0:00:${end}\n${text}\n`).join('\n'), 'a.srt');

/** Each takes a transcript, one of its cues by index, and a number from 0 to 1. None changes the wording. */
const SHAPINGS = [
  (transcript, all, index) => pinCue(transcript, all[index]),
  (transcript, all, index) => toggleItalics(transcript, all[index], 1, 3),
  (transcript, all, index) => placeCue(transcript, all[index], 'top'),
  (transcript, all, index) => all[index + 1] && mergeCues(transcript, all[index], all[index + 1]),
  (transcript, all, index, share) => {
    const at = Math.floor(share * all[index].words.flat().length);
    return at > 0 && splitCue(transcript, all[index], at);
  },
  (transcript, all, index) => retypeCue(pinCue(transcript, all[index]), cueText(all[index]).replace(' ', '\n')),
  ...['start', 'end', 'both'].map((edge) => (transcript, all, index, share) => {
    const seconds = all[index].start + 6 * (share - 0.5);
    return retimeCue(transcript, all[index], withEdgeAt(all[index], edge, seconds, boundsOf(all, index)));
  }),
];

test('any shaping keeps the words in order, and leaves other shaped cues as they were', () => {
  const step = fc.tuple(fc.constantFrom(...SHAPINGS), fc.nat(), fc.nat(99));
  fc.assert(
    fc.property(speech(), fc.array(step, { maxLength: 8 }), (start, steps) => {
      fc.pre(start.segments.length > 0);
      let transcript = start;
      for (const [shape, at, percent] of steps) {
        const before = cues(transcript);
        const index = at % before.length;
        const result = shape(transcript, before, index, percent / 100);
        if (!result) continue;
        transcript = result.transcript;
        const { startSeconds, endSeconds } = result.segment.cue;
        expect(cues(transcript).find(({ segmentId }) => segmentId === result.segment.id)).toMatchObject({
          start: startSeconds,
          end: endSeconds,
        });
        const others = before.filter(({ kept }, other) => kept && other !== index && other !== index + 1);
        expect(shown(transcript)).toEqual(
          expect.arrayContaining(others.map((cue) => [cue.start, cue.end, cueText(cue)])),
        );
      }
      expect(said(transcript)).toBe(said(start));
      expectWellFormed(transcript);
      expect(cues(transcript).filter(({ start, end }) => !(end > start))).toEqual([]);
      expect(said(fixCues(transcript, RULES))).toBe(said(start));
    }),
    { numRuns: 150 },
  );
});

test('a kept cue’s times and breaks outlast typing in the text view', () => {
  const transcript = imported(['01,000', '03,000', 'One.'], ['05,000', '07,000', 'Two three\nfour five.']);
  expect(shown(typeOver(transcript, 5, 8, 'A very long opening'))[1]).toEqual([
    5,
    7,
    'A very long opening three\nfour five.',
  ]);
  expect(shown(typeOver(transcript, 5, 9, ''))[1]).toEqual([5, 7, 'three\nfour five.']);
  expect(shown(typeOver(transcript, 15, 20, ''))[1]).toEqual([5, 7, 'Two three\nfive.']);
});

test('recognised words keep their times when their cue moves, and imported ones go with it', () => {
  const range = { startSeconds: 2, endSeconds: 4 };
  const moved = (transcript) =>
    retimeCue(transcript, cues(transcript)[0], range).segment.words.map(({ start }) => start);
  expect(moved(spoken(['aaa bbb']))).toEqual([1, 1.4]);
  expect(moved(imported(['01,000', '02,000', 'aaa bbb']))).toEqual([2, 3]);
});

test('cutting a sentence into cues loses none of its English', () => {
  const spanish = spoken(['Hoy vamos a hablar del puente viejo, que se cerró el año pasado.']);
  const both = withTranslation(
    spanish,
    spoken(['Today we talk about the old bridge, which closed last year.']).segments,
  );
  const { segments } = splitCue(both, cues(both)[0], 2).transcript;
  expect(segments.flatMap(({ translations }) => translations.en.text || []).join(' ')).toBe(
    both.segments[0].translations.en.text,
  );
});

test('a cue is added in a blank, or refused where there is none, and deleted', () => {
  const transcript = imported(
    ['01,000', '02,000', 'One.'],
    ['02,100', '03,000', 'Two.'],
    ['04,500', '06,000', 'Three.'],
  );
  expect(addCue(transcript, cues(transcript), 1.5)).toBeUndefined();
  const added = addCue(transcript, cues(transcript), 2.5).transcript;
  expect(shown(added)[2]).toEqual([3.084, 4.416, '…']);
  expect(shown(deleteCue(added, cues(added)[2]))).toEqual(shown(transcript));
});

test('each broken limit is found, and mended where that needs no rewording', async () => {
  const transcript = imported(
    ['01,000', '05,000', 'This one line is far longer than any guide would ever allow it to be.'],
    ['06,000', '06,330', 'Yes.'],
    ['08,000', '10,000', 'One\ntwo\nthree'],
    ['09,900', '18,000', 'A pause is long, and the cue stays on through all of it.'.replace(', ', ',\n')],
    ['19,000', '20,000', 'Far too many words for one second.'],
    ['20,100', '22,000', 'Fine.'],
  );
  expect(faults(transcript)).toEqual([['wide'], ['short'], ['lines', 'close'], ['long'], ['fast'], []]);
  const fixed = fixCues(transcript, RULES);
  expect(faults(fixed).flat()).toEqual(['fast']);
  expect(said(fixed)).toBe(said(transcript));
  expect(await exportedText(fixed, 'srt')).toContain('00:00:06,000 --> 00:00:06,834\nYes.');
  expect(fixCues(fixed, RULES)).toBe(fixed);
});

test('an edge snaps to a word within reach, and then to a frame', () => {
  expect([snapped(1.03, [1.11, 2], 0.1), snapped(1.5, [1.11, 2], 0.1), snapped(1.03, [1.11], 0.1, 25)]).toEqual([
    1.11, 1.5, 1.12,
  ]);
});
