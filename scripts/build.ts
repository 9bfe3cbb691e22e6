import { ROOT, SITE_FOLDER } from '../cli/paths.ts';
import { buildInputs } from './build-inputs.ts';
import { buildUnlessFresh } from './freshness.ts';

await buildInputs();
await buildUnlessFresh(SITE_FOLDER, async () => {
  console.error('Building the site…');
  const { build } = await import('vite');
  await build({ root: ROOT, logLevel: 'warn' });
});
