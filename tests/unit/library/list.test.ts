import { expect, test } from 'vitest';
import { arrange } from '../../../src/app/library/arrange.ts';
import { findSameMedia } from '../../../src/app/library/duplicates.ts';
import { withProjectSettings } from '../../../src/app/settings/vocabulary.ts';
import { DEFAULT_JOB_OPTIONS } from '../../../src/pipeline/job.ts';
import { metadataOf } from './examples.ts';

const item = (title, fields, duration = 0) => ({
  metadata: metadataOf('a', { title, ...fields }),
  transcript: { duration },
});

test.each([
  ['newest', [[undefined, 'call 2', 'Call 10', 'Board']]],
  ['oldest', [[undefined, 'Board', 'Call 10', 'call 2']]],
  ['title', [[undefined, 'Board', 'call 2', 'Call 10']]],
  ['longest', [[undefined, 'Call 10', 'Board', 'call 2']]],
  [
    'project',
    [
      ['Housing', 'Board'],
      ['In no project', 'call 2', 'Call 10'],
    ],
  ],
])('the list is arranged by %s', (order, expected) => {
  const items = [
    item('Call 10', { createdAt: 2, projectId: 'deleted' }, 30),
    item('Board', { createdAt: 1, projectId: 'h' }, 20),
    item('call 2', { createdAt: 3 }, 10),
  ];
  const groups = arrange(items, order, [
    { id: 'e', name: 'Empty' },
    { id: 'h', name: 'Housing' },
  ]);
  expect(groups.map(({ heading, items }) => [heading, ...items.map(({ metadata }) => metadata.title)])).toEqual(
    expected,
  );
});

test('a file is known again by its bytes, or by its name where the library has no copy', async () => {
  const known = item('First', { source: { id: 's', name: 'REC1.wav', size: 5 } });
  const find = (content, name, stored?, range?) =>
    findSameMedia([known], new File([content], name), range, async () => stored && new File([stored], ''));
  expect(await find('sound', 'copy.wav', 'sound')).toBe(known);
  expect(await find('other', 'REC1.wav', 'sound')).toBeUndefined();
  expect(await find('sound', 'REC1.wav')).toBe(known);
  expect(await find('sound', 'REC2.wav')).toBeUndefined();
  expect(await find('sound', 'REC1.wav', 'sound', { startSeconds: 1, endSeconds: 2 })).toBeUndefined();
});

test('a project’s vocabulary adds to the general one, and its other settings win', () => {
  const replacements = [
    { from: 'jon', to: 'John' },
    { from: 'an', to: 'Ann' },
  ];
  const general = { ...DEFAULT_JOB_OPTIONS, language: 'de', vocabulary: ['Sotto'], replacements };
  const own = { model: 'small', vocabulary: ['Peabody'], replacements: [{ from: 'Jon', to: 'Jonne' }] };
  expect(withProjectSettings(general, own)).toMatchObject({
    model: 'small',
    language: 'de',
    vocabulary: ['Peabody', 'Sotto'],
    replacements: [{ to: 'Jonne' }, { to: 'Ann' }],
  });
});
