/** What the pages and the service worker agree on. A page of one release also talks to the next release's worker. */

/** Each is answered with true or false, on the port sent with it. */
export type Question = 'is-app-cached' | 'repair-cache' | 'take-over';

/** A query parameter that sends a request past the app's cache. */
export const FROM_HOST = 'from-host';

/** Code whose path begins so is left out of a first visit's download, and kept once it has been used. */
export const ON_DEMAND_PREFIX = 'assets/on-demand-';

export const SHARE_TARGET = { path: 'share-target', field: 'files' } as const;
/** Holds shared files until a page takes them. */
export const SHARED_FILES_CACHE = 'sotto-shared';
export const FILE_NAME_HEADER = 'Sotto-File-Name';
