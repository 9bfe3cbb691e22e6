<script lang="ts">
  import type { JobOptions } from '../../pipeline/job.ts';
  import CountField from '../speakers/CountField.svelte';

  let { value = $bindable() }: { value: JobOptions['speakers'] } = $props();
</script>

<div>
  <label class="choice">
    <input type="checkbox" bind:checked={() => value !== 'off', (on) => (value = on ? 'auto' : 'off')} />
    Tell speakers apart
  </label>
  {#if value !== 'off'}<CountField bind:value />{/if}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem 1rem;
    min-height: 2.25rem;
    margin-block: -0.4rem;
  }
</style>
