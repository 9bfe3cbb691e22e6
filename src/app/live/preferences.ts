import * as v from 'valibot';
import { preference } from '../ui/preference.svelte.ts';

export const SIZES_REM = [1, 1.25, 1.5, 1.875, 2.375, 3, 3.75, 4.75, 6];

export const COLOURS = {
  theme: 'As the page',
  'white-on-black': 'White on black',
  'yellow-on-black': 'Yellow on black',
  'black-on-white': 'Black on white',
};

type Colours = keyof typeof COLOURS;

export const captionSizeRem = preference('live-size', v.pipe(v.number(), v.minValue(1), v.maxValue(6)), 1.875);
export const captionColours = preference('live-colours', v.picklist(Object.keys(COLOURS) as Colours[]), 'theme');
/** The browser's id for it, or '' for the system's default. */
export const microphoneId = preference('live-microphone', v.string(), '');
