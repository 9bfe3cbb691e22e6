import type { Caption } from '../../audio/copies/caption-picture.ts';
import type { Cue } from '../../transcript/cues/cues.ts';
import type { Speaker } from '../../transcript/model.ts';

const PLAIN_COLOUR = '#ffffff';
/** The hues of the theme's speaker colours, made light to stand on black. */
const COLOURS = ['#8fc2ff', '#ffb877', '#d9b3ff', '#a6e884', '#ffa3c9', '#7fe3f5', '#f5e26b', '#c9d0e0'];

/** Cues with each line in its speaker's colour. With nobody to tell apart, all are white. */
export function colourCaptions(cues: readonly Cue[], speakers: readonly Speaker[]): Caption[] {
  const colours = new Map<string | undefined, string>(
    speakers.length > 1 ? speakers.map((one) => [one.id, COLOURS[one.colourIndex % COLOURS.length]]) : [],
  );
  return cues.map(({ start, end, lines, lineSpeakers }) => ({
    start,
    end,
    lines: lines.map((text, index) => ({ text, colour: colours.get(lineSpeakers[index]) ?? PLAIN_COLOUR })),
  }));
}
