import type { Caption } from '../../audio/copies/caption-picture.ts';
import type { Cue } from '../../transcript/cues/cues.ts';
import type { Speaker } from '../../transcript/model.ts';

const PLAIN_COLOUR = '#ffffff';
const THEME_COLOURS = 8;

/** The speaker's colour in the dark theme, since captions stand on black. */
function colourOf({ colourIndex }: Speaker): string {
  const sample = document.body.appendChild(document.createElement('span'));
  Object.assign(sample.style, { colorScheme: 'dark', color: `var(--speaker-${colourIndex % THEME_COLOURS})` });
  const { color } = getComputedStyle(sample);
  sample.remove();
  return color;
}

/** Cues with each line in its speaker's colour. With nobody to tell apart, all are white. */
export function colourCaptions(cues: readonly Cue[], speakers: readonly Speaker[]): Caption[] {
  const colours = new Map<string | undefined, string>(
    speakers.length > 1 ? speakers.map((one) => [one.id, colourOf(one)]) : [],
  );
  return cues.map(({ start, end, lines, lineSpeakers }) => ({
    start,
    end,
    lines: lines.map((text, index) => ({ text, colour: colours.get(lineSpeakers[index]) ?? PLAIN_COLOUR })),
  }));
}
