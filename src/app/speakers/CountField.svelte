<!-- @component How many people to find: any number, an exact one, or a range. -->
<script lang="ts">
  import type { SpeakerCount } from '../../speakers/types.ts';

  let { value = $bindable() }: { value: SpeakerCount } = $props();

  const COUNTS = Array.from({ length: 20 }, (_, index) => index + 1);
  const range = $derived(value === 'auto' ? undefined : value);

  function setLeast(min: number | 'auto'): void {
    value = min === 'auto' ? min : { min, max: range && range.min < range.max ? Math.max(min, range.max) : min };
  }
</script>

<div>
  <select aria-label="Number of speakers" bind:value={() => range?.min ?? 'auto', setLeast}>
    <option value="auto">Any number</option>
    {#each COUNTS as number (number)}<option value={number}>{number}</option>{/each}
  </select>
  {#if range}
    {@const min = range.min}
    to
    <select aria-label="Most speakers" bind:value={() => range.max, (max) => (value = { min, max })}>
      {#each COUNTS.slice(min - 1) as number (number)}<option value={number}>{number}</option>{/each}
    </select>
  {/if}
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    font-size: 0.9375rem;
  }
</style>
