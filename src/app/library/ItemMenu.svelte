<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import type { Metadata } from '../../storage/library/schema.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Menu from '../ui/Menu.svelte';
  import type { MenuItem } from '../ui/menu.ts';
  import { goTo, HOME_LINK } from '../ui/route.svelte.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import { deleteItem, renameItem } from './item-actions.ts';

  /** `items` go between Rename and Delete. */
  const { metadata, items = [] }: { metadata: Metadata; items?: MenuItem[] } = $props();
  const formId = $props.id();
  let newTitle = $state<string>();

  function rename(event: SubmitEvent): void {
    event.preventDefault();
    renameItem(metadata.id, newTitle ?? '');
    newTitle = undefined;
  }

  function remove(): void {
    deleteItem(metadata).catch(showError);
    goTo(HOME_LINK);
  }
</script>

<Menu
  label="Actions for {metadata.title}"
  items={[
    { label: 'Rename…', icon: Pencil, onselect: () => (newTitle = metadata.title) },
    ...items,
    { label: 'Delete', icon: Trash, danger: true, startsGroup: true, onselect: remove },
  ]}
/>

{#if newTitle !== undefined}
  <Dialog title="Rename" onclose={() => (newTitle = undefined)}>
    <form id={formId} onsubmit={rename}>
      <label class="field">
        Title
        <input bind:value={newTitle} required dir="auto" onfocus={(event) => event.currentTarget.select()} />
      </label>
    </form>
    {#snippet actions()}<button class="button primary" form={formId}>Rename</button>{/snippet}
  </Dialog>
{/if}
