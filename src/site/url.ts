/** The address of one of the site's files, from a page or a worker, at whatever path the site is hosted. */
export function siteUrl(path: string): URL {
  // Every built script lies one folder below the site's root. The development server serves this file where it lies.
  const root = import.meta.env.DEV ? '../../' : '../';
  return new URL(/* @vite-ignore */ root + path, import.meta.url);
}
