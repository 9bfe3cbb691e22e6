import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  confirmSpeakers,
  givePassage,
  hasLowConfidenceSpeaker,
  keepSpeakerCount,
  renameSpeaker,
} from '../../../src/speakers/edits.ts';
import { dialogueLikeness } from '../../../src/speakers/grouping/dialogue.ts';
import { followExamples } from '../../../src/speakers/grouping/follow-examples.ts';
import { planRelabelling } from '../../../src/speakers/grouping/relabel.ts';
import { voiceToRemember } from '../../../src/speakers/remembered.ts';
import { inChannel } from '../../../src/transcript/channels.ts';
import { writeJson } from '../../../src/transcript/formats/json.ts';
import { readJson } from '../../../src/transcript/import/json.ts';
import { wordsOf } from '../../../src/transcript/model.ts';
import { conversation, exactly, group, onChannels, runsIn, sharedLine, speakingIn, turns } from './examples.ts';

const TALK = turns('a12 b10 a12 b10 a12 b10');
const IN_TURNS = '#1:12 #2:10 #1:12 #2:10 #1:12 #2:10';
const grouped = ({ transcript, voiceprints }, count = 'auto') => group(transcript, voiceprints, count);
const runsOn = (transcript, channel) => runsIn({ ...transcript, segments: inChannel(transcript.segments, channel) });
const relabel = async (transcript, voiceprints) =>
  (await planRelabelling({ transcript, voiceprints }, followExamples))(transcript);

test('two people are found however alike one line makes them, and one person stays one', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 999 }), fc.constantFrom(0, 2, 4), async (seed, line) => {
      expect(runsIn(await grouped(sharedLine(TALK, { line, seed })))).toBe(IN_TURNS);
      expect(speakingIn(await grouped(sharedLine(TALK.replaceAll('b', 'a'), { line, seed })))).toBe(1);
    }),
    { numRuns: 20 },
  );
});

test('a stereo position parts two like voices, and does not part one that stays put', async () => {
  const at = (decibels) => (letter, draw) => ({ balanceDb: decibels[letter] + draw(-2, 2) });
  expect(speakingIn(await grouped(sharedLine(TALK, { apart: 0.3, extras: at({ a: 5, b: 5 }) })))).toBe(1);
  expect(runsIn(await grouped(sharedLine(TALK, { apart: 0.3, extras: at({ a: 5, b: -5 }) })))).toBe(IN_TURNS);
});

test('pitch and spectrum place the turns where the embeddings cannot', async () => {
  const extras = (letter, draw) => {
    const cepstrum = Int8Array.from({ length: 40 }, () => draw(-4, 4) + (letter === 'a' ? 3 : -3));
    return { traits: { cepstrum, levelDb: 60, pitchHz: (letter === 'a' ? 110 : 200) + draw(-9, 9) } };
  };
  expect(runsIn(await grouped(sharedLine(TALK, { apart: 0, extras }), exactly(2)))).toBe(IN_TURNS);
});

test('voiceprints with and without traits group together, as after a job that an older release began', async () => {
  const { transcript, voiceprints } = sharedLine(TALK);
  const traits = { cepstrum: new Int8Array(40), levelDb: 60, pitchHz: 120 };
  const mixed = voiceprints.map((voiceprint, at) => (at < 10 ? voiceprint : { ...voiceprint, traits, overlap: 0.1 }));
  expect(runsIn(await group(transcript, mixed))).toBe(IN_TURNS);
});

test('each channel is a person, even with the same voice, and people who share one are told apart', async () => {
  const same = await grouped(onChannels(sharedLine(turns('a12 a12')), sharedLine(turns('a9 a9 a2'), { seed: 2 })));
  expect([runsOn(same, 0), runsOn(same, 1)]).toEqual(['#1:24', '#2:20']);
  const call = onChannels(sharedLine(turns('c20 c20')), sharedLine(TALK, { seed: 2 }));
  const three = await grouped(call);
  expect([runsOn(three, 0), runsOn(three, 1)]).toEqual(['#1:40', '#2:12 #3:10 #2:12 #3:10 #2:12 #3:10']);
  const two = await grouped(call, exactly(2));
  expect([runsOn(two, 0), runsOn(two, 1)]).toEqual(['#1:40', '#2:66']);
  expect(speakingIn(await grouped(call, exactly(1)))).toBe(1);
});

test('a channel keeps its own person whatever voiceprints are missing, or if they are of the mix', async () => {
  const { transcript, voiceprints } = onChannels(sharedLine(turns('a12 a12')), sharedLine(turns('b4 b1')));
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(voiceprints), fc.boolean(), async (some, ofMix) => {
      const given = ofMix ? some.map((voiceprint) => ({ ...voiceprint, channel: undefined })) : some;
      const result = await group(transcript, given, exactly(2));
      expect([runsOn(result, 0), runsOn(result, 1)]).toEqual(['#1:24', '#2:5']);
    }),
    { numRuns: 40 },
  );
});

