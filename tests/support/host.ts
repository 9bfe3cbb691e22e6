import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { PUBLIC_FOLDER } from '../../cli/paths.ts';
import type { Middleware } from '../../cli/server.ts';
import { MANIFEST_PATH, partPath, partsOf, type Manifest } from '../../src/storage/assets/manifest.ts';

export type Answer = (response: ServerResponse, request: IncomingMessage) => void;

/** Stands before a server's files, to log its requests and to answer some of them otherwise. */
export class Host {
  readonly requests: { method: string; path: string }[] = [];
  /** By path, without the leading slash. */
  readonly answers = new Map<string, Answer>();

  readonly intercept: Middleware = (request, response, next) => {
    const path = request.url!.slice(1);
    this.requests.push({ method: request.method!, path });
    const answer = this.answers.get(path);
    if (answer) answer(response, request);
    else next();
  };

  /** The parts requested since this was last called. */
  takePartRequests() {
    return this.requests
      .splice(0)
      .map(({ path }) => path)
      .filter((path) => path.endsWith('.bin'));
  }
}

export function stagedManifest(): Manifest {
  return JSON.parse(readFileSync(join(PUBLIC_FOLDER, MANIFEST_PATH), 'utf8'));
}

export function stagedParts(bundleId: string) {
  const bundles = stagedManifest().bundles.filter(({ id }) => id === bundleId);
  return partsOf(bundles).map((part) => ({ ...part, path: partPath(part) }));
}

function staged(request: IncomingMessage) {
  return readFileSync(join(PUBLIC_FOLDER, request.url!));
}

export const cutOff: Answer = (response, request) => {
  const content = staged(request);
  response.writeHead(200, { 'Content-Length': content.length });
  response.write(content.subarray(0, content.length >> 1), () => response.destroy());
};

export const webPage: Answer = (response) => {
  response.writeHead(200, { 'Content-Type': 'text/html', 'Cache-Control': 'max-age=31536000' });
  response.end('<!doctype html><title>Sign in</title>');
};

export const wrongBytes: Answer = (response, request) => {
  const content = staged(request);
  content[content.length >> 1] ^= 1;
  response.writeHead(200, { 'Cache-Control': 'max-age=31536000' }).end(content);
};

export const notFound: Answer = (response) => void response.writeHead(404).end();
