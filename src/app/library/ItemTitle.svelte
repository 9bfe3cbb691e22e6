<!-- @component A recording's title, which a click renames. -->
<script lang="ts">
  import type { Metadata } from '../../storage/library/schema.ts';
  import RenameDialog from './RenameDialog.svelte';

  const { metadata, element }: { metadata: Metadata; element: 'h1' | 'p' } = $props();
  let isRenaming = $state(false);
</script>

<svelte:element this={element} dir="auto">
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions (the recording's menu renames from the keyboard) -->
  <span title="Rename" onclick={() => (isRenaming = true)}>{metadata.title}</span>
</svelte:element>
{#if isRenaming}<RenameDialog {metadata} onclose={() => (isRenaming = false)} />{/if}

<style>
  span {
    cursor: pointer;

    &:hover {
      text-decoration: underline dotted var(--line-strong);
    }
  }
</style>
