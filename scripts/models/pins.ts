/** models.json: the models that a site adds to its own, each pinned to a commit and to its files' hashes. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import * as v from 'valibot';
import { replaceFile } from '../staging/stage.ts';

export const MODEL_ID = /^[a-z0-9][a-z0-9._-]*$/;
export const COMMIT = /^[0-9a-f]{40}$/;
export const Sha256 = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/));

const PinnedModel = v.object({
  id: v.pipe(v.string(), v.regex(MODEL_ID)),
  name: v.string(),
  hub: v.pipe(v.string(), v.url()),
  repo: v.string(),
  revision: v.pipe(v.string(), v.regex(COMMIT)),
  /** By their paths in a standard model folder. `path` is the one in the repository. */
  files: v.record(v.string(), v.object({ path: v.string(), bytes: v.number(), sha256: Sha256 })),
});
const PinsFile = v.object({ version: v.literal(1), models: v.array(PinnedModel) });

export type PinnedModel = v.InferOutput<typeof PinnedModel>;

export async function readPins(path: string): Promise<PinnedModel[]> {
  if (!existsSync(path)) return [];
  try {
    return v.parse(PinsFile, JSON.parse(await readFile(path, 'utf8'))).models;
  } catch (error) {
    const reason = v.isValiError(error)
      ? `${v.getDotPath(error.issues[0])} is missing or wrong`
      : 'it is not valid JSON';
    throw new Error(`${path} cannot be used: ${reason}. Restore it, or delete it and add the models again.`, {
      cause: error,
    });
  }
}

export function writePins(path: string, models: PinnedModel[]): Promise<void> {
  return replaceFile(path, `${JSON.stringify({ version: 1, models }, null, 2)}\n`);
}
