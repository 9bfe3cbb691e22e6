import type { JobOptions } from '../pipeline/job.ts';
import { nothingToImprove } from '../problems/editor.ts';
import { ProblemError } from '../problems/problem.ts';
import { doubtfulPassages, improved } from '../transcript/edits/improve.ts';
import { textOf, type Transcript } from '../transcript/model.ts';
import type { Context } from './context.ts';
import type { Recording } from './recording.ts';
import { transcribeAside } from './transcribe-aside.ts';

/** The result of the `improve` task, in sentences. */
export interface Improvement {
  heardCount: number;
  changedCount: number;
}

/** A few sentences say too little to detect a language by, so one that holds throughout is given. */
export function languageToImprove({ language, segments }: Transcript): string {
  return language && segments.every((segment) => !segment.language) ? language : 'auto';
}

/** Has another model hear the doubtful sentences again, and puts its words in as one edit. */
export function improveTranscript(
  context: Context,
  recording: Recording,
  media: File,
  choices: Pick<JobOptions, 'model' | 'device'>,
): Promise<void> {
  const task = recording.task<Improvement>('improve');
  return task.run(async (signal) => {
    const version = recording.versions.find(({ kind }) => kind === 'original');
    const original = version && (await recording.loadVersion(version));
    const { transcript, audioTrack, options } = recording;
    const passages = doubtfulPassages(transcript, original);
    if (passages.length === 0) throw new ProblemError(nothingToImprove);
    const isMixed = passages[0].channel === undefined && typeof options.channels !== 'number';
    const again: JobOptions = {
      ...options,
      ...choices,
      ...(isMixed && { channels: 'mix' }),
      audioTrack,
      passages,
      language: languageToImprove(transcript),
      speakers: 'off',
      vad: 'on',
    };
    const { segments } = await transcribeAside(context, task, media, again, signal);
    const before = recording.transcript.segments;
    recording.edit((now) => improved(now, passages, segments), { snapshot: 'Improve with the larger model' });
    const changed = recording.transcript.segments.filter(({ words }, at) => textOf(words) !== textOf(before[at].words));
    return { heardCount: passages.length, changedCount: changed.length };
  });
}
