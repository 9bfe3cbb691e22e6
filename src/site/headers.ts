/** The one source of the site's headers: the local server, Netlify, the pages and the service worker all use it. */

/** No directive names another origin. This part also goes in each page, for hosts that set no headers. */
export const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "media-src 'self' blob:",
  "font-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  'Content-Security-Policy': `${PAGE_POLICY}; frame-ancestors 'none'`,
  // These two isolate the page, which shared memory, and so threads, require.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** Files in this folder are named for their content. All others are checked with the host on each use. */
export const IMMUTABLE_FOLDER = '/assets/';
export const IMMUTABLE_CACHING = 'public, max-age=31536000, immutable';
