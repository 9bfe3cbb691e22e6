import * as v from 'valibot';
import { preference } from '../ui/preference.svelte.ts';

export const SPEEDS = [0.5, 0.75, 0.9, 1, 1.25, 1.5, 1.75, 2];
export const REWINDS = [0, 1, 2, 3, 5];

const Choices = v.object({
  speed: v.fallback(v.picklist(SPEEDS), 1),
  playOnClick: v.fallback(v.boolean(), true),
  pauseWhileTyping: v.fallback(v.boolean(), false),
  rewindSeconds: v.fallback(v.picklist(REWINDS), 1),
  showVideo: v.fallback(v.boolean(), true),
  largeVideo: v.fallback(v.boolean(), false),
  showSubtitles: v.fallback(v.boolean(), false),
});
export type PlayerChoices = v.InferOutput<typeof Choices>;

export const playerChoices = preference('player', Choices, v.parse(Choices, {}));

export function choose(change: Partial<PlayerChoices>): void {
  playerChoices.value = { ...playerChoices.value, ...change };
}

export function stepSpeed(step: -1 | 1): void {
  const { speed } = playerChoices.value;
  choose({ speed: SPEEDS[SPEEDS.indexOf(speed) + step] ?? speed });
}
