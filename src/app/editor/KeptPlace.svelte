<!-- @component Opens a recording where it was left, or at `atSeconds`, and keeps the place as it moves. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { EditorController } from './editor-controller.svelte.ts';
  import { keepPlace, placeIn } from './places.ts';
  import { wordsAtTime, wordsBetween } from './text/rows.ts';

  const { editor, atSeconds }: { editor: EditorController; atSeconds?: number } = $props();
  const { recording, playback, scrolling, text } = untrack(() => editor);
  const SCROLL_REST_MS = 150;
  const { id } = recording;
  const left = placeIn(id);
  let scrollTimer: ReturnType<typeof setTimeout> | undefined;

  playback.seek(left.playedSeconds ?? 0);

  /** In whole seconds while it plays. A recording that was heard to its end starts again. */
  const playedSeconds = $derived.by(() => {
    const { seconds, playing, durationSeconds } = playback;
    return (seconds < durationSeconds && (playing ? Math.floor(seconds) : seconds)) || undefined;
  });

  function keepRead(): void {
    if (editor.subtitles || !text.view.dom.isConnected) return;
    const { left: leftPx, top, width } = text.view.dom.getBoundingClientRect();
    if (top >= scrolling.topBarPx) return keepPlace(id, { readSeconds: undefined });
    const position = text.view.posAtCoords({ left: leftPx + width / 4, top: scrolling.readingLinePx + 8 })?.pos;
    const [word] = position === undefined ? [] : wordsBetween(text.rows, position, position + 2);
    if (word) keepPlace(id, { readSeconds: word.word.start });
  }

  function onscroll(): void {
    clearTimeout(scrollTimer);
    scrollTimer = setTimeout(keepRead, SCROLL_REST_MS);
  }

  onMount(() => {
    const [word] = left.readSeconds === undefined ? [] : wordsAtTime(text.rows, left.readSeconds);
    if (word && atSeconds === undefined) scrolling.reveal(word);
    return () => clearTimeout(scrollTimer);
  });

  $effect(() => {
    const seconds = atSeconds;
    if (seconds !== undefined) untrack(() => editor.goTo(seconds));
  });

  $effect(() => {
    const change = { playedSeconds };
    untrack(() => keepPlace(id, change));
  });
</script>

<svelte:window {onscroll} onclickcapture={keepRead} />
