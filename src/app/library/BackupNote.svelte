<!-- @component Above the list: whether the browser may clear the library, and how much the last backup lacks. -->
<script lang="ts">
  import { notPersistent } from '../../problems/library.ts';
  import { describeProblem } from '../../problems/problem.ts';
  import { persistence } from '../platform/persistence.svelte.ts';
  import { library } from '../platform/workspace.ts';
  import { formatCount, formatDate } from '../ui/quantities.ts';
  import { lastBackup } from './last-backup.ts';

  const { onbackup }: { onbackup: () => void } = $props();
  const isAtRisk = $derived(library.lasting && persistence.granted === false);
  const addedCount = $derived(library.items.filter(({ metadata }) => metadata.createdAt > lastBackup.value).length);
  const last = $derived.by(() => {
    if (lastBackup.value === 0) return 'No backup yet.';
    const added = addedCount > 0 ? `, ${formatCount(addedCount, 'recording')} added since` : '';
    return `Last backup: ${formatDate(lastBackup.value)}${added}.`;
  });
</script>

{#if isAtRisk || library.items.length > 1}
  <p class="hint">
    {#if isAtRisk}<span title={describeProblem(notPersistent)}>{notPersistent.cause}</span>{/if}
    {last} <button class="link" onclick={onbackup}>Back up now</button>
  </p>
{/if}

<style>
  p {
    margin: 0 0 0.5rem;
  }
</style>
