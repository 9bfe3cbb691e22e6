import type { Embed } from '../compute/minilm/embedding.ts';
import type { Summary } from '../storage/library/items.ts';
import { passageHit, type Hit } from '../storage/search/hit.ts';
import { passageText, type SearchText } from '../storage/search/search-text.ts';
import { readVectors, writeVectors } from '../storage/search/stored-index.ts';
import {
  missingPassages,
  queryVector,
  rowAt,
  setVector,
  relevances,
  vectorsFor,
  type Vectors,
} from '../storage/search/vectors.ts';
import { writtenLanguage } from '../transcript/writing.ts';
import type { Workspace } from './workspace.ts';

export interface Similar {
  id: string;
  title: string;
  hit: Hit;
}

interface Indexed {
  id: string;
  title: string;
  text: SearchText;
  vectors: Vectors;
}

/** A query waits for the batch that is in the worker, so batches are small. */
const BATCH_PASSAGES = 16;
const MOST_RESULTS = 30;
/** A paraphrase that shares no word with its passage can score little more. */
const LEAST_RELEVANCE = 0.1;

/** Imported subtitles often name no language, and are searched. */
export function mayBeEnglish({ transcript }: Summary): boolean {
  return /^(en\b|$)/i.test(writtenLanguage({ ...transcript, segments: [] }));
}

/** Finds the passages that mean most nearly what a query does, among those that are indexed so far. */
export class MeaningSearch {
  readonly #known = new Map<string, Pick<Indexed, 'text' | 'vectors'>>();

  constructor(
    private readonly workspace: Pick<Workspace, 'library' | 'search' | 'stores'>,
    private readonly embed: Embed,
  ) {}

  async find(query: string, items: readonly Summary[], signal: AbortSignal): Promise<Similar[]> {
    const [wanted, indexed] = await Promise.all([queryVector(query, this.embed), this.#open(items, signal)]);
    signal.throwIfAborted();
    const best: { entry: Indexed; passage: number; score: number }[] = [];
    for (const entry of indexed) {
      relevances(entry.text, entry.vectors, wanted).forEach((score, passage) => {
        if (score <= (best[MOST_RESULTS - 1]?.score ?? LEAST_RELEVANCE)) return;
        best.splice(best.findLastIndex((other) => other.score >= score) + 1, 0, { entry, passage, score });
        best.splice(MOST_RESULTS);
      });
    }
    return best.map(({ entry: { id, title, text }, passage }) => ({ id, title, hit: passageHit(text, passage) }));
  }

  /** Embeds the passages whose text is new, and keeps what it has done if it is stopped. */
  async index(items: readonly Summary[], signal: AbortSignal, onProgress?: (fraction: number) => void): Promise<void> {
    const indexed = await this.#open(items, signal);
    const total = indexed.reduce((sum, { vectors }) => sum + vectors.hashes.length, 0);
    let left = indexed.reduce((sum, { vectors }) => sum + missingPassages(vectors).length, 0);
    for (const { id, text, vectors } of indexed) {
      const missing = missingPassages(vectors);
      if (missing.length === 0) continue;
      try {
        while (missing.length > 0) {
          signal.throwIfAborted();
          onProgress?.(1 - left / total);
          const batch = missing.splice(0, BATCH_PASSAGES);
          const rows = await this.embed(batch.map((passage) => passageText(text, passage)));
          batch.forEach((passage, row) => setVector(vectors, passage, text.passageHashes[passage], rowAt(rows, row)));
          left -= batch.length;
        }
      } finally {
        await writeVectors(this.workspace.stores.records, id, vectors);
      }
    }
  }

  async #open(all: readonly Summary[], signal: AbortSignal): Promise<Indexed[]> {
    const { library, search } = this.workspace;
    const listed = new Set(library.items.map(({ metadata }) => metadata.id));
    for (const id of this.#known.keys()) if (!listed.has(id)) this.#known.delete(id);
    const items = all.filter(mayBeEnglish);
    const texts = await search.textsOf(items, signal);
    const open = async ({ metadata: { id, title } }: Summary, at: number): Promise<Indexed> => ({
      id,
      title,
      text: texts[at],
      vectors: await this.#vectorsOf(id, texts[at]),
    });
    return Promise.all(items.map(open));
  }

  async #vectorsOf(id: string, text: SearchText): Promise<Vectors> {
    const { records } = this.workspace.stores;
    const stored = this.#known.get(id)?.text === text ? undefined : await readVectors(records, id);
    // Indexing and a query must share one set of vectors, whichever of them read the store first.
    const known = this.#known.get(id);
    if (known?.text === text) return known.vectors;
    const isCurrent =
      stored?.hashes.length === text.passageHashes.length &&
      stored.hashes.every((hash, passage) => hash === text.passageHashes[passage]);
    const sources = [stored, known?.vectors].filter((source) => source !== undefined);
    const vectors = isCurrent ? stored : vectorsFor(text.passageHashes, sources);
    this.#known.set(id, { text, vectors });
    // The vectors of passages that were removed go too.
    if (stored && !isCurrent) await writeVectors(records, id, vectors);
    return vectors;
  }
}
