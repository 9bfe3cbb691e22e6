import { builtScript, rewritten } from '../support/host.ts';
import { problemOf, QUICK_SETTINGS, transcriptOf } from '../support/journey.ts';
import { addFiles, presetSettings } from '../support/library.ts';
import { repeatedSentence } from '../support/long-speech.ts';
import { expect, test } from '../support/test.ts';

/** What befalls the GPU, as a script that has `device`. */
const FAULTS = {
  'is lost': { script: 'device.destroy();', cause: 'stopped working' },
  'gives NaN': {
    script: `const { getMappedRange } = GPUBuffer.prototype;
      GPUBuffer.prototype.getMappedRange = function (...range) {
        return new Float32Array(getMappedRange.apply(this, range)).fill(NaN).buffer;
      };`,
    cause: 'make no sense',
  },
};

/** Runs a script in the Whisper worker when its second window arrives. */
const atSecondWindow = (script: string) => `{
  const { requestDevice } = GPUAdapter.prototype;
  let device, windows = 0;
  GPUAdapter.prototype.requestDevice = async function (request) {
    return (device = await requestDevice.call(this, request));
  };
  addEventListener('message', ({ data }) => {
    if (device && data.path?.[0] === 'recognize' && ++windows === 2) { ${script} }
  });
}`;

for (const [fault, { script, cause }] of Object.entries(FAULTS)) {
  test(`when the GPU ${fault} after a window, the page says so and goes on with WASM`, async ({ page, host }) => {
    host.answers.set(
      builtScript('whisper.worker'),
      rewritten((worker) => atSecondWindow(script) + worker),
    );
    // Detecting the language window by window makes the windows short. A translation is decoded only once, which
    // spares a software adapter minutes of beam search.
    await presetSettings(page, { ...QUICK_SETTINGS, device: 'webgpu', language: 'mixed', task: 'translate' });
    await page.goto(host.url);
    await addFiles(page, { name: 'twice.wav', content: repeatedSentence(2, 8) });

    await expect(problemOf(page, 'engine/left-the-gpu')).toBeVisible({ timeout: 10 * 60_000 });
    await expect(problemOf(page, 'engine/left-the-gpu')).toContainText(cause);
    await expect(page.getByText(/ model · Processor/)).toBeVisible();
    expect((await transcriptOf(page).innerText()).match(/selfish/g)).toHaveLength(2);
  });
}
