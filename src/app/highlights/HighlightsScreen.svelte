<!-- @component The highlights of all recordings, by tag and by project. -->
<script lang="ts" module>
  /** They outlast the screen, for whoever opens a highlight and comes back. */
  const chosen = $state({ tag: '', projectId: '', shown: 0 });
</script>

<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { onDestroy } from 'svelte';
  import { countTags, hasTag, tagKey } from '../../transcript/highlights.ts';
  import type { Highlight } from '../../transcript/model.ts';
  import { library, projects } from '../platform/workspace.ts';
  import Menu from '../ui/Menu.svelte';
  import { formatCount } from '../ui/quantities.ts';
  import { showError, showWhile } from '../ui/toasts.svelte.ts';
  import { exportHighlights } from './export-highlights.ts';
  import { QuotePlayer } from './quote-player.svelte.ts';
  import RecordingQuotes from './RecordingQuotes.svelte';
  import TagChips from './TagChips.svelte';

  /** Each recording that is shown is read whole. */
  const PAGE = 15;
  const FORMATS = [
    ['docx', 'Word, with comments'],
    ['md', 'Markdown'],
    ['csv', 'Spreadsheet (CSV)'],
  ] as const;

  const player = new QuotePlayer();
  const projectId = $derived(projects.find(chosen.projectId)?.id ?? '');
  const inProject = $derived(library.items.filter(({ metadata }) => !projectId || metadata.projectId === projectId));
  const highlights = $derived(inProject.flatMap(({ transcript }) => transcript.highlights ?? []));
  const tags = $derived(countTags(highlights));
  const tag = $derived(tags.find((one) => tagKey(one.tag) === tagKey(chosen.tag))?.tag);
  const isListed = (highlight: Highlight): boolean => !tag || hasTag(highlight, tag);
  const items = $derived(inProject.filter(({ transcript }) => transcript.highlights?.some(isListed)));
  const shown = $derived(chosen.shown + PAGE);

  function narrow(change: Partial<typeof chosen>): void {
    Object.assign(chosen, change, { shown: 0 });
    player.playback?.pause();
  }

  function save(extension: (typeof FORMATS)[number][0]): void {
    const ids = items.map(({ metadata }) => metadata.id);
    const only = tag;
    const exporting = exportHighlights(ids, (one) => !only || hasTag(one, only), extension);
    showWhile('Exporting the highlights…', exporting).catch(showError);
  }

  onDestroy(() => player.close());
</script>

<svelte:head><title>Highlights – Sotto</title></svelte:head>

<div class="page">
  <div class="head">
    <h1>Highlights</h1>
    {#if projects.all.length > 0}
      <select aria-label="Project" bind:value={() => projectId, (id) => narrow({ projectId: id })}>
        <option value="">All projects</option>
        {#each projects.all as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    {/if}
    {#if items.length > 0}
      <Menu
        label="Export"
        class="button"
        items={FORMATS.map(([extension, label]) => ({ label, onselect: () => save(extension) }))}
      >
        <Download size={16} />Export
      </Menu>
    {/if}
  </div>
  <TagChips
    label="Tags"
    {tags}
    isOn={(one) => one === tag}
    ontoggle={(one) => narrow({ tag: one === tag ? '' : one })}
  />
  {#if items.length > 0}
    <p class="hint" role="status">
      {formatCount(highlights.filter(isListed).length, 'highlight')} in {formatCount(items.length, 'recording')}
    </p>
  {:else if library.loaded}
    <p class="hint">There are none yet. In a transcript, select some words and choose Highlight.</p>
  {/if}
  {#each items.slice(0, shown) as item (item.metadata.id)}<RecordingQuotes {item} {isListed} {player} />{/each}
  {#if items.length > shown}<p><button class="button" onclick={() => (chosen.shown = shown)}>Show more</button></p>{/if}
</div>

<style>
  .head {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
    margin-bottom: 1rem;
  }

  h1 {
    margin: 0 auto 0 0;
  }

  select {
    max-width: 12rem;

    @media (width < 34rem) {
      order: 1;
      width: 100%;
      max-width: 100%;
    }
  }
</style>
