<script lang="ts">
  import { theme } from '../settings/settings.svelte.ts';
  import CaptionView from './CaptionView.svelte';
  import { keepAwake } from '../ui/keep-awake.ts';
  import type { LiveSession } from './session.svelte.ts';

  const { session, floating }: { session: LiveSession; floating: Window } = $props();

  /** Someone who cannot hear would take captions that have stopped for a silent room. */
  const interruption = $derived(
    (session.problem ?? session.captions.failure)?.cause ?? (session.phase === 'listening' ? undefined : 'Paused'),
  );

  $effect(() => {
    floating.document.documentElement.dataset.theme = theme.value;
  });

  $effect(() => (session.phase === 'listening' ? keepAwake(floating) : undefined));
</script>

<main>
  <CaptionView captions={session.captions} />
  {#if interruption}<p role="status">{interruption}</p>{/if}
</main>

<style>
  main {
    display: flex;
    flex-direction: column;
    height: 100dvh;

    --caption-padding: 0.5rem 0.75rem;
  }

  p {
    margin: 0;
    padding: 0.3rem 0.75rem;
    background: var(--caution-wash);
    font-weight: 600;
  }
</style>
