<!-- @component A recording whose own record cannot be read, with what can still be done about it. -->
<script lang="ts">
  import { itemDamaged } from '../../problems/library.ts';
  import type { Unreadable } from '../../storage/library/items.ts';
  import { workspace } from '../platform/workspace.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { goTo, recordingLink } from '../ui/route.svelte.ts';
  import { showError } from '../ui/toasts.svelte.ts';

  const { item }: { item: Unreadable } = $props();
  const { id, title, problem } = $derived(item);
  let isAsking = $state(false);

  function recover(): void {
    workspace.salvage(id).then((copyId) => goTo(recordingLink(copyId)), showError);
  }

  function remove(): void {
    isAsking = false;
    workspace.trash.deleteDamaged(id).catch(showError);
  }
</script>

<ProblemNote problem={title ? { ...problem, cause: `“${title}”: ${problem.cause}` } : problem} tone="caution">
  {#if problem.code === itemDamaged.code}
    <button class="button" onclick={recover}>Recover what is left</button>
    <button class="button" onclick={() => (isAsking = true)}>Delete…</button>
  {/if}
</ProblemNote>

{#if isAsking}
  <Dialog title="Delete the damaged recording?" onclose={() => (isAsking = false)}>
    <p>This cannot be undone. A copy that you have recovered or restored is not affected.</p>
    {#snippet actions()}
      <button class="button" onclick={() => (isAsking = false)}>Keep it</button>
      <button class="button danger" onclick={remove}>Delete for good</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  p {
    margin: 0;
  }
</style>
