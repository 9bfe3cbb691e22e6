<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { JobOptions } from '../../pipeline/job.ts';
  import { termsIn, withReplacements } from './vocabulary.ts';

  interface Props {
    options: JobOptions;
    onchange: (changes: Partial<JobOptions>) => void;
  }

  const { options, onchange }: Props = $props();
  const id = $props.id();
  /** The text as typed, while the field has the focus. */
  let typed = $state<string>();
  let from = $state('');
  let to = $state('');

  function setTerms(text: string): void {
    typed = text;
    onchange({ vocabulary: termsIn(text) });
  }

  function addReplacement(event: SubmitEvent): void {
    event.preventDefault();
    onchange({ replacements: withReplacements(options.replacements, [{ from: from.trim(), to: to.trim() }]) });
    from = to = '';
  }
</script>

<div class="field">
  <label for={id}>Names and terms</label>
  <textarea
    {id}
    rows="2"
    dir="auto"
    spellcheck="false"
    aria-describedby="{id}-hint"
    bind:value={() => typed ?? options.vocabulary.join(', '), setTerms}
    onblur={() => (typed = undefined)}></textarea>
  <span id="{id}-hint" class="hint">Unusual words that may come up, with commas between. They guide the spelling.</span>
</div>

<div class="field" role="group" aria-labelledby="{id}-replacements">
  <span id="{id}-replacements">Always replace</span>
  {#if options.replacements.length > 0}
    <ul>
      {#each options.replacements as replacement (replacement)}
        <li>
          <span><bdi>{replacement.from}</bdi> → <bdi>{replacement.to}</bdi></span>
          <button
            class="button quiet"
            aria-label="Forget the replacement of {replacement.from}"
            onclick={() => onchange({ replacements: options.replacements.filter((other) => other !== replacement) })}
          >
            <X size={14} />
          </button>
        </li>
      {/each}
    </ul>
  {/if}
  <form onsubmit={addReplacement}>
    <input bind:value={from} required pattern=".*\S.*" dir="auto" aria-label="Heard as" placeholder="Heard as" />
    <input bind:value={to} required dir="auto" aria-label="Write as" placeholder="Write as" />
    <button class="button" aria-label="Add the replacement"><Plus size={16} /></button>
  </form>
</div>

<style>
  textarea {
    resize: vertical;
  }

  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
    gap: 0.5rem;
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem;
    margin: 0 0 0.25rem;
    padding: 0;
  }

  li {
    display: flex;
    align-items: center;
    padding-inline-start: 0.7rem;
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
</style>
