/** What tests/unit/device/ cannot show of `auto`: real workers, a real adapter and a real crash. */
import type * as Choice from '../harness/gpu-choice.ts';
import { loadHarness } from '../support/harness.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const GPU = 'example gpu';

/** The page takes the adapter for hardware. */
function disguiseAdapter() {
  const info = { vendor: 'example', architecture: 'gpu', isFallbackAdapter: false };
  Object.defineProperty(GPUAdapter.prototype, 'info', { value: info });
}

test.beforeEach(({ context }) => context.addInitScript(disguiseAdapter));

test('a read-back is timed without the runtime, and a crash on the GPU is found by the next page', async ({
  openHarness,
}) => {
  const harness = await openHarness<typeof Choice>('gpu-choice');
  const { page } = harness;
  expect(Number.isFinite(await harness.run(({ readBackSeconds }) => readBackSeconds()))).toBe(true);
  const plan = ({ planDevice }) => planDevice({ model: 'tiny', device: 'webgpu' });
  const next = await loadHarness<typeof Choice>(await page.context().newPage(), page.url());

  await harness.run(async ({ markGpuInUse }, gpu) => void (await markGpuInUse(gpu)), GPU);
  await expect.poll(() => next.page.evaluate(() => localStorage.getItem('sotto.gpu-history'))).toContain(GPU);
  expect(await next.run(plan)).toMatchObject({ device: 'webgpu' });
  const browser = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void browser.send('Page.crash').catch(() => {})]);
  await expect.poll(() => next.run(plan)).toMatchObject({ device: 'wasm', warning: { code: 'webgpu/crashed' } });
});

test('a GPU that fails a job is not tried by the next', async ({ openHarness }) => {
  // The worker cannot open it.
  const harness = await openHarness<typeof Choice>('gpu-choice', (request, response, next) =>
    /webgpu-network/.test(request.url) ? response.writeHead(404).end() : next(),
  );
  await harness.choose(fixturePath('speech/short.opus'));
  const jobs = await harness.run(async ({ recordTrial, browserName, transcribeFile, optionsWith, files }, gpu) => {
    recordTrial({ gpu, browser: browserName(), model: 'tiny', faster: 'webgpu', wasmWindowSeconds: 60 });
    const jobs = [[], []];
    for (const seen of jobs) {
      for await (const event of transcribeFile(files[0], optionsWith({ model: 'tiny', device: 'auto' }))) {
        if (event.type === 'warning') seen.push(event.problem.code);
        if (event.type === 'ready') seen.push(event.device);
      }
    }
    return jobs;
  }, GPU);
  expect(jobs).toEqual([['engine/left-the-gpu', 'wasm'], ['wasm']]);
});
