import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../cli/paths.ts';
import { netlifyToml } from './host-files.ts';

writeFileSync(join(ROOT, 'netlify.toml'), netlifyToml());
