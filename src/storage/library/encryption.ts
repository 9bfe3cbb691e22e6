/** Backups in the age format (age-encryption.org/v1), with a passphrase, as streams. */
import { Decrypter, Encrypter } from 'age-encryption';
import { backupUnreadable, encryptedDamaged, encryptedToKey, wrongPassphrase } from '../../problems/backup.ts';
import { ProblemError, toProblem } from '../../problems/problem.ts';

export type Progress = (fraction: number) => void;

const READ_BYTES = 2 ** 20;
const HEADER_BYTES = 1024;

/** Reads only when asked for more, which not every browser's `Blob.stream()` does. */
function streamOf(blob: Blob, onProgress?: Progress): ReadableStream<Uint8Array> {
  let offset = 0;
  return new ReadableStream({
    async pull(controller) {
      if (offset >= blob.size) return controller.close();
      onProgress?.(offset / blob.size);
      const reading = blob.slice(offset, (offset += READ_BYTES)).arrayBuffer();
      const bytes = await reading.catch((cause: unknown) => {
        throw new ProblemError(backupUnreadable, { cause });
      });
      controller.enqueue(new Uint8Array(bytes));
    },
  });
}

export async function* encrypt(plain: Blob, passphrase: string, onProgress?: Progress): AsyncGenerator<Uint8Array> {
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  yield* chunksOf(await encrypter.encrypt(streamOf(plain, onProgress)));
}

/** Each chunk is authentic, but only the end shows that the file is whole. Use nothing before then. */
export async function* decrypt(sealed: Blob, passphrase: string, onProgress?: Progress): AsyncGenerator<Uint8Array> {
  const decrypter = new Decrypter();
  decrypter.addPassphrase(passphrase);
  try {
    yield* chunksOf(await decrypter.decrypt(streamOf(sealed, onProgress)));
  } catch (cause) {
    if (toProblem(cause).code !== 'unexpected') throw cause;
    // The library's errors have no codes.
    if (!String(cause).includes('no identity matched')) throw new ProblemError(encryptedDamaged, { cause });
    const header = await sealed.slice(0, HEADER_BYTES).text();
    throw new ProblemError(header.includes('\n-> scrypt ') ? wrongPassphrase : encryptedToKey, { cause });
  }
}

/** Safari cannot iterate over a stream. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let next; !(next = await reader.read()).done;) yield next.value;
}
