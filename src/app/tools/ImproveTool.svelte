<!-- @component Has the next larger model hear the doubtful sentences again. -->
<script lang="ts">
  import { improveTranscript, type Improvement } from '../../workspace/improve.ts';
  import { workspace } from '../platform/workspace.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { modelName } from '../settings/labels.ts';
  import { largerModel, offeredModels, refreshModels } from '../settings/offered-models.svelte.ts';
  import { optionsForNewJob } from '../settings/settings.svelte.ts';
  import { formatBytes, formatCount } from '../ui/quantities.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';

  const { recording }: Pick<PanelProps, 'recording'> = $props();
  const work = $derived(recording.task<Improvement>('improve'));
  const larger = $derived(offeredModels().find(({ id }) => id === largerModel(recording.transcript.model)));
  void refreshModels();

  function start(media: File, model: string): void {
    void improveTranscript(workspace, recording, media, { model, device: optionsForNewJob().device });
  }
</script>

{#if work.result}
  <p role="status">
    {formatCount(work.result.heardCount, 'sentence')} heard again, and {work.result.changedCount} changed. Undo brings back
    the old text.
  </p>
  <p><button class="button" onclick={() => work.cancel()}>Done</button></p>
{:else if !larger || recording.transcript.task === 'translate'}
  <p class="hint">
    This is for text that the fastest or the balanced model transcribed, where a larger one is on offer.
  </p>
{:else if !recording.media}
  <p class="hint">This goes by the sound. Point to the recording’s file first.</p>
{:else}
  {@const media = recording.media}
  <p class="hint">
    The {modelName(larger.id).toLowerCase()} hears each sentence again that has a low-confidence word. Sentences that you
    have corrected or highlighted stay as they are.
    {#if larger.downloadBytes > 0}It downloads {formatBytes(larger.downloadBytes)}, once.{/if}
  </p>
  <p>
    <button
      class="button"
      disabled={recording.readOnly || recording.unfinished || work.running}
      onclick={() => start(media, larger.id)}
    >
      Hear them again
    </button>
  </p>
{/if}
<WorkStatus {work} label="Improving the transcript" />
