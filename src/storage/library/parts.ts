/** The waveform and the voiceprints of an item, which are stored piece by piece as a job makes them. */
import * as v from 'valibot';
import type { Voiceprint } from '../../speakers/types.ts';
import { partPrefix, partsPrefix } from './keys.ts';
import { intactMembers, PeaksSchema, VoiceprintSchema } from './schema.ts';
import { sortable, type Changes, type ReadableStore } from './store.ts';

export function peaksPart(id: string, startIndex: number, peaks: Uint8Array): Changes {
  return new Map([[partPrefix(id, 'peaks') + sortable(startIndex), peaks.slice()]]);
}

export function withPeaks(peaks: Uint8Array, startIndex: number, part: Uint8Array): Uint8Array {
  const joined = new Uint8Array(Math.max(peaks.length, startIndex + part.length));
  joined.set(peaks);
  joined.set(part, startIndex);
  return joined;
}

/** A damaged part leaves a flat stretch. */
export async function loadPeaks(store: ReadableStore, id: string): Promise<{ peaks: Uint8Array; isWhole: boolean }> {
  const prefix = partPrefix(id, 'peaks');
  const stored = await store.entries(prefix);
  const parts = [...stored].flatMap(([key, bytes]) => {
    const startIndex = Number(key.slice(prefix.length));
    return v.is(PeaksSchema, bytes) && Number.isInteger(startIndex) ? [{ startIndex, bytes }] : [];
  });
  const peaks = new Uint8Array(parts.reduce((end, part) => Math.max(end, part.startIndex + part.bytes.length), 0));
  for (const { startIndex, bytes } of parts) peaks.set(bytes, startIndex);
  return { peaks, isWhole: parts.length === stored.size };
}

export function voiceprintsPart(id: string, voiceprints: readonly Voiceprint[]): Changes {
  if (voiceprints.length === 0) return new Map();
  const { startSeconds, channel } = voiceprints[0];
  // Windows of two channels can start at the same moment.
  const name = sortable(startSeconds * 1000) + (channel ? `-${channel}` : '');
  return new Map([[partPrefix(id, 'voiceprints') + name, voiceprints]]);
}

export async function loadVoiceprints(
  store: ReadableStore,
  id: string,
): Promise<{ voiceprints: Voiceprint[]; isWhole: boolean }> {
  const stored = await store.entries(partPrefix(id, 'voiceprints'));
  const parts = [...stored.values()].map((part) => intactMembers(VoiceprintSchema, part));
  return { voiceprints: parts.flatMap((part) => part.members), isWhole: parts.every((part) => part.isWhole) };
}

/** All of one item's parts but its text, under the keys of another item. */
export async function copyOfParts(store: ReadableStore, id: string, copyId: string): Promise<Changes> {
  const parts = [...(await store.entries(partsPrefix(id)))].filter(([key]) => !key.startsWith(partPrefix(id, 'page')));
  return new Map(parts.map(([key, value]) => [partsPrefix(copyId) + key.slice(partsPrefix(id).length), value]));
}
