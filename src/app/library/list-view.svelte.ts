import { SvelteSet } from 'svelte/reactivity';
import * as v from 'valibot';
import type { Summary } from '../../storage/library/items.ts';
import { library, projects } from '../platform/workspace.ts';
import { currentScope } from '../projects/open-project.ts';
import { preference } from '../ui/preference.svelte.ts';
import { arrange, FILTERS, ORDERS, type Filter, type Order } from './arrange.ts';

/** What the library's list shows, and what is selected in it. It outlives the first screen. */
class ListView {
  readonly order = preference('library-order', v.picklist(Object.keys(ORDERS) as Order[]), 'newest');
  filter = $state<Filter>('all');
  isSelecting = $state(false);
  readonly selectedIds = new SvelteSet<string>();

  readonly #passing = $derived.by(() => {
    const scope = currentScope();
    const isInScope = ({ metadata }: Summary): boolean => (projects.of(metadata) ?? 'none') === scope;
    return library.items.filter((item) => (scope === 'all' || isInScope(item)) && FILTERS[this.filter].passes(item));
  });
  readonly groups = $derived(arrange(this.#passing, this.order.value, projects.all));
  readonly items = $derived(this.groups.flatMap((group) => group.items));
  /** Never one that the list does not show. */
  readonly selected = $derived(this.items.filter(({ metadata }) => this.selectedIds.has(metadata.id)));

  /** Someone with one file sees no projects, filters or orders. */
  get hasControls(): boolean {
    return library.items.length > 1 || projects.all.length > 0 || this.filter !== 'all';
  }

  select(items: readonly Summary[]): void {
    this.isSelecting = true;
    this.selectedIds.clear();
    for (const { metadata } of items) this.selectedIds.add(metadata.id);
  }

  endSelecting(): void {
    this.isSelecting = false;
    this.selectedIds.clear();
  }
}

export const listView = new ListView();
