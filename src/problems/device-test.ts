import type { Problem } from './problem.ts';

export const busyForDeviceTest: Problem = {
  code: 'device-test/busy',
  cause: 'Sotto is transcribing, which would spoil the timing.',
  nextStep: 'Run the test when that has finished.',
};

export const deviceTestNotKept: Problem = {
  code: 'device-test/not-kept',
  cause: 'The browser would not store the result, so the Automatic setting cannot use it.',
  nextStep: 'Choose the faster device in the settings.',
};
