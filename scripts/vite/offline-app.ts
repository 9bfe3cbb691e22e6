import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { VitePWA, type ManifestOptions } from 'vite-plugin-pwa';
import { SITE_FOLDER } from '../../cli/paths.ts';
import { SHARE_TARGET } from '../../src/site/service-worker/protocol.ts';

const OPENED_FILES = {
  'audio/*': ['.aac', '.aiff', '.amr', '.flac', '.m4a', '.mp3', '.oga', '.ogg', '.opus', '.wav', '.wma'],
  'video/*': ['.3gp', '.avi', '.m4v', '.mkv', '.mov', '.mp4', '.mpeg', '.webm', '.wmv'],
  'application/x-subrip': ['.srt'],
  'text/vtt': ['.vtt'],
};

const WEB_MANIFEST: Partial<ManifestOptions> = {
  name: 'Sotto',
  short_name: 'Sotto',
  description: 'Turn recordings and live speech into text. Nothing leaves your device.',
  start_url: './',
  scope: './',
  display: 'standalone',
  background_color: '#fbfaf7',
  theme_color: '#fbfaf7',
  categories: ['productivity', 'utilities'],
  icons: [
    { src: 'icons/icon-192.png', sizes: '192x192', type: 'image/png' },
    { src: 'icons/icon-512.png', sizes: '512x512', type: 'image/png' },
    { src: 'icons/maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
  ],
  // Opening a file must not navigate a window away from its job.
  launch_handler: { client_mode: 'focus-existing' },
  file_handlers: [{ action: './', accept: OPENED_FILES }],
  share_target: {
    action: SHARE_TARGET.path,
    method: 'POST',
    enctype: 'multipart/form-data',
    params: { files: [{ name: SHARE_TARGET.field, accept: Object.entries(OPENED_FILES).flat(2) }] },
  },
};

/** So that a wrong answer, such as a catch-all page, is never cached as a script. Hosts may rewrite pages. */
function integrityOf(path: string): string | undefined {
  if (path.endsWith('.html')) return undefined;
  const content = readFileSync(join(SITE_FOLDER, path));
  return `sha256-${createHash('sha256').update(content).digest('base64')}`;
}

/** The web app manifest and the service worker. */
export function offlineApp(): Plugin[] {
  return VitePWA({
    strategies: 'injectManifest',
    srcDir: 'src/site/service-worker',
    filename: 'sw.ts',
    injectRegister: false,
    includeManifestIcons: false,
    manifest: WEB_MANIFEST,
    injectManifest: {
      rollupFormat: 'iife',
      buildPlugins: { vite: [{ name: 'sotto:quiet', config: () => ({ logLevel: 'warn' }) }] },
      globPatterns: ['**/*'],
      globIgnores: ['models/*.bin', 'headless.html', '_headers', 'manifest.webmanifest'],
      manifestTransforms: [
        (entries) => ({ manifest: entries.map((entry) => ({ ...entry, integrity: integrityOf(entry.url) })) }),
      ],
    },
  });
}
