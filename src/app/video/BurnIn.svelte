<!-- @component Captions drawn into the picture: their look, a preview of it, and the button that makes the video. -->
<script lang="ts">
  import { drawCaption, type Caption, type CaptionStyle } from '../../audio/copies/caption-picture.ts';
  import { MAX_VIDEO_BYTES } from '../../audio/copies/task.ts';
  import { videoTooLarge } from '../../problems/video.ts';
  import { cuesOf } from '../../transcript/cues/cues.ts';
  import type { Segment } from '../../transcript/model.ts';
  import { writtenLanguage } from '../../transcript/writing.ts';
  import { exportSettings } from '../settings/export-settings.svelte.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { colourCaptions } from './captions.ts';
  import type { CopyProps } from './copy-props.ts';
  import CopyButton from './CopyButton.svelte';

  const PREVIEW = { width: 768, height: 432 };

  const { recording, title, transcript: original, media, bare }: CopyProps & { media: File; bare: boolean } = $props();
  const transcript = $derived(exportSettings.subtitled(original));
  let size = $state<CaptionStyle['size']>('medium');
  let position = $state<CaptionStyle['position']>('bottom');
  const style = $derived({ size, position, language: writtenLanguage(transcript) });

  function captionsOf(segments: readonly Segment[]): Caption[] {
    return colourCaptions(cuesOf(segments, exportSettings.cueRules(transcript)), transcript.speakers);
  }

  function drawPreview(canvas: HTMLCanvasElement): void {
    const context = canvas.getContext('2d')!;
    context.clearRect(0, 0, PREVIEW.width, PREVIEW.height);
    drawCaption(context, PREVIEW, style, captionsOf(transcript.segments.slice(0, 1))[0]?.lines ?? []);
  }
</script>

{#if media.size > MAX_VIDEO_BYTES}
  <ProblemNote problem={videoTooLarge(MAX_VIDEO_BYTES)} tone="caution" />
{:else}
  <p class="hint">
    Always visible, in each speaker’s colour. The picture is encoded again, at up to full HD, which can take several
    times the video’s length. For videos of up to {MAX_VIDEO_BYTES / 1e9} GB.
  </p>
  <div class="look">
    <div role="img" aria-label="Preview of the captions"><canvas {...PREVIEW} {@attach drawPreview}></canvas></div>
    <label class="field">
      Size
      <select bind:value={size}>
        <option value="small">Small</option>
        <option value="medium">Medium</option>
        <option value="large">Large</option>
      </select>
    </label>
    <label class="field">
      Position
      <select bind:value={position}>
        <option value="bottom">Bottom</option>
        <option value="top">Top</option>
      </select>
    </label>
  </div>
  <CopyButton
    label="Burn in captions"
    {media}
    track={recording.options.audioTrack}
    name="{title} (captioned)"
    make={(copier) => copier.burnCaptions(captionsOf(transcript.segments), style, { bare })}
  />
{/if}

<style>
  .look {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0.75rem 1rem;
  }

  canvas {
    display: block;
    width: 24rem;
    max-width: 100%;
    border-radius: var(--radius);
    background: linear-gradient(160deg, #8795a3, #4d565f);
  }
</style>
