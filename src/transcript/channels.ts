/** Words rise in time only within a channel, so whatever searches or fits times works on one channel at a time. */
import { lastWord, type Segment } from './model.ts';

/** Absent where the channels were mixed. */
export type Channel = number | undefined;

interface OfChannel {
  readonly channel?: number;
}

export function channelsOf(items: readonly OfChannel[]): Channel[] {
  return [...new Set(items.map(({ channel }) => channel))];
}

export function inChannel<Item extends OfChannel>(items: readonly Item[], channel: Channel): Item[] {
  return items.filter((item) => item.channel === channel);
}

/** To spread into a segment or a range, which then has no such key unless it has a channel. */
export function channelField(channel: Channel): OfChannel {
  return channel === undefined ? {} : { channel };
}

/** Merges two lists by their segments' starts. Each keeps its own order. */
export function interleave(first: readonly Segment[], second: readonly Segment[]): Segment[] {
  const merged: Segment[] = [];
  let taken = 0;
  for (const segment of first) {
    while (taken < second.length && second[taken].words[0].start < segment.words[0].start) merged.push(second[taken++]);
    merged.push(segment);
  }
  return merged.concat(second.slice(taken));
}

export function inOrderOfStarts(segments: readonly Segment[]): readonly Segment[] {
  const channels = channelsOf(segments);
  if (channels.length <= 1) return segments;
  const rises = segments.every(
    ({ words }, index) => index === 0 || words[0].start >= segments[index - 1].words[0].start,
  );
  return rises ? segments : channels.map((channel) => inChannel(segments, channel)).reduce(interleave);
}

/** When the last word of any channel ends. */
export function latestEnd(segments: readonly Segment[]): number {
  return segments.reduce((latest, segment) => Math.max(latest, lastWord(segment).end), 0);
}
