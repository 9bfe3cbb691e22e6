<script lang="ts">
  import { formatTimestamp } from '../../transcript/clock.ts';
  import { retime, retimed, STRETCH_PERCENT } from '../../transcript/retime.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { showToast } from '../ui/toasts.svelte.ts';
  import { Work } from '../ui/work.svelte.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';

  /** Subtitles made for one frame rate drift on the same film at another. */
  const FRAME_RATE_CHANGES = [
    [25, 23.976],
    [23.976, 25],
    [24, 23.976],
    [23.976, 24],
  ];

  const { recording }: Pick<PanelProps, 'recording'> = $props();
  const listId = $props.id();
  const work = new Work();
  let shift = $state<number | null>(0);
  let stretch = $state<number | null>(100);

  const retiming = $derived({ shiftSeconds: shift ?? 0, stretchPercent: stretch ?? 100 });
  const changes = $derived(retiming.shiftSeconds !== 0 || retiming.stretchPercent !== 100);
  const ends = $derived({
    'First word': recording.transcript.segments.at(0)?.words[0].start ?? 0,
    'Last word': recording.transcript.segments.at(-1)?.words.at(-1)?.start ?? 0,
  });

  function apply(): void {
    recording.edit((transcript) => retime(transcript, retiming), { snapshot: 'Move all times', needsFinished: true });
    [shift, stretch] = [0, 100];
    showToast('All times were moved.');
  }
</script>

<form
  onsubmit={(event) => {
    event.preventDefault();
    void work.run(apply);
  }}
>
  <label class="field">
    Shift by (seconds)
    <input type="number" step="any" max="86400" bind:value={shift} />
  </label>
  <label class="field">
    Stretch to (%)
    <input
      type="number"
      step="any"
      min={STRETCH_PERCENT.least}
      max={STRETCH_PERCENT.most}
      list={listId}
      bind:value={stretch}
    />
  </label>
  <datalist id={listId}>
    {#each FRAME_RATE_CHANGES as [from, to], index (index)}
      <option value={((100 * from) / to).toFixed(4)}>From {from} to {to} frames a second</option>
    {/each}
  </datalist>
  <p class="hint">A negative shift makes the text earlier. Stretch when the text drifts as the recording goes on.</p>
  <dl class="hint">
    {#each Object.entries(ends) as [label, seconds] (label)}
      {@const moved = retimed(seconds, retiming)}
      <dt>{label}</dt>
      <dd>
        {formatTimestamp(seconds)}
        {#if changes}→ {moved < 0 ? '−' : ''}{formatTimestamp(Math.abs(moved))}{/if}
      </dd>
    {/each}
  </dl>
  <p>
    <button class="button" disabled={!changes || recording.readOnly || recording.unfinished}>Move all times</button>
  </p>
</form>
<WorkStatus {work} label="Moving the times" />

<style>
  form {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 0.75rem;

    > :not(label) {
      grid-column: 1 / -1;
    }
  }

  input {
    width: 100%;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    column-gap: 0.75rem;
    margin: 0;
    font-variant-numeric: tabular-nums;
  }

  dd {
    margin: 0;
    color: var(--text);
  }
</style>
