import { applyJobEvent, DEFAULT_JOB_OPTIONS, type JobOptions } from '../pipeline/job.ts';
import { ProblemError } from '../problems/problem.ts';
import { nothingTranslated } from '../problems/translation.ts';
import { withTranslation } from '../transcript/cues/translation.ts';
import { emptyTranscript } from '../transcript/model.ts';
import type { Context } from './context.ts';
import type { Recording } from './recording.ts';

export type TranslationChoices = Pick<JobOptions, 'model' | 'device' | 'language'>;

/** Transcribes the recording again, into English. Its vocabulary and corrections are in the spoken language, so stay out. */
export function addTranslation(
  { platform }: Context,
  recording: Recording,
  media: File,
  choices: TranslationChoices,
): Promise<void> {
  const task = recording.task('translation');
  const { range, channels, vad } = recording.options;
  const { startSeconds, endSeconds } = range ?? { startSeconds: 0, endSeconds: Infinity };
  const reading = { range, channels, vad, audioTrack: recording.audioTrack };
  const options: JobOptions = { ...DEFAULT_JOB_OPTIONS, ...choices, ...reading, task: 'translate', speakers: 'off' };
  return task.run(async (signal) => {
    let english = emptyTranscript('translate');
    for await (const event of platform.engine.transcribe(media, options, { signal })) {
      signal.throwIfAborted();
      english = applyJobEvent(english, event);
      if (event.type === 'warning') platform.notify(event.problem);
      if (event.type !== 'window') continue;
      task.fraction = (event.doneSeconds - startSeconds) / (Math.min(endSeconds, english.duration) - startSeconds);
    }
    signal.throwIfAborted();
    if (english.segments.length === 0) throw new ProblemError(nothingTranslated);
    recording.edit((current) => withTranslation(current, english.segments), { snapshot: 'Add English' });
  });
}
