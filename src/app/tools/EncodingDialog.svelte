<!-- @component Asks which reading of a file in a legacy code page is the right one. -->
<script lang="ts">
  import type { EncodingChoice } from '../../workers/import/import.page.ts';
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    choice: EncodingChoice;
    /** Called without an encoding if the user gives up. */
    onanswer: (encoding?: string) => void;
  }

  const { choice, onanswer }: Props = $props();
  const group = $props.id();
  let chosen = $derived(choice.readings[0].encoding);
</script>

<Dialog title="Which of these looks right?" onclose={() => onanswer()}>
  <p class="hint">{choice.problem.cause} The likeliest is first.</p>
  <div role="radiogroup" aria-label="Character encoding">
    {#each choice.readings as { encoding, name, sample }, index (encoding)}
      <label>
        <!-- svelte-ignore a11y_autofocus (the dialog would otherwise focus its scrolling body) -->
        <input type="radio" autofocus={index === 0} name={group} value={encoding} bind:group={chosen} />
        <span class="sample" dir="auto">{sample}</span>
        <span class="hint">{name} ({encoding})</span>
      </label>
    {/each}
  </div>
  {#snippet actions()}
    <button class="button" onclick={() => onanswer()}>Cancel</button>
    <button class="button primary" onclick={() => onanswer(chosen)}>Open</button>
  {/snippet}
</Dialog>

<style>
  p {
    margin: 0 0 0.75rem;
    overflow-wrap: anywhere;
  }

  label {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.1rem 0.6rem;
    align-items: baseline;
    padding: 0.6rem;
    border-radius: var(--radius);
    cursor: pointer;

    &:has(:checked) {
      background: var(--accent-wash);
    }

    .hint {
      grid-column: 2;
    }
  }

  .sample {
    font-family: var(--font-text);
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
</style>
