<!-- @component What in a project's recordings might identify someone, and is not on its list yet. -->
<script lang="ts">
  import type { Pseudonym } from '../../transcript/pseudonyms/match.ts';
  import { proposedReplacement, Suggester, type Suggestion } from '../../transcript/pseudonyms/suggest.ts';
  import { library, recordings } from '../platform/workspace.ts';
  import { formatCount } from '../ui/quantities.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import { Work } from '../ui/work.svelte.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';

  interface Props {
    projectId: string;
    pseudonyms: readonly Pseudonym[];
    onadd: (pseudonym: Pseudonym) => void;
  }

  const PAGE = 20;
  const KINDS = { name: 'Name', phone: 'Telephone number', address: 'Address', email: 'Email address' };

  const { projectId, pseudonyms, onadd }: Props = $props();
  const work = new Work();
  let suggester = $state.raw<Suggester>();
  let shown = $state(PAGE);
  let heading: HTMLElement;
  const suggestions = $derived(suggester?.beyond(pseudonyms));

  function accept(suggestion: Suggestion, { currentTarget }: MouseEvent): void {
    const row = (currentTarget as HTMLElement).closest('li')!;
    (row.nextElementSibling?.querySelector('button') ?? heading).focus({ preventScroll: true });
    onadd({ from: suggestion.text, to: proposedReplacement(suggestion, pseudonyms) });
  }

  void work.run(async (signal) => {
    const reader = new Suggester();
    const members = library.items.filter(({ metadata }) => metadata.projectId === projectId);
    for (const [index, { metadata }] of members.entries()) {
      await recordings.read(metadata.id).then(({ transcript }) => reader.read(metadata.title, transcript), showError);
      signal.throwIfAborted();
      work.fraction = (index + 1) / members.length;
    }
    suggester = reader;
  });
</script>

<h3 bind:this={heading} tabindex="-1">Suggestions</h3>
<WorkStatus {work} label="Reading the transcripts" />
{#if suggestions}
  <p class="hint">
    {suggestions.length > 0
      ? 'These are guessed from their spelling, and some will be missed.'
      : 'Nothing more was found.'}
    Read an export before you share it.
  </p>
  <ul aria-label="Suggestions">
    {#each suggestions.slice(0, shown) as suggestion (suggestion.text)}
      <li>
        <div>
          <strong><bdi>{suggestion.text}</bdi></strong>
          <span class="hint">{KINDS[suggestion.kind]} · {formatCount(suggestion.count, 'time')}</span>
          <div class="hint" dir="auto">{suggestion.context}</div>
        </div>
        <button class="button" aria-label="Add {suggestion.text}" onclick={(event) => accept(suggestion, event)}>
          Add
        </button>
      </li>
    {/each}
  </ul>
  {#if suggestions.length > shown}<button class="button" onclick={() => (shown += PAGE)}>Show more</button>{/if}
{/if}

<style>
  h3 {
    margin: 1.25rem 0 0.25rem;
    font-size: 1rem;
    outline: none;
  }

  p,
  ul {
    margin: 0 0 0.5rem;
    padding: 0;
  }

  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 0.75rem;
    padding-block: 0.5rem;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
</style>
