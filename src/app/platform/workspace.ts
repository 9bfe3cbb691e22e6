/** This tab's workspace, on the browser's storage, locks and workers. */
import { openLibraryStores } from '../../storage/library/store.ts';
import { Workspace } from '../../workspace/workspace.ts';
import { keepsMedia } from '../settings/settings.svelte.ts';
import { showProblem } from '../ui/toasts.svelte.ts';
import { reactiveCell } from './cell.svelte.ts';
import { engine } from './engine.ts';

export const workspace = new Workspace({
  stores: openLibraryStores(),
  journalStorage: () => localStorage,
  locks: navigator.locks,
  channel: new BroadcastChannel('sotto-library'),
  engine,
  cell: reactiveCell,
  keepsMedia: () => keepsMedia.value,
  async freeBytes() {
    const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate()) ?? {};
    return quota - usage;
  },
  notify: showProblem,
});

export const { library, projects, queue, recordings } = workspace;
