<!-- @component Stands in the text where there is sound and no words. -->
<script lang="ts" module>
  import type { Gap } from '../../../transcript/model.ts';

  export interface GapActions {
    readonly canPlay: boolean;
    readonly canTranscribe: boolean;
    readonly canDismiss: boolean;
    play(gap: Gap): void;
    transcribe(gap: Gap): void;
    dismiss(gap: Gap): void;
  }
</script>

<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import X from '@lucide/svelte/icons/x';
  import { formatClock } from '../../../transcript/clock.ts';

  const { gap, actions }: { gap: Gap; actions: GapActions } = $props();
  const times = $derived(`${formatClock(gap.startSeconds)} to ${formatClock(gap.endSeconds)}`);
  const label = $derived(
    `Sound without words, ${times}${gap.channel === undefined ? '' : `, channel ${gap.channel + 1}`}`,
  );
</script>

<div class="gap" role="group" aria-label={label} lang="en" tabindex="-1">
  <span>{label}</span>
  <div class="actions">
    {#if actions.canPlay}
      <button
        type="button"
        class="button quiet"
        aria-label="Listen to {times}"
        title="Listen"
        onclick={() => actions.play(gap)}
      >
        <Play size={16} />
      </button>
    {/if}
    {#if actions.canTranscribe}
      <button type="button" class="button" onclick={() => actions.transcribe(gap)}>Transcribe this part</button>
    {/if}
    {#if actions.canDismiss}
      <button
        type="button"
        class="button quiet"
        aria-label="Dismiss"
        title="Dismiss: it is not speech"
        onclick={() => actions.dismiss(gap)}
      >
        <X size={16} />
      </button>
    {/if}
  </div>
</div>

<style>
  .gap {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.25rem 0.75rem;
    min-height: 2.75rem;
    margin-bottom: 1.1rem;
    padding: 0.25rem 0.25rem 0.25rem 0.75rem;
    border-radius: var(--radius);
    background: var(--caution-wash);
    color: var(--caution);
    font: 0.875rem/1.4 var(--font-ui);
    white-space: normal;
    user-select: none;
    scroll-margin-block: 8rem;
  }

  .actions {
    display: flex;
    gap: 0.15rem;
    margin-inline-start: auto;
  }

  .button {
    font-size: 0.875rem;
  }

  @media print {
    .actions {
      display: none;
    }
  }
</style>
