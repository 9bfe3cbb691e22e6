<script lang="ts">
  import { getAbortSignal } from 'svelte';
  import { isAbort, toProblem } from '../../problems/problem.ts';
  import type { Summary } from '../../storage/library/items.ts';
  import { mayBeEnglish, type Similar } from '../../workspace/meaning-search.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { formatCount } from '../ui/quantities.ts';
  import FoundIn from './FoundIn.svelte';
  import HitLink from './HitLink.svelte';
  import { indexing, meaningSearch } from './indexing.svelte.ts';

  const { query, items }: { query: string; items: readonly Summary[] } = $props();
  /** While indexing goes on, the search is repeated this many times at most. */
  const REPEATS = 20;
  const leftOutCount = $derived(items.filter((item) => !mayBeEnglish(item)).length);
  const stage = $derived(Math.floor((indexing.fraction ?? 1) * REPEATS));
  let answer = $state.raw<{ query: string; results: Similar[] }>();

  $effect(() => {
    indexing.isWanted = true;
    return () => (indexing.isWanted = false);
  });

  $effect(() => {
    void stage;
    if (indexing.problem) return;
    const asked = query;
    meaningSearch.find(asked, items, getAbortSignal()).then(
      (results) => (answer = { query: asked, results }),
      (error) => isAbort(error) || (indexing.problem = toProblem(error)),
    );
  });
</script>

{#if indexing.problem}
  <ProblemNote problem={indexing.problem}>
    <button class="button" onclick={() => (indexing.problem = undefined)}>Try again</button>
  </ProblemNote>
{:else}
  <div aria-busy={answer?.query !== query}>
    <p class="hint" role="status">
      {#if indexing.fraction !== undefined}Reading your transcripts for the first time. More may be found.
      {:else if !answer}Searching…
      {:else if answer.results.length === 0}Nothing is close to “{answer.query.trim()}”.
      {:else}The closest passages come first.{/if}
      English only{#if leftOutCount > 0}, which leaves out {formatCount(leftOutCount, 'recording')}{/if}.
    </p>
    {#if indexing.fraction !== undefined}<ProgressBar label="Indexing" fraction={indexing.fraction} />{/if}
    {#each answer?.results ?? [] as { id, title, hit }, index (index)}
      <FoundIn {id} {title}><HitLink {id} {hit} /></FoundIn>
    {/each}
  </div>
{/if}

<style>
  p {
    margin: 0.4rem 0 0.75rem;
  }
</style>
