/** One Recording for each item in use in this tab, kept for as long as anything holds it or it has unsaved changes. */
import { SvelteSet } from 'svelte/reactivity';
import { newId, type Details } from '../../storage/library/schema.ts';
import type { Content } from '../../storage/library/item-writer.ts';
import { emptyTranscript, type Transcript } from '../../transcript/model.ts';
import { stores } from '../library/library.svelte.ts';
import { requestPersistence } from '../library/persistence.svelte.ts';
import { Recording } from './recording.svelte.ts';

export interface Held {
  recording: Recording;
  release(): void;
}

interface Entry {
  opening: Promise<Recording>;
  holderCount: number;
}

const entries = new Map<string, Entry>();
const open = new SvelteSet<Recording>();
let lastCreatedAt = 0;

export function openRecordings(): Recording[] {
  return [...open];
}

async function start(id: string, content?: Content): Promise<Recording> {
  const recording = new Recording(id, (await stores).records);
  try {
    await recording.start(content);
  } catch (error) {
    recording.close();
    entries.delete(id);
    throw error;
  }
  open.add(recording);
  return recording;
}

/** Saves what can be saved, and closes the recording if nothing needs it any more. */
export async function settle(recording: Recording): Promise<void> {
  await recording.flush();
  if (entries.get(recording.id)?.holderCount === 0 && recording.isSaved) discard(recording);
}

export function discard(recording: Recording): void {
  if (!open.delete(recording)) return;
  entries.delete(recording.id);
  recording.close();
}

async function hold(id: string, content?: Content): Promise<Held> {
  const entry = entries.get(id) ?? { opening: start(id, content), holderCount: 0 };
  entries.set(id, entry);
  entry.holderCount++;
  const recording = await entry.opening;
  return {
    recording,
    release() {
      entry.holderCount--;
      void settle(recording);
    },
  };
}

export function holdRecording(id: string): Promise<Held> {
  return hold(id);
}

export function createRecording(
  fields: Pick<Details, 'title' | 'options' | 'source' | 'job'>,
  transcript: Transcript = emptyTranscript(fields.options.task),
): Promise<Held> {
  void requestPersistence();
  // Files added together keep their order.
  lastCreatedAt = Math.max(Date.now(), lastCreatedAt + 1);
  const details = { ...fields, id: newId(), createdAt: lastCreatedAt, warnings: [] };
  return hold(details.id, { details, transcript });
}

/** Reads an item that need not be on screen. */
export async function withRecording<Result>(
  id: string,
  use: (recording: Recording) => Result | Promise<Result>,
): Promise<Result> {
  const { recording, release } = await hold(id);
  try {
    return await use(recording);
  } finally {
    release();
  }
}

/** Changes an item, borrowing it from any other tab that has it open. */
export function changeRecording(id: string, change: (recording: Recording) => void): Promise<void> {
  return withRecording(id, async (recording) => {
    await recording.takeOver();
    change(recording);
    await recording.flush();
  });
}
