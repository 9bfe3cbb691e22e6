import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { SITE_FOLDER } from '../paths.ts';
import { explainListening } from '../serve.ts';
import { openTranscriber, type Transcriber, type TranscriberOptions } from '../transcriber.ts';
import { Jobs } from './jobs.ts';
import { startApi, type ApiOptions } from './server.ts';

export interface ApiSetup extends Omit<ApiOptions, 'jobs' | 'folder'> {
  browser: TranscriberOptions;
  /** What `whisper-1` means, unless the browser has a model's folder. */
  model?: string;
}

/** Enough of the site's sample to load the model and run it once. */
const WARM_UP = { path: join(SITE_FOLDER, 'sample.opus'), options: { range: { startSeconds: 0, endSeconds: 3 } } };

/** Serves the API until the process ends. Gives its address once the model is warm. */
export async function runApi({ browser, model, ...options }: ApiSetup): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'sotto-api-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  // main.ts turns the usual other signals into an exit.
  for (const signal of ['SIGINT', 'SIGQUIT'] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }

  let transcriber: Transcriber | undefined;
  const jobs = new Jobs(async (onText) => {
    const onProgress: TranscriberOptions['onProgress'] = (_done, _duration, text) => onText(text);
    const opened = (transcriber = await openTranscriber({ ...browser, staysWarm: true, onProgress }));
    return { transcribe: (path, job, signal) => opened.transcribe(path, { ...(model && { model }), ...job }, signal) };
  });
  const server = await startApi({ ...options, jobs, folder }).catch(explainListening(options.port, options.host));
  try {
    await jobs.run({ ...WARM_UP, signal: new AbortController().signal });
  } catch (error) {
    await Promise.all([server.close(), transcriber?.close()]);
    throw error;
  }
  return `${server.url}v1`;
}
