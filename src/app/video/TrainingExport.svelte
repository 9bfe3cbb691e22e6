<!-- @component The recording and its corrected transcript as a set for fine-tuning Whisper. -->
<script lang="ts">
  import { mediaNeeded } from '../../problems/video.ts';
  import type { TimeRange } from '../../transcript/model.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import type { CopyProps } from './copy-props.ts';
  import CopyButton from './CopyButton.svelte';

  const { recording, title, transcript, withheld }: CopyProps & { withheld: TimeRange[] } = $props();
</script>

<p class="hint">
  Clips of up to 30 seconds with their text, in Hugging Face’s audio-folder layout, for teaching Whisper your voices and
  terms. Correct the transcript first: a model learns its mistakes too.
  {#if withheld.length > 0}Clips that mention anything with a pseudonym are left out.{/if}
</p>
{#if recording.media}
  <CopyButton
    label="Download fine-tuning set"
    media={recording.media}
    track={recording.options.audioTrack}
    name="{title} (fine-tuning set)"
    make={(copier) => copier.makeTrainingSet(transcript, withheld)}
  />
{:else}
  <ProblemNote problem={mediaNeeded} tone="caution" />
{/if}
