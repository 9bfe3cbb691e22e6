import type { Segment, Word } from '../transcript/model.ts';

/** Stands for the channel of audio that was mixed, or had only one. */
export const MIXED = -1;

export interface ChannelWords {
  channel: number;
  /** In order of time. */
  words: Word[];
  /** Each word's place among all the words of the segments. */
  indices: number[];
}

/** The words of each channel. Only within a channel does one word follow another. */
export function wordsByChannel(segments: readonly Segment[]): ChannelWords[] {
  const channels = new Map<number, ChannelWords>();
  let index = 0;
  for (const { words, channel = MIXED } of segments) {
    const own = channels.get(channel) ?? { channel, words: [], indices: [] };
    channels.set(channel, own);
    for (const word of words) {
      own.words.push(word);
      own.indices.push(index++);
    }
  }
  return [...channels.values()];
}
