<!-- @component The limits that cues are cut to, for one language. -->
<script lang="ts">
  import { cueLimits, LIMIT_RANGES, type CueLimits } from '../../transcript/cues/limits.ts';
  import { exportSettings } from '../settings/export-settings.svelte.ts';

  const FIELDS: [name: keyof CueLimits, label: string, whole: boolean][] = [
    ['lineCharacters', 'Characters a line', true],
    ['lines', 'Lines a cue', true],
    ['charactersPerSecond', 'Characters a second', true],
    ['minSeconds', 'Shortest cue (s)', false],
    ['maxSeconds', 'Longest cue (s)', false],
    ['gapSeconds', 'Gap between (s)', false],
  ];

  const { language }: { language: string } = $props();
  const chosen = $derived(exportSettings.choices.limits[language] ?? {});
  const limits = $derived(cueLimits({ ...chosen, language }));

  function set(name: keyof CueLimits, input: HTMLInputElement): void {
    if (input.reportValidity()) exportSettings.setLimits(language, { ...chosen, [name]: input.valueAsNumber });
  }
</script>

<div class="fields">
  {#each FIELDS as [name, label, whole] (name)}
    <label class="field">
      {label}
      <input
        type="number"
        required
        min={LIMIT_RANGES[name][0]}
        max={LIMIT_RANGES[name][1]}
        step={whole ? 1 : 'any'}
        value={limits[name]}
        onchange={(event) => set(name, event.currentTarget)}
      />
    </label>
  {/each}
</div>
<p>
  <button
    class="button"
    disabled={Object.keys(chosen).length === 0}
    onclick={() => exportSettings.setLimits(language, {})}
  >
    Use this language’s usual limits
  </button>
</p>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 0.75rem;
    align-items: end;

    @media (width < 34rem) {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }

  input {
    width: 100%;
  }
</style>
