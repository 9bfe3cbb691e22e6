<!-- @component The picture and the subtitle preview. On a wide page the picture stands beside the text. -->
<script lang="ts">
  import Expand from '@lucide/svelte/icons/expand';
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Minimize from '@lucide/svelte/icons/minimize-2';
  import Shrink from '@lucide/svelte/icons/shrink';
  import type { Transcript } from '../../transcript/model.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import type { Playback } from './playback.svelte.ts';
  import { choose, playerChoices } from './player-choices.ts';

  interface Props {
    playback: Playback;
    transcript: Transcript;
    /** The picture is then large, and has its subtitles. */
    isSubtitling: boolean;
  }

  const { playback, transcript, isSubtitling }: Props = $props();
  let screen: HTMLElement;
  let fullscreenElement = $state<Element | null>(null);
  const showsVideo = $derived(playback.hasVideo && playerChoices.value.showVideo);
  const showsSubtitles = $derived(playerChoices.value.showSubtitles || (isSubtitling && showsVideo));
  const isLarge = $derived(playerChoices.value.largeVideo);
  const sizeLabel = $derived(isLarge ? 'Smaller picture' : 'Larger picture');
  const fullLabel = $derived(fullscreenElement ? 'Leave full screen' : 'Full screen');

  function toggleFullScreen(): void {
    (fullscreenElement ? document.exitFullscreen() : screen.requestFullscreen()).catch(showError);
  }

  $effect(() => {
    if (!showsVideo || !(isLarge || isSubtitling)) return;
    document.body.classList.add('beside-picture');
    return () => document.body.classList.remove('beside-picture');
  });
</script>

<svelte:document bind:fullscreenElement />

<div
  bind:this={screen}
  class="screen"
  class:video={showsVideo}
  class:large={isLarge}
  class:subtitling={isSubtitling}
  hidden={!showsVideo && !showsSubtitles}
>
  <div class="picture" hidden={!showsVideo} aria-hidden="true" {@attach (box) => box.append(playback.element)}></div>
  {#if showsSubtitles}
    <div class="subtitles">
      {#await import('./SubtitlePreview.svelte') then { default: SubtitlePreview }}
        <SubtitlePreview {transcript} seconds={playback.seconds} />
      {/await}
    </div>
  {/if}
  {#if showsVideo}
    <div class="sizes">
      {#if !fullscreenElement}
        <button
          type="button"
          class="size"
          aria-label={sizeLabel}
          title={sizeLabel}
          onclick={() => choose({ largeVideo: !isLarge })}
        >
          {#if isLarge}<Minimize size={16} />{:else}<Maximize size={16} />{/if}
        </button>
      {/if}
      {#if document.fullscreenEnabled}
        <button type="button" aria-label={fullLabel} title={fullLabel} onclick={toggleFullScreen}>
          {#if fullscreenElement}<Shrink size={16} />{:else}<Expand size={16} />{/if}
        </button>
      {/if}
    </div>
  {/if}
</div>

<style>
  .screen {
    --cue-size: 0.875rem;
    --picture-height: 26dvh;
    position: relative;
  }

  .large {
    --picture-height: 42dvh;
  }

  .subtitles {
    height: 4.25rem;
    container-type: size;
  }

  .picture :global(video) {
    display: block;
    width: 100%;
    max-height: var(--picture-height);
  }

  .video {
    --cue-size: max(0.625rem, 6cqh);
    background: #000000;

    .subtitles {
      position: absolute;
      inset: 4% 2%;
      height: auto;
    }
  }

  .sizes {
    position: absolute;
    inset: 0.35rem 0.35rem auto auto;
    display: flex;
    gap: 0.25rem;

    button {
      display: grid;
      place-content: center;
      width: 1.75rem;
      height: 1.75rem;
      border: 0;
      border-radius: 0.35rem;
      background: #141517b3;
      color: #ffffff;
      cursor: pointer;
    }
  }

  .screen:fullscreen :global(video) {
    height: 100dvh;
    max-height: none;
  }

  @media (width >= 80rem) {
    :global(body:not(.beside-panel)) .video {
      --picture-height: 50dvh;
      position: absolute;
      inset: auto 1rem calc(100% + var(--above-player, 0px) + 1rem) auto;
      width: min(32rem, (100vw - var(--measure)) / 2 - 2.75rem);
      overflow: hidden;
      border-radius: var(--radius);
      box-shadow: var(--shadow);
    }

    :global(body.beside-picture:not(.beside-panel)) {
      padding-right: calc(100vw - var(--measure) - 4rem);

      .video {
        --picture-height: calc(100dvh - var(--toast-offset) - 2rem);
        width: calc(100vw - var(--measure) - 5rem);
      }

      .subtitling .size {
        display: none;
      }
    }
  }
</style>
