<!-- @component The recording's video with its subtitles, as a track or burnt in. -->
<script lang="ts">
  import type { Copy } from '../../audio/copies/task.ts';
  import { toProblem } from '../../problems/problem.ts';
  import { mediaNeeded, noPicture, noSubtitles } from '../../problems/video.ts';
  import { exportTranscript } from '../../transcript/formats/formats.ts';
  import { primaryLanguage, writtenLanguage } from '../../transcript/writing.ts';
  import { withCopier, type Copier } from '../../workers/media/media-copies.page.ts';
  import { exportSettings } from '../settings/export-settings.svelte.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import BurnIn from './BurnIn.svelte';
  import type { CopyProps } from './copy-props.ts';
  import CopyButton from './CopyButton.svelte';

  const { recording, title, transcript, hasPseudonyms }: CopyProps & { hasPseudonyms: boolean } = $props();
  const media = $derived(recording.media);
  const hasVideo = $derived(media && withCopier(media, {}, (copier) => copier.hasVideo()));

  async function addTrack(copier: Copier): Promise<Copy> {
    const options = exportSettings.exportOptions(transcript, title, 'srt');
    const subtitles = await exportTranscript(transcript, 'srt', options);
    const language = primaryLanguage(writtenLanguage(exportSettings.subtitled(transcript)));
    return copier.addSubtitleTrack(subtitles, language, { bare: hasPseudonyms });
  }
</script>

{#if !media}
  <ProblemNote problem={mediaNeeded} tone="caution" />
{:else if recording.transcript.segments.length === 0}
  <ProblemNote problem={noSubtitles} tone="caution" />
{:else}
  {#await hasVideo}
    <ProgressBar label="Reading the video" />
  {:then found}
    {#if found}
      {#if hasPseudonyms}<p class="hint">The subtitles have your pseudonyms. The sound still has the names.</p>{/if}
      <h3>As a track</h3>
      <p class="hint">
        Viewers turn the subtitles on and off. It is quick, and the picture and sound stay as they are.
      </p>
      <CopyButton
        label="Add subtitle track"
        {media}
        track={recording.options.audioTrack}
        name="{title} (subtitled)"
        make={addTrack}
      />
      <h3>Burnt in</h3>
      <BurnIn {recording} {title} {transcript} {media} bare={hasPseudonyms} />
    {:else}
      <ProblemNote problem={noPicture} tone="caution" />
    {/if}
  {:catch error}
    <ProblemNote problem={toProblem(error)} />
  {/await}
{/if}

<style>
  h3 {
    margin: 0 0 -0.6rem;
    font: inherit;
    font-weight: 500;

    &:not(:first-child) {
      margin-top: 0.5rem;
    }
  }
</style>
