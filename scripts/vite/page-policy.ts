import type { Plugin } from 'vite';
import { PAGE_POLICY } from '../../src/site/headers.ts';

/** Puts the Content-Security-Policy in each page, after the encoding and before anything that it governs. */
export function pagePolicy(): Plugin {
  const policy = `<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}" />`;
  return {
    name: 'sotto:page-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset[^>]*>/, (charset) => `${charset}\n    ${policy}`),
  };
}
