<script lang="ts">
  import AArrowDown from '@lucide/svelte/icons/a-arrow-down';
  import AArrowUp from '@lucide/svelte/icons/a-arrow-up';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Mic from '@lucide/svelte/icons/mic';
  import Minimize from '@lucide/svelte/icons/minimize';
  import Pause from '@lucide/svelte/icons/pause';
  import PictureInPicture from '@lucide/svelte/icons/picture-in-picture-2';
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import Square from '@lucide/svelte/icons/square';
  import { onDestroy, type Component } from 'svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import { canFloat, FloatingWindow } from './floating.svelte.ts';
  import LiveOptions from './LiveOptions.svelte';
  import { captionSizeRem, SIZES_REM } from './preferences.ts';
  import type { LiveSession } from './session.svelte.ts';

  const { session, stage }: { session: LiveSession; stage: HTMLElement | undefined } = $props();
  const optionsId = $props.id();
  const floating = new FloatingWindow();

  let showsOptions = $state(false);
  let fullscreenElement = $state<Element | null>(null);

  const smaller = $derived(SIZES_REM.findLast((size) => size < captionSizeRem.value));
  const larger = $derived(SIZES_REM.find((size) => size > captionSizeRem.value));
  const isListening = $derived(session.phase === 'listening');

  function resize(sizeRem: number | undefined): void {
    if (sizeRem) captionSizeRem.value = sizeRem;
  }

  function toggleFullScreen(): void {
    (fullscreenElement ? document.exitFullscreen() : stage?.requestFullscreen())?.catch(showError);
  }

  onDestroy(() => {
    floating.close();
    if (document.fullscreenElement) void document.exitFullscreen();
  });
</script>

<svelte:document bind:fullscreenElement />

{#snippet tool(label: string, Icon: Component<{ size?: number }>, onclick: () => void, isPressed?: boolean)}
  <button class="button quiet" aria-label={label} title={label} aria-pressed={isPressed} {onclick}>
    <Icon size={20} />
  </button>
{/snippet}

<div class="toolbar">
  <div class="group main">
    <button
      class="button"
      class:primary={!isListening}
      onclick={() => (isListening ? session.pause() : session.listen())}
    >
      {#if isListening}<Pause size={16} />Pause{:else}<Mic size={16} />{session.item ? 'Resume' : 'Start'}{/if}
    </button>
    {#if session.item}
      <button class="button" onclick={() => session.stop()}><Square size={14} />Stop and save</button>
    {/if}
  </div>
  <div class="group">
    {@render tool('Smaller text', AArrowDown, () => resize(smaller))}
    {@render tool('Larger text', AArrowUp, () => resize(larger))}
    {#if canFloat}
      {@const toggle = () => (floating.isOpen ? floating.close() : void floating.open(session))}
      {@render tool('Floating window', PictureInPicture, toggle, floating.isOpen)}
    {/if}
    {#if document.fullscreenEnabled}
      {@render tool('Full screen', fullscreenElement ? Minimize : Maximize, toggleFullScreen, !!fullscreenElement)}
    {/if}
    <button
      class="button quiet"
      aria-expanded={showsOptions}
      aria-controls={showsOptions ? optionsId : undefined}
      onclick={() => (showsOptions = !showsOptions)}
    >
      <Sliders size={18} />Options
    </button>
  </div>
</div>
{#if showsOptions}<LiveOptions {session} id={optionsId} />{/if}

<style>
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0.4rem 1rem;
  }

  .group {
    display: flex;
    gap: 0.25rem;

    &.main {
      gap: 0.5rem;
    }
  }

  .button {
    min-width: 2.75rem;
    min-height: 2.75rem;
  }

  .button.quiet:is([aria-pressed='true'], [aria-expanded='true']) {
    background: var(--accent-wash);
  }

  @media (width < 36rem) {
    .group,
    .group > :global(*) {
      flex: 1 1 auto;
    }

    .group {
      width: 100%;
    }
  }
</style>
