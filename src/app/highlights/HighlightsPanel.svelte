<!-- @component One recording's highlights, beside its text. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { quotesOf } from '../../transcript/quotes.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { HIGHLIGHTS_LINK } from '../ui/route.svelte.ts';
  import HighlightDialog from './HighlightDialog.svelte';
  import QuoteCard from './QuoteCard.svelte';

  const { recording, edit, playFrom }: PanelProps = $props();
  const quotes = $derived(quotesOf(recording.transcript));
  let editedId = $state<string>();
</script>

{#if quotes.length === 0}
  <p class="hint">Select some words and choose Highlight. Each highlight can have tags and a note.</p>
{:else}
  <ul>
    {#each quotes as quote (quote.id)}
      <QuoteCard
        {quote}
        {recording}
        media={recording.media}
        onplay={({ startSeconds, endSeconds }) => playFrom(startSeconds, endSeconds)}
        items={[{ label: 'Tags and note…', icon: Pencil, onselect: () => (editedId = quote.id) }]}
      />
    {/each}
  </ul>
{/if}
<p><a href={HIGHLIGHTS_LINK}>Highlights of all recordings</a></p>
{#if editedId}<HighlightDialog {recording} {edit} id={editedId} onclose={() => (editedId = undefined)} />{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
  }
</style>
