import type { Plugin } from 'vite';
import { PAGE_POLICY } from '../../src/site/headers.ts';
import { headersFile } from '../host-files.ts';

/** Puts the Content-Security-Policy in each page, before anything that it governs, and the headers in `_headers`. */
export function siteHeaders(): Plugin {
  const policy = `<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}" />`;
  return {
    name: 'sotto:site-headers',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset[^>]*>/, (charset) => `${charset}\n    ${policy}`),
    generateBundle() {
      // Netlify's own build reads netlify.toml, and a header that is sent twice is void.
      if (!process.env.NETLIFY) this.emitFile({ type: 'asset', fileName: '_headers', source: headersFile() });
    },
  };
}
