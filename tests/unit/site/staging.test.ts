import fc from 'fast-check';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../../cli/paths.ts';
import { headersFile, netlifyToml } from '../../../scripts/host-files.ts';
import { shippedModels } from '../../../scripts/staging/shipped.ts';
import { WHISPER_SOURCES, type SourceFile } from '../../../scripts/staging/sources.ts';
import { stageBundles } from '../../../scripts/staging/stage.ts';
import { SECURITY_HEADERS } from '../../../src/site/headers.ts';
import { MANIFEST_PATH, PART_BYTES, partPath, type Manifest } from '../../../src/storage/assets/manifest.ts';

function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'sotto-staging-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'weights');
  async function stage(pin: Partial<SourceFile> = {}) {
    const source = { id: 'a', kind: 'model', name: 'A', files: { weights: { path, ...pin } } } as const;
    await stageBundles([source], folder, join(folder, 'record.json'));
    const manifest: Manifest = JSON.parse(readFileSync(join(folder, MANIFEST_PATH), 'utf8'));
    return manifest.bundles[0].files.weights.map((part) => join(folder, partPath(part)));
  }
  return { folder, path, stage };
}

test('parts are small, join to their file, and replace those of its last version', async () => {
  const { folder, path, stage } = workspace();
  const size = fc.tuple(fc.nat(2), fc.integer({ min: -1, max: 1 })).map(([n, more]) => n * PART_BYTES + more);
  await fc.assert(
    fc.asyncProperty(size, fc.uint8Array({ minLength: 3 }), async (bytes, pattern) => {
      const content = Buffer.alloc(Math.max(0, bytes), pattern);
      writeFileSync(path, content);
      const paths = await stage();
      const parts = paths.map((part) => gunzipSync(readFileSync(part)));
      expect(Buffer.concat(parts).equals(content)).toBe(true);
      expect(parts.filter((part) => part.length > PART_BYTES)).toEqual([]);
      expect(readdirSync(join(folder, 'models'))).toHaveLength(new Set(paths).size + 1);
    }),
    { numRuns: 8 },
  );
});

test('a repeat leaves a staged part alone, and mends one that was cut short', async () => {
  const { path, stage } = workspace();
  writeFileSync(path, 'weights');
  const [part] = await stage();
  const { ino } = statSync(part);
  await stage();
  expect(statSync(part).ino).toBe(ino);
  truncateSync(part, 2);
  await stage();
  expect(gunzipSync(readFileSync(part)).toString()).toBe('weights');
});

test('a file that differs from its pin stops the build', async () => {
  const { path, stage } = workspace();
  writeFileSync(path, 'other weights');
  await expect(stage({ sha256: '0'.repeat(64) })).rejects.toThrow('pinned SHA-256');
});

test('SOTTO_MODELS chooses the models that ship', () => {
  const ids = (setting?: string) => shippedModels(WHISPER_SOURCES, setting).map(({ id }) => id);
  expect(ids()).toEqual(['tiny', 'base', 'small']);
  expect(ids('base, tiny')).toEqual(['tiny', 'base']);
  expect(() => ids('huge')).toThrow('Choose from tiny, base, small');
});

test('the hosts’ files hold the headers of the one source (npm run netlify renews netlify.toml)', () => {
  const committed = readFileSync(join(ROOT, 'netlify.toml'), 'utf8');
  expect(committed).toBe(netlifyToml());
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) {
    expect(committed).toContain(`\n${name} = "${value}"\n`);
    expect(headersFile()).toContain(`\n  ${name}: ${value}\n`);
  }
});

test('the policy names no other origin', () => {
  const directives = SECURITY_HEADERS['Content-Security-Policy'].split('; ').map((directive) => directive.split(' '));
  expect(directives[0]).toEqual(['default-src', "'none'"]);
  const local = ["'none'", "'self'", "'wasm-unsafe-eval'", 'blob:', 'data:'];
  for (const [name, ...sources] of directives) {
    expect(name === 'style-src' ? [...local, "'unsafe-inline'"] : local).toEqual(expect.arrayContaining(sources));
  }
});
