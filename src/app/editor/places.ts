import * as v from 'valibot';
import { preference } from '../ui/preference.svelte.ts';

const MOST_PLACES = 300;

const PlaceSchema = v.object({
  id: v.string(),
  playedSeconds: v.optional(v.number()),
  /** The time of the words that were in view, unless the page was at its top. */
  readSeconds: v.optional(v.number()),
});
export type Place = v.InferOutput<typeof PlaceSchema>;

/** Where the user left each recording, the latest last. Not in the library, since listening changes no recording. */
const places = preference('places', v.array(PlaceSchema), []);

export function placeIn(id: string): Place {
  return places.value.find((place) => place.id === id) ?? { id };
}

export function keepPlace(id: string, change: Omit<Place, 'id'>): void {
  const known = placeIn(id);
  const place = { ...known, ...change };
  if (place.playedSeconds === known.playedSeconds && place.readSeconds === known.readSeconds) return;
  places.value = [...places.value.filter((other) => other.id !== id), place].slice(-MOST_PLACES);
}
