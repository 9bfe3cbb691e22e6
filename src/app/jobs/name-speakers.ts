import { speakersNotFound } from '../../problems/job.ts';
import { toProblem } from '../../problems/problem.ts';
import { findSpeakers } from '../../workers/speakers/speakers.page.ts';
import { compositionEnded } from '../editor/composition.ts';
import type { Recording } from '../recording/recording.svelte.ts';

export async function nameSpeakers(recording: Recording, signal: AbortSignal): Promise<void> {
  const { speakers } = recording.options;
  if (speakers === 'off' || !recording.transcript.embedder) return;
  try {
    const change = await findSpeakers(await recording.voiceprints(), speakers, recording.transcript, signal);
    await compositionEnded();
    signal.throwIfAborted();
    recording.update(change);
  } catch (error) {
    signal.throwIfAborted();
    recording.warn(speakersNotFound(toProblem(error)));
  }
}
