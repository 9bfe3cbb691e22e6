<!-- @component For live captions whose sound is only in this tab. -->
<script lang="ts">
  import type { Recording } from '../../workspace/recording.ts';
  import { workspace } from '../platform/workspace.ts';
  import { saveFile } from '../ui/save-file.ts';

  const { recording }: { recording: Recording } = $props();

  function save(media: File): void {
    saveFile(media, media.name);
    const { source } = recording.metadata;
    if (source) workspace.media.setOnlyHere(source, false);
  }
</script>

{#if recording.media}
  {@const { media } = recording}
  <button class="button" onclick={() => save(media)}>Save the sound as a file</button>
{/if}
