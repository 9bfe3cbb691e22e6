import type { ServerResponse } from 'node:http';
import { report } from '../report.ts';
import { jsonAnswer, type Answer } from './answers.ts';
import { toApiError } from './errors.ts';

export function send(response: ServerResponse, status: number, { mediaType, body }: Answer): void {
  response.writeHead(status, { 'Content-Type': mediaType, 'Content-Length': Buffer.byteLength(body) }).end(body);
}

/** The stream opens with its first event, so that a failure before then has its own status. */
export function sendEvent(response: ServerResponse, event: object): void {
  if (!response.headersSent) response.writeHead(200, { 'Content-Type': 'text/event-stream' });
  response.write(`data: ${JSON.stringify(event)}\n\n`);
}

export function sendError(response: ServerResponse, thrown: unknown): void {
  if (response.destroyed) return;
  const { status, code, body } = toApiError(thrown);
  // Only the code is logged, as a message could quote the request.
  if (status >= 500) report(`A request failed (${code}). Its answer gives the cause.`);
  if (!response.headersSent) return send(response, status, jsonAnswer(body));
  sendEvent(response, body);
  response.end();
}
