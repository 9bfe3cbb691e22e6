import { DEFAULT_JOB_OPTIONS, type JobOptions } from '../pipeline/job.ts';
import { ProblemError } from '../problems/problem.ts';
import { nothingTranslated } from '../problems/translation.ts';
import { withTranslation } from '../transcript/cues/translation.ts';
import type { Context } from './context.ts';
import type { Recording } from './recording.ts';
import { transcribeAside } from './transcribe-aside.ts';

export type TranslationChoices = Pick<JobOptions, 'model' | 'device' | 'language'>;

/** Transcribes the recording again, into English. Its vocabulary and corrections are in the spoken language, so stay out. */
export function addTranslation(
  context: Context,
  recording: Recording,
  media: File,
  choices: TranslationChoices,
): Promise<void> {
  const task = recording.task('translation');
  const { range, channels, vad } = recording.options;
  const reading = { range, channels, vad, audioTrack: recording.audioTrack };
  const options: JobOptions = { ...DEFAULT_JOB_OPTIONS, ...choices, ...reading, task: 'translate', speakers: 'off' };
  return task.run(async (signal) => {
    const english = await transcribeAside(context, task, media, options, signal);
    if (english.segments.length === 0) throw new ProblemError(nothingTranslated);
    recording.edit((current) => withTranslation(current, english.segments), { snapshot: 'Add English' });
  });
}
