import { applyJobEvent, type JobOptions } from '../../pipeline/job.ts';
import { toProblem } from '../../problems/problem.ts';
import type { Voiceprint } from '../../speakers/types.ts';
import { exportTranscript } from '../../transcript/formats/formats.ts';
import { emptyTranscript, wordsOf } from '../../transcript/model.ts';
import { stayWarm } from '../../workers/bridge/idle.page.ts';
import { findSpeakers } from '../../workers/speakers/speakers.page.ts';
import { transcribeFile } from '../../workers/file-job/transcribe-file.page.ts';
import type { JobResult } from './protocol.ts';

async function runJob(file: File, options: JobOptions, signal: AbortSignal): Promise<JobResult> {
  const result: JobResult = { transcript: emptyTranscript(options.task), stageSeconds: {}, warnings: [] };
  const voiceprints: Voiceprint[] = [];
  try {
    for await (const event of transcribeFile(file, options, { signal })) {
      result.transcript = applyJobEvent(result.transcript, event);
      if (event.type === 'warning') result.warnings.push(event.problem);
      if (event.type === 'done') result.stageSeconds = event.stageSeconds;
      if (event.type === 'window') {
        voiceprints.push(...event.voiceprints);
        const newText = wordsOf(event.segments)
          .map((word) => word.text)
          .join('');
        await window.reportProgress?.(event.doneSeconds, result.transcript.duration, newText);
      }
    }
    return await withSpeakers(result, voiceprints, options.speakers, signal);
  } catch (error) {
    return { ...result, problem: toProblem(error) };
  }
}

async function withSpeakers(
  result: JobResult,
  voiceprints: Voiceprint[],
  count: JobOptions['speakers'],
  signal: AbortSignal,
): Promise<JobResult> {
  const { timing } = result.transcript;
  if (count === 'off' || !timing) return result;
  const startMs = performance.now();
  const transcript = (await findSpeakers(voiceprints, count, result.transcript, signal))(result.transcript);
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
let running: AbortController | undefined;

window.sotto = {
  async transcribe(options) {
    const [file] = document.querySelector('input')?.files ?? [];
    const result = await runJob(file, options, (running = new AbortController()).signal);
    latest = result.transcript;
    return JSON.stringify(result);
  },
  cancel: () => running?.abort(),
  stayWarm,
  async sync(transcript, options) {
    const [file] = document.querySelector('input')?.files ?? [];
    const { syncToSpeech } = await import('../../workers/sync/sync.page.ts');
    const controls = { signal: new AbortController().signal };
    return syncToSpeech(file, JSON.parse(transcript), options, controls).catch((error) => ({
      problem: toProblem(error),
    }));
  },
  async translate(transcript, request) {
    const files = [...(document.querySelector('input')?.files ?? [])];
    const { translate } = await import('./translate.ts');
    return translate(JSON.parse(transcript), request, files).then(
      (translated) => JSON.stringify((latest = translated)),
      (error) => ({ problem: toProblem(error) }),
    );
  },
  export: async (extension, options) => toBase64(await exportTranscript(latest, extension, options)),
};
