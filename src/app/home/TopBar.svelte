<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import Contrast from '@lucide/svelte/icons/contrast';
  import { siteUrl } from '../../site/url.ts';
  import ItemTitle from '../library/ItemTitle.svelte';
  import { recordings } from '../platform/workspace.ts';
  import { theme } from '../settings/settings.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import { currentRoute, HOME_LINK } from '../ui/route.svelte.ts';
  import { TOP_BAR_PX } from '../ui/top-bar.ts';

  const { isHome }: { isHome: boolean } = $props();

  /** By then the recording's own heading has gone under this bar. */
  const TITLE_GONE_PX = 40;
  let scrolledPx = $state(0);
  const isRecording = $derived(currentRoute().screen === 'recording');
  const recording = $derived(isRecording ? recordings.find(currentRoute().id) : undefined);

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

<svelte:window onscroll={() => (scrolledPx = scrollY)} />

<header class:stays={isRecording} style:height={isRecording ? `${TOP_BAR_PX}px` : undefined}>
  {#if isHome}
    <span class="name"><img src={siteUrl('icons/icon.svg').href} alt="" width="24" height="24" />Sotto</span>
  {:else}
    <a class="button quiet" href={HOME_LINK}><ChevronLeft size={18} />Library</a>
  {/if}
  {#if recording && scrolledPx > TITLE_GONE_PX}
    <div class="title"><ItemTitle metadata={recording.metadata} element="p" /></div>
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

  .stays {
    position: sticky;
    display: grid;
    grid-template-columns: minmax(max-content, 1fr) minmax(0, auto) minmax(max-content, 1fr);
    justify-items: start;
    z-index: 3;
    top: 0;
    padding-block: 0;
    background: var(--background);

    > :global(button) {
      grid-column: 3;
      justify-self: end;
    }
  }

  .title {
    min-width: 0;
    max-width: 100%;
    padding-inline: 0.5rem;

    > :global(p) {
      margin: 0;
      overflow: hidden;
      color: var(--text);
      font: 600 1rem/1.5 var(--font-text);
      text-overflow: ellipsis;
      white-space: nowrap;
    }
  }

  @media print {
    .stays {
      display: none;
    }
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
