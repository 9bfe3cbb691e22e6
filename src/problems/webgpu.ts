import type { Problem } from './problem.ts';

const USE_PROCESSOR = 'Set the device to Automatic or to the processor (WASM), and try again.';

export const noGpu: Problem = {
  code: 'webgpu/unavailable',
  cause: 'This browser offers no graphics processor (WebGPU) to work with.',
  nextStep: USE_PROCESSOR,
};

export function gpuFailed(detail: string): Problem {
  return {
    code: 'webgpu/failed',
    cause: `The graphics processor stopped working (${detail.trim().split('\n')[0].replace(/\.$/, '')}).`,
    nextStep: USE_PROCESSOR,
  };
}
