<!-- @component A menu of choices, whose button shows the chosen one. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Menu from './Menu.svelte';
  import type { MenuItem } from './menu.ts';

  const { name, items }: { name: string; items: MenuItem[] } = $props();
  const chosen = $derived(items.find((item) => item.checked)?.label);
</script>

<Menu label="{name}: {chosen}" {items}><bdi>{chosen}</bdi><ChevronDown size={14} /></Menu>

<style>
  bdi {
    max-width: min(14rem, 50vw);
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
