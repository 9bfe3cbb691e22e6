<script lang="ts">
  import type { Metadata } from '../../storage/library/schema.ts';
  import NameDialog from '../ui/NameDialog.svelte';
  import { renameItem } from './item-actions.ts';

  const { metadata, onclose }: { metadata: Metadata; onclose: () => void } = $props();
</script>

<NameDialog
  title="Rename"
  label="Title"
  action="Rename"
  initial={metadata.title}
  onname={(title) => renameItem(metadata.id, title)}
  {onclose}
/>
