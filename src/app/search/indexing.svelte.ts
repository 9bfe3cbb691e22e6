/** Keeps the search index up to date: when the tab is quiet, or at once while someone searches by meaning. */
import { MINILM_BUNDLE } from '../../compute/minilm/embedding.ts';
import { isAbort, toProblem, type Problem } from '../../problems/problem.ts';
import { areStored } from '../../storage/assets/assets.ts';
import type { Summary } from '../../storage/library/items.ts';
import { MeaningSearch } from '../../workspace/meaning-search.ts';
import { isBusy } from '../platform/page-life.ts';
import { library, queue, workspace } from '../platform/workspace.ts';

const QUIET_MS = 3000;

export const meaningSearch = new MeaningSearch(workspace, async (texts) =>
  (await import('../../workers/meaning/meaning.page.ts')).embed(texts),
);

export const indexing = $state<{
  /** Results by meaning are on the screen. */
  isWanted: boolean;
  /** How much of the library is indexed, while that is not all. */
  fraction?: number;
  /** Indexing waits until this is cleared. */
  problem?: Problem;
}>({ isWanted: false });

async function index(items: readonly Summary[], isWanted: boolean, signal: AbortSignal): Promise<void> {
  await workspace.search.textsOf(items, signal);
  // The model is downloaded only when the user asks for it.
  if (!isWanted && !(await areStored([MINILM_BUNDLE]).catch(() => false))) return;
  await meaningSearch.index(items, signal, (fraction) => (indexing.fraction = fraction));
  signal.throwIfAborted();
  indexing.fraction = undefined;
}

export function startIndexing(): void {
  $effect.root(() => {
    const mayRun = $derived(!indexing.problem && (indexing.isWanted || !(queue.isWorking || isBusy())));
    $effect(() => {
      const { isWanted } = indexing;
      // A recording that this tab is changing has no revision, and waits until it is closed.
      const items = library.items.filter(({ revision }) => isWanted || revision !== undefined);
      if (!mayRun || items.length === 0) return;
      const stopped = new AbortController();
      function fail(error: unknown): void {
        if (!isAbort(error)) indexing.problem = toProblem(error);
      }
      const timer = setTimeout(() => index(items, isWanted, stopped.signal).catch(fail), isWanted ? 0 : QUIET_MS);
      return () => {
        clearTimeout(timer);
        stopped.abort();
      };
    });
  });
}
