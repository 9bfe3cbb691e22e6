import { createHash } from 'node:crypto';
import { createReadStream, existsSync, statSync } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { showProgress } from '../../cli/report.ts';
import { HubRefusal, requestFile, type HubFile, type Repository } from './hub.ts';

/** Attempts that bring nothing new. One that does is not counted. */
const MAX_FAILURES = 3;
/** A connection that delivers nothing for this long counts as cut off. */
const STALL_MS = 60_000;

/** Gives the SHA-256 of a hub's file, which is then in `folder` under that name, whole and checked. */
export async function downloadFile(repository: Repository, file: HubFile, folder: string): Promise<string> {
  if (file.sha256 && existsSync(join(folder, file.sha256))) return file.sha256;
  await mkdir(folder, { recursive: true });
  const partPath = join(folder, `${file.sha256 ?? file.gitBlobId}.part`);
  const storedBytes = (): number => statSync(partPath, { throwIfNoEntry: false })?.size ?? -1;

  for (let failures = 0, mostBytes = storedBytes(); storedBytes() < file.bytes;) {
    const failure = await append(repository, file, partPath, Math.max(0, storedBytes())).catch((error: Error) => error);
    if (failure instanceof HubRefusal) throw failure;
    if (storedBytes() <= mostBytes && ++failures === MAX_FAILURES) {
      const advice = 'Run the command again: it carries on from where it stopped.';
      throw new Error(`The download of ${file.path} was cut off. ${advice}`, { cause: failure });
    }
    mostBytes = Math.max(mostBytes, storedBytes());
  }
  showProgress('');

  const hashes = await hashesOf(partPath, file.bytes);
  if (file.sha256 ? hashes.sha256 !== file.sha256 : hashes.gitBlobId !== file.gitBlobId) {
    await rm(partPath);
    throw new Error(`${file.path} does not have its expected hash, so it was not kept. Try again, or check the hub.`);
  }
  await rename(partPath, join(folder, hashes.sha256));
  return hashes.sha256;
}

async function append(repository: Repository, file: HubFile, path: string, startByte: number): Promise<void> {
  const stall = new AbortController();
  const timer = setTimeout(() => stall.abort(), STALL_MS);
  try {
    const response = await requestFile(repository, file.path, startByte, stall.signal);
    const resumes = response.status === 206;
    let loadedBytes = resumes ? startByte : 0;
    const output = await open(path, resumes ? 'a' : 'w');
    try {
      for await (const chunk of response.body ?? []) {
        await output.appendFile(chunk);
        loadedBytes += chunk.length;
        // The hash will refuse it, however much more there is.
        if (loadedBytes > file.bytes) break;
        timer.refresh();
        showProgress(`${file.path}: ${Math.floor((100 * loadedBytes) / file.bytes)}%`);
      }
    } finally {
      await output.close();
    }
  } finally {
    clearTimeout(timer);
  }
}

async function hashesOf(path: string, bytes: number): Promise<{ sha256: string; gitBlobId: string }> {
  const [plain, git] = [createHash('sha256'), createHash('sha1').update(`blob ${bytes}\0`)];
  for await (const chunk of createReadStream(path)) for (const hash of [plain, git]) hash.update(chunk as Buffer);
  return { sha256: plain.digest('hex'), gitBlobId: git.digest('hex') };
}
