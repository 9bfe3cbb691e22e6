import { readdirSync, readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { PUBLIC_FOLDER, SITE_FOLDER } from '../../cli/paths.ts';
import type { Middleware } from '../../cli/server.ts';
import { MANIFEST_PATH, partPath, partsOf, type Manifest } from '../../src/storage/assets/manifest.ts';

export type Answer = (response: ServerResponse, request: IncomingMessage, asUsual: () => void) => void;

/** Stands before a server's files, to log its requests and to answer some of them otherwise. */
export class Host {
  readonly requests: { method: string; path: string }[] = [];
  /** By path, without the leading slash. */
  readonly answers = new Map<string, Answer>();
  /** Sees each response before it is written. */
  prepare?: (response: ServerResponse) => void;

  readonly intercept: Middleware = (request, response, next) => {
    const path = request.url!.slice(1);
    this.requests.push({ method: request.method!, path });
    this.prepare?.(response);
    const answer = this.answers.get(path);
    if (answer) answer(response, request, next);
    else next();
  };

  /** Leaves requests for a path unanswered until `release`, which keeps a job at that point. */
  hold(path: string) {
    const waiting: (() => void)[] = [];
    const requested = new Promise<void>((resolve) => {
      this.answers.set(path, (response, _request, asUsual) => {
        response.setHeader('Cache-Control', 'no-store');
        waiting.push(asUsual);
        resolve();
      });
    });
    const release = () => {
      this.answers.delete(path);
      for (const answer of waiting) answer();
    };
    return { requested, release };
  }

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

/** One of the built site's scripts, changed. */
export function rewritten(change: (script: string) => string): Answer {
  return (response, request) => {
    response.writeHead(200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'no-store' });
    response.end(change(readFileSync(join(SITE_FOLDER, request.url!), 'utf8')));
  };
}

/** The path in the built site of the one script whose name begins so. */
export function builtScript(name: string) {
  const files = readdirSync(join(SITE_FOLDER, 'assets')).filter(
    (file) => file.startsWith(`${name}-`) && file.endsWith('.js'),
  );
  if (files.length !== 1) throw new Error(`The site has ${files.length} scripts named ${name}.`);
  return `assets/${files[0]}`;
}

/** The path of the script that starts the app. Its name is no guide, as libraries' chunks are called "index" too. */
export function entryScript() {
  const page = readFileSync(join(SITE_FOLDER, 'index.html'), 'utf8');
  return /<script type="module"[^>]* src="[^"]*(assets\/[^"]+)"/.exec(page)![1];
}
