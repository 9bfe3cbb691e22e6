<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { projectUnreadable } from '../../problems/project.ts';
  import HighlightsLink from '../highlights/HighlightsLink.svelte';
  import { openProject } from '../projects/open-project.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { formatCount } from '../ui/quantities.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import BackupNote from './BackupNote.svelte';
  import ItemRow from './ItemRow.svelte';
  import { library, projects } from '../platform/workspace.ts';
  import LibraryMenu from './LibraryMenu.svelte';
  import { listView } from './list-view.svelte.ts';
  import ListControls from './ListControls.svelte';
  import { search } from './search-query.svelte.ts';
  import SearchResults from './SearchResults.svelte';
  import SelectionBar from './SelectionBar.svelte';
  import UnreadableItem from './UnreadableItem.svelte';

  const titleId = $props.id();
  const isEmpty = $derived(library.items.length === 0);
  const isSearching = $derived(!isEmpty && search.query.trim() !== '');

  function backUp(): void {
    import('./backup-actions.ts').then(({ backUpLibrary }) => backUpLibrary()).catch(showError);
  }
</script>

<section class:first={listView.hasControls} aria-labelledby={titleId}>
  <div class="head">
    <h2 id={titleId}>Library</h2>
    {#if !isEmpty}
      <div class="search">
        <Search size={16} />
        <input type="search" bind:value={search.query} aria-label="Search all transcripts" placeholder="Search" />
      </div>
    {/if}
    <HighlightsLink />
    <LibraryMenu onbackup={backUp} />
  </div>

  {#if !isEmpty}<BackupNote onbackup={backUp} />{/if}
  {#if projects.hasUnreadable}
    <div class="unreadable"><ProblemNote problem={projectUnreadable} tone="caution" /></div>
  {/if}
  {#each library.unreadable as item (item.id)}
    <div class="unreadable"><UnreadableItem {item} /></div>
  {/each}
  {#if listView.hasControls}<ListControls {isSearching} />{/if}

  {#if isSearching}
    <SearchResults query={search.query} items={listView.items} />
  {:else}
    {#if listView.isSelecting}<SelectionBar />{/if}
    {#each listView.groups as { id, heading, items } (id)}
      {#if heading}<h3><bdi>{heading}</bdi> <span class="hint">{formatCount(items.length, 'recording')}</span></h3>{/if}
      <ul>
        {#each items as item (item.metadata.id)}<ItemRow {item} />{/each}
      </ul>
    {/each}
    {#if library.loaded && listView.items.length === 0}
      <p class="hint note">
        {#if listView.filter !== 'all'}
          No recording here is of that kind.
        {:else if openProject()}
          This project is empty. Add files now, or move recordings here from their menus.
        {:else if isEmpty}
          Your transcripts will be kept here, in this browser only.
        {:else}
          Every recording is in a project.
        {/if}
      </p>
    {/if}
  {/if}
</section>

<style>
  section {
    margin-top: 2.5rem;

    &.first {
      margin-top: 1.25rem;
    }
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

  @media (width < 30rem) {
    .head:has(> :global(a)) {
      flex-wrap: wrap;

      .search {
        flex-basis: 100%;
        order: 1;
      }
    }
  }

  h3 {
    margin: 1.25rem 0 0.4rem;
    font-size: 0.9375rem;
    overflow-wrap: anywhere;

    .hint {
      margin-inline-start: 0.4rem;
      font-weight: 400;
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
    margin-block: 0.75rem;
  }
</style>
