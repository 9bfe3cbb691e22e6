import { proxy } from 'comlink';
import type { Progress } from '../../storage/library/encryption.ts';
import { readScratch, removeScratch } from '../../storage/scratch.ts';
import { connect } from '../bridge/bridge.shared.ts';
import type { EncryptionApi } from './encryption.worker.ts';

export interface Attempt {
  passphrase: string;
  signal: AbortSignal;
  onProgress: Progress;
}

export interface TemporaryFile {
  content: Blob;
  remove(): Promise<void>;
}

/** Encrypts or decrypts a whole file, or rejects. */
export async function withAge(
  direction: keyof EncryptionApi,
  input: Blob,
  { passphrase, signal, onProgress }: Attempt,
): Promise<TemporaryFile> {
  const name = crypto.randomUUID();
  const remove = (): Promise<void> => removeScratch(name);
  const worker = new Worker(new URL('./encryption.worker.ts', import.meta.url), { type: 'module' });
  const bridge = connect<EncryptionApi>(worker, signal);
  try {
    const inMemory = await bridge.call((api) => api[direction](name, input, passphrase, proxy(onProgress)));
    return { content: inMemory ?? (await readScratch(name)), remove };
  } catch (error) {
    // A worker that is ended lets go of its file a moment later.
    setTimeout(() => void remove(), 3000);
    throw error;
  } finally {
    bridge.close();
  }
}
