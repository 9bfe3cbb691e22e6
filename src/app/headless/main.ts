import { applyJobEvent, type JobOptions } from '../../pipeline/job.ts';
import { toProblem } from '../../problems/problem.ts';
import { exportTranscript } from '../../transcript/formats/formats.ts';
import { emptyTranscript } from '../../transcript/model.ts';
import { transcribeFile } from '../../workers/transcribe-file.ts';
import type { JobResult } from './protocol.ts';

async function runJob(file: File, options: JobOptions): Promise<JobResult> {
  const result: JobResult = { transcript: emptyTranscript(options.task), stageSeconds: {}, warnings: [] };
  try {
    for await (const event of transcribeFile(file, options, { signal: new AbortController().signal })) {
      result.transcript = applyJobEvent(result.transcript, event);
      if (event.type === 'warning') result.warnings.push(event.problem);
      if (event.type === 'done') result.stageSeconds = event.stageSeconds;
      if (event.type === 'window') {
        window.reportProgress?.(event.doneSeconds, result.transcript.duration);
      }
    }
    return result;
  } catch (error) {
    return { ...result, problem: toProblem(error) };
  }
}

function toBase64(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

let latest = emptyTranscript();

window.sotto = {
  async transcribe(options) {
    const [file] = document.querySelector('input')?.files ?? [];
    const result = await runJob(file, options);
    latest = result.transcript;
    return JSON.stringify(result);
  },
  export: async (extension, options) => toBase64(await exportTranscript(latest, extension, options)),
};
