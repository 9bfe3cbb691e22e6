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

export const gpuCrashedPage: Problem = {
  code: 'webgpu/crashed',
  cause: 'The page once stopped while it was using the graphics card, so Sotto is using the processor.',
  nextStep: 'To try the graphics card again, choose Test this device on the Models screen.',
};

export const gpuTurnedSlow: Problem = {
  code: 'webgpu/slow',
  cause: 'The graphics card became slower than the processor, so Sotto went on with the processor.',
  nextStep: 'No text was lost. To time both again, choose Test this device on the Models screen.',
};
