import { Linter } from 'eslint';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PUBLIC_FOLDER } from '../../../cli/paths.ts';

test('the check for old browsers is ES5, which they can all parse', () => {
  const script = readFileSync(join(PUBLIC_FOLDER, 'browser-check.js'), 'utf8');
  const config = { languageOptions: { ecmaVersion: 5, sourceType: 'script' }, linterOptions: { noInlineConfig: true } };
  const faultsIn = (code) => new Linter().verify(code, config).filter(({ fatal }) => fatal);
  expect(faultsIn(script)).toEqual([]);
  expect(faultsIn(`${script}\nalert(1,);`)).toHaveLength(1);
});
