import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE = fileURLToPath(new URL('../src/compute/kernels', import.meta.url));
const BUILT = fileURLToPath(new URL('../src/compute/built', import.meta.url));
const VARIANTS = { plain: 'simd,threads', relaxed: 'simd,relaxed-simd,threads' };
const FLAGS =
  '-O3 --noAssert --runtime stub --importMemory --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536';

/** Compiles the WASM kernels, with and without relaxed SIMD, unless they are up to date. */
export async function buildKernels(): Promise<void> {
  const hash = createHash('sha256').update(FLAGS);
  for (const name of (await readdir(SOURCE)).sort()) hash.update(await readFile(join(SOURCE, name)));
  const stamp = hash.digest('hex');
  if (stamp === (await readFile(join(BUILT, 'stamp'), 'utf8').catch(() => ''))) return;

  const { main } = await import('assemblyscript/asc');
  await mkdir(BUILT, { recursive: true });
  for (const [variant, features] of Object.entries(VARIANTS)) {
    const output = join(BUILT, `${variant}.wasm`);
    const { error, stderr } = await main([
      'index.ts',
      '--baseDir',
      SOURCE,
      '-o',
      output,
      '--enable',
      features,
      ...FLAGS.split(' '),
    ]);
    if (error) throw new Error(`The ${variant} kernels did not compile:\n${stderr.toString()}`);
  }
  await writeFile(join(BUILT, 'stamp'), stamp);
}

/** The kernels for Node, where version 20 has no relaxed SIMD. */
export async function compileKernelsInNode(): Promise<WebAssembly.Module> {
  await buildKernels();
  return WebAssembly.compile(await readFile(join(BUILT, 'plain.wasm')));
}
