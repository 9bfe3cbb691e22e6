<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Folder from '@lucide/svelte/icons/folder';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash';
  import type { Metadata } from '../../storage/library/schema.ts';
  import MoveDialog from '../projects/MoveDialog.svelte';
  import Menu from '../ui/Menu.svelte';
  import type { MenuItem } from '../ui/menu.ts';
  import { goTo, HOME_LINK } from '../ui/route.svelte.ts';
  import { checkItems, deleteItems, moveItems } from './item-actions.ts';
  import RenameDialog from './RenameDialog.svelte';

  /** `items` go before Delete. */
  const { metadata, items = [] }: { metadata: Metadata; items?: MenuItem[] } = $props();
  let dialog = $state<'rename' | 'move'>();
  const onclose = (): void => (dialog = undefined);

  function remove(): void {
    void deleteItems([metadata]);
    goTo(HOME_LINK);
  }
</script>

<Menu
  label="Actions for {metadata.title}"
  items={[
    { label: 'Rename…', icon: Pencil, onselect: () => (dialog = 'rename') },
    { label: 'Move to a project…', icon: Folder, onselect: () => (dialog = 'move') },
    {
      label: metadata.isChecked ? 'Mark as not checked' : 'Mark as checked',
      icon: CircleCheck,
      onselect: () => checkItems([metadata], !metadata.isChecked),
    },
    ...items,
    { label: 'Delete', icon: Trash, danger: true, startsGroup: true, onselect: remove },
  ]}
/>

{#if dialog === 'rename'}
  <RenameDialog {metadata} {onclose} />
{:else if dialog === 'move'}
  <MoveDialog onmove={(project) => moveItems([metadata], project)} {onclose} />
{/if}
