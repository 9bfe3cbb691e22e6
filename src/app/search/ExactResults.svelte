<script lang="ts">
  import { getAbortSignal } from 'svelte';
  import type { Summary } from '../../storage/library/items.ts';
  import { CLOSENESS } from '../../storage/search/exact.ts';
  import type { Found } from '../../workspace/search.ts';
  import { workspace } from '../platform/workspace.ts';
  import { formatCount } from '../ui/quantities.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import FoundIn from './FoundIn.svelte';
  import HitLink from './HitLink.svelte';

  const { query, items }: { query: string; items: readonly Summary[] } = $props();
  const FIRST_HITS = 3;
  const MORE_HITS = 200;
  const FIRST_RECORDINGS = 30;
  let recordingLimit = $state(FIRST_RECORDINGS);
  let answer = $state.raw<{ query: string; results: Found[] }>();
  let hitLimits = $state<Record<string, number>>({});

  $effect(() => {
    const asked = query;
    workspace.search.find(asked, items, getAbortSignal()).then((results) => {
      if (asked !== answer?.query) [hitLimits, recordingLimit] = [{}, FIRST_RECORDINGS];
      answer = { query: asked, results };
    }, showError);
  });
</script>

<div aria-busy={answer?.query !== query}>
  <p class="hint" role="status">
    {#if !answer}Searching…{:else if answer.results.length === 0}Nothing matches “{answer.query.trim()}”.{:else}
      Found in {formatCount(answer.results.length, 'recording')}
    {/if}
  </p>
  {#each answer?.results.slice(0, recordingLimit) ?? [] as { id, title, closeness, count, hits } (id)}
    {@const limit = hitLimits[id] ?? FIRST_HITS}
    <FoundIn {id} {title}>
      {#if closeness === CLOSENESS.apart}<div class="hint">The words are here, but not together.</div>{/if}
      {#each hits(limit) as hit, index (index)}<HitLink {id} {hit} />{/each}
      {#if limit < count}
        <button class="link" onclick={() => (hitLimits[id] = limit + MORE_HITS)}>
          Show more of the {formatCount(count, 'match', 'matches')}
        </button>
      {/if}
    </FoundIn>
  {/each}
  {#if answer && recordingLimit < answer.results.length}
    <button class="button" onclick={() => (recordingLimit = Infinity)}>Show all recordings</button>
  {/if}
</div>

<style>
  p {
    margin: 0.4rem 0 0.75rem;
  }

  .link {
    margin-top: 0.25rem;
    font-size: 0.875rem;
  }
</style>
