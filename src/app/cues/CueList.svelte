<!-- @component The cues, in the page's flow. Only those near the window, and the chosen one, are in the DOM. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { CueEditor } from './cue-editor.svelte.ts';
  import CueRow from './CueRow.svelte';

  interface Props {
    editor: CueEditor;
    /** The heights of the bars that cover the window's top and bottom. */
    topBarPx: number;
    bottomBarPx: number;
  }

  const { editor, topBarPx, bottomBarPx }: Props = $props();
  const ROW_REMS = 5.25;
  const SPARE_ROWS = 4;
  const rowPx = ROW_REMS * parseFloat(getComputedStyle(document.documentElement).fontSize);
  let list: HTMLElement;
  let firstInView = $state(0);
  let innerHeight = $state(0);

  const count = $derived(editor.cues.length);
  const indexes = $derived.by(() => {
    const from = Math.max(0, firstInView - SPARE_ROWS);
    const to = Math.min(count, firstInView + Math.ceil(innerHeight / rowPx) + SPARE_ROWS);
    const near = Array.from({ length: Math.max(0, to - from) }, (_, offset) => from + offset);
    return count === 0 || near.includes(editor.index) ? near : [...near, editor.index].sort((a, b) => a - b);
  });
  const playingIndex = $derived(
    editor.playback.playing ? editor.cues.findLastIndex(({ start }) => start <= editor.playback.seconds) : -1,
  );

  function measure(): void {
    firstInView = Math.max(0, Math.floor(-list.getBoundingClientRect().top / rowPx));
  }

  function isInView(index: number): boolean {
    const top = list.getBoundingClientRect().top + index * rowPx;
    return top >= topBarPx && top + rowPx <= innerHeight - bottomBarPx;
  }

  function reveal(index: number): void {
    if (index < 0 || isInView(index)) return;
    const linePx = topBarPx + Math.max(0, (innerHeight - bottomBarPx - topBarPx - rowPx) / 3);
    scrollBy({ top: list.getBoundingClientRect().top + index * rowPx - linePx, behavior: 'instant' });
    measure();
  }

  $effect(() => {
    void [editor.request, bottomBarPx];
    untrack(() => reveal(editor.index));
  });

  $effect(() => {
    const { sought } = editor;
    if (sought) untrack(() => reveal(sought.index));
  });

  // The list follows the recording only from a cue that is in view, so scrolling away ends that.
  $effect(() => {
    const index = playingIndex;
    if (index > 0) untrack(() => isInView(index - 1) && reveal(index));
  });
</script>

<svelte:window bind:innerHeight onscroll={measure} />

<div class="cues">
  {#if count === 0}<p class="hint">There are no cues yet. Add one at the playhead with the button below.</p>{/if}
  <ol bind:this={list} aria-label="Cues" style:height="{count * rowPx}px">
    {#each indexes as index (index)}
      <li
        aria-posinset={index + 1}
        aria-setsize={count}
        aria-current={index === editor.index}
        style:top="{index * rowPx}px"
        style:height="{rowPx}px"
      >
        <CueRow {editor} {index} />
      </li>
    {/each}
  </ol>
  <p class="visually-hidden" role="status">{editor.announcement}</p>
</div>

<style>
  .cues {
    max-width: calc(var(--measure) + 1rem);
    min-height: 30dvh;
    margin-inline: auto;
    padding: 0 0.5rem 2rem;
    overflow-anchor: none;
  }

  ol {
    position: relative;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    position: absolute;
    inset-inline: 0;
    contain: strict;
  }
</style>
