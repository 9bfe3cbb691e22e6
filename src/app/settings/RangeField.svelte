<script lang="ts">
  import { untrack } from 'svelte';
  import { formatClock, parseClock } from '../../transcript/clock.ts';
  import type { TimeRange } from '../../transcript/model.ts';
  import { OPEN_END } from './labels.ts';

  let { value = $bindable() }: { value: TimeRange | undefined } = $props();
  const id = $props.id();

  let from = $state(value?.startSeconds ? formatClock(value.startSeconds) : '');
  let to = $state(value && value.endSeconds !== OPEN_END ? formatClock(value.endSeconds) : '');
  let invalid = $state(false);
  const isSet = $derived(value !== undefined);

  // The next recording uses the range up.
  $effect(() => {
    if (!isSet && !untrack(() => invalid)) from = to = '';
  });

  function apply(): void {
    const startSeconds = from.trim() ? parseClock(from) : 0;
    const endSeconds = to.trim() ? parseClock(to) : OPEN_END;
    const valid = startSeconds !== undefined && endSeconds !== undefined && startSeconds < endSeconds;
    invalid = !valid;
    value = valid && (startSeconds > 0 || endSeconds < OPEN_END) ? { startSeconds, endSeconds } : undefined;
  }
</script>

<div class="field" role="group" aria-labelledby={id} onchange={apply}>
  <span {id}>Only part of the recording</span>
  <div class="ends">
    <input bind:value={from} aria-label="From" aria-invalid={invalid} placeholder="0:00" />
    to
    <input bind:value={to} aria-label="To" aria-invalid={invalid} placeholder="the end" />
  </div>
  {#if invalid}
    <span class="hint" role="alert">
      Give two times such as 1:30 and 12:00, the earlier first. Until then, all is transcribed.
    </span>
  {:else if isSet}
    <span class="hint">For the next recording only.</span>
  {/if}
</div>

<style>
  .ends {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
    align-items: center;
    gap: 0.5rem;
  }

  [role='alert'] {
    color: var(--danger);
  }
</style>
