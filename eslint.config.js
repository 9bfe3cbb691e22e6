import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';
import { noFolderCycles } from './scripts/lint/no-folder-cycles.js';

/** The folders of src/, from the top down. Each imports only from those after it. */
const LAYERS = [
  'app',
  'workspace',
  'workers',
  'pipeline',
  'storage',
  'speakers',
  'marian',
  'whisper',
  'audio',
  'transcript',
  'compute',
  'problems',
  'site',
];

const PAGE_GLOBALS = [
  'window',
  'document',
  'navigator',
  'location',
  'localStorage',
  'indexedDB',
  'addEventListener',
  'BroadcastChannel',
];

const importDirection = LAYERS.slice(1).map((layer, index) => {
  const upward = `^(\\.\\.\\x2f)+(${LAYERS.slice(0, index + 1).join('|')})\\x2f`;
  const message = `src/${layer} imports only from the layers below it (docs/developers/architecture.md).`;
  const workers = [{ name: 'comlink', message: 'Only src/workers knows about workers.' }];
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        { paths: layer === 'workers' ? [] : workers, patterns: [{ regex: upward, message }] },
      ],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${upward}/]`, message }],
    },
  };
});

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser, extraFileExtensions: ['.svelte'] } },
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['{src,cli,scripts,bench}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{src,cli,scripts,bench}/**/*.ts'],
    ignores: ['src/compute/kernels/**', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.svelte'] } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  importDirection,
  {
    files: ['src/**/*.{ts,js,svelte}'],
    plugins: { sotto: { rules: { 'no-folder-cycles': noFolderCycles } } },
    rules: { 'sotto/no-folder-cycles': ['error', { root: fileURLToPath(new URL('src', import.meta.url)) }] },
  },
  {
    files: ['src/workspace/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...PAGE_GLOBALS.map((name) => ({ name, message: 'The workspace runs in Node too. Add it to its Platform.' })),
      ],
    },
  },
);
