import * as v from 'valibot';
import { lfsPointer, unusableModelFile } from '../problems/model.ts';
import { ProblemError } from '../problems/problem.ts';
import type { ReadModelFile } from './model-files.ts';

const LFS_POINTER_START = 'version https://git-lfs';

export function isLfsPointer(file: Uint8Array): boolean {
  return String.fromCharCode(...file.subarray(0, LFS_POINTER_START.length)) === LFS_POINTER_START;
}

/** Reads and parses one file of a model. Whatever `parse` throws becomes a problem that names the file. */
export async function readModelFile<T>(read: ReadModelFile, path: string, parse: (file: Uint8Array) => T): Promise<T> {
  const file = await read(path);
  if (isLfsPointer(file)) throw new ProblemError(lfsPointer(path));
  try {
    return parse(file);
  } catch (error) {
    if (error instanceof RangeError && /allocation/i.test(error.message)) throw error;
    throw new ProblemError(unusableModelFile(path, reasonFor(error as Error)), { cause: error });
  }
}

export function readModelJson<Schema extends v.GenericSchema>(
  read: ReadModelFile,
  path: string,
  schema: Schema,
): Promise<v.InferOutput<Schema>> {
  return readModelFile(read, path, (file) => v.parse(schema, JSON.parse(new TextDecoder().decode(file))));
}

function reasonFor(error: Error): string {
  if (error instanceof SyntaxError) return 'it is not valid JSON';
  if (!v.isValiError(error)) return error.message;
  const [issue] = error.issues;
  // A `check` words its own message; the library's other messages are written for programmers.
  return issue.type === 'check' ? issue.message : `its ${v.getDotPath(issue) ?? 'content'} is missing or wrong`;
}
