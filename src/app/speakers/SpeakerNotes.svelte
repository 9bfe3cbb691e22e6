<!-- @component Above the text: a number of people that was a close call, and the basic voice model if it ran. -->
<script lang="ts">
  import { closeCall } from '../../problems/speakers.ts';
  import { keepSpeakerCount, speakingCount } from '../../speakers/edits.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import { regroup } from './grouping-tasks.ts';

  const { recording, edit }: Pick<PanelProps, 'recording' | 'edit'> = $props();
  const { speakerCloseCall: call, embedder, speakers } = $derived(recording.transcript);
  const isOpen = $derived(!recording.readOnly && call?.found === (call && speakingCount(recording.transcript)));
  const isBusy = $derived(recording.transcribing || recording.task('speakers').running);
  const people = (count: number): string => (count === 1 ? '1 person' : `${count} people`);
</script>

<div>
  {#if call && isOpen}
    {@const { found, other } = call}
    <ProblemNote problem={closeCall(found, other)} tone="caution">
      <button class="button" disabled={isBusy} onclick={() => regroup(recording, { min: other, max: other })}>
        Yes, {people(other)}
      </button>
      <button class="button quiet" disabled={isBusy} onclick={() => edit(keepSpeakerCount)}>No, keep {found}</button>
    </ProblemNote>
  {/if}
  {#if embedder === 'whisper-stem' && speakers.length > 0}
    <p class="hint">Speakers were told apart by the basic voice model, which confuses similar voices more often.</p>
  {/if}
</div>

<style>
  div {
    display: grid;
    gap: 0.5rem;
    max-width: calc(var(--measure) + 2rem);
    margin-inline: auto;
    padding: 0.75rem 1rem 0;

    &:not(:has(:global(*))) {
      display: none;
    }
  }

  p {
    margin: 0;
  }

  @media print {
    div {
      display: none;
    }
  }
</style>
