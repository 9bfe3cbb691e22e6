/** The meaning of a transcript's passages, as the sentence embeddings of src/compute/minilm. */
import { EMBEDDING_WIDTH, EMBEDDING_UNIT, type Embed } from '../../compute/minilm/embedding.ts';
import type { SearchText } from './search-text.ts';

export interface Vectors {
  /** The hash of each passage's text, or 0 while it has no vector. */
  hashes: Uint32Array;
  /** A row for each passage. */
  rows: Int8Array;
}

/** A subject lasts for more than a sentence, so the closer of a passage's neighbours counts too. */
const NEIGHBOUR_WEIGHT = 0.5;
/** So does the mean of this many passages on either side, which a chance likeness does not raise. */
const SURROUNDINGS = { reach: 4, weight: 0.5 };
/** The model finds any short text, such as a bare question, like a short query. Below this length one is marked down. */
const SHORT = { words: 12, exponent: 0.4 };

/** Vectors for these passages, as far as the known ones go. */
export function vectorsFor(passageHashes: Uint32Array, known: readonly Vectors[]): Vectors {
  const { length } = passageHashes;
  const vectors = { hashes: new Uint32Array(length), rows: new Int8Array(length * EMBEDDING_WIDTH) };
  for (const { hashes, rows } of known) {
    const rowOfHash = new Map(Array.from(hashes, (hash, row) => [hash, row]));
    for (const [passage, hash] of passageHashes.entries()) {
      const row = rowOfHash.get(hash);
      if (row !== undefined) setVector(vectors, passage, hash, rowAt(rows, row));
    }
  }
  return vectors;
}

export function rowAt(rows: Int8Array, row: number): Int8Array {
  return rows.subarray(row * EMBEDDING_WIDTH, (row + 1) * EMBEDDING_WIDTH);
}

export function setVector({ hashes, rows }: Vectors, passage: number, hash: number, vector: Int8Array): void {
  hashes[passage] = hash;
  rows.set(vector, passage * EMBEDDING_WIDTH);
}

export function missingPassages({ hashes }: Vectors): number[] {
  return [...hashes.keys()].filter((passage) => hashes[passage] === 0);
}

/** Each passage's cosine similarity to the query. One without a vector has 0. */
function similarities({ hashes, rows }: Vectors, query: Int8Array): Float32Array {
  const scores = new Float32Array(hashes.length);
  for (let passage = 0, at = 0; passage < scores.length; passage++) {
    let sum = 0;
    for (let index = 0; index < EMBEDDING_WIDTH; index++) sum = (sum + rows[at++] * query[index]) | 0;
    scores[passage] = sum / EMBEDDING_UNIT ** 2;
  }
  return scores;
}

/** People say what happened to them, while a query names a subject. So it is also embedded as someone might say it. */
export async function queryVector(query: string, embed: Embed): Promise<Int8Array> {
  const rows = await embed([query, `I had ${query}`]);
  const sums = Array.from(rowAt(rows, 0), (value, at) => value + rows[EMBEDDING_WIDTH + at]);
  const scale = EMBEDDING_UNIT / Math.hypot(...sums);
  return Int8Array.from(sums, (sum) => Math.round(sum * scale));
}

function meanAround(values: Float32Array, place: number): number {
  const from = Math.max(0, place - SURROUNDINGS.reach);
  const to = Math.min(values.length, place + SURROUNDINGS.reach + 1);
  let sum = 0;
  for (let at = from; at < to; at++) sum += values[at];
  return sum / (to - from);
}

/** How well each passage answers the query. */
export function relevances({ passageStarts }: SearchText, vectors: Vectors, query: Int8Array): Float32Array {
  return similarities(vectors, query).map((own, passage, all) => {
    const neighbour = Math.max(all[passage - 1] ?? 0, all[passage + 1] ?? 0);
    const words = passageStarts[passage + 1] - passageStarts[passage];
    const likeness = own + NEIGHBOUR_WEIGHT * neighbour + SURROUNDINGS.weight * meanAround(all, passage);
    return likeness * Math.min(1, words / SHORT.words) ** SHORT.exponent;
  });
}
