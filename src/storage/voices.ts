/** Remembered voices: one versioned record, which a backup holds as it is. */
import { createStore, get, update } from 'idb-keyval';
import * as v from 'valibot';
import { ProblemError } from '../problems/problem.ts';
import { voicesNotKept, voicesUnreadable } from '../problems/speakers.ts';
import { isSameName } from '../speakers/names.ts';
import type { RememberedVoice } from '../speakers/remembered.ts';

const KEY = 'voices';
const store = createStore('sotto-voices', 'entries');

const StoredVoices = v.object({
  version: v.literal(1),
  voices: v.array(
    v.object({
      name: v.pipe(v.string(), v.nonEmpty()),
      embedder: v.string(),
      embedding: v.array(v.pipe(v.number(), v.finite())),
      seconds: v.pipe(v.number(), v.gtValue(0)),
    }),
  ),
});

function voicesIn(stored: unknown): RememberedVoice[] {
  if (stored === undefined) return [];
  const parsed = v.safeParse(StoredVoices, stored);
  if (!parsed.success) throw new ProblemError(voicesUnreadable);
  return parsed.output.voices;
}

async function changeVoices(change: (voices: RememberedVoice[]) => RememberedVoice[]): Promise<void> {
  try {
    await update(KEY, (stored: unknown) => ({ version: 1, voices: change(voicesIn(stored)) }), store);
  } catch (error) {
    throw error instanceof ProblemError ? error : new ProblemError(voicesNotKept, { cause: error });
  }
}

function isSameVoice(a: RememberedVoice, b: RememberedVoice): boolean {
  return isSameName(a.name, b.name) && a.embedder === b.embedder;
}

/** None, where the browser allows no storage. */
export async function listVoices(): Promise<RememberedVoice[]> {
  let stored: unknown;
  try {
    stored = await get(KEY, store);
  } catch {
    return [];
  }
  return voicesIn(stored);
}

/** Takes the place of a voice of the same name. */
export function rememberVoice(voice: RememberedVoice): Promise<void> {
  return changeVoices((voices) => [...voices.filter((other) => !isSameVoice(other, voice)), voice]);
}

export function forgetVoice(name: string): Promise<void> {
  return changeVoices((voices) => voices.filter((voice) => !isSameName(voice.name, name)));
}

export async function exportVoices(): Promise<v.InferOutput<typeof StoredVoices>> {
  return { version: 1, voices: await listVoices() };
}

/** Adds a backup's voices. Those already here are kept. */
export async function importVoices(data: unknown): Promise<void> {
  const added = voicesIn(data);
  await changeVoices((voices) => [
    ...voices,
    ...added.filter((voice) => !voices.some((other) => isSameVoice(other, voice))),
  ]);
}
