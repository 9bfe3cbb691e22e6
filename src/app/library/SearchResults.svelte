<script lang="ts">
  import type { Summary } from '../../storage/library/items.ts';
  import { library } from '../platform/workspace.ts';
  import ExactResults from '../search/ExactResults.svelte';
  import MeaningModel from '../search/MeaningModel.svelte';
  import MeaningResults from '../search/MeaningResults.svelte';
  import { search } from './search-query.svelte.ts';

  /** Without `items`, the whole library is searched. */
  const { query, items }: { query: string; items?: readonly Summary[] } = $props();
  const searched = $derived(items ?? library.items);
  const name = $props.id();
</script>

<div class="kinds" role="radiogroup" aria-label="Kind of search">
  <label class="choice"><input type="radio" {name} value="exact" bind:group={search.kind} /> Exact words</label>
  <label class="choice"><input type="radio" {name} value="meaning" bind:group={search.kind} /> By meaning</label>
</div>
{#if search.kind === 'exact'}
  <ExactResults {query} items={searched} />
{:else}
  <MeaningModel><MeaningResults {query} items={searched} /></MeaningModel>
{/if}

<style>
  .kinds {
    display: flex;
    gap: 1.25rem;
  }

  label {
    padding-block: 0.4rem;
  }
</style>
