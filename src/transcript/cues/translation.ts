/** Two-language subtitles: English is shared out among the original's segments, and then among their cues. */
import { channelsOf, inChannel } from '../channels.ts';
import { lastWord, textOf, wordsOf, type Segment, type Transcript, type Word } from '../model.ts';
import { splitWords, spreadWords } from '../writing.ts';
import { breakCosts } from './break-costs.ts';

/** What a break pays, beside its break cost, for each second that it lies from where it is wanted. */
const COST_PER_SECOND = { betweenSegments: 4, betweenCues: 12 };

/** Cuts English words into one more part than there are times, each cut at a good break near its time. */
function cutNear(words: readonly Word[], timesSeconds: readonly number[], costPerSecond: number): Word[][] {
  const breaks = breakCosts(words, 'en');
  const cuts = [0];
  for (const seconds of timesSeconds) {
    let best = { cut: 0, cost: Infinity };
    for (let cut = cuts[cuts.length - 1]; cut <= words.length; cut++) {
      const lateSeconds = (words[cut - 1]?.end ?? 0) - seconds;
      if (lateSeconds * costPerSecond > best.cost) break;
      const cost = breaks[cut] + costPerSecond * Math.max(0, lateSeconds, seconds - (words[cut]?.start ?? Infinity));
      if (cost < best.cost) best = { cut, cost };
    }
    cuts.push(best.cut);
  }
  return cuts.map((cut, index) => words.slice(cut, cuts[index + 1]));
}

export function hasTranslation(transcript: Transcript): boolean {
  return transcript.segments.some((segment) => segment.translation);
}

function shareOut(segments: readonly Segment[], english: readonly Segment[]): [Segment, string][] {
  const borders = segments.slice(1).map((next, index) => (lastWord(segments[index]).end + next.words[0].start) / 2);
  const shares = cutNear(wordsOf(english), borders, COST_PER_SECOND.betweenSegments);
  return segments.map((segment, index) => [segment, textOf(shares[index])]);
}

/** Gives each segment the English that was spoken over the same stretch. With no English, it removes the translation. */
export function withTranslation(transcript: Transcript, english: readonly Segment[]): Transcript {
  const { segments } = transcript;
  const channels = channelsOf(segments);
  const shares = new Map(
    english.every(({ channel }) => channels.includes(channel))
      ? channels.flatMap((channel) => shareOut(inChannel(segments, channel), inChannel(english, channel)))
      : shareOut(segments, english),
  );
  return {
    ...transcript,
    segments: segments.map((segment) => {
      const translation = shares.get(segment) || undefined;
      return translation === segment.translation ? segment : { ...segment, translation };
    }),
  };
}

/** The passage's English words for each of its cues, given the times at which the cues' speech starts. */
export function englishByCue(passage: readonly Segment[], cueStartsSeconds: readonly number[]): Word[][] {
  const words = passage.flatMap((segment) =>
    spreadWords(splitWords(` ${segment.translation ?? ''}`), {
      startSeconds: segment.words[0].start,
      endSeconds: lastWord(segment).end,
    }),
  );
  return cutNear(words, cueStartsSeconds.slice(1), COST_PER_SECOND.betweenCues);
}
