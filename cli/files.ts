/** Reading and writing the user's files, with a worded problem for each failure. */
import { access, constants, mkdir, open, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { notAFile, unreadablePath, unwritablePath } from '../src/problems/command.ts';
import { ProblemError } from '../src/problems/problem.ts';

/** `npm run` moves to the checkout first, but paths are meant from where it was typed. */
export function userPath(path: string): string {
  const isOwnScript = ['transcribe', 'sotto'].includes(process.env.npm_lifecycle_event ?? '');
  return resolve((isOwnScript && process.env.INIT_CWD) || '', path);
}

/** Gives the file's size in bytes. */
export async function checkReadable(path: string): Promise<number> {
  const refuse = (error: NodeJS.ErrnoException): never => {
    throw new ProblemError(unreadablePath(error.code));
  };
  const stats = await stat(path).catch(refuse);
  if (!stats.isFile()) throw new ProblemError(notAFile(stats.isDirectory()));
  await (await open(path).catch(refuse)).close();
  return stats.size;
}

function writing(path: string, write: () => Promise<void>): Promise<void> {
  return write().catch((error: NodeJS.ErrnoException) => {
    throw new ProblemError(unwritablePath(path, error.code));
  });
}

export function prepareFolder(folder: string): Promise<void> {
  return writing(folder, async () => {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  });
}

/** An earlier file of the same name stays whole unless the new one is. */
export function writeWhole(path: string, content: Buffer): Promise<void> {
  const draft = join(dirname(path), `.sotto-${process.pid}.draft`);
  return writing(path, async () => {
    try {
      await writeFile(draft, content);
      await rename(draft, path);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
