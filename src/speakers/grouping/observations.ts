/** What grouping knows of a recording, in a few flat arrays: ten hours of them are posted to a worker in an instant. */
import type { Segment, TimeRange, Word } from '../../transcript/model.ts';
import { MIXED, wordsByChannel, type ChannelWords } from '../channel-words.ts';
import type { Voiceprint } from '../types.ts';
import { voiceprintsOf } from '../voice.ts';
import { changeCost } from './change-cost.ts';
import { dialogueLikeness } from './dialogue.ts';

/** One entry for each voiceprint, channel by channel and in order of time within each. */
export interface Timeline {
  starts: Float64Array;
  ends: Float64Array;
  channels: Int32Array;
}

export interface Observations extends Timeline {
  /** The cost of a change of speaker before each voiceprint, from 0 to 1. */
  changeCosts: Float32Array;
  /** [voiceprints, values] */
  embeddings: Int8Array;
  /** [voiceprints, values]. Empty unless all voiceprints have traits. */
  cepstra: Int8Array;
  /** These three have NaN where nothing was measured. */
  semitones: Float32Array;
  levelsDb: Float32Array;
  balancesDb: Float32Array;
  /** The probability that two people speak at once. */
  overlaps: Float32Array;
  /** How far the text suggests several people, beyond those that channels account for, from 0 to 1. */
  dialogue: number;
}

const centreOf = ({ startSeconds, endSeconds }: TimeRange): number => (startSeconds + endSeconds) / 2;

/** A change between two voiceprints falls at the likeliest place between the words that lie between their centres. */
function changeCostsOf(words: readonly Word[], voiceprints: readonly TimeRange[]): number[] {
  let next = 1;
  return voiceprints.map((voiceprint, index) => {
    if (index === 0) return 0;
    const pauseSeconds = voiceprint.startSeconds - voiceprints[index - 1].endSeconds;
    let cost = changeCost('', pauseSeconds);
    for (; next < words.length && words[next - 1].end + words[next].start < 2 * centreOf(voiceprint); next++) {
      const [before, after] = [words[next - 1], words[next]];
      if (before.end + after.start < 2 * centreOf(voiceprints[index - 1])) continue;
      cost = Math.min(cost, changeCost(before.text, Math.max(pauseSeconds, after.start - before.end)));
    }
    return cost;
  });
}

function voiceprintsOn({ channel, words }: ChannelWords, all: readonly Voiceprint[]): Voiceprint[] {
  const own = voiceprintsOf(words, channel, all);
  if (own.length > 0 || channel === MIXED) return own;
  // Words on a channel of their own are someone's, even if they were too short to measure.
  return [{ startSeconds: words[0].start, endSeconds: words[0].end, embedding: new Int8Array() }];
}

function tableOf(rows: readonly Int8Array[]): Int8Array {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const table = new Int8Array(rows.length * width);
  rows.forEach((row, index) => table.set(row, index * width));
  return table;
}

/** Leaves out the voiceprints that hold no word, such as those of music and laughter. */
export function observe(segments: readonly Segment[], voiceprints: readonly Voiceprint[]): Observations {
  const channels = wordsByChannel(segments).map((words) => ({ ...words, own: voiceprintsOn(words, voiceprints) }));
  const kept = channels.flatMap(({ own }) => own);
  const haveTraits = kept.every(({ traits, embedding }) => traits || embedding.length === 0);
  return {
    starts: Float64Array.from(kept, ({ startSeconds }) => startSeconds),
    ends: Float64Array.from(kept, ({ endSeconds }) => endSeconds),
    channels: Int32Array.from(channels.flatMap(({ channel, own }) => own.map(() => channel))),
    changeCosts: Float32Array.from(channels.flatMap(({ words, own }) => changeCostsOf(words, own))),
    embeddings: tableOf(kept.map(({ embedding }) => embedding)),
    cepstra: tableOf(haveTraits ? kept.map(({ traits }) => traits?.cepstrum ?? new Int8Array()) : []),
    semitones: Float32Array.from(kept, ({ traits }) => 12 * Math.log2(traits?.pitchHz ?? NaN)),
    levelsDb: Float32Array.from(kept, ({ traits }) => traits?.levelDb ?? NaN),
    balancesDb: Float32Array.from(kept, ({ balanceDb }) => balanceDb ?? NaN),
    overlaps: Float32Array.from(kept, ({ overlap }) => overlap ?? 0),
    dialogue: channels.length === 1 ? dialogueLikeness(channels[0].words) : 0,
  };
}

export interface WordShare {
  /** Its place among the channel's words. */
  word: number;
  /** Its place in the timeline. */
  voiceprint: number;
  /** How much of the voiceprint the word covers. */
  share: number;
  seconds: number;
}

/** Every meeting of a word and a voiceprint, in order. The words may have been edited since the timeline was made. */
export function sharesOfWords({ words, channel }: ChannelWords, { starts, ends, channels }: Timeline): WordShare[] {
  const shares: WordShare[] = [];
  let first = channels.indexOf(channel);
  words.forEach(({ start, end }, word) => {
    while (channels[first] === channel && ends[first] <= start) first++;
    for (let voiceprint = first; channels[voiceprint] === channel && starts[voiceprint] < end; voiceprint++) {
      const seconds = Math.min(end, ends[voiceprint]) - Math.max(start, starts[voiceprint]);
      if (seconds > 0)
        shares.push({ word, voiceprint, seconds, share: seconds / (ends[voiceprint] - starts[voiceprint]) });
    }
  });
  return shares;
}
