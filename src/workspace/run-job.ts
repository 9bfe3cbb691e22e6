import { applyJobEvent, type Checkpoint, type JobEvent, type JobOptions } from '../pipeline/job.ts';
import { noSpeechHeard } from '../problems/job.ts';
import { nameSpeakers } from './name-speakers.ts';
import type { Engine } from './platform.ts';
import { advance, positionOf, STARTING, type Progress } from './progress.ts';
import type { Recording } from './recording.ts';

/** All that one event changes is saved in one transaction, so text is never stored without its checkpoint. */
function store(recording: Recording, event: JobEvent): void {
  recording.applyJobChange((transcript) => applyJobEvent(transcript, event));
  switch (event.type) {
    case 'opened':
      return recording.updateMetadata({ audio: { tracks: event.media.tracks, track: event.media.track } });
    case 'peaks':
      return recording.addPeaks(event.startIndex, event.peaks);
    case 'window':
      recording.addVoiceprints(event.voiceprints);
      return recording.updateMetadata({
        job: { state: 'queued', doneSeconds: event.doneSeconds, checkpoint: event.checkpoint },
      });
    case 'warning':
      return recording.warn(event.problem);
    default:
  }
}

/** Transcribes a recording from its last checkpoint to its end. */
export async function runJob(
  engine: Engine,
  recording: Recording,
  media: File,
  signal: AbortSignal,
  report: (progress: Progress) => void,
): Promise<void> {
  const model = await engine.availableModel(recording.options.model);
  signal.throwIfAborted();
  recording.updateMetadata({ options: { ...recording.options, model } });
  // A resumed job keeps its embedder, as voiceprints from two cannot be compared.
  const options = { ...recording.options, embedder: recording.transcript.embedder } as JobOptions;
  const resumeFrom = recording.metadata.job?.checkpoint as Checkpoint | undefined;
  let progress = STARTING;
  for await (const event of engine.transcribe(media, options, { signal, resumeFrom })) {
    signal.throwIfAborted();
    store(recording, event);
    report((progress = advance(progress, event, positionOf(recording), performance.now())));
  }
  signal.throwIfAborted();
  if (recording.transcript.segments.length === 0) recording.warn(noSpeechHeard);
  await nameSpeakers(engine, () => recording, signal);
  signal.throwIfAborted();
  recording.keepMachineTranscript();
  recording.updateMetadata({ job: undefined });
}
