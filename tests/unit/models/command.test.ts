import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { modelsCommand } from '../../../scripts/models/command.ts';
import { readPins } from '../../../scripts/models/pins.ts';
import { addedModelSources } from '../../../scripts/models/sources.ts';
import { stageBundles } from '../../../scripts/staging/stage.ts';
import { MODEL_FILES } from '../../../src/whisper/model-files.ts';
import { generateModel, json } from '../model-files/generated-model.ts';
import { COMMITS, REPO, sha256, startHub } from './local-hub.ts';

const { files } = generateModel();
const { encoder, decoder, config, generation } = MODEL_FILES;
let hub, folder, places, log;

const models = (...words) => modelsCommand(places).parseAsync(words, { from: 'user' });
const add = (repo = REPO, ...words) => models('add', repo, '--hub', hub.url, ...words);

beforeEach(async () => {
  vi.stubEnv('HF_TOKEN', '');
  log = vi.spyOn(console, 'log').mockImplementation(() => {});
  hub = await startHub({ ...files, 'onnx/encoder_model.onnx': new Uint8Array(9) });
  folder = await mkdtemp(join(tmpdir(), 'sotto-models-'));
  places = { pinsPath: join(folder, 'models.json'), cacheFolder: join(folder, 'cache') };
});

afterEach(async () => {
  await hub.close();
  await rm(folder, { recursive: true });
});

/** Has the hub hang up part of the way through the decoder. */
function cutOffAt(lastByte: (start: number) => number) {
  const { send } = hub;
  hub.send = (response, content, start, path) => {
    if (path !== decoder || lastByte(start) >= content.length) return send(response, content, start, path);
    response.writeHead(start ? 206 : 200, { 'Content-Length': content.length - start });
    response.write(content.subarray(start, lastByte(start)), () => response.socket.end());
  };
  return () => (hub.send = send);
}

test('a model is pinned by commit and hash, staged, listed and removed', async () => {
  await add(REPO, '--name', 'A test');
  const [pin] = await readPins(places.pinsPath);
  expect(pin).toMatchObject({ id: 'whisper-test', name: 'A test', repo: REPO, revision: COMMITS[0] });
  for (const [path, content] of Object.entries(files)) expect(pin.files[path].sha256).toBe(sha256(content));
  expect(hub.storeRequests.map(({ path }) => path)).toEqual([encoder, decoder]);

  await stageBundles(await addedModelSources(places), folder, join(folder, 'staged.json'));
  const { bundles } = JSON.parse(await readFile(join(folder, 'models/manifest.json'), 'utf8'));
  expect(bundles).toMatchObject([{ id: 'whisper-test', files: { [decoder]: [{ sha256: sha256(files[decoder]) }] } }]);

  await models('list');
  expect(log).toHaveBeenLastCalledWith(expect.stringContaining(`whisper-test: ${REPO} at ${COMMITS[0]}`));
  await models('remove', 'whisper-test');
  expect([await addedModelSources(places), await readdir(places.cacheFolder)]).toEqual([[], []]);
});

test('a fresh clone gets the pinned commit after the branch has moved, until the model is added again', async () => {
  await add('example/old-name');
  hub.commits[(hub.main = COMMITS[1])] = { ...files, [generation]: json({}) };
  await rm(places.cacheFolder, { recursive: true });
  const [source] = await addedModelSources(places);
  expect(sha256(await readFile(source.files[generation].path))).toBe(sha256(files[generation]));
  await add('example/old-name');
  expect((await readPins(places.pinsPath)).map((pin) => pin.revision)).toEqual([COMMITS[1]]);
});

test('a download that keeps being cut off carries on each time', async () => {
  cutOffAt((start) => start + 700_000);
  await add();
  expect(hub.storeRequests.filter(({ range }) => range).length).toBeGreaterThan(3);
  expect((await readPins(places.pinsPath))[0].files[decoder].sha256).toBe(sha256(files[decoder]));
});

test.each([true, false])('a stuck download pins nothing, and ends on the next run (ranges: %s)', async (ranges) => {
  const mend = cutOffAt(() => 1_000_000);
  await expect(add()).rejects.toThrow(`The download of ${decoder} was cut off`);
  expect(existsSync(places.pinsPath)).toBe(false);
  mend();
  if (!ranges) hub.send = (response, content) => response.end(content);
  await add();
  expect(hub.storeRequests.at(-1).range).toMatch(/^bytes=[1-9]/);
  expect((await readPins(places.pinsPath))[0].files[decoder].sha256).toBe(sha256(files[decoder]));
});

test.each([config, encoder])('a changed %s is not kept', async (changed) => {
  hub.send = (response, content, _, path) => response.end(path === changed ? content.toReversed() : content);
  await expect(add()).rejects.toThrow(`${changed} does not have its expected hash`);
  expect((await readdir(places.cacheFolder)).filter((name) => name.endsWith('.part'))).toEqual([]);
  expect(existsSync(places.pinsPath)).toBe(false);
});

test('what the hub lacks is named', async () => {
  await expect(add('example/unknown')).rejects.toThrow('did not supply example/unknown (HTTP 401)');
  await expect(add(REPO, '--revision', 'refs/pr/1')).rejects.toThrow('has no revision refs/pr/1');
  await add();
  await rm(places.cacheFolder, { recursive: true });
  delete hub.commits[COMMITS[0]][decoder];
  await expect(addedModelSources(places)).rejects.toThrow(`has no ${decoder}`);
  hub.storeRequests.length = 0;
  await expect(add()).rejects.toThrow(`lacks ${decoder}`);
  expect(hub.storeRequests).toEqual([]);
});

test('a model that Sotto cannot run is not pinned', async () => {
  hub.commits[COMMITS[0]][encoder] = files[decoder];
  await expect(add()).rejects.toThrow(`The model's ${encoder} cannot be used`);
  expect(existsSync(places.pinsPath)).toBe(false);
});

test('a token goes to the hub, and not to its file store', async () => {
  hub.token = 'made-up';
  await expect(add()).rejects.toThrow('set HF_TOKEN');
  vi.stubEnv('HF_TOKEN', 'made-up');
  await add();
  expect(hub.storeRequests.map(({ authorization }) => authorization)).toEqual([undefined, undefined]);
});

test('bad names and taken ids are refused', async () => {
  await expect(add('../up')).rejects.toThrow('OWNER/NAME');
  await expect(add(REPO, '--id', 'a b')).rejects.toThrow('cannot be an id');
  for (const id of ['base', 'ffmpeg']) await expect(add(REPO, '--id', id)).rejects.toThrow('is taken');
  await expect(models('remove', 'base')).rejects.toThrow('No added model');
});

test('with a mirror, pins of version 1 are met from it alone', async () => {
  places = { ...places, pinsPath: 'tests/fixtures/model-pins/version-1.json', mirrorFolder: folder };
  const mirrored = join(folder, REPO, config);
  await expect(addedModelSources(places)).rejects.toThrow(`needs ${mirrored}`);
  await mkdir(join(folder, REPO), { recursive: true });
  await writeFile(mirrored, '{}');
  expect(await addedModelSources(places)).toEqual([
    {
      id: 'whisper-test',
      kind: 'model',
      name: 'A test model',
      files: { [config]: { path: mirrored, sha256: sha256('{}') } },
    },
  ]);
});
