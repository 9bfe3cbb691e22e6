/** The API's guards, limits and clean-up, with an engine that waits to be told. tests/slow/api.spec.ts has the real one. */
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import OpenAI from 'openai';
import { expect, onTestFinished, test, vi } from 'vitest';
import { isLoopback, ownNames } from '../../../cli/api/guard.ts';
import { Jobs } from '../../../cli/api/jobs.ts';
import { parametersOf } from '../../../cli/api/parameters.ts';
import { startApi } from '../../../cli/api/server.ts';
import { pageCrashed } from '../../../src/problems/command.ts';
import { ProblemError } from '../../../src/problems/problem.ts';
import { segmentOf, transcriptOf } from '../library/examples.ts';

const PAGE = 'http://localhost:5173';
const FORM = { 'content-type': 'multipart/form-data; boundary=b' };
const FILE_HEAD = '--b\r\nContent-Disposition: form-data; name="file"; filename="../../a.wav"\r\n\r\n';
const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

async function serve({ key = undefined, maxQueue = 16 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'sotto-api-test-'));
  const calls = [];
  const jobs = new Jobs(async (say) => ({
    transcribe: (path, _options, signal) =>
      new Promise((resolve, fail) => {
        const content = readFileSync(path, 'utf8');
        const finish = () => resolve({ transcript: transcriptOf([segmentOf(content)]), warnings: [] });
        signal.addEventListener('abort', () => fail(signal.reason));
        calls.push({ path, content, signal, say, finish, fail });
      }),
  }));
  const access = { key, origins: [PAGE], hosts: ownNames('127.0.0.1') };
  const options = { host: '127.0.0.1', port: 0, models: ['tiny'], maxUploadBytes: 1000 };
  const server = await startApi({ ...options, access, jobs, folder, maxQueue });
  onTestFinished(() => server.close().then(() => rmSync(folder, { recursive: true })));
  const { port } = new URL(server.url);
  const client = new OpenAI({ baseURL: `http://127.0.0.1:${port}/v1`, apiKey: key ?? 'none', maxRetries: 0 });
  const open = (method, path, headers = {}) =>
    request({ host: '127.0.0.1', port, method, path, headers, agent: false });
  return {
    calls,
    open,
    uploads: () => readdirSync(folder),
    call: (index) => until(() => calls[index] ?? Promise.reject(new Error('No such job yet'))),
    send: (content, fields = {}, more = {}) =>
      client.audio.transcriptions.create({ file: new File([content], 'a.wav'), model: 'whisper-1', ...fields }, more),
    async ask(method, path, headers = {}, body = undefined) {
      const [response] = await once(open(method, path, headers).end(body), 'response');
      return { status: response.statusCode, headers: response.headers, body: await text(response) };
    },
  };
}

test.each([
  [{}, 200],
  [{ host: 'LOCALHOST:80' }, 200],
  [{ host: '[::1]:4174' }, 200],
  [{ 'sec-fetch-site': 'none' }, 200],
  [{ origin: PAGE, 'sec-fetch-site': 'same-site' }, 200],
  [{ host: 'rebound.example' }, 403],
  [{ host: 'localhost.rebound.example' }, 403],
  [{ host: 'localhost:80@rebound.example' }, 403],
  [{ host: 'rebound.example', origin: PAGE }, 403],
  [{ origin: 'https://page.example' }, 403],
  [{ origin: 'http://localhost:5174' }, 403],
  [{ origin: 'null' }, 403],
  [{ 'sec-fetch-site': 'cross-site' }, 403],
])('a request with the headers %j gets %i', async (headers, status) => {
  const answer = await (await serve()).ask('GET', '/v1/models', headers);
  expect(answer.status).toBe(status);
  expect(answer.headers['access-control-allow-origin']).toBe(status === 200 ? headers.origin : undefined);
});

test('a key is needed by all but the health check and a preflight', async () => {
  const { ask } = await serve({ key: 'secret' });
  expect((await ask('GET', '/v1/models', { authorization: 'Bearer secret' })).status).toBe(200);
  for (const headers of [{}, { authorization: 'Bearer secre' }]) {
    expect(JSON.parse((await ask('POST', '/v1/audio/translations', headers)).body).error.code).toBe('invalid_api_key');
  }
  expect((await ask('GET', '/health')).status).toBe(200);
  const preflight = { origin: PAGE, 'access-control-request-headers': 'authorization' };
  expect(await ask('OPTIONS', '/v1/audio/transcriptions', preflight)).toMatchObject({
    status: 204,
    headers: { 'access-control-allow-headers': 'authorization' },
  });
  expect(['127.0.0.2', '::1', '0.0.0.0', '::', '127.example'].filter(isLoopback)).toEqual(['127.0.0.2', '::1']);
});

