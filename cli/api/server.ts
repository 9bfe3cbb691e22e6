/** OpenAI's transcription API: its routes, behind the guard. */
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { listen, type Server } from '../server.ts';
import { jsonAnswer } from './answers.ts';
import { AudioRoute, type AudioOptions } from './audio-route.ts';
import { ApiError } from './errors.ts';
import { checkKey, checkSender, type Access } from './guard.ts';
import { DEFAULT_MODEL, unknownModel } from './parameters.ts';
import { send, sendError } from './respond.ts';

export interface ApiOptions extends AudioOptions {
  host: string;
  port: number;
  access: Access;
}

type Route = [method: string, handle: (request: IncomingMessage, response: ServerResponse) => unknown];

const UPLOAD_MS = 30 * 60_000;
/** Longer than clients keep an idle connection, so that none is closed as its next request sets out. */
const KEEP_ALIVE_MS = 65_000;

function routesFor(options: ApiOptions): Map<string, Route> {
  const audio = new AudioRoute(options);
  const get = (value: () => object): Route => ['GET', (_, response) => send(response, 200, jsonAnswer(value()))];
  const data = [DEFAULT_MODEL, ...options.models].map((id) => ({ id, object: 'model', created: 0, owned_by: 'sotto' }));
  return new Map<string, Route>([
    ['/health', get(() => ({ status: 'ok', queued: audio.queuedCount }))],
    ['/v1/models', get(() => ({ object: 'list', data }))],
    ...data.map((model): [string, Route] => [`/v1/models/${model.id}`, get(() => model)]),
    ['/v1/audio/transcriptions', ['POST', (...exchange) => audio.handle('transcribe', ...exchange)]],
    ['/v1/audio/translations', ['POST', (...exchange) => audio.handle('translate', ...exchange)]],
  ]);
}

/** For a page whose origin has passed the guard. */
function allowOrigin({ headers }: IncomingMessage, response: ServerResponse): void {
  if (headers.origin === undefined) return;
  response.setHeader('Access-Control-Allow-Origin', headers.origin);
  response.setHeader('Access-Control-Allow-Headers', headers['access-control-request-headers'] ?? '');
  response.setHeader('Access-Control-Allow-Private-Network', 'true');
  response.setHeader('Access-Control-Expose-Headers', 'Retry-After, Sotto-Ignored, Sotto-Warnings');
}

export function startApi(options: ApiOptions): Promise<Server> {
  const { access, models } = options;
  const routes = routesFor(options);

  async function dispatch(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('Cache-Control', 'no-store').setHeader('X-Content-Type-Options', 'nosniff');
    checkSender(request, access);
    allowOrigin(request, response);
    // A browser's preflight carries no key.
    if (request.method === 'OPTIONS') return void response.writeHead(204).end();
    const [path] = (request.url ?? '').split('?');
    if (path !== '/health') checkKey(request, access);
    const route = routes.get(path);
    if (!route && path.startsWith('/v1/models/')) throw unknownModel(models);
    if (!route) throw new ApiError(404, 'unknown_url', `There is no such route. Use ${[...routes.keys()].join(', ')}.`);
    const [method, handle] = route;
    if (request.method !== method) {
      response.setHeader('Allow', method);
      throw new ApiError(405, 'method_not_allowed', `This route takes ${method}.`);
    }
    await handle(request, response);
  }

  function onRequest(request: IncomingMessage, response: ServerResponse): void {
    dispatch(request, response).catch((error: unknown) => sendError(response, error));
  }
  const server = createServer({ requestTimeout: UPLOAD_MS, keepAliveTimeout: KEEP_ALIVE_MS }, onRequest);
  // A client that asks before it sends is refused before it sends.
  return listen(server.on('checkContinue', onRequest), options.port, options.host);
}
