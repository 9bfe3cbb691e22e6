<!-- @component What can be done with the selected recordings. -->
<script lang="ts">
  import MoveDialog from '../projects/MoveDialog.svelte';
  import { formatCount } from '../ui/quantities.ts';
  import { showError, showToast } from '../ui/toasts.svelte.ts';
  import { checkItems, deleteItems, moveItems } from './item-actions.ts';
  import { listView } from './list-view.svelte.ts';

  let isMoving = $state(false);
  let exportedIds = $state.raw<string[]>();
  const selected = $derived(listView.selected.map((item) => item.metadata));
  const isNone = $derived(selected.length === 0);
  const isAll = $derived(!isNone && selected.length === listView.items.length);
  const areChecked = $derived(!isNone && selected.every(({ isChecked }) => isChecked));

  function exportSelected(): void {
    const ids = listView.selected.filter((item) => item.wordCount > 0).map((item) => item.metadata.id);
    const emptyCount = selected.length - ids.length;
    if (emptyCount > 0) showToast(`The export leaves out ${formatCount(emptyCount, 'recording')} without text.`);
    if (ids.length > 0) exportedIds = ids;
  }

  function remove(): void {
    void deleteItems(selected);
    listView.endSelecting();
  }
</script>

<div class="bar" role="group" aria-label="Selected recordings">
  <label class="choice">
    <input
      type="checkbox"
      aria-label="Select all"
      indeterminate={!isNone && !isAll}
      bind:checked={() => isAll, (on) => listView.select(on ? listView.items : [])}
    />
    <span role="status">{selected.length} selected</span>
  </label>
  <div class="actions">
    <button class="button quiet" disabled={isNone} onclick={() => (isMoving = true)}>Move…</button>
    <button class="button quiet" disabled={isNone} onclick={() => checkItems(selected, !areChecked)}>
      {areChecked ? 'Unmark' : 'Mark checked'}
    </button>
    <button class="button quiet" disabled={isNone} onclick={exportSelected}>Export…</button>
    <button class="button quiet danger" disabled={isNone} onclick={remove}>Delete</button>
  </div>
  <button class="button" onclick={() => listView.endSelecting()}>Done</button>
</div>

{#if isMoving}<MoveDialog onmove={(to) => moveItems(selected, to)} onclose={() => (isMoving = false)} />{/if}
{#if exportedIds}
  {#await import('../export/ExportSeveralDialog.svelte').catch(showError) then dialog}
    {#if dialog}<dialog.default ids={exportedIds} onclose={() => (exportedIds = undefined)} />{/if}
  {/await}
{/if}

<style>
  .bar,
  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }

  .bar {
    position: sticky;
    z-index: 1;
    top: 0;
    column-gap: 0.5rem;
    margin-inline: -0.6rem;
    padding: 0.35rem 0.6rem;
    border-radius: var(--radius);
    background: var(--accent-wash);
  }

  .button {
    font-size: 0.875rem;
  }

  label {
    margin-inline-end: auto;
  }

  @media (width < 36rem) {
    .actions {
      flex-basis: 100%;
      justify-content: space-between;
      order: 1;
      margin-inline: -0.5rem;
    }
  }
</style>
