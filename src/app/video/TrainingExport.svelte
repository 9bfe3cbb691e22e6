<!-- @component The recording and its corrected transcript as a set for fine-tuning Whisper. -->
<script lang="ts">
  import { mediaNeeded } from '../../problems/video.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import CopyButton from './CopyButton.svelte';

  const { recording }: Pick<PanelProps, 'recording'> = $props();
</script>

<p class="hint">
  Clips of up to 30 seconds with their text, in Hugging Face’s audio-folder layout, for teaching Whisper your voices and
  terms. Correct the transcript first: a model learns its mistakes too.
</p>
{#if recording.media}
  <CopyButton
    label="Download fine-tuning set"
    media={recording.media}
    track={recording.options.audioTrack}
    name="{recording.title} (fine-tuning set)"
    make={(copier) => copier.makeTrainingSet(recording.transcript)}
  />
{:else}
  <ProblemNote problem={mediaNeeded} tone="caution" />
{/if}
