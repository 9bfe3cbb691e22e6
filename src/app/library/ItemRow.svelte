<script lang="ts">
  import { describeProblem } from '../../problems/problem.ts';
  import type { Summary } from '../../storage/library/items.ts';
  import JobProgress from '../jobs/JobProgress.svelte';
  import { queue } from '../platform/workspace.ts';
  import { recordingLink } from '../ui/route.svelte.ts';
  import { factsOf } from './facts.ts';
  import FactsLine from './FactsLine.svelte';
  import ItemMenu from './ItemMenu.svelte';
  import { listView } from './list-view.svelte.ts';

  const { item }: { item: Summary } = $props();
  const { id, title, job, warnings } = $derived(item.metadata);
  const opening = $derived(item.opening || queue.progressOf(id)?.draft);
  const { selectedIds } = listView;
</script>

<li class:selectable={listView.isSelecting}>
  {#if listView.isSelecting}
    <label>
      <input
        type="checkbox"
        aria-label="Select {title}"
        bind:checked={() => selectedIds.has(id), (on) => (on ? selectedIds.add(id) : selectedIds.delete(id))}
      />
    </label>
  {/if}
  <div class="main">
    <h3><a href={recordingLink(id)} dir="auto">{title}</a></h3>
    {#if opening}<p class="opening" dir="auto">{opening}</p>{/if}
    <FactsLine metadata={item.metadata} facts={factsOf(item)} />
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
    padding-block: 0.7rem;
    border-top: 1px solid var(--line);
  }

  /* While selecting, a click anywhere on the row but its menu selects. */
  .selectable {
    position: relative;
    grid-template-columns: auto minmax(0, 1fr) auto;
    isolation: isolate;

    label::after {
      content: '';
      position: absolute;
      inset: 0 2.75rem 0 0;
      cursor: pointer;
    }

    .main {
      pointer-events: none;
    }

    input,
    .job {
      position: relative;
      z-index: 1;
    }

    input {
      width: 1rem;
      height: 1rem;
      margin: 0.25rem 0.1rem 0 0;
    }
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
