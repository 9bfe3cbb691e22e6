<script lang="ts">
  import type { JobOptions } from '../../pipeline/job.ts';

  let { value = $bindable() }: { value: JobOptions['speakers'] } = $props();

  const COUNTS = Array.from({ length: 20 }, (_, index) => index + 1);
  const count = $derived(typeof value === 'string' ? undefined : value);

  function setLeast(min: number | 'auto'): void {
    value = min === 'auto' ? min : { min, max: count && count.min < count.max ? Math.max(min, count.max) : min };
  }
</script>

<div class="speakers">
  <label class="choice">
    <input type="checkbox" bind:checked={() => value !== 'off', (on) => (value = on ? 'auto' : 'off')} />
    Tell speakers apart
  </label>
  {#if value !== 'off'}
    <div class="count">
      <select aria-label="Number of speakers" bind:value={() => count?.min ?? 'auto', setLeast}>
        <option value="auto">Any number</option>
        {#each COUNTS as number (number)}<option value={number}>{number}</option>{/each}
      </select>
      {#if count}
        {@const min = count.min}
        to
        <select aria-label="Most speakers" bind:value={() => count.max, (max) => (value = { min, max })}>
          {#each COUNTS.slice(min - 1) as number (number)}<option value={number}>{number}</option>{/each}
        </select>
      {/if}
    </div>
  {/if}
</div>

<style>
  .speakers,
  .count {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
    min-height: 2.25rem;
    font-size: 0.9375rem;
  }

  .speakers {
    column-gap: 1rem;
    margin-block: -0.4rem;
  }
</style>
