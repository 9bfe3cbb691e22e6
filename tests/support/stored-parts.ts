import type { Page } from '@playwright/test';

/** Changes a stored part behind the app's back, as a failing disk or an eviction would. */
export function spoilPart(page: Page, sha256: string, how: 'damage' | 'evict') {
  return page.evaluate(
    async ([key, how]) => {
      const done = <T>(request: IDBRequest<T>) =>
        new Promise<T>((resolve, reject) => {
          request.onsuccess = () => resolve(request.result);
          request.onerror = () => reject(request.error);
        });
      const database = await done(indexedDB.open('sotto-assets'));
      const store = () => database.transaction('assets', 'readwrite').objectStore('assets');
      const content = new Uint8Array(await (await done(store().get(key))).arrayBuffer());
      content[content.length - 1] ^= 1;
      await done<unknown>(how === 'damage' ? store().put(new Blob([content]), key) : store().delete(key));
      database.close();
    },
    [`part:${sha256}`, how],
  );
}
