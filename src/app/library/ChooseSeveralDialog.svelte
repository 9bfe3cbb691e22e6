<script lang="ts">
  import ExportSeveralDialog from '../export/ExportSeveralDialog.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { library } from '../platform/workspace.ts';

  const { onclose }: { onclose: () => void } = $props();
  const choices = library.items.filter((item) => item.wordCount > 0).map((item) => item.metadata);
  const allIds = choices.map(({ id }) => id);
  let chosenIds = $state(allIds);
  let isChoosing = $state(true);
  const allChosen = $derived(chosenIds.length === allIds.length);
</script>

{#if isChoosing}
  <Dialog title="Choose transcripts" {onclose}>
    <div class="choices">
      {#each choices as { id, title } (id)}
        <label class="choice"><input type="checkbox" value={id} bind:group={chosenIds} /><bdi>{title}</bdi></label>
      {/each}
    </div>
    {#snippet actions()}
      <button class="button" onclick={() => (chosenIds = allChosen ? [] : allIds)}>
        {allChosen ? 'Choose none' : 'Choose all'}
      </button>
      <button class="button primary" disabled={chosenIds.length === 0} onclick={() => (isChoosing = false)}>
        Next
      </button>
    {/snippet}
  </Dialog>
{:else}
  <ExportSeveralDialog ids={chosenIds} {onclose} />
{/if}

<style>
  .choices {
    display: grid;
    gap: 0.6rem;
    overflow-wrap: anywhere;
  }
</style>
