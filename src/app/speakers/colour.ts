import type { Speaker } from '../../transcript/model.ts';

/** The theme's `--speaker-N` colours, in order. */
export const COLOUR_NAMES = ['Blue', 'Orange', 'Purple', 'Green', 'Pink', 'Teal', 'Olive', 'Grey'];

export function speakerColour({ colourIndex }: Pick<Speaker, 'colourIndex'>): string {
  return `var(--speaker-${colourIndex % COLOUR_NAMES.length})`;
}
