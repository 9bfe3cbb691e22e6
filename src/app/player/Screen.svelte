<!-- @component The picture and the subtitle preview. On a wide page the picture stands beside the text. -->
<script lang="ts">
  import type { Transcript } from '../../transcript/model.ts';
  import type { Playback } from './playback.svelte.ts';
  import { playerChoices } from './player-choices.ts';

  const { playback, transcript }: { playback: Playback; transcript: Transcript } = $props();
  const showsVideo = $derived(playback.hasVideo && playerChoices.value.showVideo);
  const { showSubtitles } = $derived(playerChoices.value);
</script>

<div class="screen" class:video={showsVideo} hidden={!showsVideo && !showSubtitles}>
  <div class="picture" hidden={!showsVideo} aria-hidden="true" {@attach (box) => box.append(playback.element)}></div>
  {#if showSubtitles}
    <div class="subtitles">
      {#await import('./SubtitlePreview.svelte') then { default: SubtitlePreview }}
        <SubtitlePreview {transcript} seconds={playback.seconds} />
      {/await}
    </div>
  {/if}
</div>

<style>
  .screen {
    position: relative;
  }

  .subtitles {
    display: grid;
    align-content: end;
    height: 4.25rem;
  }

  .picture :global(video) {
    display: block;
    width: 100%;
    max-height: 26dvh;
  }

  .video {
    background: #000000;

    .subtitles {
      position: absolute;
      inset: auto 0.25rem 0.5rem;
    }
  }

  @media (width >= 80rem) {
    :global(body:not(.beside-panel)) .video {
      position: absolute;
      inset: auto 1rem calc(100% + 1rem) auto;
      width: min(32rem, (100vw - var(--measure)) / 2 - 2.75rem);
      overflow: hidden;
      border-radius: var(--radius);
      box-shadow: var(--shadow);

      :global(video) {
        max-height: 50dvh;
      }
    }
  }
</style>
