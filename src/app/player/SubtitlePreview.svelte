<!-- @component The cues that an export would show at this moment, in their places. Its size follows its container's. -->
<script lang="ts">
  import { cuesAt } from '../../transcript/cues/cues.ts';
  import type { Transcript } from '../../transcript/model.ts';
  import { columnOf, rowOf } from '../../transcript/position.ts';
  import { widthOf } from '../../transcript/writing.ts';
  import { exportSettings } from '../settings/export-settings.svelte.ts';
  import CueLines from './CueLines.svelte';

  const { transcript: original, seconds }: { transcript: Transcript; seconds: number } = $props();
  const transcript = $derived(exportSettings.subtitled(original));
  /** The media's clock can land a hair before the moment that it was sent to. */
  const SEEK_SLACK_SECONDS = 0.005;
  const rules = $derived(exportSettings.subtitleRules(transcript));
  const cues = $derived(cuesAt(transcript.segments, seconds + SEEK_SLACK_SECONDS, rules));
</script>

<div class="preview" role="group" aria-label="Subtitle preview">
  {#each ['top', 'middle', 'bottom'] as row (row)}
    <div class={row}>
      {#each cues.filter((cue) => rowOf(cue.position) === row) as cue, index (index)}
        {@const ems = Math.max(...cue.lines.map((line) => widthOf(line, 0.56))) + 1}
        <div class="cue" style:justify-items={columnOf(cue.position)} style:--ems={ems}>
          {#if cue.tooFast}<small>
              Too fast to read: {Math.round(cue.charactersPerSecond)} characters a second
            </small>{/if}
          <CueLines runs={cue.runs} />
        </div>
      {/each}
    </div>
  {/each}
</div>

<style>
  .preview {
    display: grid;
    grid-template: 1fr auto 1fr / minmax(0, 1fr);
    height: 100%;
  }

  .bottom {
    align-self: end;
  }

  .cue {
    display: grid;
    /* A line that is too long for the picture gets smaller type. */
    font: 500 min(var(--cue-size), 100cqw / var(--ems)) / 1.35 var(--font-ui);

    :global(.line) {
      padding: 0.05em 0.4em;
      background: #141517;
      color: #ffffff;
    }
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
