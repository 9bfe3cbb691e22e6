import { applyJobEvent, type Checkpoint, type JobEvent, type JobOptions } from '../../pipeline/job.ts';
import { noSpeechHeard } from '../../problems/job.ts';
import { transcribeFile } from '../../workers/file-job/transcribe-file.page.ts';
import { watchJob } from '../models/watch-job.ts';
import type { Recording } from '../recording/recording.svelte.ts';
import { offeredModel, refreshModels } from '../settings/offered-models.svelte.ts';
import { nameSpeakers } from './name-speakers.ts';
import { advance, positionOf, STARTING, type Progress } from './progress.ts';

/** All that one event changes is saved in one transaction, so text is never stored without its checkpoint. */
function store(recording: Recording, event: JobEvent): void {
  recording.update((transcript) => applyJobEvent(transcript, event));
  switch (event.type) {
    case 'opened':
      return recording.amend({ audio: { tracks: event.media.tracks, track: event.media.track } });
    case 'peaks':
      return recording.addPeaks(event.startIndex, event.peaks);
    case 'window':
      recording.addVoiceprints(event.voiceprints);
      return recording.amend({
        job: { state: 'queued', doneSeconds: event.doneSeconds, checkpoint: event.checkpoint },
      });
    case 'warning':
      return recording.warn(event.problem);
    default:
  }
}

/** Transcribes an item from its last checkpoint to its end. */
export async function runJob(
  recording: Recording,
  media: File,
  signal: AbortSignal,
  report: (progress: Progress) => void,
): Promise<void> {
  await refreshModels();
  signal.throwIfAborted();
  recording.amend({ options: { ...recording.options, model: offeredModel(recording.options.model) } });
  // A resumed job keeps its embedder, as voiceprints from two cannot be compared.
  const options = { ...recording.options, embedder: recording.transcript.embedder } as JobOptions;
  const resumeFrom = recording.details.job?.checkpoint as Checkpoint | undefined;
  let progress = STARTING;
  for await (const event of watchJob(transcribeFile(media, options, { signal, resumeFrom }), options)) {
    signal.throwIfAborted();
    store(recording, event);
    const position = positionOf({ details: recording.details, heading: recording.transcript });
    report((progress = advance(progress, event, position, performance.now())));
  }
  signal.throwIfAborted();
  if (recording.transcript.segments.length === 0) recording.warn(noSpeechHeard);
  else await nameSpeakers(recording, signal);
  recording.amend({ job: undefined });
}
