/** A hub on localhost: a listing with hashes, relative redirects for small files, and a separate store for large ones. */
import { createHash } from 'node:crypto';
import { startServer } from '../../../cli/server.ts';

export const REPO = 'example/Whisper-Test';
export const COMMITS = ['a', 'b'].map((digit) => digit.repeat(40));
export const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const blobId = (content) => createHash('sha1').update(`blob ${content.length}\0`).update(content).digest('hex');
const isLarge = (path) => path.endsWith('.onnx');
const serve = (intercept) => startServer({ folders: [], intercept });

export async function startHub(files) {
  const state = {
    commits: { [COMMITS[0]]: files },
    main: COMMITS[0],
    token: undefined,
    /** Sends a file from where the client asked it to begin. It is also given the path. */
    send: (response, content, start) => response.writeHead(start ? 206 : 200).end(content.subarray(start)),
    storeRequests: [],
  };
  const refuse = (response, status, code) => response.writeHead(status, { 'X-Error-Code': code }).end();

  function deliver(request, response, commit, path) {
    const start = Number(/^bytes=(\d+)-$/.exec(request.headers.range ?? '')?.[1] ?? 0);
    state.send(response, state.commits[commit][path], start, path);
  }

  const store = await serve((request, response) => {
    const [, commit, path] = /^\/(\w+)\/(.*)/.exec(request.url);
    state.storeRequests.push({ path, ...request.headers });
    deliver(request, response, commit, path);
  });

  const hub = await serve((request, response) => {
    if (request.url.includes('example/old-name')) {
      return response.writeHead(307, { Location: request.url.replace('example/old-name', REPO) }).end();
    }
    if (!request.url.includes(REPO)) return refuse(response, 401, 'RepoNotFound');
    if (state.token && request.headers.authorization !== `Bearer ${state.token}`)
      return refuse(response, 401, 'GatedRepo');
    const [, route, revision, path] = /\/(revision|resolve|cached)\/([^/?]+)\/?([^?]*)/.exec(request.url);
    const commit = revision === 'main' ? state.main : revision;
    const tree = state.commits[commit];
    if (!tree) return refuse(response, 404, 'RevisionNotFound');
    if (route === 'revision') {
      const siblings = Object.entries(tree).map(([rfilename, content]) => ({
        rfilename,
        size: content.length,
        blobId: blobId(isLarge(rfilename) ? 'a pointer' : content),
        ...(isLarge(rfilename) && { lfs: { sha256: sha256(content), size: content.length, pointerSize: 9 } }),
      }));
      return response.end(JSON.stringify({ sha: commit, siblings }));
    }
    if (!tree[path]) return refuse(response, 404, 'EntryNotFound');
    if (route === 'cached') return deliver(request, response, commit, path);
    if (isLarge(path)) return response.writeHead(302, { Location: `${store.url}${commit}/${path}` }).end();
    response.writeHead(307, { Location: `/${REPO}/cached/${commit}/${path}` }).end();
  });
  return Object.assign(state, { url: hub.url, close: () => Promise.all([hub.close(), store.close()]) });
}
