<!-- @component Finds the speakers, or finds them again for another number of people. -->
<script lang="ts">
  import { ProblemError } from '../../problems/problem.ts';
  import { needsMedia, noVoicesHeard } from '../../problems/speakers.ts';
  import type { SpeakerCount, Voiceprint } from '../../speakers/types.ts';
  import { findSpeakers } from '../../workers/speakers/speakers.page.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';
  import CountField from './CountField.svelte';

  interface Props extends Pick<PanelProps, 'recording' | 'edit'> {
    /** How many people have words now. */
    speaking: number;
  }

  const EMBEDDER_NAMES: Partial<Record<string, string>> = { 'x-vector': 'x-vector', 'whisper-stem': 'Whisper stem' };

  const { recording, edit, speaking }: Props = $props();
  // svelte-ignore state_referenced_locally
  const work = recording.task('speakers');
  const { embedder } = $derived(recording.transcript);
  // svelte-ignore state_referenced_locally
  let count = $state.raw<SpeakerCount>(recording.options.speakers === 'off' ? 'auto' : recording.options.speakers);
  let hasRun = $state(false);
  const missesCount = $derived(
    hasRun && !work.running && count !== 'auto' && (speaking < count.min || speaking > count.max),
  );

  /** Hears the recording again, for one that was imported or transcribed without speakers. */
  async function listen(signal: AbortSignal): Promise<Voiceprint[]> {
    if (!recording.media) throw new ProblemError(needsMedia);
    const { scanVoices } = await import('../../workers/speakers/speaker-scan.page.ts');
    const { embedder, voiceprints } = await scanVoices(recording.media, {
      device: recording.transcript.device ?? 'wasm',
      audioTrack: recording.audioTrack,
      signal,
      onProgress: (seconds) => (work.fraction = seconds / recording.transcript.duration),
    });
    if (voiceprints.length === 0) throw new ProblemError(noVoicesHeard);
    await recording.saveVoiceprints(voiceprints);
    recording.update((transcript) => ({ ...transcript, embedder }));
    return voiceprints;
  }

  function group(): Promise<void> {
    hasRun = false;
    async function find(signal: AbortSignal): Promise<void> {
      const stored = await recording.voiceprints();
      const voiceprints = stored.length > 0 && embedder ? stored : await listen(signal);
      edit(await findSpeakers(voiceprints, count, recording.transcript, signal), { snapshot: 'Find speakers' });
      hasRun = true;
    }
    // Grouping stored voiceprints is too quick to queue.
    return work.run(find, { brief: embedder !== undefined });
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
      Told apart by the {EMBEDDER_NAMES[embedder] ?? embedder} model. Regrouping keeps your edits, names and merges.
    {:else}
      Sotto listens to the recording again, and leaves the text as it is.
    {/if}
  </p>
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
