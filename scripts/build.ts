import { ROOT, SITE_FOLDER } from '../cli/paths.ts';
import { buildInputs } from './build-inputs.ts';
import { buildUnlessFresh, isFresh } from './freshness.ts';

// Commands that only use the site pass this, and so do not try again for an optional model that could not be had.
if (process.argv.includes('--if-stale') && isFresh(SITE_FOLDER)) process.exit();

await buildInputs();
await buildUnlessFresh(SITE_FOLDER, async () => {
  console.error('Building the site…');
  const { build } = await import('vite');
  await build({ root: ROOT, logLevel: 'warn' });
});
