<script lang="ts">
  import { untrack } from 'svelte';
  import { screenUnavailable } from '../problems/jobs.ts';
  import { toProblem } from '../problems/problem.ts';
  import DropAnywhere from './home/DropAnywhere.svelte';
  import HomeScreen from './home/HomeScreen.svelte';
  import TopBar from './home/TopBar.svelte';
  import { queue } from './jobs/queue.svelte.ts';
  import StorageAlerts from './library/StorageAlerts.svelte';
  import RecordingScreen from './recording/RecordingScreen.svelte';
  import { theme } from './settings/settings.svelte.ts';
  import ProblemNote from './ui/ProblemNote.svelte';
  import { currentRoute } from './ui/route.svelte.ts';
  import Toasts from './ui/Toasts.svelte';

  const screen = $derived(currentRoute().screen);
  const id = $derived(currentRoute().id);
  const atSeconds = $derived(Number.parseFloat(currentRoute().query.get('t') ?? ''));

  let main: HTMLElement;
  let isFirstScreen = true;

  $effect(() => {
    document.documentElement.dataset.theme = theme.value;
  });

  $effect(() => {
    if (queue.waiting.length > 0) untrack(() => void queue.drain());
  });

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

<TopBar isHome={screen === ''} />
<main bind:this={main} tabindex="-1">
  <StorageAlerts />
  {#key `${screen}/${id}`}
    <div {@attach arrive}>
      <svelte:boundary {failed} onerror={reportError}>
        {#if screen === 'recording'}
          <RecordingScreen {id} atSeconds={Number.isFinite(atSeconds) ? atSeconds : undefined} {failed} />
        {:else}
          <HomeScreen />
        {/if}
      </svelte:boundary>
    </div>
  {/key}
</main>
<DropAnywhere />
<Toasts />

<style>
  main {
    outline: none;
  }
</style>
