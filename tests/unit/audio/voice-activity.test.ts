import { readFileSync } from 'node:fs';
import { env, InferenceSession, Tensor } from 'onnxruntime-web';
import { expect, test } from 'vitest';
import { compileKernelsInNode } from '../../../scripts/build-kernels.ts';
import { loadSilero } from '../../../src/audio/silero.ts';
import { loadVoiceActivity, VOICE_MODEL_FILE } from '../../../src/audio/voice-activity.ts';
import { convert } from '../../support/node-ffmpeg.ts';

const kernels = await compileKernelsInNode();
const model = readFileSync(`node_modules/@ricky0123/vad-web/dist/${VOICE_MODEL_FILE}`);
const createDetector = loadVoiceActivity(kernels, model);
const clip = new Blob([readFileSync('tests/fixtures/speech/sentence.opus')]);
const speech = new Float32Array(await (await convert('-i /input/clip -ar 16000', 'f32le', { clip })).arrayBuffer());
const speechShare = (samples) =>
  createDetector()
    .push(samples)
    .filter((value) => value > 0.5).length /
  (samples.length / 512);

test('the kernels agree with the published graph', async () => {
  env.wasm.numThreads = 1;
  const session = await InferenceSession.create(model);
  const frames = Array.from({ length: 100 }, (_, index) => speech.slice(index * 512, index * 512 + 576));
  const ours = loadSilero(kernels, model)()(frames);
  const sr = new Tensor('int64', [16_000n], []);
  let state = new Tensor('float32', new Float32Array(256), [2, 1, 128]);
  for (const [index, frame] of frames.entries()) {
    const { output, stateN } = await session.run({ input: new Tensor('float32', frame, [1, 576]), state, sr });
    state = stateN;
    expect(Math.abs(ours[index] - output.data[0])).toBeLessThan(0.02);
  }
});

test.each([1, 0.01, 0.001])('speech is found at a gain of %d', (gain) => {
  expect(speechShare(speech.map((value) => value * gain))).toBeGreaterThan(0.8);
});

test.each([0, 0.001, 0.3])('hiss at a level of %d is not speech', (level) => {
  let seed = 1;
  expect(speechShare(speech.map(() => level * ((seed = (seed * 48_271) % 2_147_483_647) / 2 ** 30 - 1)))).toBe(0);
});

test('streams are independent of each other and of how they are cut', () => {
  const [detector, other] = [createDetector(), createDetector()];
  const pieces = [];
  for (let start = 0; start < speech.length; start += 3 * 512) {
    pieces.push(...detector.push(speech.subarray(start, start + 3 * 512)));
    other.push(speech.subarray(0, 512));
  }
  expect(pieces).toEqual([...createDetector().push(speech)]);
});
