<script lang="ts">
  import Fold from '../export/Fold.svelte';
  import type { PanelProps } from '../recording/open-recording.ts';
  import ImproveTool from './ImproveTool.svelte';
  import KnownTextTool from './KnownTextTool.svelte';
  import OutlineTool from './OutlineTool.svelte';
  import RetimeTool from './RetimeTool.svelte';
  import SyncTool from './SyncTool.svelte';
  import TranslationTool from './TranslationTool.svelte';

  const { recording, edit, playFrom }: PanelProps = $props();
</script>

<div>
  {#if recording.unfinished}
    <p class="hint">
      Tools that change the whole transcript wait until its transcription is finished, or kept as it is.
    </p>
  {/if}
  <Fold title="Improve with the larger model"><ImproveTool {recording} /></Fold>
  <Fold title="Summary and chapters"><OutlineTool {recording} {playFrom} /></Fold>
  <Fold title="Time or compare your own text"><KnownTextTool {recording} {playFrom} /></Fold>
  <Fold title="Sync to the speech"><SyncTool {recording} {edit} /></Fold>
  <Fold title="Shift or stretch times"><RetimeTool {recording} /></Fold>
  <Fold title="Translations"><TranslationTool {recording} {edit} {playFrom} /></Fold>
</div>

<style>
  p {
    margin: 0 0 0.75rem;
  }
</style>
