<!-- @component Checkboxes for what goes into an export. -->
<script lang="ts">
  import { exportSettings } from '../settings/export-settings.svelte.ts';

  /** Each is a choice, the export option that it sets, and its label. */
  const GROUPS = {
    Include: [
      ['times', 'times', 'Times'],
      ['speakers', 'speakers', 'Speakers'],
      ['summary', 'outline', 'Summary and chapters'],
      ['highlights', 'highlights', 'Highlights (Word, Markdown, JSON)'],
    ],
    'For analysis': [
      ['lineNumbers', 'lineNumbers', 'Number the lines'],
      ['pauses', 'pauses', 'Mark pauses'],
      ['overlaps', 'overlaps', 'Mark overlap'],
      ['noFillers', 'fillers', 'Leave out “um” and “uh”'],
    ],
  } as const;

  interface Props {
    /** The names of the options that apply. Those without a checkbox are passed over. */
    offered: readonly string[];
    /** The format whose defaults are shown. */
    extension: string;
    group?: keyof typeof GROUPS;
  }

  const { offered, extension, group = 'Include' }: Props = $props();
  const choices = $derived(exportSettings.choicesFor(extension));
  const switches = $derived([...GROUPS[group]].filter(([, option]) => offered.includes(option)));
</script>

{#if switches.length > 0}
  <div role="group" aria-label={group}>
    {#each switches as [name, , label] (name)}
      <label>
        <input type="checkbox" bind:checked={() => choices[name], (on) => exportSettings.change({ [name]: on })} />
        {label}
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
