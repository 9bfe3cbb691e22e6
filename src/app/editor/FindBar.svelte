<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { replaceEach, replacementOf, type Replacement } from '../../transcript/edits/replace.ts';
  import { matcherFor, type Match } from '../../transcript/matching.ts';
  import { projects } from '../platform/workspace.ts';
  import { changeProjectSettings } from '../projects/open-project.ts';
  import { rememberReplacement } from '../settings/settings.svelte.ts';
  import { withReplacements } from '../settings/vocabulary.ts';
  import { formatCount } from '../ui/quantities.ts';
  import { showToast } from '../ui/toasts.svelte.ts';
  import type { EditorController } from './editor-controller.svelte.ts';
  import { matchFinder, paintMatches } from './text/matches.ts';

  const { editor }: { editor: EditorController } = $props();
  const { text, scrolling, editing, recording } = $derived(editor);
  const project = $derived(projects.of(recording.metadata));
  const LONGEST_SEARCH = 200;

  const search = $state({ text: '', matchCase: false, wholeWords: false });
  let replacement = $state('');
  let remembers = $state(false);
  let field: HTMLInputElement;

  const matcher = $derived(matcherFor({ ...search }));
  const findMatches = $derived(matchFinder(matcher));
  const matches = $derived(findMatches(text.rows));
  /** The current match is the first that does not lie before the selection. */
  const current = $derived.by(() => {
    const { from } = text.state.selection;
    return Math.max(
      0,
      matches.findIndex((match) => match.from >= from),
    );
  });
  const count = $derived(
    matches.length > 0 ? `${current + 1} of ${matches.length.toLocaleString('en')}` : 'No matches',
  );

  function move(step: number): void {
    const match = matches.at((current + step) % matches.length);
    if (!match) return;
    text.select(match);
    scrolling.holdStill();
    scrolling.reveal(match);
  }

  function remember(): void {
    const [from, to] = [search.text.trim(), replacement.trim()];
    if (!remembers || !to) return;
    if (!project) return rememberReplacement(from, to);
    changeProjectSettings(project, (own) => ({
      ...own,
      replacements: withReplacements(own.replacements ?? [], [{ from, to }]),
    }));
  }

  /** A capital typed into the search is one that the user means to replace. */
  function replacing(paragraph: string, match: Match): Replacement {
    if (search.matchCase) return { ...match, text: replacement };
    return replacementOf(paragraph, match, replacement, search.text === search.text.toLowerCase());
  }

  function replaceCurrent(): void {
    if (matches.length === 0) return;
    const { from, to } = matches[current];
    const { parent, parentOffset } = text.state.doc.resolve(from);
    const match = { from: parentOffset, to: parentOffset + to - from };
    text.typeOver({ from, to }, replacing(parent.textContent, match).text);
    remember();
    move(0);
  }

  /** Where some matches are as typed, the others are left: replacing "were" must not take "we’re" with it. */
  function replaceEvery(): void {
    if (!matcher || matches.length === 0) return;
    const nearCount = matches.filter(({ isNear }) => isNear).length;
    const leftCount = nearCount < matches.length ? nearCount : 0;
    const left = leftCount > 0 ? ` Left ${leftCount} with other accents or punctuation, for you to check.` : '';
    showToast(`Replaced ${formatCount(matches.length - leftCount, 'match', 'matches')}.${left}`);
    const replacementsIn = (paragraph: string): Replacement[] =>
      matcher(paragraph).flatMap((match) => (match.isNear && leftCount > 0 ? [] : replacing(paragraph, match)));
    editing.edit((transcript) => replaceEach(transcript, replacementsIn), { snapshot: 'Replace all' });
    remember();
  }

  function close(): void {
    editor.findRequests = 0;
    text.view.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || editor.overlay) return;
    if (event.key === 'Escape' && (event.target as Element).closest('search, .ProseMirror')) close();
  }

  function onEnter(act: (event: KeyboardEvent) => void): (event: KeyboardEvent) => void {
    return (event) => {
      if (event.key === 'Enter' && !event.isComposing) act(event);
    };
  }

  $effect(() => {
    void editor.findRequests;
    untrack(() => {
      const { doc, selection } = text.state;
      const selected = doc.textBetween(selection.from, selection.to, '\n').trim();
      if (selected && selected.length <= LONGEST_SEARCH && !selected.includes('\n')) search.text = selected;
      field.value = search.text;
      field.focus({ preventScroll: true });
      field.select();
    });
  });

  $effect(() => {
    void matcher;
    untrack(() => move(0));
  });

  $effect(() => {
    const painted = paintMatches(
      untrack(() => text.state.doc),
      matches,
      current,
    );
    untrack(() => text.paint(painted));
  });

  $effect(() => () => text.paint(undefined));
</script>

<svelte:window {onkeydown} />

<search aria-label="Find and replace">
  <div class="row">
    <input
      bind:this={field}
      bind:value={search.text}
      type="text"
      dir="auto"
      spellcheck="false"
      maxlength={LONGEST_SEARCH}
      aria-label="Find"
      placeholder="Find"
      onkeydown={onEnter((event) => move(event.shiftKey ? -1 : 1))}
    />
    <div class="buttons">
      <span class="hint count" role="status">{matcher ? count : ''}</span>
      <button type="button" class="button quiet" aria-label="Previous match" onclick={() => move(-1)}>
        <ChevronUp size={18} />
      </button>
      <button type="button" class="button quiet" aria-label="Next match" onclick={() => move(1)}>
        <ChevronDown size={18} />
      </button>
      <button type="button" class="button quiet" aria-label="Close find and replace" onclick={close}>
        <X size={18} />
      </button>
    </div>
  </div>
  {#if !recording.readOnly}
    <div class="row">
      <input
        bind:value={replacement}
        type="text"
        dir="auto"
        spellcheck="false"
        aria-label="Replace with"
        placeholder="Replace with"
        onkeydown={onEnter(replaceCurrent)}
      />
      <div class="buttons">
        <button type="button" class="button" onclick={replaceCurrent}>Replace</button>
        <button type="button" class="button" onclick={replaceEvery}>Replace all</button>
      </div>
    </div>
  {/if}
  <div class="options hint">
    <label title="Accents and punctuation must then match too">
      <input type="checkbox" bind:checked={search.matchCase} /> Match case
    </label>
    <label><input type="checkbox" bind:checked={search.wholeWords} /> Whole words</label>
    {#if !recording.readOnly}
      <label title="Makes the same replacement in every later transcript{project ? ' of this project' : ''}">
        <input type="checkbox" bind:checked={remembers} /> Remember this replacement
      </label>
    {/if}
  </div>
</search>

<style>
  search {
    display: grid;
    gap: 0.35rem;
    padding-block: 0.25rem 0.5rem;
    font-size: 0.9375rem;
  }

  .row {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 12.25rem;
    gap: 0.5rem;
  }

  .buttons {
    display: flex;
    align-items: center;
    white-space: nowrap;

    .button:not(.quiet) {
      flex: auto;
      padding-inline: 0.4rem;

      + .button {
        margin-inline-start: 0.35rem;
      }
    }
  }

  .count {
    flex: 1;
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }

  .options {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1rem;
  }

  label {
    display: flex;
    align-items: center;
    gap: 0.35rem;
    min-height: 1.75rem;

    input {
      margin: 0;
    }
  }
</style>
