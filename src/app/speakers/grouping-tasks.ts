/** Work on a recording's speakers, which goes on after the panel or the note that began it has closed. */
import type { ChannelChoice } from '../../audio/types.ts';
import { ProblemError } from '../../problems/problem.ts';
import { needsMedia, noVoicesFound } from '../../problems/speakers.ts';
import type { SpeakerCount, Voiceprint } from '../../speakers/types.ts';
import type { OpenRecording, TranscriptChange } from '../recording/open-recording.ts';
import { compositionEnded } from '../ui/composition.ts';

type SpeakerWorkers = typeof import('../../workers/speakers/speakers.page.ts');
type Plan = (workers: SpeakerWorkers, voiceprints: Voiceprint[], signal: AbortSignal) => Promise<TranscriptChange>;

/** Voiceprints must be of the same channels as the words. */
function channelsOfWords({ transcript, options: { channels = 'auto' } }: OpenRecording): ChannelChoice {
  if (typeof channels === 'number') return channels;
  return transcript.segments.some(({ channel }) => channel !== undefined) ? channels : 'mix';
}

/** Reads the recording again, for one that was imported or transcribed without speakers. */
async function scan(recording: OpenRecording, signal: AbortSignal): Promise<Voiceprint[]> {
  if (!recording.media) throw new ProblemError(needsMedia);
  const { scanVoices } = await import('../../workers/speakers/speaker-scan.page.ts');
  const { embedder, voiceprints } = await scanVoices(recording.media, {
    device: recording.transcript.device ?? 'wasm',
    audioTrack: recording.audioTrack,
    channels: channelsOfWords(recording),
    signal,
    onProgress: (seconds) => (recording.task('speakers').fraction = seconds / recording.transcript.duration),
  });
  if (voiceprints.length === 0) throw new ProblemError(noVoicesFound);
  await recording.saveVoiceprints(voiceprints);
  recording.update((transcript) => ({ ...transcript, embedder }));
  return voiceprints;
}

function run(recording: OpenRecording, snapshot: string, plan: Plan): Promise<void> {
  const isMeasured = recording.transcript.embedder !== undefined;
  async function work(signal: AbortSignal): Promise<void> {
    const stored = await recording.voiceprints();
    const voiceprints = stored.length > 0 && isMeasured ? stored : await scan(recording, signal);
    const change = await plan(await import('../../workers/speakers/speakers.page.ts'), voiceprints, signal);
    await compositionEnded();
    signal.throwIfAborted();
    recording.edit(change, { snapshot });
  }
  // Grouping stored voiceprints is too quick to queue.
  return recording.task('speakers').run(work, { brief: isMeasured });
}

export function regroup(recording: OpenRecording, count: SpeakerCount): Promise<void> {
  return run(recording, 'Find speakers', ({ findSpeakers }, voiceprints, signal) =>
    findSpeakers(voiceprints, count, recording.transcript, signal),
  );
}

export function relabelFromExamples(recording: OpenRecording): Promise<void> {
  return run(recording, 'Relabel from examples', ({ relabelSpeakers }, voiceprints, signal) =>
    relabelSpeakers(voiceprints, recording.transcript, signal),
  );
}
