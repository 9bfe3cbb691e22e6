import { seededDraws } from '../../../scripts/speakers/augment.ts';
import { findPeople } from '../../../src/speakers/grouping/find-people.ts';
import { planGrouping } from '../../../src/speakers/grouping/regroup.ts';
import { addScaled, resize, toBytes } from '../../../src/speakers/vectors.ts';
import { emptyTranscript, wordsOf } from '../../../src/transcript/model.ts';

const WIDTH = 96;
const direction = (draw) => resize(Float32Array.from({ length: WIDTH }, () => draw(-1, 1)));
const voiceOf = (letter) => direction(seededDraws(letter.charCodeAt(0) * 104_729));

/**
 * A made-up recording with a word of half a second for each letter, which says who speaks it. A space ends a sentence
 * and adds a pause. Voiceprints are as noisy as real ones, and blend the voices of the three words that they cover.
 * They overlap by half and have no traits, as the first release stored them.
 */
export function conversation(script, seed = 1) {
  const draw = seededDraws(seed * 7919);
  const voiceprints = [];
  let seconds = 0;
  const segments = script.split(' ').map((sentence, index) => {
    const letters = [...sentence];
    for (let first = 0; first === 0 || first + 1 < letters.length; first += 2) {
      const covered = letters.slice(first, first + 3);
      const embedding = resize(direction(draw), Math.sqrt(3 / covered.length));
      for (const letter of covered) addScaled(embedding, voiceOf(letter), 1 / covered.length);
      const startSeconds = seconds + first / 2;
      voiceprints.push({ startSeconds, endSeconds: startSeconds + covered.length / 2, embedding: toBytes(embedding) });
    }
    const words = letters.map((letter, at) => ({
      text: ` ${letter}${at === letters.length - 1 ? '.' : ''}`,
      start: seconds,
      end: (seconds += 0.5),
      probability: 1,
    }));
    seconds += 0.5;
    return { id: `s${index}`, words };
  });
  return { voiceprints, transcript: { ...emptyTranscript(), embedder: 'x-vector', duration: seconds, segments } };
}

/**
 * The same with today's voiceprints, one for every two words. `apart` scales how much the voices differ, and `line`
 * adds what a shared microphone does to all of them. `extras` gives further fields for a letter's voiceprints.
 */
export function sharedLine(script, { apart = 1, line = 0, seed = 1, extras = () => ({}) } = {}) {
  const draw = seededDraws(seed * 7919);
  const { transcript } = conversation(script, seed);
  const voiceprints = transcript.segments.flatMap(({ words }) =>
    words.flatMap(({ text, start }, at) => {
      if (at % 2) return [];
      const embedding = resize(direction(draw), 1.4);
      addScaled(embedding, voiceOf(text[1].toLowerCase()), apart);
      addScaled(embedding, voiceOf('!'), Math.sqrt(1 - apart ** 2) + line);
      const endSeconds = (words[at + 1] ?? words[at]).end;
      return { startSeconds: start, endSeconds, embedding: toBytes(embedding), ...extras(text[1], draw) };
    }),
  );
  return { transcript, voiceprints };
}

/** Recordings that run at the same time, each on a channel of its own. */
export function onChannels(...recordings) {
  const stamped = (itemsOf) => recordings.flatMap((one, channel) => itemsOf(one).map((item) => ({ ...item, channel })));
  const segments = stamped(({ transcript }) => transcript.segments).sort((a, b) => a.words[0].start - b.words[0].start);
  return { transcript: { ...recordings[0].transcript, segments }, voiceprints: stamped((one) => one.voiceprints) };
}

/** `turns('a20 b3')` is twenty words from a and three from b. */
export const turns = (short) => short.replace(/(\w)(\d+)/g, (_, letter, count) => letter.repeat(count));

export const exactly = (count) => ({ min: count, max: count });

/** What `findSpeakers` does, in this thread. */
export async function group(transcript, voiceprints, count = 'auto', remembered = []) {
  return (await planGrouping({ transcript, voiceprints, count, remembered }, findPeople))(transcript);
}

/** The name of each run of words from one speaker, with its length. */
export function runsIn({ segments, speakers }) {
  const runs = [];
  for (const word of wordsOf(segments)) {
    const { name } = speakers.find(({ id }) => id === word.speaker);
    if (runs.at(-1)?.[0] === name) runs.at(-1)[1]++;
    else runs.push([name, 1]);
  }
  return runs.map(([name, words]) => `${name.replace('Speaker ', '#')}:${words}`).join(' ');
}

export const speakingIn = ({ segments }) => new Set(wordsOf(segments).map((word) => word.speaker)).size;
