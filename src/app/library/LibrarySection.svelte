<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { notPersistent } from '../../problems/library.ts';
  import { describeProblem } from '../../problems/problem.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import ItemRow from './ItemRow.svelte';
  import { library } from '../platform/workspace.ts';
  import LibraryMenu from './LibraryMenu.svelte';
  import { persistence } from '../platform/persistence.svelte.ts';
  import { search } from './search-query.svelte.ts';
  import SearchResults from './SearchResults.svelte';
  import UnreadableItem from './UnreadableItem.svelte';

  const titleId = $props.id();
  const isEmpty = $derived(library.items.length === 0);

  function backUp(): void {
    import('./backup-actions.ts').then(({ backUpLibrary }) => backUpLibrary()).catch(showError);
  }
</script>

<section aria-labelledby={titleId}>
  <div class="head">
    <h2 id={titleId}>Library</h2>
    {#if !isEmpty}
      <div class="search">
        <Search size={16} />
        <input type="search" bind:value={search.query} aria-label="Search all transcripts" placeholder="Search" />
      </div>
    {/if}
    <LibraryMenu onbackup={backUp} />
  </div>

  {#if isEmpty}
    {#if library.loaded}<p class="hint note">Your transcripts will be kept here, in this browser only.</p>{/if}
  {:else if search.query.trim()}
    <SearchResults query={search.query} />
  {:else}
    <ul>
      {#each library.items as item (item.metadata.id)}<ItemRow {item} />{/each}
    </ul>
    {#if library.lasting && persistence.granted === false}
      <p class="hint note">
        {describeProblem(notPersistent)} <button class="link" onclick={backUp}>Back up now</button>
      </p>
    {/if}
  {/if}

  {#each library.unreadable as item (item.id)}
    <div class="unreadable"><UnreadableItem {item} /></div>
  {/each}
</section>

<style>
  section {
    margin-top: 2.5rem;
  }

  .head {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    margin-bottom: 0.6rem;
  }

  h2 {
    margin: 0 auto 0 0;
    padding-inline-end: 0.5rem;
  }

  .search {
    position: relative;
    display: grid;
    flex: 0 1 16rem;
    align-items: center;

    > :global(svg) {
      position: absolute;
      inset-inline-start: 0.65rem;
      color: var(--text-muted);
    }

    input {
      width: 100%;
      padding-inline-start: 2rem;
    }
  }

  ul {
    margin: 0;
    padding: 0;
  }

  .note {
    margin: 0;
    padding-top: 0.9rem;
    border-top: 1px solid var(--line);
  }

  .unreadable {
    margin-top: 0.75rem;
  }
</style>
