/** Part of the first screen's script, so it imports nothing else of live captions. */
import { goTo } from '../ui/route.svelte.ts';

let isStartWanted = false;

export function openLiveCaptions(): void {
  isStartWanted = true;
  goTo('#/live');
}

/** Only the button starts the microphone: a reload, a bookmark or Back does not. */
export function takeStartWish(): boolean {
  const wanted = isStartWanted;
  isStartWanted = false;
  return wanted;
}
