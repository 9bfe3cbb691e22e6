import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { ROOT } from '../../cli/paths.ts';

const PACKAGE_FOLDER = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;
/** The service worker has a build of its own, which comes after this list is written. */
const SERVICE_WORKER_PACKAGES = ['workbox-core', 'workbox-precaching', 'workbox-routing', 'workbox-strategies'];

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Writes the licence of each package that has code in the site. Vite's own list leaves out the workers' packages. */
export function licences(): { collect: () => Plugin; write: Plugin } {
  const folders = new Set(SERVICE_WORKER_PACKAGES.map((name) => join(ROOT, 'node_modules', name)));
  return {
    collect: () => ({
      name: 'sotto:collect-licences',
      renderChunk(_code, { moduleIds }) {
        for (const id of moduleIds) {
          const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[1];
          if (folder) folders.add(folder);
        }
      },
    }),
    write: {
      name: 'sotto:write-licences',
      generateBundle() {
        const notices = [...new Set([...folders].map(noticeOf))].sort();
        // The byte order mark names the encoding on hosts that do not.
        const source = `\uFEFF${notices.join(`\n\n${'='.repeat(80)}\n\n`)}\n`;
        this.emitFile({ type: 'asset', fileName: 'licences/libraries.txt', source });
      },
    },
  };
}
