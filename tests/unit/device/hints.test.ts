import { expect, test } from 'vitest';
import { hasLittleMemory, mayBeMetered, threadCount } from '../../../src/site/device.ts';

const IPHONE = 'Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) Version/17.4 Mobile/15E148 Safari/604.1';
const ANDROID = 'Mozilla/5.0 (Linux; Android 10; K) Chrome/140.0.0.0 Mobile Safari/537.36';
const DESKTOP = 'Mozilla/5.0 (X11; Linux x86_64) Chrome/140.0.0.0 Safari/537.36';

test.each([
  [IPHONE, 6, undefined, true, 2],
  [ANDROID, 8, 4, true, 2],
  [ANDROID, 8, 8, false, 4],
  [DESKTOP, 4, 2, true, 2],
  [DESKTOP, 1, 2, true, 1],
  [DESKTOP, 4, undefined, false, 4],
  [DESKTOP, 32, 8, false, 8],
])('%s with %i cores and %s GB', (userAgent, hardwareConcurrency, deviceMemory, isSmall, threads) => {
  const hints = { userAgent, hardwareConcurrency, deviceMemory };
  expect([hasLittleMemory(hints), threadCount(hints)]).toEqual([isSmall, threads]);
});

test.each([
  [IPHONE, undefined, true],
  [ANDROID, { type: 'wifi' }, false],
  [ANDROID, { type: 'wifi', saveData: true }, true],
  [DESKTOP, { type: 'cellular' }, true],
  [DESKTOP, undefined, false],
])('%s on %o', (userAgent, connection, isMetered) => {
  expect(mayBeMetered({ userAgent, connection })).toBe(isMetered);
});
