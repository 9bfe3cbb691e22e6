import { join } from 'node:path';
import { CACHE_FOLDER } from '../../cli/paths.ts';

/** Tests never try the network: unless a mirror is given, theirs is a folder with nothing in it. */
export function requireMirror(): void {
  process.env.SOTTO_MODEL_MIRROR ||= join(CACHE_FOLDER, 'empty-mirror');
}
