/** POST /v1/audio/transcriptions and /v1/audio/translations. */
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import type { JobResult } from '../../src/app/headless/protocol.ts';
import type { Task } from '../../src/transcript/model.ts';
import { answerFor, closingEvents, warningsOf } from './answers.ts';
import { ApiError } from './errors.ts';
import { checkLength, receiveForm } from './form.ts';
import type { Jobs } from './jobs.ts';
import { parametersOf, type Parameters } from './parameters.ts';
import { send, sendEvent } from './respond.ts';

export interface AudioOptions {
  jobs: Jobs;
  /** Those that a request may name. */
  models: readonly string[];
  /** A private folder for uploads. */
  folder: string;
  maxUploadBytes: number;
  /** The most requests that are uploading, waiting or running. */
  maxQueue: number;
}

const RETRY_SECONDS = 5;

export class AudioRoute {
  queuedCount = 0;

  constructor(private readonly options: AudioOptions) {}

  async handle(task: Task, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { maxUploadBytes, maxQueue } = this.options;
    checkLength(request, maxUploadBytes);
    if (this.queuedCount >= maxQueue) {
      response.setHeader('Retry-After', RETRY_SECONDS);
      const advice = 'Try again shortly, or start sotto api with a larger --max-queue.';
      throw new ApiError(429, 'queue_full', `The queue is full, at ${maxQueue}. ${advice}`);
    }
    this.queuedCount++;
    const { result, parameters } = await this.#transcribe(task, request, response).finally(() => this.queuedCount--);
    if (parameters.isStreamed) {
      for (const event of await closingEvents(result, parameters)) sendEvent(response, event);
      return void response.end('data: [DONE]\n\n');
    }
    const codes = new Set(warningsOf(result).map(({ code }) => code));
    if (codes.size > 0) response.setHeader('Sotto-Warnings', [...codes].join(', '));
    send(response, 200, await answerFor(result, parameters));
  }

  async #transcribe(
    task: Task,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<{ result: JobResult; parameters: Parameters }> {
    const { jobs, models, maxUploadBytes } = this.options;
    const left = new AbortController();
    response.once('close', () => left.abort());
    const folder = await mkdtemp(join(this.options.folder, 'upload-'));
    try {
      if (request.headers.expect) response.writeContinue();
      const { path, fields } = await receiveForm(request, folder, maxUploadBytes);
      const parameters = parametersOf(fields, task, models);
      const { job, ignored, isStreamed } = parameters;
      const names = ignored.map((name) => name.replace(/\W/g, '_').slice(0, 64));
      if (names.length > 0) response.setHeader('Sotto-Ignored', names.join(', '));
      const sendText = (delta: string): void => sendEvent(response, { type: 'transcript.text.delta', delta });
      const onText = isStreamed ? sendText : undefined;
      return { parameters, result: await jobs.run({ path, options: job, signal: left.signal, onText }) };
    } finally {
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    }
  }
}
