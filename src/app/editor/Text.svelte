<!-- @component The transcript on the page, with the spoken word marked and the draft after it. -->
<script lang="ts">
  import type { DirectEditorProps } from 'prosemirror-view';
  import { untrack } from 'svelte';
  import { writtenLanguage } from '../../transcript/writing.ts';
  import { playerChoices } from '../player/player-choices.ts';
  import type { EditorController } from './editor-controller.svelte.ts';
  import { rowsBetween, wordsAtTime, wordsBetween } from './text/rows.ts';
  import './text/text.css';

  const { editor, draft }: { editor: EditorController; draft?: string } = $props();
  const { recording, text, playback, scrolling } = $derived(editor);

  /** Beyond this, about three hours of speech, the browser lays out only the paragraphs near the window. */
  const LONG_CHARACTERS = 150_000;
  /** A word stays marked through a pause this short. */
  const LINGER_SECONDS = 0.6;
  /** The media's clock can land a hair before the moment that it was sent to. */
  const SEEK_SLACK_SECONDS = 0.005;

  const isLong = $derived(text.state.doc.content.size > LONG_CHARACTERS);
  const isEmpty = $derived(text.state.doc.content.size <= 2);
  const language = $derived(writtenLanguage(recording.transcript));
  const readOnly = $derived(recording.readOnly);
  const caretRowStart = $derived(rowsBetween(text.rows, text.state.selection.head, text.state.selection.head)[0].from);
  const rowCount = $derived(text.rows.length);
  const spoken = $derived.by(() => {
    if (playback.seconds === 0 && !playback.playing) return [];
    const spans = wordsAtTime(text.rows, playback.seconds + SEEK_SLACK_SECONDS);
    return spans.filter(({ word }, index) => playback.seconds < word.end + (index === 0 ? LINGER_SECONDS : 0));
  });
  /** Changes only when another word is spoken. */
  const spokenKey = $derived(spoken.map(({ from, to }) => `${from}-${to}`).join());

  function playClickedWord(position: number, { clientX, clientY }: MouseEvent): void {
    const word = wordsBetween(text.rows, position, position).at(0);
    if (!word || !playerChoices.value.playOnClick) return;
    const isHit = ({ left, right, top, bottom }: DOMRect): boolean =>
      clientX >= left - 4 && clientX <= right + 4 && clientY >= top - 6 && clientY <= bottom + 6;
    if ([...text.rangeOf(word).getClientRects()].some(isHit)) playback.playFrom(word.word.start);
  }

  function onclick({ target }: MouseEvent): void {
    if (!(target instanceof HTMLButtonElement) || !target.closest('.paragraph')) return;
    const position = text.view.posAtDOM(target.closest('.paragraph')!.lastChild!, 0);
    const [row] = rowsBetween(text.rows, position, position);
    if (target.matches('.speaker')) editor.chooseSpeaker(row);
    else playback.playFrom(row.start);
  }

  function onbeforeinput(): void {
    scrolling.holdStill();
    if (playerChoices.value.pauseWhileTyping) playback.waitForTyping();
  }

  $effect(() => {
    const clear = {
      top: scrolling.topBarPx + 16,
      bottom: scrolling.bottomBarPx + scrolling.panelPx + 56,
      left: 0,
      right: 0,
    };
    const props: Partial<DirectEditorProps> = {
      handleClick: (_, position, event) => playClickedWord(position, event),
      scrollMargin: clear,
      scrollThreshold: clear,
      attributes: {
        role: 'textbox',
        tabindex: '0',
        'aria-label': 'Transcript',
        'aria-multiline': 'true',
        'aria-readonly': String(readOnly),
        ...(language && { lang: language }),
        // Some browsers and extensions send what they check or complete to a server.
        spellcheck: 'false',
        writingsuggestions: 'false',
        'data-gramm': 'false',
      },
    };
    const editable = !readOnly;
    untrack(() => text.view.setProps({ ...props, editable: () => editable }));
  });

  // Arrow keys pass over paragraphs that are not laid out, so those beside the caret always are.
  $effect(() => {
    if (!isLong || rowCount < 2) return;
    const caretParagraph = text.view.nodeDOM(caretRowStart - 1);
    if (!(caretParagraph instanceof Element)) return;
    const beside = [caretParagraph.previousElementSibling, caretParagraph.nextElementSibling];
    for (const paragraph of beside) paragraph?.classList.add('beside-caret');
    return () => beside.forEach((paragraph) => paragraph?.classList.remove('beside-caret'));
  });

  // A highlight leaves the DOM alone, so it cannot disturb the caret, an input method or a screen reader.
  $effect(() => {
    void text.painted;
    if (!spokenKey || !CSS.highlights) return;
    void text.rows;
    CSS.highlights.set('spoken', new Highlight(...untrack(() => spoken.map((span) => text.rangeOf(span)))));
    return () => CSS.highlights.delete('spoken');
  });

  $effect(() => {
    if (spokenKey && playback.playing) untrack(() => scrolling.follow(spoken[0]));
  });
</script>

<svelte:window onwheel={scrolling.holdStill} ontouchmove={scrolling.holdStill} onscroll={scrolling.noteScroll} />

<div class="page-text" class:long={isLong}>
  {#if isEmpty && !recording.transcribing && !readOnly && text.gaps.length === 0}
    <p class="invitation" aria-hidden="true">There is no text yet. You can type here.</p>
  {/if}
  <!-- svelte-ignore a11y_no_static_element_interactions (these only listen to the text box and buttons inside) -->
  <div
    hidden={isEmpty && recording.transcribing && text.gaps.length === 0}
    {onclick}
    {onbeforeinput}
    onkeydown={(event) => event.altKey || event.metaKey || scrolling.holdStill()}
    onpointermove={(event) => event.buttons && scrolling.holdStill()}
    {@attach (box) => box.append(text.view.dom)}
  ></div>
  {#if draft}<p class="draft" dir="auto">{draft}</p>{/if}
</div>
