<script lang="ts">
  import { getAbortSignal } from 'svelte';
  import { formatClock } from '../../transcript/clock.ts';
  import { formatCount } from '../ui/quantities.ts';
  import { recordingLink } from '../ui/route.svelte.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import { workspace } from '../platform/workspace.ts';
  import type { Found } from '../../workspace/search.ts';

  const { query }: { query: string } = $props();
  const FIRST_HITS = 3;
  let results = $state.raw<Found[]>();
  let expandedId = $state<string>();

  $effect(() => {
    workspace.search.find(query, getAbortSignal()).then((found) => (results = found), showError);
  });
</script>

<p class="hint" role="status">
  {#if !results}Searching…{:else if results.length === 0}Nothing matches “{query.trim()}”.{:else}
    Found in {formatCount(results.length, 'recording')}
  {/if}
</p>
{#each results ?? [] as { id, title, hits, count } (id)}
  {@const shown = id === expandedId ? hits : hits.slice(0, FIRST_HITS)}
  <div class="found">
    <h3><a href={recordingLink(id)} dir="auto">{title}</a></h3>
    {#each shown as { atSeconds, before, match, after }, index (index)}
      <a class="hit" href={recordingLink(id, atSeconds)}>
        <span class="hint">{formatClock(atSeconds)}</span>
        <span dir="auto">{before}<mark>{match}</mark>{after}</span>
      </a>
    {/each}
    {#if shown.length < hits.length}
      <button class="link" onclick={() => (expandedId = id)}>
        Show more of the {formatCount(count, 'match', 'matches')}
      </button>
    {:else if shown.length < count}
      <p class="hint">Add a word to narrow down the other {count - shown.length}.</p>
    {/if}
  </div>
{/each}

<style>
  p {
    margin: 0.4rem 0 0.75rem;
  }

  .found {
    padding-block: 0.9rem;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  h3 {
    margin: 0 0 0.25rem;
    font: 600 1.1rem/1.35 var(--font-text);
  }

  a {
    color: inherit;
    text-decoration: none;
  }

  .hit {
    display: grid;
    grid-template-columns: 3.5rem minmax(0, 1fr);
    align-items: baseline;
    margin-inline: -0.5rem;
    padding: 0.3rem 0.5rem;
    border-radius: var(--radius);
    font-family: var(--font-text);

    &:hover {
      background: var(--sunken);
    }

    .hint {
      font-family: var(--font-ui);
      font-variant-numeric: tabular-nums;
    }
  }

  mark {
    border-radius: 0.2rem;
    background: var(--accent-wash);
    color: inherit;
    font-weight: 600;
  }

  .link {
    margin-top: 0.25rem;
    font-size: 0.875rem;
  }
</style>
