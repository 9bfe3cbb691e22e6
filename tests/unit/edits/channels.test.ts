import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planTrainingClips } from '../../../src/audio/copies/training-clips.ts';
import { inChannel, interleave } from '../../../src/transcript/channels.ts';
import { timeScript } from '../../../src/transcript/compare/time-script.ts';
import { cuesAt, cuesOf } from '../../../src/transcript/cues/cues.ts';
import { withTranslation } from '../../../src/transcript/cues/translation.ts';
import { replaceRange, widenIntoPauses } from '../../../src/transcript/edits/replace-range.ts';
import { replaceAll } from '../../../src/transcript/edits/replace.ts';
import { revert } from '../../../src/transcript/edits/revert.ts';
import { dismissGap, openGaps } from '../../../src/transcript/gaps.ts';
import { textOf, wordsOf } from '../../../src/transcript/model.ts';
import { paragraphsOf } from '../../../src/transcript/paragraphs.ts';
import { retime } from '../../../src/transcript/retime.ts';
import { exported, exportedText, reopened, speech } from '../formats/samples.ts';
import {
  applyEdit,
  edits,
  expectWellFormed,
  linesOf,
  offsetsOf,
  spoken,
  transcripts,
  typeOver,
} from './transcripts.ts';

/** Two transcripts as the channels of one. With `named`, each channel is one speaker. */
function call(left, right, named = false) {
  const [first, second] = [left, right].map(({ segments }, channel) =>
    segments.map(({ id, words }) => ({
      id: `${channel}${id}`,
      channel,
      words: named ? words.map((word) => ({ ...word, speaker: `s${channel}` })) : words,
    })),
  );
  return { ...left, duration: Math.max(left.duration, right.duration), segments: interleave(first, second) };
}

const calls = fc.tuple(transcripts, transcripts).map(([left, right]) => call(left, right));
const interviews = fc.tuple(speech(), speech()).map(([left, right]) => call(left, right, true));
const side = (transcript, channel) => wordsOf(inChannel(transcript.segments, channel));
const timed = (words) => words.map(({ text, start, end }) => [text.trim(), start, end]);
const OVERLAP = call(spoken('one two three four five six.'), spoken('_ _ yes. _ _ _ _ right.'));

function expectChannelsWellFormed(transcript) {
  expect(transcript.segments.filter(({ channel }) => channel === undefined)).toEqual([]);
  for (const channel of [0, 1]) expectWellFormed({ ...transcript, segments: inChannel(transcript.segments, channel) });
}

describe('editing two channels', () => {
  test('a change of channel starts a paragraph, also without speakers', () => {
    expect(linesOf(OVERLAP)).toEqual(['one two three four five six.', 'yes. right.']);
    expect(paragraphsOf(OVERLAP.segments).map(({ channel }) => channel)).toEqual([0, 1]);
  });

  test('any typing keeps the text as typed, and each channel in order', () =>
    fc.assert(
      fc.property(calls, fc.array(edits, { maxLength: 3 }), (start, steps) => {
        let transcript = start;
        for (const edit of steps) {
          const [text, [from, to]] = [linesOf(transcript).join('\n'), offsetsOf(transcript, edit)];
          const isEmptied = transcript.segments.length === 0;
          transcript = applyEdit(transcript, edit);
          const typed = text.slice(0, from) + edit.typed + text.slice(to);
          expect(linesOf(transcript).join('').replace(/\s/g, '')).toBe(typed.replace(/\s/g, ''));
          if (isEmptied) return;
          expectChannelsWellFormed(transcript);
        }
      }),
      { numRuns: 300 },
    ));

  test('a typed word takes its time from its own channel, whatever the other says then', () => {
    const edited = typeOver(OVERLAP, 33, 33, ' Oh.');
    expect(timed(side(edited, 1))[1]).toEqual(['Oh.', 3, 3.25]);
    expect(side(edited, 0)).toEqual(side(OVERLAP, 0));
  });

  test('text typed over both channels leaves each line in its own', () => {
    const edited = typeOver(OVERLAP, 24, 33, 'seven.\nNo.');
    expect([timed(side(edited, 0)).at(-1), timed(side(edited, 1))[0]]).toEqual([
      ['seven.', 5, 6],
      ['No.', 2, 3],
    ]);
  });

  test('replacing everywhere keeps each channel in order', () =>
    fc.assert(fc.property(calls, (transcript) => expectChannelsWellFormed(replaceAll(transcript, /the/g, 'a b c')))));

  test('a passage transcribed again replaces the words of its channel alone', () =>
    fc.assert(
      fc.property(calls, transcripts, fc.nat(8), fc.nat(1), (transcript, other, startSeconds, channel) => {
        const result = replaceRange(
          transcript,
          { startSeconds, endSeconds: startSeconds + 3, channel },
          other.segments,
        );
        expectChannelsWellFormed(result);
        expect(inChannel(result.segments, 1 - channel)).toEqual(inChannel(transcript.segments, 1 - channel));
        expect(textOf(side(result, channel))).toContain(textOf(wordsOf(other.segments)));
      }),
    ));

  test('a passage is widened into its own channel’s pauses', () => {
    const range = widenIntoPauses(OVERLAP, { startSeconds: 2, endSeconds: 3, channel: 1 });
    expect(range).toEqual({ startSeconds: 1.6, endSeconds: 3.4 });
  });

  test('a known text keeps the times and channels of words said at once', () => {
    const { segments } = timeScript(OVERLAP.segments, 'One two three four five six.\n\nYes. Quite right.', 9);
    expect(timed(side({ segments }, 0)).at(-1)).toEqual(['six.', 5, 6]);
    expect(timed(side({ segments }, 1))).toEqual([
      ['Yes.', 2, 3],
      ['Quite', 6.65, 7],
      ['right.', 7, 8],
    ]);
  });

  test('English goes to the channel that it was spoken in', () => {
    const english = call(spoken('a b c d e f.'), spoken('_ _ oui. _ _ _ _ bon.'));
    const { segments } = withTranslation(OVERLAP, english.segments);
    expect(segments.map(({ translations }) => translations.en.text)).toEqual(['a b c d e f.', 'oui. bon.']);
  });
});

