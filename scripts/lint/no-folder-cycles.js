/**
 * An ESLint rule: no two folders import each other, directly or through others, at any depth. Among the children of
 * one folder, a subfolder stands for all that is in it, and the folder's own files count as one more child.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/** Static, dynamic and type imports, re-exports, and the `new URL` that names a worker. */
const RELATIVE_IMPORT = /(?:\bfrom\s*|\bimport\s*\(?\s*|\bnew URL\(\s*)(['"])(\.\.?\/[^'"\n]+)\1/g;
const SOURCE_FILE = /\.(ts|js|svelte)$/;

/**
 * Each import that leaves the file's folder, between the two folders at the depth where their paths part.
 * @param {string} file
 * @param {string} text
 */
function edgesOf(file, text) {
  const own = dirname(file).split(sep);
  return [...text.matchAll(RELATIVE_IMPORT)].flatMap(({ 2: path, index }) => {
    const other = dirname(resolve(dirname(file), path)).split(sep);
    let shared = 0;
    while (shared < own.length && own[shared] === other[shared]) shared++;
    const [from, to] = [own, other].map((names) => names.slice(0, shared + 1).join(sep));
    return from === to ? [] : [{ from, to, index }];
  });
}

/** @param {string} root */
function readGraph(root) {
  /** @type {Map<string, Set<string>>} */
  const graph = new Map();
  for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' })) {
    if (!SOURCE_FILE.test(name)) continue;
    const file = join(root, name);
    for (const { from, to } of edgesOf(file, readFileSync(file, 'utf8'))) {
      graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  return graph;
}

/**
 * The shortest chain of imports from one folder to another, if there is one.
 * @param {Map<string, Set<string>>} graph
 * @param {string} start
 * @param {string} end
 */
function chainBetween(graph, start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [folder, chain] of chains) {
    for (const next of graph.get(folder) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains.get(end);
}

/** One run reads the tree once. An editor keeps ESLint alive, and reads it again after this long. */
const FRESH_MS = 10_000;
/** @type {{ root: string; readAt: number; graph: Map<string, Set<string>> } | undefined} */
let cached;

/** @type {import('eslint').Rule.RuleModule} */
export const noFolderCycles = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object', properties: { root: { type: 'string' } }, required: ['root'] }],
    messages: { cycle: 'These folders import each other: {{cycle}}. Move what they share into a folder below both.' },
  },
  create({ options: [{ root }], physicalFilename, sourceCode, report }) {
    if (!cached || cached.root !== root || Date.now() - cached.readAt > FRESH_MS) {
      cached = { root, readAt: Date.now(), graph: readGraph(root) };
    }
    const { graph } = cached;
    return {
      Program() {
        for (const { from, to, index } of edgesOf(physicalFilename, sourceCode.text)) {
          const back = chainBetween(graph, to, from);
          if (!back) continue;
          const cycle = [from, ...back].map((folder) => relative(dirname(root), folder)).join(' → ');
          report({ loc: sourceCode.getLocFromIndex(index), messageId: 'cycle', data: { cycle } });
        }
      },
    };
  },
};
