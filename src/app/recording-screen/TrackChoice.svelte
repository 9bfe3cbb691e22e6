<script lang="ts">
  import { ALL_TRACKS, type AudioTrack } from '../../audio/types.ts';
  import { transcribeAgain } from '../jobs/job-actions.ts';
  import { languageName } from '../../whisper/languages.ts';
  import Menu from '../ui/Menu.svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import type { Recording } from '../../workspace/recording.ts';

  const { recording }: { recording: Recording } = $props();
  const audio = $derived(recording.metadata.audio);

  function itemFor({ index, title, language }: AudioTrack) {
    const about = [title, language && language !== 'und' && languageName(language)].filter(Boolean).join(', ');
    return {
      label: index === ALL_TRACKS ? 'All tracks together' : `Track ${index + 1}${about && ` (${about})`}`,
      disabled: index === audio?.track,
      onselect: () => transcribeAgain(recording, { ...recording.options, audioTrack: index }).catch(showError),
    };
  }
</script>

{#if audio && audio.tracks.length > 1}
  <div class="hint">
    {#if audio.track === ALL_TRACKS}
      This is all {audio.tracks.length} audio tracks together.
    {:else}
      This is audio track {audio.track + 1} of {audio.tracks.length}.
    {/if}
    <Menu
      label="Transcribe another track"
      class="link"
      items={[...audio.tracks, { index: ALL_TRACKS, channels: audio.tracks.length }].map(itemFor)}
    >
      Transcribe another track
    </Menu>
  </div>
{/if}
