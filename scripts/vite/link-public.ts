import { copyFile, link, mkdir } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import type { Plugin } from 'vite';
import { PUBLIC_FOLDER } from '../../cli/paths.ts';
import { filesUnder } from '../freshness.ts';

/** Puts public/ in the site by hard links, where Vite would copy the models at every build. */
export function linkPublic(): Plugin {
  return {
    name: 'sotto:link-public',
    async writeBundle({ dir = '' }) {
      for (const source of filesUnder(PUBLIC_FOLDER)) {
        const target = join(dir, relative(PUBLIC_FOLDER, source));
        await mkdir(dirname(target), { recursive: true });
        await link(source, target).catch(() => copyFile(source, target));
      }
    },
  };
}
