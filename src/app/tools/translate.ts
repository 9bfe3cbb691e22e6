import { applyJobEvent, DEFAULT_JOB_OPTIONS, type JobOptions } from '../../pipeline/job.ts';
import { ProblemError } from '../../problems/problem.ts';
import { nothingTranslated } from '../../problems/translation.ts';
import { emptyTranscript, type Segment } from '../../transcript/model.ts';
import { transcribeFile } from '../../workers/file-job/transcribe-file.page.ts';
import { watchJob } from '../models/watch-job.ts';
import { showProblem } from '../ui/toasts.svelte.ts';

type Choices = Pick<JobOptions, 'model' | 'device' | 'language' | 'range' | 'audioTrack'>;

/** Hears the recording again, in English. Its vocabulary and corrections are in the spoken language, so stay out. */
export async function translateRecording(
  media: File,
  choices: Choices,
  onProgress: (fraction: number) => void,
  signal: AbortSignal,
): Promise<readonly Segment[]> {
  const options: JobOptions = { ...DEFAULT_JOB_OPTIONS, ...choices, task: 'translate', speakers: 'off' };
  let english = emptyTranscript('translate');
  for await (const event of watchJob(transcribeFile(media, options, { signal }), options)) {
    english = applyJobEvent(english, event);
    if (event.type === 'warning') showProblem(event.problem);
    if (event.type === 'window') {
      const { startSeconds, endSeconds } = choices.range ?? { startSeconds: 0, endSeconds: Infinity };
      onProgress((event.doneSeconds - startSeconds) / (Math.min(endSeconds, english.duration) - startSeconds));
    }
  }
  if (english.segments.length === 0) throw new ProblemError(nothingTranslated);
  return english.segments;
}
