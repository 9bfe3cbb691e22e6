import type { Problem } from './problem.ts';

const USE_PROCESSOR = 'Choose the processor in the settings, and try again.';

export const noGpu: Problem = {
  code: 'webgpu/unavailable',
  cause: 'This browser offers no graphics card to work with.',
  nextStep: USE_PROCESSOR,
};

export const softwareGpu: Problem = {
  code: 'webgpu/software',
  cause: 'This browser only imitates a graphics card in software, which is far slower than the processor.',
  nextStep: USE_PROCESSOR,
};

export function gpuFailed(detail: string): Problem {
  return {
    code: 'webgpu/failed',
    cause: `The graphics card stopped working (${detail.trim().split('\n')[0].replace(/\.$/, '')}).`,
    nextStep: USE_PROCESSOR,
  };
}
