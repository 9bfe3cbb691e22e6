import { heardNoSpeech, soundWithoutWords } from '../../src/problems/command.ts';
import type { Problem } from '../../src/problems/problem.ts';
import { formatClock } from '../../src/transcript/clock.ts';
import { openGaps } from '../../src/transcript/gaps.ts';
import type { Gap, Transcript } from '../../src/transcript/model.ts';

/** The JSON lists them all. */
const MOST_LISTED_GAPS = 10;

function placeOf({ startSeconds, endSeconds, channel }: Gap): string {
  const range = `${formatClock(startSeconds)}–${formatClock(Math.ceil(endSeconds))}`;
  return channel === undefined ? range : `${range} (channel ${channel + 1})`;
}

/** What a finished transcript lacks. */
export function warningsAbout(transcript: Transcript): Problem[] {
  const places = openGaps(transcript).map(placeOf);
  const unlisted = places.splice(MOST_LISTED_GAPS).length;
  return [
    ...(transcript.segments.length === 0 ? [heardNoSpeech] : []),
    ...(places.length > 0
      ? [soundWithoutWords(unlisted > 0 ? [...places, `and ${unlisted} more places`] : places)]
      : []),
  ];
}
