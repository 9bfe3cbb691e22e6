<!-- @component Who talks when, as coloured bars along the whole recording. -->
<script lang="ts">
  import { turnsBySpeaker, turnsOf } from '../../speakers/turns.ts';
  import type { Transcript } from '../../transcript/model.ts';
  import { speakerColour } from './colour.ts';

  interface Props {
    transcript: Transcript;
    /** The length of the timeline above, if that is not the transcript's. */
    durationSeconds?: number;
  }

  const { transcript, durationSeconds = transcript.duration }: Props = $props();
  // One path for each speaker, however many thousands of turns there are.
  const tracks = $derived.by(() => {
    const turns = turnsBySpeaker(turnsOf(transcript.segments));
    return transcript.speakers.flatMap((speaker) => {
      const bars = turns
        .get(speaker.id)
        ?.map((turn) => `M${turn.startSeconds} 0H${turn.endSeconds}V1H${turn.startSeconds}Z`);
      return bars ? [{ speaker, path: bars.join('') }] : [];
    });
  });
</script>

{#if tracks.length > 0}
  <svg role="img" aria-label="Who talks when" viewBox="0 0 {durationSeconds} 1" preserveAspectRatio="none">
    {#each tracks as { speaker, path } (speaker.id)}
      <path d={path} style:fill={speakerColour(speaker)}><title>{speaker.name}</title></path>
    {/each}
  </svg>
{/if}

<style>
  svg {
    display: block;
    width: 100%;
    height: 0.375rem;
    border-radius: 1rem;
    background: var(--sunken);
  }
</style>
