import { speakersNotFound } from '../problems/job.ts';
import { toProblem } from '../problems/problem.ts';
import type { Engine } from './platform.ts';
import type { Recording } from './recording.ts';

/** The last stage of a job. Its failure is a warning, since the text is whole. Live captions can change recording. */
export async function nameSpeakers(engine: Engine, recording: () => Recording, signal: AbortSignal): Promise<void> {
  const { options, transcript } = recording();
  if (options.speakers === 'off' || !transcript.embedder || transcript.segments.length === 0) return;
  try {
    const voiceprints = await recording().voiceprints();
    const change = await engine.findSpeakers(voiceprints, options.speakers, recording().transcript, signal);
    signal.throwIfAborted();
    recording().applyJobChange(change);
  } catch (error) {
    signal.throwIfAborted();
    recording().warn(speakersNotFound(toProblem(error)));
  }
}