describe('exporting two channels', () => {
  const labels = new Map([
    ['s0', 'Ann'],
    ['s1', 'Bo'],
  ]);

  test('cues hold every word, start in order, name each turn, and overlap only across channels', () =>
    fc.assert(
      fc.property(interviews, (transcript) => {
        const cues = cuesOf(transcript.segments, { language: 'en', labels });
        expect(cues.map(({ start }) => start)).toEqual(cues.map(({ start }) => start).sort((a, b) => a - b));
        cues.forEach(({ lines, speaker }, index) => {
          expect(lines[0].startsWith(`${labels.get(speaker)}:`)).toBe(speaker !== cues[index - 1]?.speaker);
        });
        for (const channel of [0, 1]) {
          const own = inChannel(cues, channel);
          expect(own.flatMap(({ words }) => words.flat())).toEqual(side(transcript, channel));
          own.slice(1).forEach(({ start }, index) => expect(start).toBeGreaterThanOrEqual(own[index].end));
        }
      }),
      { numRuns: 60 },
    ));

  test('cues are on screen together only where people speak at once', () => {
    const shown = (transcript, seconds) =>
      cuesAt(transcript.segments, seconds, { language: 'en' }).map(({ lines }) => lines[0]);
    expect(shown(OVERLAP, 2.5)).toEqual(['one two three four five six.', 'yes.']);
    expect(shown(call(spoken('one two.'), spoken('_ _ three four.')), 2.1)).toEqual(['three four.']);
  });

  test('JSON comes back with each channel’s words and times', () =>
    fc.assert(
      fc.asyncProperty(interviews, async (transcript) => {
        const again = reopened(await exported(transcript, 'json'), 'a.json');
        for (const channel of [0, 1]) expect(timed(side(again, channel))).toEqual(timed(side(transcript, channel)));
      }),
      { numRuns: 30 },
    ));

  test('RTTM has each channel’s turns', async () => {
    const turns = (await exportedText(OVERLAP, 'rttm')).trim().split('\n');
    expect(turns.map((line) => line.split(' ').slice(3, 5).map(Number))).toEqual([
      [0, 6],
      [2, 1],
      [7, 1],
    ]);
  });

  test('training clips never cut through speech, and have rising timestamps', () => {
    const long = spoken(...Array(12).fill('we talk a while. _ _ _'));
    const clips = planTrainingClips(call(long, retime(long, { stretchPercent: 100, shiftSeconds: 2 })));
    expect(
      clips
        .map(({ text }) => text)
        .join(' ')
        .match(/while/g),
    ).toHaveLength(24);
    for (const { start, end, text, timestampedText } of clips) {
      expect(text.match(/while/g)).toHaveLength(2 * Math.round((end - start) / 7));
      const times = timestampedText.match(/\d+\.\d+/g).map(Number);
      expect(times).toEqual(times.toSorted((a, b) => a - b));
    }
  });
});

describe('a gap', () => {
  const gap = { startSeconds: 2, endSeconds: 12 };
  const marked = { ...spoken('one two. _ _ _ _ _ _ _ _ _ _ three.'), model: 'base', gaps: [gap] };

  test('shrinks or goes where words come to cover it', () => {
    const filled = (text) => openGaps(replaceRange(marked, gap, spoken(text).segments));
    expect(filled('_ _ _ a b')).toEqual([{ startSeconds: 5, endSeconds: 12 }]);
    expect(filled('_ _ _ a _ _ b _ _ c')).toEqual([]);
  });

  test('is not covered by another channel’s words', () => {
    const gaps = [0, 1].map((channel) => ({ startSeconds: 3, endSeconds: 7, channel }));
    expect(openGaps({ ...OVERLAP, gaps })).toEqual([gaps[1]]);
  });

  test('moves with the words', () => {
    expect(openGaps(retime(marked, { stretchPercent: 200, shiftSeconds: 1 }))).toEqual([
      { startSeconds: 5, endSeconds: 25 },
    ]);
  });

  test('is dismissed, and undo brings it back beside those found since', () => {
    const after = dismissGap(marked, gap);
    expect(openGaps(after)).toEqual([]);
    const later = { startSeconds: 20, endSeconds: 30 };
    expect(revert({ before: marked, after }, { ...after, gaps: [later] }).gaps).toEqual([gap, later]);
  });

  test('is in the JSON, which has the list for every transcribed recording', async () => {
    const gaps = [gap, { startSeconds: 20, endSeconds: 24.5, channel: 1 }];
    const json = await exportedText({ ...marked, segments: [], gaps }, 'json');
    expect(JSON.parse(json).gaps).toEqual([
      { start: 2, end: 12 },
      { start: 20, end: 24.5, channel: 1 },
    ]);
    expect(reopened(json, 'a.json').gaps).toEqual(gaps);
    expect(JSON.parse(await exportedText({ ...marked, gaps: undefined }, 'json')).gaps).toEqual([]);
  });
});
