import { register } from 'node:module';

const HOOK = `import { readFile } from 'node:fs/promises';
export async function load(url, context, next) {
  if (!url.endsWith('?raw')) return next(url, context);
  const source = 'export default ' + JSON.stringify(await readFile(new URL(url), 'utf8'));
  return { format: 'module', source, shortCircuit: true };
}`;

/** The web page export imports its style and script as text, as Vite allows. Run from source, Node must learn that. */
export function allowRawImports(): void {
  if (import.meta.url.endsWith('.ts')) register(`data:text/javascript,${encodeURIComponent(HOOK)}`);
}
