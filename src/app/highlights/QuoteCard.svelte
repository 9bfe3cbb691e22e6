<!-- @component A highlight in a list: its words, who says them and when, its tags and its note. -->
<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import QuoteIcon from '@lucide/svelte/icons/quote';
  import Scissors from '@lucide/svelte/icons/scissors';
  import type { Content } from '../../storage/library/items.ts';
  import { formatClock } from '../../transcript/clock.ts';
  import type { TimeRange } from '../../transcript/model.ts';
  import { speakersOf, wordingOf, WORDS_DELETED, type Quote } from '../../transcript/quotes.ts';
  import ClipDialog from '../export/ClipDialog.svelte';
  import { copyQuote } from '../export/copy-transcript.ts';
  import Menu from '../ui/Menu.svelte';
  import type { MenuItem } from '../ui/menu.ts';
  import { recordingLink } from '../ui/route.svelte.ts';

  interface Props {
    quote: Quote;
    recording: Content;
    media: File | undefined;
    playing?: boolean;
    onplay: (range: TimeRange) => void;
    /** They come first in its menu. */
    items: MenuItem[];
  }

  const { quote, recording, media, playing = false, onplay, items }: Props = $props();
  const { range, tags, note } = $derived(quote);
  const time = $derived(range && formatClock(range.startSeconds));
  const name = $derived(time ? `the highlight at ${time}` : 'the highlight without words');
  let isClipping = $state(false);
  const actions: MenuItem[] = $derived([
    ...items,
    { label: 'Copy as a quote', icon: QuoteIcon, disabled: !range, onselect: () => copyQuote(recording, quote.id) },
    { label: 'Save as a clip…', icon: Scissors, disabled: !range || !media, onselect: () => (isClipping = true) },
  ]);
</script>

<li>
  <div class="head hint">
    {#if range}
      {#if media}
        <button class="button quiet" aria-label="{playing ? 'Pause' : 'Play'} {name}" onclick={() => onplay(range)}>
          {#if playing}<Pause size={16} />{:else}<Play size={16} />{/if}
        </button>
      {/if}
      <a href={recordingLink(recording.metadata.id, range.startSeconds)}>{time}</a>
    {/if}
    <bdi class="speakers">{speakersOf(quote)}</bdi>
    <Menu label="More for {name}" items={actions} />
  </div>
  {#if range}<blockquote dir="auto">{wordingOf(quote)}</blockquote>{:else}<p class="hint">{WORDS_DELETED}</p>{/if}
  {#if note.trim()}<p class="note" dir="auto">{note}</p>{/if}
  {#if tags.length > 0}
    <p class="tags">
      {#each tags as tag, index (index)}<bdi>{tag}</bdi>{/each}
    </p>
  {/if}
  {#if isClipping && range && media}
    <ClipDialog {recording} {media} passage={range} onclose={() => (isClipping = false)} />
  {/if}
</li>

<style>
  li {
    padding-bottom: 0.75rem;
    list-style: none;
    overflow-wrap: anywhere;
  }

  .head {
    display: flex;
    align-items: center;
    gap: 0.5rem;

    > .button:first-child {
      margin-inline: -0.6rem -0.35rem;
      color: var(--accent);
    }
  }

  a {
    flex: none;
    font-variant-numeric: tabular-nums;
  }

  .speakers {
    margin-inline-end: auto;
    font-weight: 600;
  }

  blockquote {
    margin: 0;
    padding-inline-start: 0.75rem;
    border-inline-start: 3px solid var(--highlight-line);
    font: 1.0625rem/1.55 var(--font-text);
  }

  p {
    margin: 0.4rem 0 0;
  }

  .note {
    font-size: 0.9375rem;
    white-space: pre-wrap;
  }

  .tags {
    display: flex;
    flex-wrap: wrap;
    gap: 0.35rem;

    bdi {
      padding: 0.05rem 0.55rem;
      border-radius: 1rem;
      background: var(--sunken);
      color: var(--text-muted);
      font-size: 0.8125rem;
    }
  }
</style>