test.each([
  [{ model: 'gpt-4o-transcribe' }, 404, 'model'],
  [{ language: 'klingon' }, 400, 'language'],
  [{ response_format: 'xml' }, 400, 'response_format'],
  [{ temperature: 2 }, 400, 'temperature'],
  [{ stream: true, response_format: 'srt' }, 400, 'stream'],
  [{ timestamp_granularities: ['word'] }, 400, 'timestamp_granularities'],
  [{ include: ['logprobs'] }, 400, 'include'],
  [{ known_speaker_names: ['Ann'] }, 400, 'known_speaker_names'],
  [{ file: 'a.wav' }, 400, 'file'],
])('the fields %j are refused with %i', async (fields, status, param) => {
  const { send, uploads } = await serve();
  await expect(send('hello', fields)).rejects.toMatchObject({ status, param, type: 'invalid_request_error' });
  expect(uploads()).toEqual([]);
});

test('fields become a job, and those without effect are named', async () => {
  const fields = { model: ['tiny'], language: ['de-CH'], prompt: ['Zürich.'], stream: [''] };
  expect(parametersOf(new Map(Object.entries(fields)), 'translate', ['tiny'])).toMatchObject({
    job: { task: 'translate', model: 'tiny', language: 'de', vocabulary: ['Zürich'] },
    ignored: [],
  });
  const { send, call } = await serve();
  const sent = send('hello', { temperature: 0.5, chunking_strategy: 'auto' }).withResponse();
  (await call(0)).finish();
  expect((await sent).response.headers.get('sotto-ignored')).toBe('temperature, chunking_strategy');
});

test('a malformed request, or one that is too large, is refused and leaves nothing', async () => {
  const { ask, open, send, uploads, calls } = await serve();
  const post = async (...rest) => (await ask('POST', '/v1/audio/transcriptions', ...rest)).status;
  expect(await post({ 'content-type': 'application/json' }, '{}')).toBe(400);
  expect(await post(FORM, `${FILE_HEAD}cut short`)).toBe(400);
  expect(await post(FORM, '--b\r\nno header\r\n\r\n')).toBe(400);
  expect(await post(FORM, `${FILE_HEAD}one\r\n${FILE_HEAD}two\r\n--b--\r\n`)).toBe(400);
  expect((await ask('GET', '/v1/audio/transcriptions')).status).toBe(405);
  expect((await ask('GET', '/v1/chat/completions')).status).toBe(404);
  for (const bytes of [1001, 3e6]) await expect(send('a'.repeat(bytes))).rejects.toMatchObject({ status: 413 });

  const asking = open('POST', '/v1/audio/transcriptions', { ...FORM, expect: '100-continue', 'content-length': 1e10 });
  expect((await once(asking, 'response'))[0].statusCode).toBe(413);
  asking.on('error', () => {}).destroy();
  expect([uploads(), calls]).toEqual([[], []]);
});

test('a client that leaves, while uploading, waiting or running, gives up its place and its file', async () => {
  const { send, open, call, calls, uploads } = await serve({ maxQueue: 3 });
  const leaving = [new AbortController(), new AbortController()];
  void send('running', {}, { signal: leaving[0].signal }).catch(() => {});
  const running = await call(0);
  void send('waiting', {}, { signal: leaving[1].signal }).catch(() => {});
  const uploading = open('POST', '/v1/audio/transcriptions', FORM).on('error', () => {});
  uploading.write(`${FILE_HEAD}the start`);
  await until(() => expect(uploads()).toHaveLength(3));
  await expect(send('one too many')).rejects.toBeInstanceOf(OpenAI.RateLimitError);

  uploading.destroy();
  leaving[1].abort();
  await until(() => expect(uploads()).toHaveLength(1));
  leaving[0].abort();
  await until(() => expect(uploads()).toEqual([]));
  expect(running.signal.aborted).toBe(true);

  const next = send('a'.repeat(1000));
  (await call(1)).finish();
  expect((await next).text).toBe('a'.repeat(1000));
  expect(calls).toHaveLength(2);
});

test('after a crash a job is repeated once, but never after text was streamed', async () => {
  const { send, call, calls } = await serve();
  const crash = new ProblemError(pageCrashed);
  const twice = send('hello').catch((error) => error);
  (await call(0)).fail(crash);
  (await call(1)).fail(crash);
  expect(await twice).toMatchObject({ status: 500, type: 'server_error', code: pageCrashed.code });

  const streaming = Promise.resolve(send('hello', { stream: true }));
  const job = await call(2);
  job.say(' Hello');
  const events = (await streaming)[Symbol.asyncIterator]();
  expect((await events.next()).value).toEqual({ type: 'transcript.text.delta', delta: 'Hello' });
  job.fail(crash);
  await expect(events.next()).rejects.toThrow('stopped unexpectedly');
  expect(calls).toHaveLength(3);
});
