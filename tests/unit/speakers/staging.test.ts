import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { obtainPinned } from '../../../scripts/speakers/pinned-download.ts';
import { speakerSources } from '../../../scripts/speakers/sources.ts';

let answer, requests, server, file, cacheFolder;

beforeEach(async () => {
  answer = (response) => response.end('weights');
  requests = 0;
  server = createServer((_, response) => (requests++, answer(response))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const sha256 = createHash('sha256').update('weights').digest('hex');
  file = { url: `http://127.0.0.1:${server.address().port}/models/voice.bin`, sha256 };
  cacheFolder = await mkdtemp(join(tmpdir(), 'sotto-voice-'));
});

afterEach(async () => {
  server.close();
  vi.restoreAllMocks();
  await rm(cacheFolder, { recursive: true });
});

const obtain = async (places) => Buffer.from(await obtainPinned(file, { cacheFolder, ...places })).toString();

test('a file is downloaded once, and again if its copy is damaged', async () => {
  expect([await obtain(), await obtain(), requests]).toEqual(['weights', 'weights', 1]);
  await writeFile(join(cacheFolder, 'voice.bin'), 'weigh');
  expect([await obtain(), requests]).toEqual(['weights', 2]);
});

test('with a mirror, the file is checked and the network is never tried', async () => {
  const places = { mirrorFolder: cacheFolder };
  await expect(obtain(places)).rejects.toThrow('has no voice.bin');
  await writeFile(join(cacheFolder, 'voice.bin'), 'other');
  await expect(obtain(places)).rejects.toThrow('pinned SHA-256');
  await writeFile(join(cacheFolder, 'voice.bin'), 'weights');
  expect([await obtain(places), requests]).toEqual(['weights', 0]);
});

test.each([
  ['answered 404', (response) => response.writeHead(404).end()],
  ['pinned SHA-256', (response) => response.end('<html>Sign in</html>')],
  ['could not be reached', (response) => response.destroy()],
])('without the x-vector, set-up says so in one line and stages the stem: %s', async (cause, failure) => {
  answer = failure;
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect((await speakerSources({ cacheFolder }, file)).map(({ id }) => id)).toEqual(['whisper-stem']);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(`^The x-vector .*${cause}.* the Whisper stem\\.$`)]]);
});
