/** The two requests that Sotto makes of a Hugging Face-style hub: a revision's listing, and a file. */
import * as v from 'valibot';
import { COMMIT, Sha256 } from './pins.ts';

export interface Repository {
  hub: string;
  repo: string;
  revision: string;
}

/** Large files are known by their SHA-256, and small ones by their Git object name. */
export interface HubFile {
  path: string;
  bytes: number;
  sha256?: string;
  gitBlobId?: string;
}

/** A failure that asking again would not cure. */
export class HubRefusal extends Error {}

const LISTING_TIMEOUT_MS = 60_000;

const Listing = v.object({
  sha: v.pipe(v.string(), v.regex(COMMIT)),
  siblings: v.array(
    v.object({
      rfilename: v.string(),
      size: v.number(),
      blobId: v.pipe(v.string(), v.regex(COMMIT)),
      lfs: v.nullish(v.object({ sha256: Sha256, size: v.number() })),
    }),
  ),
});

/** The commit that a revision stands for now, and its files. */
export async function listRevision(repository: Repository): Promise<{ commit: string; files: HubFile[] }> {
  const { hub, repo, revision } = repository;
  const route = `api/models/${repo}/revision/${encodeURIComponent(revision)}?blobs=true`;
  const response = await get(repository, route, { signal: AbortSignal.timeout(LISTING_TIMEOUT_MS) });
  const listing = v.safeParse(Listing, await response.json().catch(() => undefined));
  if (!listing.success) throw new HubRefusal(`${hub} did not answer with a list of files. Check the hub's address.`);
  return {
    commit: listing.output.sha,
    files: listing.output.siblings.map(({ rfilename: path, size, blobId, lfs }) =>
      lfs ? { path, bytes: lfs.size, sha256: lfs.sha256 } : { path, bytes: size, gitBlobId: blobId },
    ),
  };
}

/** The answer is the file from `startByte` on if its status is 206, and otherwise the whole file. */
export function requestFile(
  repository: Repository,
  path: string,
  startByte: number,
  signal: AbortSignal,
): Promise<Response> {
  const route = `${repository.repo}/resolve/${repository.revision}/${path.split('/').map(encodeURIComponent).join('/')}`;
  return get(repository, route, { signal, headers: startByte > 0 ? { Range: `bytes=${startByte}-` } : {} }, path);
}

async function get(
  repository: Repository,
  route: string,
  { signal, headers }: { signal: AbortSignal; headers?: Record<string, string> },
  path?: string,
): Promise<Response> {
  const { hub } = repository;
  const token = process.env.HF_TOKEN;
  // fetch follows the redirect to a hub's file store, and leaves the token behind when the origin changes.
  const response = await fetch(`${hub.replace(/\/+$/, '')}/${route}`, {
    signal,
    headers: { ...headers, ...(token && { Authorization: `Bearer ${token}` }) },
  }).catch((cause: unknown) => {
    throw new Error(`${hub} could not be reached. Check the connection and the hub's address, then try again.`, {
      cause,
    });
  });
  if (response.ok) return response;
  await response.body?.cancel();
  if (response.status === 429 || response.status >= 500) {
    throw new Error(`${hub} is busy or failing (HTTP ${response.status}). Try again later.`);
  }
  throw new HubRefusal(describeRefusal(response, repository, path));
}

function describeRefusal(response: Response, { hub, repo, revision }: Repository, path?: string): string {
  const code = response.headers.get('X-Error-Code');
  if (code === 'RevisionNotFound') return `${repo} has no revision ${revision}. Name a branch, tag or commit of it.`;
  if (code === 'GatedRepo') return `${repo} is gated. Accept its terms on the hub, and set HF_TOKEN to your token.`;
  if (code === 'EntryNotFound')
    return `${repo} has no ${path} at ${revision}. Add the model again, at a revision that has it.`;
  // A hub does not tell a stranger whether a private repository exists.
  return `${hub} did not supply ${path ?? repo} (HTTP ${response.status}). Check the repository's name, or set HF_TOKEN if it is private.`;
}
