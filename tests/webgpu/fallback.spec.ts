import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gpuSpyScript } from '../../bench/gpu/spy.ts';
import { CACHE_FOLDER } from '../../cli/paths.ts';
import type { Middleware } from '../../cli/server.ts';
import type * as Engine from '../harness/engine.ts';
import type { Harness } from '../support/harness.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const WORDS = /he was not an .* young man/i;

/** Runs a script in the Whisper worker before its own code. */
function inWorker(script: string): Middleware {
  return (request, response, next) => {
    if (!/\/whisper\.worker[^/]*\.js$/.test(request.url)) return next();
    const code = readFileSync(join(CACHE_FOLDER, 'harness/engine', request.url), 'utf8');
    response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(`${script}\n${code}`);
  };
}

async function transcribe(harness: Harness<typeof Engine>, device: string) {
  await harness.choose(fixturePath('speech/short.opus'));
  return harness.run(async ({ transcribeFile, optionsWith, files }, device) => {
    const outcome = { devices: [], warnings: [], text: '' };
    for await (const event of transcribeFile(files[0], optionsWith({ model: 'tiny', device }))) {
      if (event.type === 'ready') outcome.devices.push(event.device);
      if (event.type === 'warning') outcome.warnings.push(event.problem.cause);
      for (const { words } of event.type === 'window' ? event.segments : [])
        outcome.text += words.map((word) => word.text).join('');
    }
    return outcome;
  }, device);
}

test('auto refuses a software adapter', async ({ openHarness }) => {
  const harness = await openHarness<typeof Engine>('engine');
  const isSoftware = await harness.page.evaluate(
    async () => (await navigator.gpu.requestAdapter()).info.isFallbackAdapter,
  );
  test.skip(!isSoftware, 'This machine has a real GPU.');
  expect(await transcribe(harness, 'auto')).toEqual({
    devices: ['wasm'],
    warnings: [],
    text: expect.stringMatching(WORDS),
  });
});

test("a GPU that silently gets the encoder's attention wrong is left for WASM", async ({ openHarness }) => {
  const harness = await openHarness<typeof Engine>('engine', inWorker(gpuSpyScript(/^FlashAttention$/)));
  expect(await transcribe(harness, 'webgpu')).toEqual({
    devices: ['wasm'],
    warnings: [expect.stringContaining('wrong answer')],
    text: expect.stringMatching(WORDS),
  });
});

test('a GPU that is lost in the middle of a job is left for WASM, and no word is lost', async ({ openHarness }) => {
  // The device outlasts the check of the known input, and goes when the first speech arrives.
  const loseOnSpeech = `{
    const { requestDevice } = GPUAdapter.prototype;
    let device;
    GPUAdapter.prototype.requestDevice = async function (request) {
      return (device = await requestDevice.call(this, request));
    };
    addEventListener('message', ({ data }) => data.path?.[0] === 'recognize' && setTimeout(() => device?.destroy()));
  }`;
  const harness = await openHarness<typeof Engine>('engine', inWorker(loseOnSpeech));
  expect(await transcribe(harness, 'webgpu')).toEqual({
    devices: ['webgpu', 'wasm'],
    warnings: [expect.stringContaining('stopped working')],
    text: expect.stringMatching(WORDS),
  });
});
