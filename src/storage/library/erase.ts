import { promisifyRequest } from 'idb-keyval';
import { sweepScratch } from '../scratch.ts';

const isSottos = (name: string): boolean => /^sotto[.-]/.test(name);

/** Emptied, not deleted: deleting would wait for every other tab to close. */
async function emptyDatabase(name: string): Promise<void> {
  const database = await promisifyRequest(indexedDB.open(name));
  const storeNames = [...database.objectStoreNames];
  if (storeNames.length > 0) {
    const transaction = database.transaction(storeNames, 'readwrite');
    for (const storeName of storeNames) transaction.objectStore(storeName).clear();
    await promisifyRequest(transaction);
  }
  database.close();
}

/** Storage that the browser blocks holds nothing. */
async function namesIn(list: () => string[] | Promise<string[]>): Promise<string[]> {
  try {
    return (await list()).filter(isSottos);
  } catch {
    return [];
  }
}

/** Removes all that Sotto stored but its own code, and nothing of another app on the same origin. */
export async function eraseSiteData(): Promise<void> {
  const databases = await namesIn(async () => (await indexedDB.databases()).map(({ name }) => name ?? ''));
  for (const name of databases) await emptyDatabase(name);
  await sweepScratch(0);
  for (const name of await namesIn(() => caches.keys())) await caches.delete(name);
  for (const key of await namesIn(() => Object.keys(localStorage))) localStorage.removeItem(key);
  for (const key of await namesIn(() => Object.keys(sessionStorage))) sessionStorage.removeItem(key);
}
