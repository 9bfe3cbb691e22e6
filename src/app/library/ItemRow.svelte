<script lang="ts">
  import { describeProblem } from '../../problems/problem.ts';
  import type { Summary } from '../../storage/library/items.ts';
  import JobProgress from '../jobs/JobProgress.svelte';
  import { queue } from '../platform/workspace.ts';
  import { recordingLink } from '../ui/route.svelte.ts';
  import { factsOf } from './facts.ts';
  import ItemMenu from './ItemMenu.svelte';

  const { item }: { item: Summary } = $props();
  const { id, title, job, warnings } = $derived(item.metadata);
  const opening = $derived(item.opening || queue.progressOf(id)?.draft);
</script>

<li>
  <div class="main">
    <h3><a href={recordingLink(id)} dir="auto">{title}</a></h3>
    {#if opening}<p class="opening" dir="auto">{opening}</p>{/if}
    <p class="hint">{factsOf(item).join(' · ')}</p>
    {#if job?.problem}
      <p class="hint failed">{describeProblem(job.problem)}</p>
    {:else if warnings.length > 0}
      <p class="hint warned">{warnings[0].cause}</p>
    {/if}
  </div>
  <ItemMenu metadata={item.metadata} />
  {#if job && !job.problem}<div class="job"><JobProgress {item} /></div>{/if}
</li>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    column-gap: 0.5rem;
    padding-block: 0.9rem;
    border-top: 1px solid var(--line);
  }

  .main {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.15rem;
    overflow-wrap: anywhere;
  }

  h3,
  p {
    margin: 0;
  }

  h3 {
    font: 600 1.1rem/1.35 var(--font-text);
  }

  a {
    color: inherit;
    text-decoration: none;

    &:hover {
      color: var(--accent);
    }

    &::after {
      content: '';
      position: absolute;
      inset: 0;
    }
  }

  .opening {
    overflow: hidden;
    color: var(--text-muted);
    font-family: var(--font-text);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .failed {
    color: var(--danger);
  }

  .warned {
    color: var(--caution);
  }

  .job {
    grid-column: 1 / -1;
  }
</style>
