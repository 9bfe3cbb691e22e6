<script lang="ts">
  import { turnsBySpeaker, turnsOf } from '../../speakers/turns.ts';
  import { totalSeconds } from '../../transcript/ranges.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import Grouping from './Grouping.svelte';
  import SpeakerRow from './SpeakerRow.svelte';
  import { knownVoices } from './voices.svelte.ts';

  const { recording, edit, playFrom }: PanelProps = $props();
  const turns = $derived(turnsOf(recording.transcript.segments));
  const bySpeaker = $derived(turnsBySpeaker(turns));
  const speaking = $derived(recording.transcript.speakers.filter(({ id }) => bySpeaker.has(id)));
  const allSeconds = $derived(totalSeconds(turns));

  knownVoices.refresh().catch(showError);
</script>

{#if speaking.length > 0}
  <ul aria-label="Speakers">
    {#each speaking as speaker (speaker.id)}
      {@const others = speaking.filter((other) => other !== speaker)}
      <SpeakerRow
        {recording}
        {edit}
        {playFrom}
        {speaker}
        {others}
        {allSeconds}
        turns={bySpeaker.get(speaker.id) ?? []}
      />
    {/each}
  </ul>
{/if}
<Grouping {recording} speaking={speaking.length} />

<style>
  ul {
    display: grid;
    gap: 0.9rem;
    margin: 0 0 1.1rem;
    padding: 0 0 1.1rem;
    border-bottom: 1px solid var(--line);
  }
</style>
