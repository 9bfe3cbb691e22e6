<script lang="ts">
  import type { Component } from 'svelte';
  import { screenUnavailable } from '../problems/screen.ts';
  import { toProblem } from '../problems/problem.ts';
  import DropAnywhere from './home/DropAnywhere.svelte';
  import Footer from './home/Footer.svelte';
  import HomeScreen from './home/HomeScreen.svelte';
  import TopBar from './home/TopBar.svelte';
  import { queue } from './platform/workspace.ts';
  import { keepAwake } from './ui/keep-awake.ts';
  import BackgroundTasks from './tasks/BackgroundTasks.svelte';
  import StorageAlerts from './library/StorageAlerts.svelte';
  import RecordingScreen from './recording-screen/RecordingScreen.svelte';
  import { theme } from './settings/settings.svelte.ts';
  import ProblemNote from './ui/ProblemNote.svelte';
  import { currentRoute } from './ui/route.svelte.ts';
  import Toasts from './ui/Toasts.svelte';

  const LAZY_SCREENS = new Map<string, () => Promise<{ default: Component }>>([
    ['highlights', () => import('./highlights/HighlightsScreen.svelte')],
    ['live', () => import('./live/LiveScreen.svelte')],
    ['models', () => import('./models/ModelsScreen.svelte')],
    ['notices', () => import('./notices/NoticesScreen.svelte')],
  ]);

  const screen = $derived(currentRoute().screen);
  const id = $derived(currentRoute().id);
  const atSeconds = $derived(Number.parseFloat(currentRoute().query.get('t') ?? ''));

  const loadScreen = $derived(LAZY_SCREENS.get(screen));
  const isHome = $derived(screen !== 'recording' && !loadScreen);

  let main: HTMLElement;
  let isFirstScreen = true;

  $effect(() => {
    document.documentElement.dataset.theme = theme.value;
  });

  const isWorking = $derived(queue.isWorking);
  $effect(() => (isWorking ? keepAwake(window) : undefined));

  /** As after a page load, a new screen is read from its top. */
  function arrive(): void {
    if (!isFirstScreen) {
      scrollTo(0, 0);
      main.focus({ preventScroll: true });
    }
    isFirstScreen = false;
  }
</script>

{#snippet failed(error: unknown)}
  <div class="page"><ProblemNote problem={screenUnavailable(toProblem(error))} /></div>
{/snippet}

<TopBar {isHome} />
<main bind:this={main} tabindex="-1">
  <StorageAlerts />
  <BackgroundTasks />
  {#key `${screen}/${id}`}
    <div {@attach arrive}>
      <svelte:boundary {failed} onerror={reportError}>
        {#if screen === 'recording'}
          <RecordingScreen {id} atSeconds={Number.isFinite(atSeconds) ? atSeconds : undefined} {failed} />
        {:else if loadScreen}
          {#await loadScreen() then { default: Screen }}<Screen />{:catch error}{@render failed(error)}{/await}
        {:else}
          <HomeScreen />
        {/if}
      </svelte:boundary>
    </div>
  {/key}
</main>
{#if isHome}<Footer />{/if}
<DropAnywhere />
<Toasts />

<style>
  main {
    outline: none;
  }
</style>
