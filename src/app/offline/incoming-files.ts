import { FILE_NAME_HEADER, SHARED_FILES_CACHE } from '../../site/service-worker/protocol.ts';

interface LaunchQueue {
  setConsumer(consume: (launch: { files: readonly FileSystemFileHandle[] }) => void): void;
}

/** Hands over the files that the system opens with the installed app. */
export function receiveOpenedFiles(onFiles: (files: File[]) => void, onError: (error: unknown) => void): void {
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
    if (files.length > 0) Promise.all(files.map((handle) => handle.getFile())).then(onFiles, onError);
  });
}

/** The files shared with the app since a page last asked. Each goes to one tab only. */
export async function takeSharedFiles(): Promise<File[]> {
  const hasAny = await globalThis.caches?.has(SHARED_FILES_CACHE).catch(() => false);
  if (!hasAny) return [];
  const cache = await caches.open(SHARED_FILES_CACHE);
  const files: File[] = [];
  for (const request of await cache.keys()) {
    const response = await cache.match(request);
    if (!response) continue;
    const content = await response.blob();
    const name = decodeURIComponent(response.headers.get(FILE_NAME_HEADER) ?? '');
    if (await cache.delete(request)) files.push(new File([content], name, { type: content.type }));
  }
  return files;
}