test('passages, names and remembered voices keep to their channel', async () => {
  const call = onChannels(sharedLine(turns('a20 a20')), sharedLine(turns('b20 b20')));
  const named = renameSpeaker(await grouped(call), 'speaker-2', 'Ben');
  const given = givePassage(named, { startSeconds: 0, endSeconds: 2, channel: 1 }, 'speaker-1');
  expect([runsOn(given, 0), runsOn(given, 1)]).toEqual(['#1:40', '#1:4 Ben:36']);
  const back = await group(await group(named, call.voiceprints, exactly(1)), call.voiceprints);
  expect(runsOn(back, 1)).toBe('Ben:40');
  const ben = voiceToRemember(named, named.speakers[1], call.voiceprints);
  const later = conversation(turns('a30 b30'), 3);
  expect(runsIn(await group(later.transcript, later.voiceprints, 'auto', [ben]))).toBe('#1:30 Ben:30');
});

test('overlapping speech is marked where there are two people, and the JSON keeps it', async () => {
  const extras = (letter) => ({ overlap: letter === 'B' ? 0.97 : 0.03 });
  const result = await grouped(sharedLine(turns('a12 b6B4 a12 b10'), { extras }));
  const marked = ({ segments }) => wordsOf(segments).flatMap(({ overlap }, at) => (overlap ? [at] : []));
  expect(marked(result)).toEqual([18, 19, 20, 21]);
  const json = writeJson(result, { speakers: true });
  expect(JSON.parse(json).segments.map(({ overlap }) => overlap)).toEqual([undefined, true, undefined, undefined]);
  expect(marked(readJson(JSON.parse(json), 'talk.json'))).toEqual([18, 19, 20, 21]);
  expect(marked(await grouped(sharedLine(turns('b12 b6B4 b12'), { extras })))).toEqual([]);
});

test('a sentence that no voiceprint covers has a low-confidence speaker, until the user confirms it', async () => {
  const { transcript, voiceprints } = sharedLine(turns('a12 b12 a2 a12 b12'));
  const result = await group(
    transcript,
    voiceprints.filter(({ startSeconds }) => startSeconds !== 13),
  );
  const marked = wordsOf(result.segments).filter(hasLowConfidenceSpeaker);
  expect(marked).toEqual(result.segments[2].words);
  const confirmed = await group(confirmSpeakers(result, marked), voiceprints);
  expect(confirmed.segments[2].words.every((word) => word.speakerPinned)).toBe(true);
  expect(wordsOf(confirmed.segments).some(hasLowConfidenceSpeaker)).toBe(false);
});

test('a close call is noted between clear cases, and a chosen number is kept in its place', async () => {
  const calls = [];
  for (let apart = 0; apart <= 1; apart += 0.025) {
    const { speakerCloseCall } = await grouped(sharedLine(TALK, { apart }));
    calls.push(speakerCloseCall ? `${speakerCloseCall.found} or ${speakerCloseCall.other}` : 'clear');
  }
  expect(calls.filter((call, at) => call !== calls[at - 1])).toEqual(['clear', '1 or 2', '2 or 1', 'clear']);
  const close = sharedLine(TALK, { apart: 0.025 * calls.indexOf('1 or 2') });
  expect(await grouped(close, exactly(2))).toMatchObject({ speakerCount: exactly(2), speakerCloseCall: undefined });
  expect(keepSpeakerCount(await grouped(close))).toMatchObject({
    speakerCount: exactly(1),
    speakerCloseCall: undefined,
  });
});

test('the text of a call reads as a dialogue, and that of a story does not', () => {
  const likenessOf = (text) => dialogueLikeness(text.split(/(?= )/).map((word) => ({ text: word })));
  expect(likenessOf('Hello, how can I help? I lost my card. Which one? The blue one. Okay. Thank you.')).toBe(1);
  expect(likenessOf('Ça va ? Oui, merci. Et le travail ? Non, pas encore.')).toBe(1);
  expect(likenessOf('There was no wind that night, and the right road lay well to the north of the hills.')).toBe(0);
});

test('one example finds a person’s other turns, and the user’s passages stay', async () => {
  const { transcript, voiceprints } = sharedLine(TALK, { apart: 0.7 });
  const one = await group(transcript, voiceprints, exactly(1));
  await expect(relabel(one, voiceprints)).rejects.toThrow('no example');
  const given = givePassage(one, { startSeconds: 6.5, endSeconds: 11.5 });
  const result = await relabel(given, voiceprints);
  expect(runsIn(result)).toBe(IN_TURNS);
  expect(result.speakerCount).toEqual(exactly(2));
  expect(result.segments[1]).toBe(given.segments[1]);
});

test('relabelling keeps the text and every passage that was given, and adds nobody', async () => {
  const { transcript, voiceprints } = sharedLine(TALK);
  const found = await group(transcript, voiceprints);
  const passage = fc.record({ start: fc.nat(30), to: fc.constantFrom('speaker-1', 'speaker-2', undefined) });
  await fc.assert(
    fc.asyncProperty(fc.array(passage, { minLength: 1, maxLength: 4 }), async (passages) => {
      const give = (before, { start, to }) => givePassage(before, { startSeconds: start, endSeconds: start + 4 }, to);
      const edited = passages.reduce(give, found);
      const result = await relabel(edited, voiceprints);
      const kept = ({ segments }) => wordsOf(segments).map((word) => [word.text, word.speakerPinned && word.speaker]);
      expect(kept(result)).toEqual(kept(edited));
      expect(edited.speakers).toEqual(expect.arrayContaining(result.speakers));
      expect(() => runsIn(result)).not.toThrow();
    }),
    { numRuns: 30 },
  );
});
