import { chromium, type BrowserContext, type Page } from 'playwright-core';
import type { JobResult } from '../src/app/headless/protocol.ts';
import type { LanguagePairs } from '../src/marian/model-files.ts';
import { DEFAULT_JOB_OPTIONS, type DeviceChoice, type JobOptions } from '../src/pipeline/job.ts';
import { pageCrashed } from '../src/problems/command.ts';
import { ProblemError } from '../src/problems/problem.ts';
import type { ExportOptions } from '../src/transcript/formats/options.ts';
import type { Transcript } from '../src/transcript/model.ts';
import type { Sync } from '../src/transcript/sync/find-sync.ts';
import type { SyncOptions } from '../src/workers/sync/sync.page.ts';
import { chromiumOptions } from './chromium.ts';
import { checkReadable } from './files.ts';
import { startServer } from './server.ts';
import { serveModelFolder } from './transcribe/model-folder.ts';

export interface TranscriberOptions {
  device?: DeviceChoice;
  /** An export's folder, which becomes the default model. */
  modelFolder?: string;
  onProgress?: (doneSeconds: number, durationSeconds: number, newText: string) => void;
  /** Keeps the model loaded however long the next file takes to come. */
  staysWarm?: boolean;
}

/** An Opus-MT model on disk. */
export interface TranslatorFolder {
  /** As the user named it. */
  name: string;
  /** Its files, by their paths in MARIAN_FILES. */
  paths: Record<string, string>;
  pairs: LanguagePairs;
}

export interface Transcriber {
  readonly context: BrowserContext;
  /** Speakers are off unless asked for. Rejects with a PartialTranscriptError if some text was had before a failure. */
  transcribe(path: string, options?: Partial<JobOptions>, signal?: AbortSignal): Promise<JobResult>;
  /** Works out how to move a transcript onto the speech in a recording. */
  sync(path: string, transcript: Transcript, options: SyncOptions): Promise<Sync>;
  /** Fills in a translation track. The result becomes the last transcript. */
  translate(transcript: Transcript, language: string, folder: TranslatorFolder): Promise<Transcript>;
  /** The last transcript, whole or partial, as a file's content. */
  export(extension: string, options?: Partial<ExportOptions>): Promise<Buffer>;
  close(): Promise<void>;
}

export class PartialTranscriptError extends ProblemError {}

/** Opens the built site in one headless Chromium, for any number of files in turn. */
export async function openTranscriber(options: TranscriberOptions = {}): Promise<Transcriber> {
  const { device = 'auto', modelFolder, onProgress, staysWarm } = options;
  const launchOptions = chromiumOptions({ webgpu: device === 'webgpu' });
  const folder = modelFolder === undefined ? undefined : await serveModelFolder(modelFolder);
  const defaults: JobOptions = { ...DEFAULT_JOB_OPTIONS, device, speakers: 'off', ...(folder && { model: folder.id }) };

  const server = await startServer({ intercept: folder?.intercept });
  async function launch(): Promise<BrowserContext> {
    // A temporary profile on disk, deleted on closing. A private window would hold the stored models in memory.
    const launched = await chromium.launchPersistentContext('', launchOptions).catch((error: unknown) => {
      const advice = 'Check that it runs, or set SOTTO_CHROMIUM to another browser.';
      throw new Error(`${launchOptions.executablePath} did not start. ${advice}`, { cause: error });
    });
    if (onProgress) await launched.exposeFunction('reportProgress', onProgress);
    return launched;
  }

  let context = await launch().catch(async (error: unknown) => {
    await server.close();
    throw error;
  });
  let page: Page | undefined;
  let hasFailed = false;
  async function inPage<Result>(use: (page: Page) => Promise<Result>): Promise<Result> {
    if (hasFailed) {
      // Whether the page or the whole browser died, the next file gets a new browser.
      await context.close().catch(() => {});
      [context, page, hasFailed] = [await launch(), undefined, false];
    }
    try {
      if (!page) {
        [page] = context.pages();
        await page.goto(`${server.url}headless.html`, { timeout: 0 });
        if (staysWarm) await page.evaluate(() => window.sotto.stayWarm());
      }
      return await use(page);
    } catch (error) {
      hasFailed = true;
      throw /crash|closed/i.test(String(error)) ? new ProblemError(pageCrashed, { cause: error }) : error;
    }
  }

  return {
    get context() {
      return context;
    },
    async transcribe(path, jobOptions, signal) {
      await checkReadable(path);
      const json = await inPage(async (page) => {
        await page.setInputFiles('input', path, { timeout: 0 });
        if (signal?.aborted) return '';
        const cancel = (): void => void page.evaluate(() => window.sotto.cancel()).catch(() => {});
        signal?.addEventListener('abort', cancel);
        return page
          .evaluate((all) => window.sotto.transcribe(all), { ...defaults, ...jobOptions })
          .finally(() => signal?.removeEventListener('abort', cancel));
      });
      signal?.throwIfAborted();
      const result = JSON.parse(json) as JobResult;
      if (!result.problem) return result;
      throw new (result.transcript.segments.length > 0 ? PartialTranscriptError : ProblemError)(result.problem);
    },
    async sync(path, transcript, syncOptions) {
      await checkReadable(path);
      const request = [JSON.stringify(transcript), syncOptions] as const;
      const result = await inPage(async (page) => {
        await page.setInputFiles('input', path, { timeout: 0 });
        return page.evaluate((all) => window.sotto.sync(...all), request);
      });
      if ('problem' in result) throw new ProblemError(result.problem);
      return result;
    },
    async translate(transcript, language, { name, paths, pairs }) {
      const request = [JSON.stringify(transcript), { language, name, pairs, roles: Object.keys(paths) }] as const;
      const result = await inPage(async (page) => {
        await page.setInputFiles('input', Object.values(paths), { timeout: 0 });
        return page.evaluate((all) => window.sotto.translate(...all), request);
      });
      if (typeof result !== 'string') throw new ProblemError(result.problem);
      return JSON.parse(result) as Transcript;
    },
    async export(extension, exportOptions = {}) {
      const request = [extension, exportOptions] as const;
      return Buffer.from(
        await inPage((page) => page.evaluate((all) => window.sotto.export(...all), request)),
        'base64',
      );
    },
    async close() {
      await context.close();
      await server.close();
    },
  };
}
