<!-- @component Which recordings the list shows, and in what order. -->
<script lang="ts">
  import ProjectMenu from '../projects/ProjectMenu.svelte';
  import ChoiceMenu from '../ui/ChoiceMenu.svelte';
  import type { MenuItem } from '../ui/menu.ts';
  import { FILTERS, ORDERS } from './arrange.ts';
  import { listView } from './list-view.svelte.ts';

  /** Search results have an order of their own, and cannot be selected. */
  const { isSearching }: { isSearching: boolean } = $props();

  function choices<Key extends string>(
    table: Record<Key, { label: string }>,
    chosen: Key,
    choose: (key: Key) => void,
  ): MenuItem[] {
    const keys = Object.keys(table) as Key[];
    return keys.map((key) => ({ label: table[key].label, checked: key === chosen, onselect: () => choose(key) }));
  }
</script>

<div>
  <ProjectMenu />
  <ChoiceMenu name="Show" items={choices(FILTERS, listView.filter, (key) => (listView.filter = key))} />
  {#if !isSearching}
    <ChoiceMenu name="Sort" items={choices(ORDERS, listView.order.value, (key) => (listView.order.value = key))} />
    {#if !listView.isSelecting && listView.items.length > 1}
      <button class="button quiet select" onclick={() => listView.select([])}>Select</button>
    {/if}
  {/if}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    margin-inline: -0.5rem;

    > :global(.button) {
      gap: 0.2rem;
      font-size: 0.875rem;
    }
  }

  .select {
    margin-inline-start: auto;

    /* The library's menu has it too. */
    @media (width < 36rem) {
      display: none;
    }
  }
</style>
