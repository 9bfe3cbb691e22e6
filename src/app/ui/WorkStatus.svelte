<script lang="ts">
  import { untrack } from 'svelte';
  import type { Task } from '../../workspace/task.ts';
  import ProblemNote from './ProblemNote.svelte';
  import ProgressBar from './ProgressBar.svelte';
  import type { Work } from './work.svelte.ts';

  const { work, label }: { work: Work | Task; label: string } = $props();

  $effect(() => {
    const shown = work;
    return 'show' in shown ? untrack(() => shown.show()) : undefined;
  });
</script>

{#if work.running}
  <div>
    {#if 'waiting' in work && work.waiting}
      <span class="hint" role="status">Waiting for other work to end</span>
    {:else}
      <ProgressBar {label} fraction={work.fraction} />
    {/if}
    <button class="button" onclick={() => work.cancel()}>Cancel</button>
  </div>
{:else if work.problem}
  <ProblemNote problem={work.problem} />
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: center;
    gap: 0.75rem;
  }
</style>
