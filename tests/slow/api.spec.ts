import { execFileSync } from 'node:child_process';
import { createReadStream, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openTranscriber } from '../../cli/transcriber.ts';
import { launchApi } from '../support/api.ts';
import { buildSiteOnce, expect, fixturePath, test } from '../support/test.ts';

test.describe.configure({ mode: 'serial' });

let api;
let temporary;
const speech = (name) => createReadStream(fixturePath(`speech/${name}`));
const transcribe = (name, fields = {}, options = {}) =>
  api.client.audio.transcriptions.create({ file: speech(name), model: 'whisper-1', ...fields }, options);
const uploadFolders = () => readdirSync(temporary).filter((name) => name.startsWith('sotto-api-'));
const uploads = () => readdirSync(join(temporary, uploadFolders()[0]));

function halfAnHour() {
  const path = join(temporary, 'long.opus');
  const input = ['-stream_loop', '70', '-i', fixturePath('speech/passage.opus')];
  execFileSync('ffmpeg', ['-nostdin', '-v', 'error', '-y', ...input, '-c', 'copy', path]);
  return path;
}

/** A job that is still running when its first text has come. */
async function startLongStream() {
  const stream = await transcribe('short.opus', { file: createReadStream(halfAnHour()), stream: true });
  expect((await stream[Symbol.asyncIterator]().next()).value.type).toBe('transcript.text.delta');
  expect(uploads()).toHaveLength(1);
  return stream;
}

test.beforeAll(async () => {
  test.setTimeout(600_000);
  await buildSiteOnce();
  temporary = mkdtempSync(join(tmpdir(), 'sotto-'));
  api = await launchApi(['--model', 'tiny'], { TMPDIR: temporary });
});

test.afterAll(async () => {
  await api?.stop();
  rmSync(temporary, { recursive: true, force: true, maxRetries: 10 });
});

test('the official client gets each format, and clients at once get their own answers', async () => {
  expect((await api.client.models.list()).data.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['whisper-1', 'tiny']),
  );
  const [json, text, srt, vtt, verbose] = await Promise.all([
    transcribe('short.opus', { language: 'en', prompt: 'Mr. Dashwood.', temperature: 0 }),
    transcribe('sentence.wav', { response_format: 'text' }),
    transcribe('short.opus', { response_format: 'srt' }),
    transcribe('sentence.opus', { response_format: 'vtt' }),
    transcribe('short.opus', { response_format: 'verbose_json', timestamp_granularities: ['word', 'segment'] }),
  ]);
  expect(json).toEqual({ text: expect.stringContaining('young man'), usage: { type: 'duration', seconds: 3 } });
  expect(text).toMatch(/^Unless .*selfish.*\n$/i);
  expect(srt).toMatch(/^1\r?\n00:00:0\d,\d{3} --> [^]*young/);
  expect(vtt).toMatch(/^WEBVTT[^]* --> [^]*selfish/);
  expect(verbose).toMatchObject({ language: 'english', model: 'tiny', segments: [{ id: 0, text: verbose.text }] });
  expect(verbose.words.map(({ word }) => word).join(' ')).toBe(verbose.text);
  expect(uploads()).toEqual([]);
});

test('it translates, tells speakers apart and streams', async () => {
  const file = speech('french.opus');
  const translation = await api.client.audio.translations.create({ file, model: 'whisper-1' });
  expect(translation.text).toMatch(/sorry/i);

  const path = join(temporary, 'two.wav');
  const inputs = ['passage.opus', 'english-phone.opus'].flatMap((name) => ['-i', fixturePath(`speech/${name}`)]);
  execFileSync('ffmpeg', ['-nostdin', '-v', 'error', ...inputs, '-filter_complex', 'concat=n=2:v=0:a=1', path]);
  const fields = { file: createReadStream(path), response_format: 'diarized_json', stream: true };
  const events = [];
  for await (const event of await transcribe('short.opus', fields)) events.push(event);
  const ofType = (name) => events.filter(({ type }) => type === `transcript.text.${name}`);
  const deltas = ofType('delta').map(({ delta }) => delta);
  expect(deltas.length).toBeGreaterThan(1);
  expect(events.at(-1)).toMatchObject({ type: 'transcript.text.done', text: deltas.join('') });
  expect([...new Set(ofType('segment').map(({ speaker }) => speaker))]).toEqual(['A', 'B']);

  expect(await transcribe('short.opus', { response_format: 'diarized_json' })).toMatchObject({
    task: 'transcribe',
    segments: [{ type: 'transcript.text.segment', speaker: 'A', text: expect.stringContaining('young man') }],
  });
});

test('a file that is no recording gets 400, streamed or not', async () => {
  for (const stream of [false, true]) {
    await expect(transcribe('short.txt', { stream })).rejects.toMatchObject({ status: 400, param: 'file' });
  }
  expect(uploads()).toEqual([]);
});

test('a client that leaves cancels its job, and a browser that is killed is started again', async () => {
  (await startLongStream()).controller.abort();
  await expect.poll(uploads).toEqual([]);
  expect((await transcribe('short.opus')).text).toContain('young man');

  const browser = execFileSync('pgrep', ['-P', String(api.pid), '-f', 'remote-debugging-pipe'], { encoding: 'utf8' });
  process.kill(-Number(browser), 'SIGKILL');
  expect((await transcribe('short.opus', {}, { maxRetries: 0 })).text).toContain('young man');
});

test('uploads are private, a signal removes them, and nothing that was said is printed', async () => {
  await startLongStream();
  expect(statSync(join(temporary, uploadFolders()[0])).mode & 0o777).toBe(0o700);
  await api.stop('SIGINT');
  expect(uploadFolders()).toEqual([]);
  expect(api.output()).toMatch(/^Sotto's API is running at http:\/\/localhost:\d+\/v1\n$/);
});

test('cancelling stops the work in the browser', async () => {
  const left = new AbortController();
  let heardSeconds = 0;
  const transcriber = await openTranscriber({ onProgress: (seconds) => ((heardSeconds = seconds), left.abort()) });
  try {
    await expect(transcriber.transcribe(halfAnHour(), { model: 'tiny' }, left.signal)).rejects.toThrow('aborted');
    expect(heardSeconds).toBeLessThan(900);
  } finally {
    await transcriber.close();
  }
});

test('it does not start on another address without a key, or for any origin at all', async () => {
  // This address is reserved for documentation, so nothing could listen on it even if the guard failed.
  await expect(launchApi(['--host', '192.0.2.1'])).rejects.toThrow('Set SOTTO_API_KEY');
  await expect(launchApi(['--origin', '*'])).rejects.toThrow('no wildcard');
});
