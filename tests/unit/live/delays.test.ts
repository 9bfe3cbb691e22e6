import { expect, test } from 'vitest';
import { wordDelays } from '../../../bench/live/delays.ts';

test('the benchmark counts a word as shown only once it is right, and leaves out wrong ones', () => {
  const spoken = ['we', 'sail', 'west'].map((token, at) => ({ token, endSeconds: at + 1 }));
  const delays = wordDelays(spoken, [
    { seconds: 2.5, newlyCommitted: '', tentative: ' We sell' },
    { seconds: 4, newlyCommitted: ' We', tentative: ' sail, best' },
    { seconds: 6, newlyCommitted: ' sail best.', tentative: '' },
  ]);
  expect(delays.map((word) => [word.token, word.shownAfterSeconds, word.committedAfterSeconds])).toEqual([
    ['we', 1.5, 3],
    ['sail', 2, 4],
  ]);
});
