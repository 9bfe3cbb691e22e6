import { applyJobEvent, type JobOptions } from '../pipeline/job.ts';
import { emptyTranscript, type Transcript } from '../transcript/model.ts';
import type { Context } from './context.ts';
import type { Task } from './task.ts';

/** For a task: transcribes media into a transcript of its own, which is not stored, and reports the task's progress. */
export async function transcribeAside(
  { platform }: Context,
  task: Pick<Task, 'report'>,
  media: File,
  options: JobOptions,
  signal: AbortSignal,
): Promise<Transcript> {
  const { startSeconds = 0, endSeconds = Infinity } = options.range ?? {};
  let transcript = emptyTranscript(options.task);
  for await (const event of platform.engine.transcribe(media, options, { signal })) {
    signal.throwIfAborted();
    transcript = applyJobEvent(transcript, event);
    if (event.type === 'warning') platform.notify(event.problem);
    else if (event.type === 'download') {
      const isDownloading = event.loadedBytes < event.totalBytes;
      task.report(isDownloading ? event.loadedBytes / event.totalBytes : undefined, isDownloading);
    } else if (event.type === 'window') {
      task.report((event.doneSeconds - startSeconds) / (Math.min(endSeconds, transcript.duration) - startSeconds));
    }
  }
  signal.throwIfAborted();
  return transcript;
}
