import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { SUPPORT_SOURCES } from '../../scripts/staging/sources.ts';
import type * as Assets from '../harness/assets.ts';
import { loadHarness, type Harness } from '../support/harness.ts';
import { Host, stagedParts } from '../support/host.ts';
import { spoilPart } from '../support/stored-parts.ts';
import { expect, test } from '../support/test.ts';

const RUNTIME = SUPPORT_SOURCES.find(({ id }) => id === 'onnx-webgpu')!.files['runtime.wasm'].path;
const RUNTIME_SHA256 = createHash('sha256').update(readFileSync(RUNTIME)).digest('hex');

function hashOfRuntime(harness: Harness<typeof Assets>) {
  return harness.run(async ({ readAsset, describePart }) => {
    return (await describePart(await readAsset('onnx-webgpu', 'runtime.wasm'))).sha256;
  });
}

test('tabs that ask at once download each part once, and only a spoilt part comes again', async ({ openHarness }) => {
  const host = new Host();
  const first = await openHarness<typeof Assets>('assets', host.intercept);
  const second = await loadHarness<typeof Assets>(await first.page.context().newPage(), first.page.url());
  const parts = stagedParts('onnx-webgpu');

  const [progress, hash] = await Promise.all([
    first.run(async ({ ensureBundles }) => {
      const fractions: number[] = [];
      await ensureBundles(['onnx-webgpu'], ({ loadedBytes, totalBytes }) => fractions.push(loadedBytes / totalBytes));
      return fractions;
    }),
    hashOfRuntime(second),
  ]);
  expect(hash).toBe(RUNTIME_SHA256);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
  expect(host.takePartRequests().sort()).toEqual(parts.map(({ path }) => path).sort());

  for (const [index, how] of (['damage', 'evict'] as const).entries()) {
    await spoilPart(first.page, parts[index].sha256, how);
    expect(await hashOfRuntime(first)).toBe(RUNTIME_SHA256);
    expect(await hashOfRuntime(second)).toBe(RUNTIME_SHA256);
    expect(host.takePartRequests()).toEqual([parts[index].path]);
  }
});

test('without IndexedDB, files are still read, and there is a warning', async ({ openHarness, context }) => {
  await context.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  const harness = await openHarness<typeof Assets>('assets');
  expect(await harness.run(({ ensureBundles }) => ensureBundles(['vad']))).toMatchObject({ code: 'models/not-kept' });
  expect(await hashOfRuntime(harness)).toBe(RUNTIME_SHA256);
});

test('a lock that the browser fails to grant does not fail the download', async ({ openHarness, context }) => {
  await context.addInitScript(() => {
    LockManager.prototype.request = () => Promise.reject(new Error('The provided callback is no longer runnable.'));
  });
  const harness = await openHarness<typeof Assets>('assets');
  await harness.run(({ ensureBundles }) => ensureBundles(['vad']));
  expect(await harness.run(({ areStored }) => areStored(['vad']))).toBe(true);
});

test('an imported model survives sweeping and its neighbour’s deletion, and is stored once', async ({
  openHarness,
}) => {
  const harness = await openHarness<typeof Assets>('assets');
  const result = await harness.run(async (assets) => {
    const shared = new Blob(['the same tokenizer']);
    const add = (name: string) => assets.addImportedModel(name, { shared, own: new Blob([name]) });
    const [kept, deleted, again] = [await add('kept'), await add('deleted'), await add('kept')];
    await assets.deleteBundle(deleted);
    const outdated = new Uint8Array(3);
    await assets.writePart(await assets.describePart(outdated), outdated);
    await assets.sweepParts();
    return {
      isSameId: again === kept,
      names: (await assets.listModels()).filter((model) => model.imported).map((model) => model.name),
      shared: new TextDecoder().decode(await assets.readAsset(kept, 'shared')),
      storedParts: (await assets.storedHashes()).size,
    };
  });
  expect(result).toEqual({ isSameId: true, names: ['kept'], shared: 'the same tokenizer', storedParts: 2 });
});
