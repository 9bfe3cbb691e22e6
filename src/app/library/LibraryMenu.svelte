<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import ArchiveRestore from '@lucide/svelte/icons/archive-restore';
  import Download from '@lucide/svelte/icons/download';
  import Eraser from '@lucide/svelte/icons/eraser';
  import Lock from '@lucide/svelte/icons/lock';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import type { Component } from 'svelte';
  import type { Summary } from '../../storage/library/items.ts';
  import { chooseFiles } from '../ui/choose-files.ts';
  import Menu from '../ui/Menu.svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import { library } from '../platform/workspace.ts';
  import { listView } from './list-view.svelte.ts';
  import { search } from './search-query.svelte.ts';

  type DialogComponent = Component<{ onclose: () => void }>;

  const { onbackup }: { onbackup: () => void } = $props();
  let OpenDialog = $state<DialogComponent>();

  function open(loading: Promise<{ default: DialogComponent }>): void {
    loading.then((module) => (OpenDialog = module.default), showError);
  }

  function select(items: readonly Summary[]): void {
    search.query = '';
    listView.select(items);
  }

  async function restore(): Promise<void> {
    const [file] = await chooseFiles({ accept: '.tar,.age' });
    if (file) await (await import('./backup-actions.ts')).restoreLibrary(file);
  }
</script>

<Menu
  label="Library actions"
  items={[
    { label: 'Select several', icon: ListChecks, disabled: library.items.length === 0, onselect: () => select([]) },
    {
      label: 'Export several…',
      icon: Download,
      disabled: !library.items.some((item) => item.wordCount > 0),
      onselect: () => select(listView.items),
    },
    { label: 'Back up the library', icon: Archive, startsGroup: true, onselect: onbackup },
    {
      label: 'Back up with a passphrase…',
      icon: Lock,
      onselect: () => import('./backup-actions.ts').then(({ backUpEncrypted }) => backUpEncrypted()).catch(showError),
    },
    { label: 'Restore a backup…', icon: ArchiveRestore, onselect: () => restore().catch(showError) },
    {
      label: 'Erase everything…',
      icon: Eraser,
      danger: true,
      startsGroup: true,
      onselect: () => open(import('./EraseDialog.svelte')),
    },
  ]}
/>

{#if OpenDialog}<OpenDialog onclose={() => (OpenDialog = undefined)} />{/if}
