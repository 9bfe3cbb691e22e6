<!-- @component The cue that an export would show at this moment. -->
<script lang="ts">
  import { cuesAt } from '../../transcript/cues/cues.ts';
  import type { Transcript } from '../../transcript/model.ts';
  import { exportSettings } from '../settings/export-settings.svelte.ts';

  const { transcript, seconds }: { transcript: Transcript; seconds: number } = $props();
  const STEPS_PER_SECOND = 5;
  const moment = $derived(Math.ceil(seconds * STEPS_PER_SECOND) / STEPS_PER_SECOND);
  const cues = $derived(cuesAt(transcript.segments, moment, exportSettings.cueRules(transcript)));
</script>

<div class="cue" role="group" aria-label="Subtitle preview">
  {#each cues as cue, at (at)}
    {#if cue.tooFast}<small>Too fast to read: {Math.round(cue.charactersPerSecond)} characters a second</small>{/if}
    {#each cue.lines as line, index (index)}<span dir="auto">{line}</span>{/each}{/each}
</div>

<style>
  .cue {
    display: grid;
    justify-items: center;
    font: 500 0.875rem/1.35 var(--font-ui);
    text-align: center;
  }

  span {
    padding: 0.05em 0.4em;
    background: #141517;
    color: #ffffff;
  }

  small {
    margin-bottom: 0.2rem;
    padding: 0 0.4em;
    border-radius: 0.25rem;
    background: var(--caution-wash);
    color: var(--caution);
    font-size: 0.75rem;
  }
</style>
