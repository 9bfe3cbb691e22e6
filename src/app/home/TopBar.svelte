<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import Contrast from '@lucide/svelte/icons/contrast';
  import { siteUrl } from '../../site/url.ts';
  import { theme } from '../settings/settings.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import { HOME_LINK } from '../ui/route.svelte.ts';

  const { isHome }: { isHome: boolean } = $props();

  const THEMES = [
    { value: 'system', label: 'As the system' },
    { value: 'light', label: 'Light' },
    { value: 'dark', label: 'Dark' },
  ] as const;

  const themeItems = $derived(
    THEMES.map(({ value, label }) => ({
      label,
      checked: theme.value === value,
      onselect: () => (theme.value = value),
    })),
  );
</script>

<header>
  {#if isHome}
    <span class="name"><img src={siteUrl('icons/icon.svg').href} alt="" width="24" height="24" />Sotto</span>
  {:else}
    <a class="button quiet" href={HOME_LINK}><ChevronLeft size={18} />Library</a>
  {/if}
  <Menu label="Theme" items={themeItems}><Contrast size={18} /></Menu>
</header>

<style>
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0.6rem 0.5rem;
    color: var(--text-muted);
  }

  header > :global(.button) {
    color: inherit;
  }

  a {
    gap: 0.15rem;
  }

  .name {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    padding-inline: 0.5rem;
    color: var(--text);
    font: 600 1.2rem var(--font-text);
  }
</style>
