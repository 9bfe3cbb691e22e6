<!-- @component Finds the speakers, or finds them again for another number of people or from the user's examples. -->
<script lang="ts">
  import type { SpeakerCount } from '../../speakers/types.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';
  import CountField from './CountField.svelte';
  import { hasExamples, relabelAndReport } from './examples.ts';
  import { regroup } from './grouping-tasks.ts';

  interface Props extends Pick<PanelProps, 'recording'> {
    /** How many people have words now. */
    speaking: number;
  }

  const EMBEDDER_NAMES: Partial<Record<string, string>> = { 'whisper-stem': 'basic voice model' };

  const { recording, speaking }: Props = $props();
  const work = $derived(recording.task('speakers'));
  const { embedder, speakerCount } = $derived(recording.transcript);
  const asked = $derived(recording.options.speakers);
  /** A choice in the field stands until the transcript's own number changes. */
  let count: SpeakerCount = $derived(speakerCount ?? (asked === 'off' ? 'auto' : asked));
  let hasRun = $state(false);
  const missesCount = $derived(
    hasRun && !work.running && !work.problem && count !== 'auto' && (speaking < count.min || speaking > count.max),
  );

  async function group(): Promise<void> {
    await regroup(recording, count);
    hasRun = true;
  }

  function choose(chosen: SpeakerCount): void {
    count = chosen;
    if (embedder) void group();
  }
</script>

<fieldset disabled={recording.readOnly || recording.transcribing}>
  <legend><h3>Number of people</h3></legend>
  <div class="controls">
    <CountField bind:value={() => count, choose} />
    <button class="button" class:primary={speaking === 0} disabled={work.running && !embedder} onclick={group}>
      {embedder && speaking > 0 ? 'Regroup' : 'Find speakers'}
    </button>
  </div>
  <WorkStatus {work} label="Finding speakers" />
  <p class="hint" role="status">
    {#if recording.transcribing}
      Speakers are found when the transcription ends.
    {:else if missesCount}
      The number differs from your choice, because your merges and passages are kept, or there is too little speech.
    {:else if embedder}
      Told apart by the {EMBEDDER_NAMES[embedder] ?? 'voice model'}. Regrouping keeps your edits, names and merges.
    {:else}
      Sotto reads the recording again, and leaves the text as it is.
    {/if}
  </p>
  {#if speaking > 1 && (embedder || recording.media) && hasExamples(recording.transcript)}
    <div class="controls">
      <button class="button" disabled={work.running} onclick={() => relabelAndReport(recording)}>
        Relabel from my examples
      </button>
    </div>
    <p class="hint">The passages that you gave to someone stay, and the rest goes to the voice that it is most like.</p>
  {/if}
</fieldset>

<style>
  fieldset {
    display: grid;
    gap: 0.6rem;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  legend {
    margin-bottom: 0.4rem;
    padding: 0;
  }

  h3 {
    margin: 0;
    font-size: 0.9375rem;
  }

  .controls {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }

  p {
    margin: 0;
  }
</style>
