import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { useFakeClock } from './browser.ts';
import { Session } from './session-model.ts';

/** For a long run: `SOTTO_FUZZ_RUNS=5000 SOTTO_FUZZ_SEED=1 npx vitest run workspace/model`. */
const numRuns = Number(process.env.SOTTO_FUZZ_RUNS ?? 60);
const seed = Number(process.env.SOTTO_FUZZ_SEED ?? 20261220);

const WEIGHTS = {
  type: 12,
  show: 4,
  takeOver: 5,
  fillDisk: 5,
  reload: 4,
  freeze: 3,
  say: 3,
  fillJournal: 2,
  crash: 2,
  delete: 2,
  undelete: 2,
  purge: 2,
  addFile: 2,
  undo: 2,
  stopLive: 2,
  addText: 1,
  clear: 1,
  restoreVersion: 1,
  rename: 1,
  stopJob: 1,
  continueJob: 1,
  again: 1,
  backUp: 1,
  restoreBackup: 1,
};

/** Runs of actions that chance alone seldom gives. One that is marked `*` happens in the other tab. */
const RUNS = [
  'takeOver fillDisk fillJournal type freeze fillDisk *takeOver *type freeze',
  'takeOver fillDisk type *takeOver *type',
  'delete fillDisk fillJournal undelete reload purge',
  'fillDisk again *delete *purge',
  'say fillDisk say stopLive backUp',
];

const actions = fc.oneof(
  ...Object.entries(WEIGHTS).map(([action, weight]) => ({ arbitrary: fc.constant(action), weight })),
  { arbitrary: fc.constantFrom(...RUNS), weight: 6 },
);

const steps = fc
  .array(
    fc.record({
      actions,
      tabIndex: fc.nat(1),
      pick: fc.nat(40),
      // From in the middle of a write to after a job's next window.
      waitMs: fc.constantFrom(0, 1, 3, 20, 500, 1500),
    }),
    { maxLength: 60, size: 'max' },
  )
  .map((drawn) =>
    drawn.flatMap(({ actions, tabIndex, ...step }) =>
      actions.split(' ').map((action) => ({
        ...step,
        action: action.replace('*', ''),
        tabIndex: action.startsWith('*') ? 1 - tabIndex : tabIndex,
      })),
    ),
  );

afterEach(() => vi.useRealTimers());

test('whatever the user was told is saved is there afterwards', { timeout: 120_000 + numRuns * 2000 }, async () => {
  const met = {};
  await fc.assert(
    fc.asyncProperty(steps, async (steps) => {
      vi.useRealTimers();
      useFakeClock();
      const session = new Session(met);
      await session.start();
      for (const step of steps) await session.step(step);
      await session.audit();
    }),
    { numRuns, seed },
  );
  if (process.env.SOTTO_FUZZ_RUNS) console.log(met);
  expect(Object.keys(met)).toEqual(
    expect.arrayContaining([...Object.keys(WEIGHTS), 'library/open-elsewhere', 'rescued copies']),
  );
  expect(met['words found']).toBeGreaterThan(numRuns);
});
