import {
  downloadDamaged,
  downloadInterrupted,
  downloadRefused,
  downloadWasPage,
  insecureAddress,
} from '../../problems/download.ts';
import { ProblemError, type Problem } from '../../problems/problem.ts';
import { siteUrl } from '../../site/url.ts';
import { isIntact, MANIFEST_PATH, partPath, wireBytes, type Manifest, type Part } from './manifest.ts';

const RETRY_DELAYS_MS = [250, 1500];
/** A connection that delivers nothing for this long counts as cut off. */
const STALL_MS = 60_000;
const GUNZIP_STEP_BYTES = 256 * 1024;

export interface DownloadOptions {
  /** Counts the bytes on the wire. */
  onBytes?: (loadedBytes: number) => void;
  signal?: AbortSignal;
}

export async function downloadManifest(path = MANIFEST_PATH): Promise<Manifest> {
  if (!crypto.subtle) throw new ProblemError(insecureAddress);
  return withRetries(async () => {
    const response = await get(path, { cache: 'no-cache', signal: AbortSignal.timeout(STALL_MS) });
    const text = await response.text();
    try {
      const manifest = JSON.parse(text) as Manifest;
      if (manifest.version === 1 && Array.isArray(manifest.bundles)) return manifest;
    } catch {
      // Not JSON, which is reported like any other wrong content.
    }
    throw new ProblemError(wrongContent(response));
  });
}

/** A part's content, checked against its hash. */
export function downloadPart(part: Part, { onBytes, signal }: DownloadOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  return withRetries(async () => {
    const stall = new AbortController();
    let timer = setTimeout(() => stall.abort(), STALL_MS);
    try {
      // Parts are kept in IndexedDB; the HTTP cache would hold a second copy, and perhaps a wrong one.
      const response = await get(partPath(part), {
        cache: 'no-store',
        signal: signal ? AbortSignal.any([signal, stall.signal]) : stall.signal,
      });
      const body = new Uint8Array(wireBytes([part]));
      const reader = response.body?.getReader();
      let loadedBytes = 0;
      for (let chunk; (chunk = (await reader?.read())?.value);) {
        if (loadedBytes + chunk.length > body.length) throw new ProblemError(wrongContent(response));
        body.set(chunk, loadedBytes);
        loadedBytes += chunk.length;
        onBytes?.(loadedBytes);
        clearTimeout(timer);
        timer = setTimeout(() => stall.abort(), STALL_MS);
      }
      const received = body.subarray(0, loadedBytes);
      const content = part.gzipBytes ? await gunzip(received, part.bytes) : received;
      if (!content || !(await isIntact(content, part))) throw new ProblemError(wrongContent(response));
      return content;
    } finally {
      clearTimeout(timer);
      stall.abort();
    }
  }, signal);
}

/** Undefined if `packed` is damaged, or holds more than `mostBytes`. It frees `packed`. */
async function gunzip(
  packed: Uint8Array<ArrayBuffer>,
  mostBytes: number,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const content = new Uint8Array(mostBytes);
  let length = 0;
  const sink = new WritableStream<Uint8Array>({
    write(chunk) {
      content.set(chunk, length);
      length += chunk.length;
    },
  });
  const source = new ReadableStream<BufferSource>({
    start(stream) {
      // In pieces, so that the browser holds little unpacked output at a time.
      for (let at = 0; at < packed.length; at += GUNZIP_STEP_BYTES)
        stream.enqueue(packed.subarray(at, at + GUNZIP_STEP_BYTES));
      stream.close();
    },
  });
  try {
    await source.pipeThrough(new DecompressionStream('gzip')).pipeTo(sink);
    return content.subarray(0, length);
  } catch {
    return undefined;
  } finally {
    packed.buffer.transfer?.(0);
  }
}

async function get(path: string, options: RequestInit): Promise<Response> {
  const response = await fetch(siteUrl(path), options);
  if (!response.ok) throw new ProblemError(downloadRefused(response.status));
  return response;
}

/** A catch-all rewrite or a network's sign-in page answers with HTML and status 200. */
function wrongContent(response: Response): Problem {
  return response.headers.get('Content-Type')?.includes('html') ? downloadWasPage : downloadDamaged;
}

async function withRetries<Result>(attempt: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      signal?.throwIfAborted();
      if (failures === RETRY_DELAYS_MS.length) {
        const isNetwork = error instanceof TypeError || error instanceof DOMException;
        throw isNetwork ? new ProblemError(downloadInterrupted, { cause: error }) : error;
      }
      await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS_MS[failures]));
    }
  }
}
