import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { ROOT } from '../../cli/paths.ts';
import { expect, fixturePath, test } from '../support/test.ts';

async function transcribe(device: string, folder: string) {
  const options = ['--model', 'tiny', '--device', device, '--out', folder];
  const command = ['tsx', 'cli/main.ts', 'transcribe', fixturePath('speech/short.opus'), ...options];
  await promisify(execFile)('npx', command, { cwd: ROOT });
  const transcript = JSON.parse(await readFile(`${folder}/short.json`, 'utf8'));
  return { ...transcript, words: transcript.segments.flatMap((segment) => segment.words) };
}

test('sotto transcribe gives the same words and times on WebGPU as on WASM', async () => {
  const wasm = await transcribe('wasm', test.info().outputPath('wasm'));
  const gpu = await transcribe('webgpu', test.info().outputPath('webgpu'));
  expect([wasm.device, gpu.device]).toEqual(['wasm', 'webgpu']);
  expect(gpu.text).toMatch(/he was not an ill.disposed young man/i);
  expect(gpu.words.map(({ word }) => word)).toEqual(wasm.words.map(({ word }) => word));
  gpu.words.forEach(({ start }, index) => expect(Math.abs(start - wasm.words[index].start)).toBeLessThan(0.1));
});
