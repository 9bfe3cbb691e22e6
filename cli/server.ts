import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server as HttpServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { IMMUTABLE_CACHING, IMMUTABLE_FOLDER, SECURITY_HEADERS } from '../src/site/headers.ts';
import { SITE_FOLDER } from './paths.ts';

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

export interface ServerOptions {
  /** Searched in order. */
  folders?: readonly string[];
  /** By default, any free port. */
  port?: number;
  host?: string;
  /** Sees each request before the files do. */
  intercept?: Middleware;
}

export interface Server {
  /** Ends with a slash. */
  url: string;
  /** The network address that it listens on. */
  address: string;
  close(): Promise<void>;
}

export const LOOPBACK = '127.0.0.1';

const onlyWholeReads: Middleware = (request, response, next) => {
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  }
  // The app asks for no ranges, and sirv throws on one that runs backwards.
  delete request.headers.range;
  next();
};

/** Serves static files under the site's headers. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  const { folders = [SITE_FOLDER], port = 0, host = LOOPBACK, intercept } = options;
  const chain: Middleware[] = [
    ...(intercept ? [intercept] : []),
    onlyWholeReads,
    // `dev` looks at the disk for each request, so the site can be rebuilt while it is served.
    ...folders.map((folder) => sirv(folder, { dev: true, etag: true })),
    (_request, response) => response.writeHead(404, { 'Cache-Control': 'no-store' }).end('Not found'),
  ];
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    if (request.url?.startsWith(IMMUTABLE_FOLDER)) response.setHeader('Cache-Control', IMMUTABLE_CACHING);
    const run = (index: number): void => chain[index](request, response, () => run(index + 1));
    run(0);
  });
  return listen(server, port, host);
}

export async function listen(server: HttpServer, port: number, host: string): Promise<Server> {
  await once(server.listen(port, host), 'listening');
  const bound = server.address() as AddressInfo;
  const name = host === LOOPBACK ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${name}:${bound.port}/`,
    address: bound.address,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
