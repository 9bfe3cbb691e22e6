import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { startServer } from '../../../cli/server.ts';
import { SECURITY_HEADERS } from '../../../src/site/headers.ts';

const folder = mkdtempSync(join(tmpdir(), 'sotto-server-'));
mkdirSync(join(folder, 'site/assets'), { recursive: true });
mkdirSync(join(folder, 'site-private'));
writeFileSync(join(folder, 'site/index.html'), 'the page');
writeFileSync(join(folder, 'site/assets/app.js'), 'the script');
writeFileSync(join(folder, 'secret.txt'), 'secret');
writeFileSync(join(folder, 'site-private/secret.txt'), 'secret');
const server = await startServer({ folders: [join(folder, 'site')] });

afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

/** Sends the path as it is, where fetch would tidy it. */
function send(path: string, options = {}) {
  return new Promise<{ status?: number; headers: object; body: string }>((resolve, reject) => {
    request(server.url, { path, ...options }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
    })
      .on('error', reject)
      .end();
  });
}

test('it listens on the loopback address alone', () => {
  expect(server.address).toBe('127.0.0.1');
});

test.each(['/', '/assets/app.js', '/missing'])('%s has the site’s headers', async (path) => {
  const expected = Object.entries(SECURITY_HEADERS).map(([name, value]) => [name.toLowerCase(), value]);
  expect((await send(path)).headers).toMatchObject(Object.fromEntries(expected));
});

test('only files named for their content are cached without asking', async () => {
  expect((await send('/assets/app.js')).headers).toHaveProperty('cache-control', expect.stringContaining('immutable'));
  expect((await send('/')).headers).toHaveProperty('cache-control', 'no-cache');
  expect((await send('/assets/gone.js')).headers).toHaveProperty('cache-control', 'no-store');
});

test.each([
  '/../secret.txt',
  '/%2e%2e/secret.txt',
  '/..%2fsecret.txt',
  '/..\\secret.txt',
  '/assets/../../secret.txt',
  '/../site-private/secret.txt',
  `/${join(folder, 'secret.txt')}`,
  '/%00',
  '/%E0%A4%A',
  '/models/missing.bin',
  `/${'a'.repeat(5000)}`,
])('a path outside the site is not found (case %#)', async (path) => {
  expect(await send(path)).toMatchObject({ status: 404, body: 'Not found' });
});

test('it takes no uploads, and outlives a nonsensical range', async () => {
  expect((await send('/', { method: 'POST' })).status).toBe(405);
  expect((await send('/', { headers: { range: 'bytes=5-2' } })).body).toBe('the page');
});
