<script lang="ts">
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import type { Work } from './work.svelte.ts';

  const { work, label }: { work: Work; label: string } = $props();
</script>

{#if work.running}
  <div>
    <ProgressBar {label} fraction={work.fraction} />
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
