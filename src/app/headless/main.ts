import { applyJobEvent, type JobOptions } from '../../pipeline/job.ts';
import { toProblem } from '../../problems/problem.ts';
import type { Voiceprint } from '../../speakers/types.ts';
import { exportTranscript } from '../../transcript/formats/formats.ts';
import { emptyTranscript } from '../../transcript/model.ts';
import { findSpeakers } from '../../workers/speakers/speakers.page.ts';
import { transcribeFile } from '../../workers/file-job/transcribe-file.page.ts';
import type { JobResult } from './protocol.ts';

async function runJob(file: File, options: JobOptions): Promise<JobResult> {
  const result: JobResult = { transcript: emptyTranscript(options.task), stageSeconds: {}, warnings: [] };
  const voiceprints: Voiceprint[] = [];
  try {
    for await (const event of transcribeFile(file, options, { signal: new AbortController().signal })) {
      result.transcript = applyJobEvent(result.transcript, event);
      if (event.type === 'warning') result.warnings.push(event.problem);
      if (event.type === 'done') result.stageSeconds = event.stageSeconds;
      if (event.type === 'window') {
        voiceprints.push(...event.voiceprints);
        window.reportProgress?.(event.doneSeconds, result.transcript.duration);
      }
    }
    return await withSpeakers(result, voiceprints, options.speakers);
  } catch (error) {
    return { ...result, problem: toProblem(error) };
  }
}

async function withSpeakers(
  result: JobResult,
  voiceprints: Voiceprint[],
  count: JobOptions['speakers'],
): Promise<JobResult> {
  const { timing } = result.transcript;
  if (count === 'off' || !timing) return result;
  const startMs = performance.now();
  const transcript = (await findSpeakers(voiceprints, count, result.transcript))(result.transcript);
  const clustering = (performance.now() - startMs) / 1000;
  return {
    ...result,
    transcript: { ...transcript, timing: { ...timing, transcribeSeconds: timing.transcribeSeconds + clustering } },
    stageSeconds: { ...result.stageSeconds, clustering },
  };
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
  async sync(transcript, options) {
    const [file] = document.querySelector('input')?.files ?? [];
    const { syncToSpeech } = await import('../../workers/sync/sync.page.ts');
    const controls = { signal: new AbortController().signal };
    return syncToSpeech(file, JSON.parse(transcript), options, controls).catch((error) => ({
      problem: toProblem(error),
    }));
  },
  export: async (extension, options) => toBase64(await exportTranscript(latest, extension, options)),
};
