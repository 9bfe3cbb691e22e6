<!-- @component Checkboxes for what goes into an export. -->
<script lang="ts">
  import { exportSettings } from '../settings/export-settings.svelte.ts';

  const LABELS = {
    times: 'Times',
    speakers: 'Speakers',
    outline: 'Summary and chapters',
    translation: 'English under the original',
  };
  type Switch = keyof typeof LABELS;

  interface Props {
    /** The names of the options that apply. Those without a checkbox are passed over. */
    offered: readonly string[];
    /** The format whose defaults are shown. */
    extension: string;
  }

  const { offered, extension }: Props = $props();
  const choices = $derived(exportSettings.choicesFor(extension));
  const switches = $derived((Object.keys(LABELS) as Switch[]).filter((name) => offered.includes(name)));
</script>

{#if switches.length > 0}
  <div role="group" aria-label="Include">
    {#each switches as name (name)}
      <label>
        <input type="checkbox" bind:checked={() => choices[name], (on) => exportSettings.change({ [name]: on })} />
        {LABELS[name]}
      </label>
    {/each}
  </div>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1.25rem;
    font-size: 0.9375rem;
  }

  label {
    display: flex;
    align-items: center;
    gap: 0.35rem;
    min-height: 2.25rem;
  }
</style>
