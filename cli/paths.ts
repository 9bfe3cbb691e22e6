import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout, or the installed package. */
export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const SITE_FOLDER = join(ROOT, 'dist');
export const PUBLIC_FOLDER = join(ROOT, 'public');
export const CACHE_FOLDER = join(ROOT, '.cache');
